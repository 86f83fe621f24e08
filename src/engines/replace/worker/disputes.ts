// Sets aside the edits that are not safe to make, so that the picker can show them as warnings.
import { replaceLoneCr } from '../../../base/text/line-ends';
import { type Hit, LineCursor, type TextPosition } from '../../../base/text/positions';
import type { Edit } from '../edits/edit';
import { adoptLineEndings, createLineEndingLookup } from '../edits/line-endings';

/**
 * A dispute is a match that is not replaced, because only one of ripgrep and JavaScript found it, or because it
 * overlaps an earlier edit in `given`.
 */
export interface Dispute {
  hit: Hit;
  reason: 'only ripgrep' | 'only JavaScript' | 'overlap';
}

interface ReviewedEdits {
  agreed: Edit[];
  disputes: Dispute[];
}

/** Keeps the edits whose match starts and ends where one of ripgrep's does. */
export function compareWithRipgrep(
  edits: Edit[],
  ripgrepMatches: readonly Pick<Hit, 'start' | 'end'>[] | undefined,
  text: string,
): ReviewedEdits {
  if (!ripgrepMatches) return { agreed: edits, disputes: [] };
  const lines = new LineCursor(text);
  const toRangeKey = (start: TextPosition, end: TextPosition): string =>
    `${start.line}:${start.column}:${end.line}:${end.column}`;
  const unmatched = new Map(ripgrepMatches.map((match) => [toRangeKey(match.start, match.end), match]));
  const reviewed: ReviewedEdits = { agreed: [], disputes: [] };
  for (const edit of edits) {
    if (unmatched.delete(toRangeKey(lines.positionAt(edit.start), lines.positionAt(edit.end))))
      reviewed.agreed.push(edit);
    else reviewed.disputes.push({ hit: lines.createHit(edit.start, edit.end), reason: 'only JavaScript' });
  }
  if (unmatched.size === 0) return reviewed;
  const lineStarts = [0, ...Array.from(replaceLoneCr(text).matchAll(/\n/g), ({ index }) => index + 1)];
  const toOffset = ({ line, column }: TextPosition): number => (lineStarts[line] ?? text.length) + column;
  for (const { start, end } of unmatched.values()) {
    reviewed.disputes.push({ hit: lines.createHit(toOffset(start), toOffset(end)), reason: 'only ripgrep' });
  }
  return reviewed;
}

/** Sorts the edits in `given`. Of two that overlap, the one that starts first, or else the longer, is kept. */
export function dropOverlappingEdits(edits: readonly Edit[], text: string): ReviewedEdits {
  const lines = new LineCursor(text);
  const endingAt = createLineEndingLookup(text);
  const reviewed: ReviewedEdits = { agreed: [], disputes: [] };
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = reviewed.agreed.at(-1);
    const overlaps = last && (edit.start < last.end || edit.start === last.start);
    if (overlaps) reviewed.disputes.push({ hit: lines.createHit(edit.start, edit.end), reason: 'overlap' });
    else reviewed.agreed.push(adoptLineEndings(edit, text, endingAt));
  }
  return reviewed;
}
