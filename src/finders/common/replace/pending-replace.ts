import { formatCount, formatNumber } from '../../../../shared/format';
import { LOG } from '../../../base/services/services';
import { readSettings } from '../../../base/settings/settings';
import { stripCellName } from '../../../base/text/cell-path';
import { confirm } from '../../../base/ui/dialogs';
import { withProgress } from '../../../base/ui/progress';
import { parseCellUri } from '../../../base/workspace/notebooks';
import { createReadOnlyTest } from '../../../base/workspace/read-only';
import { toDisplayPath } from '../../../base/workspace/roots';
import type { Action, Context, Item, Picker, Source } from '../../../contract/finder';
import { hitRow, type Located } from '../../../contract/rows';
import type { PreviewSpec } from '../../../engines/preview/spec';
import type { Rule } from '../../../engines/replace/matching/rule';
import type { Plan } from '../../../engines/replace/plan';
import { Replacer } from '../../../engines/replace/replacer';
import type { Change, Dispute, FilePlan, PlanSource } from '../../../engines/replace/worker/plan-files';
import { FileList } from '../../../engines/search/file-list';
import { LastSearch } from '../../../engines/search/last-search';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';
import { editors } from './editors';
import { describeSkips, report } from './report';

export const REPLACE_NEEDS = { replacer: Replacer, files: FileList, lastSearch: LastSearch, log: LOG };

const DISPUTES: Record<Dispute['reason'], string> = {
  'only ripgrep':
    "Left alone: ripgrep finds this match, but JavaScript's regex, which makes the replacement, does not.",
  'only JavaScript': "Left alone: JavaScript's regex finds this match, but ripgrep, which made the search, does not.",
  overlap: 'Left alone: this match lies in another that is replaced.',
};

export interface ReplaceItem extends Item {
  /** The plan's id for the change, if the row is one. */
  change?: string;
  warning?: string;
}

/** What to plan. */
export interface Proposal {
  rules: readonly Rule[];
  files: AsyncIterable<readonly PlanSource[]>;
  except?: readonly string[];
}

/** A picker's replace: the latest plan, as rows with diffs, and the actions that apply it. */
export class PendingReplace {
  readonly actions: Action<ReplaceItem>[];
  private plan: Plan | undefined;

  /** With `field`, the actions are hinted at only while that field is shown. */
  constructor(
    private readonly context: Context<typeof REPLACE_NEEDS>,
    field?: string,
  ) {
    this.actions = [
      {
        id: 'replaceRows',
        title: 'Replace in the row, or the selected rows',
        keys: ['alt+enter'],
        hint: 'replace',
        needs: field,
        run: (items, picker) => this.applyRows(items, picker),
      },
      {
        id: 'replaceAll',
        title: 'Replace every match',
        keys: ['ctrl+alt+enter', 'cmd+alt+enter'],
        hint: 'replace all',
        needs: field,
        on: 'none',
        run: async (_, picker) => void (await this.applyAll(picker, true)),
      },
    ];
  }

  /** The draft of a finder that can replace. */
  static of(source: Source | undefined): PendingReplace | undefined {
    return source && 'pendingReplace' in source && source.pendingReplace instanceof PendingReplace
      ? source.pendingReplace
      : undefined;
  }

  /** To be called as each search starts, so that no plan outlives the rows that showed it. */
  clear(): void {
    this.plan = undefined;
  }

  async *rows(
    { rules, files, except }: Proposal,
    signal: AbortSignal,
    note: (text: string) => void,
  ): AsyncGenerator<ReplaceItem[]> {
    const maxRows = readSettings().maxResults;
    const plan = this.context.replacer.plan(rules, withEditorText(files), { signal, maxRows, except, editors });
    this.plan = plan;
    const searched: string[] = [];
    this.context.lastSearch.files = searched;
    for await (const planned of plan) {
      for (const { path } of planned) searched.push(stripCellName(path));
      yield planned.flatMap(rowsOf);
      note(describe(plan, maxRows));
    }
    note(describe(plan, maxRows));
  }

  readonly preview = async ({ change, warning, location }: ReplaceItem, signal: AbortSignal): Promise<PreviewSpec> => {
    if (!location) return { kind: 'message', text: '' };
    if (change === undefined || !this.plan) return { kind: 'file', ...location, banner: warning };
    const path = toDisplayPath(location.uri);
    const cell = parseCellUri(location.uri);
    // The name of a cell ends in the extension of its language.
    const names = cell
      ? { title: `${path}, cell ${cell.index + 1}`, path: location.uri.fragment }
      : { title: path, path };
    return { kind: 'diff', ...names, patch: await this.plan.diff({ id: change }, signal) };
  };

