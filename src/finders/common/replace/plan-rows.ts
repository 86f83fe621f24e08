import { toDisplayPath } from '../../../base/workspace/roots';
import type { Item } from '../../../contract/finder';
import { createHitRow, type Located } from '../../../contract/rows';
import type { Dispute } from '../../../engines/replace/worker/disputes';
import type { Change, FilePlan } from '../../../engines/replace/worker/plan-files';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';

const DISPUTE_WARNINGS: Record<Dispute['reason'], string> = {
  'only ripgrep':
    "Left alone: ripgrep finds this match, but JavaScript's regex, which makes the replacement, does not.",
  'only JavaScript': "Left alone: JavaScript's regex finds this match, but ripgrep, which made the search, does not.",
  overlap: 'Left alone: this match lies in another that is replaced.',
};

export interface ReplaceItem extends Item {
  /** The plan's id for the row's change. It is absent if the row is not a change. */
  change?: string;
  warning?: string;
}

/** Makes a row for each change and each dispute in a file. */
export function createFileRows(file: FilePlan): ReplaceItem[] {
  const uri = getSearchFileUri(file);
  const path = toDisplayPath(uri);
  const disputed = file.disputes.map(({ hit, reason }): ReplaceItem => {
    const row = createHitRow(uri, path, hit);
    const appearance = { icon: 'warning', color: 'problemsWarningIcon.foreground', badge: reason };
    return { ...row, ...appearance, id: `${row.id} ${reason}`, warning: DISPUTE_WARNINGS[reason] };
  });
  return [...file.changes.map((change) => createChangeRow(createHitRow(uri, path, change.hit), change)), ...disputed];
}

/** Makes a match's row with the old text struck out. An arrow separates it from the new text, for screen readers. */
function createChangeRow(row: Located, { id, hit, text }: Change): ReplaceItem {
  const prefixLength = row.text.length - hit.excerpt.length;
  const [start, end] = [prefixLength + hit.span[0], prefixLength + hit.span[1]];
  return {
    ...row,
    change: id,
    text: `${row.text.slice(0, end)}→${text}${row.text.slice(end)}`,
    marks: [
      ...(row.marks ?? []).filter(({ style }) => style === 'dim'),
      { span: [start, end], style: 'removed' },
      { span: [end, end + 1], style: 'dim' },
      { span: [end + 1, end + 1 + text.length], style: 'added' },
    ],
  };
}
