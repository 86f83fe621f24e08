import { getRowLabel, type Span } from '../row';
import { findWithFzf } from './fzf';
import type { Pattern, Term } from './pattern';
import { isTypoRank, rankRow } from './rank-row';
import { MISS, scoreSpan } from './score';
import type { Table } from './table';
import { findTypo, lastTypo } from './typo';

/** Returns the spans of a row's label that a pattern matched, in order. */
export function findMatchedSpans(table: Table, row: number, pattern: Pattern): Span[] {
  if (pattern.length === 0) return [];
  const written = getRowLabel(table.row(row));
  const text = written.normalize();
  const matched = new Set<number>();
  for (const group of pattern) {
    const term = group.find((each) => !each.inverse && rankRow(table, row, each) !== MISS);
    for (const position of term ? findTermPositions(table, row, term, text) : []) matched.add(position);
  }

  // The positions refer to the composed (NFC) text, so they are mapped back to the text as written, in which macOS
  // stores an accent as a character of its own.
  const pieces = text === written ? written.split('') : (written.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []);
  const spans: [number, number][] = [];
  let position = 0;
  let offset = 0;
  for (const piece of pieces) {
    if (matched.has(position)) {
      const last = spans.at(-1);
      if (last?.[1] === offset) last[1] += piece.length;
      else spans.push([offset, offset + piece.length]);
    }
    position += text === written ? 1 : piece.normalize().length;
    offset += piece.length;
  }
  return spans;
}

function findTermPositions(table: Table, row: number, term: Term, text: string): number[] {
  const start = table.starts[row] as number;
  const nameStart = table.nameStarts[row] as number;
  const nameEnd = table.nameEnds[row] as number;
  if (isTypoRank(rankRow(table, row, term), term) && findTypo(table, row, term)) {
    return Array.from({ length: lastTypo.end - lastTypo.start }, (_, index) => lastTypo.start - start + index);
  }
  const isUnanchored = term.kind === 'fuzzy' || term.kind === 'exact';
  const inName = isUnanchored && scoreSpan(table, term, nameStart, nameEnd) !== MISS;
  const from = inName ? nameStart - start : 0;
  const found = findWithFzf(inName ? text.slice(from, nameEnd - start) : text, term, inName);
  return [...(found?.positions ?? [])].map((position) => from + position);
}
