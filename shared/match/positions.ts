import { getRowLabel, type Span } from '../row';
import { findWithFzf } from './fzf';
import type { Pattern, Term } from './pattern';
import { isTypo, rankRow } from './rank-row';
import { MISS, scoreSpan } from './score';
import type { Table } from './table';
import { findTypo, typo } from './typo';

/** The parts of a row's label that a pattern matched, in order. */
export function findMatchedSpans(table: Table, row: number, pattern: Pattern): Span[] {
  if (pattern.length === 0) return [];
  const written = getRowLabel(table.row(row));
  const text = written.normalize();
  const matched = new Set<number>();
  for (const group of pattern) {
    const term = group.find((each) => !each.inverse && rankRow(table, row, each) !== MISS);
    for (const position of term ? positionsOf(table, row, term, text) : []) matched.add(position);
  }

  // Positions are in the composed text, and macOS writes an accent as a character of its own.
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

function positionsOf(table: Table, row: number, term: Term, text: string): number[] {
  const start = table.starts[row] as number;
  const nameStart = table.nameStarts[row] as number;
  const nameEnd = table.nameEnds[row] as number;
  if (isTypo(rankRow(table, row, term), term) && findTypo(table, row, term)) {
    return Array.from({ length: typo.end - typo.start }, (_, index) => typo.start - start + index);
  }
  const floats = term.kind === 'fuzzy' || term.kind === 'exact';
  const inName = floats && scoreSpan(table, term, nameStart, nameEnd) !== MISS;
  const from = inName ? nameStart - start : 0;
  const found = findWithFzf(inName ? text.slice(from, nameEnd - start) : text, term, inName);
  return [...(found?.positions ?? [])].map((position) => from + position);
}