  /** Applies every change, whether or not it has a row, once the plan is whole. Says whether that went through. */
  async applyAll(picker: Picker, ask: boolean): Promise<boolean> {
    await picker.loaded();
    const plan = this.current();
    const { changes } = plan.counts;
    if (changes === 0) throw new Error(`There is nothing to replace. ${describeSkips(plan.skipped)}`.trim());
    const detail = 'That is every match, listed or not. Closed files are saved, and "Undo Last Replace" restores them.';
    if (ask && !(await confirm(`Replace ${sizeOf(plan)}?`, 'Replace', detail))) return false;
    await picker.close();
    return (await this.apply(plan)).succeeded;
  }

  private async applyRows(items: ReplaceItem[], picker: Picker): Promise<void> {
    const plan = this.current();
    const only = items.flatMap(({ change }) => change ?? []);
    if (only.length === 0) throw new Error(items[0]?.warning ?? 'These rows have nothing to replace.');
    picker.say((await this.apply(plan, only)).message);
    picker.refresh();
  }

  private async apply(plan: Plan, only?: string[]): Promise<{ message: string; succeeded: boolean }> {
    const { replacer, files, log } = this.context;
    const outcome = await withProgress('Replacing', (signal, onProgress) =>
      replacer.apply(plan, { only, editors, signal, onProgress }),
    );
    files.editCount++;
    const left = only ? 0 : plan.counts.disputes;
    const done = `Replaced ${formatCount(outcome.changes, 'match', 'matches')} in ${formatCount(outcome.files, 'file')}.${leftAlone(left)}`;
    if (!only || outcome.skipped.length > 0 || outcome.failure || outcome.cancelled) report(done, outcome, log);
    return { message: done, succeeded: outcome.files > 0 && !outcome.failure && !outcome.cancelled };
  }

  private current(): Plan {
    if (!this.plan) throw new Error('There is no replacement yet. Open the Replace field and give one.');
    return this.plan;
  }
}

/** Open documents are planned, and later edited, as their editors have them. */
async function* withEditorText(batches: Proposal['files']): AsyncGenerator<PlanSource> {
  const open = editors.open();
  const isReadOnly = createReadOnlyTest();
  for await (const files of batches) {
    for (const file of files) {
      const document = open.get(file.path);
      const inEditor = document && { text: document.getText(), encoding: document.encoding };
      yield { ...file, ...inEditor, isReadOnly: isReadOnly?.(getSearchFileUri(file)) };
    }
  }
}

function describe(plan: Plan, maxRows: number): string {
  const { changes, disputes } = plan.counts;
  const capped =
    changes + disputes > maxRows
      ? ` Only the first ${formatNumber(maxRows)} are listed; Replace All changes them all.`
      : '';
  return `To replace: ${sizeOf(plan)}.${capped}${leftAlone(disputes)} ${describeSkips(plan.skipped)}`.trim();
}

function sizeOf({ counts, files }: Plan): string {
  const changed = new Set<string>();
  for (const file of files.values()) if (file.counts.changes > 0) changed.add(stripCellName(file.path));
  return `${formatCount(counts.changes, 'match', 'matches')} in ${formatCount(changed.size, 'file')}`;
}

function leftAlone(disputes: number): string {
  return disputes > 0 ? ` Left alone, as ripgrep and JavaScript disagree: ${formatNumber(disputes)}.` : '';
}

function rowsOf(file: FilePlan): ReplaceItem[] {
  const uri = getSearchFileUri(file);
  const path = toDisplayPath(uri);
  const disputed = file.disputes.map(({ hit, reason }): ReplaceItem => {
    const row = hitRow(uri, path, hit);
    const look = { icon: 'warning', color: 'problemsWarningIcon.foreground', badge: reason };
    return { ...row, ...look, id: `${row.id} ${reason}`, warning: DISPUTES[reason] };
  });
  return [...file.changes.map((change) => changeRow(hitRow(uri, path, change.hit), change)), ...disputed];
}

/** A match's row, with the old text struck out. An arrow parts it from the new, for those who hear the row. */
function changeRow(row: Located, { id, hit, text }: Change): ReplaceItem {
  const lead = row.text.length - hit.excerpt.length;
  const [start, end] = [lead + hit.span[0], lead + hit.span[1]];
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
