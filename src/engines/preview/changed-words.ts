import { diffArrays } from 'diff';
import type { Line } from '../../../shared/preview';
import type { Span } from '../../../shared/row';

const WORD = /[\p{L}\p{N}\p{M}_$]+|\s+|./gsu;
/** Comparing takes time in the square of this number of added and removed words. Beyond it, all between is marked. */
const MAX_CHANGED_WORDS = 120;
/** Of two lines that differ over more characters than this, all that differs is marked as one change. */
const MAX_COMPARED_CHARS = 20_000;
/** Runs of unequal length are compared as a whole up to this many lines. Longer ones are rewrites, and get no marks. */
const MAX_BLOCK_LINES = 40;
/** Marks only help if the shorter side keeps at least this share of its letters. */
const MIN_KEPT_SHARE = 0.3;

/** Removed lines and the added lines that take their place. */
export type Replacement = readonly [removed: Line[], added: Line[]];

/** Pairs a run of removed lines with the added lines after it: line by line if they are as many, or else as a whole. */
export function listReplacements(removed: Line[], added: Line[]): Replacement[] {
  if (removed.length === added.length) return removed.map((line, at) => [[line], added.slice(at, at + 1)]);
  const isComparable = removed.length > 0 && added.length > 0 && removed.length + added.length <= MAX_BLOCK_LINES;
  return isComparable ? [[removed, added]] : [];
}

/** Sets the `changes` of the lines to the words that differ between the two sides. */
export function markChangedWords([removed, added]: Replacement): void {
  const [before = '', after = ''] = [removed, added].map((lines) => lines.map(({ text }) => text).join('\n'));
  const [gone, come] = findChangedSpans(before, after);
  const countLetters = (text: string): number => text.replace(/\s+/g, '').length;
  const keptLetters = countLetters(before) - countLetters(gone.map((span) => before.slice(...span)).join(''));
  if (keptLetters < MIN_KEPT_SHARE * Math.min(countLetters(before), countLetters(after))) return;
  assignSpans(removed, joinAcrossSpaces(before, gone));
  assignSpans(added, joinAcrossSpaces(after, come));
}

function findChangedSpans(before: string, after: string): [gone: Span[], come: Span[]] {
  const [head, tail] = measureCommonEnds(before, after);
  const [old = '', fresh = ''] = [before, after].map((text) => text.slice(head, text.length - tail));
  const parts =
    old.length + fresh.length <= MAX_COMPARED_CHARS &&
    diffArrays(old.match(WORD) ?? [], fresh.match(WORD) ?? [], { maxEditLength: MAX_CHANGED_WORDS });
  if (!parts) return [[[head, head + old.length]], [[head, head + fresh.length]]];
  const [gone, come]: [Span[], Span[]] = [[], []];
  let [oldAt, freshAt] = [head, head];
  for (const { value, added, removed } of parts) {
    const { length } = value.join('');
    if (removed) gone.push([oldAt, oldAt + length]);
    if (added) come.push([freshAt, freshAt + length]);
    if (!added) oldAt += length;
    if (!removed) freshAt += length;
  }
  return [gone, come];
}

/** Counts the characters that two texts share at their start and at their end, without cutting into a word. */
function measureCommonEnds(before: string, after: string): [head: number, tail: number] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head > 0 && (isInsideWord(before, head) || isInsideWord(after, head))) head--;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  while (tail > 0 && (isInsideWord(before, before.length - tail) || isInsideWord(after, after.length - tail))) tail--;
  return [head, tail];
}

/** The middle of a surrogate pair counts as inside a word too. */
function isInsideWord(text: string, at: number): boolean {
  return /^(?:[\p{L}\p{N}\p{M}_$]{2}|[\u{10000}-\u{10ffff}])$/u.test(text.slice(at - 1, at + 1));
}

/** Changed words with only spaces between them read as one change. */
function joinAcrossSpaces(text: string, spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const [start, end] of spans) {
    const last = joined.at(-1);
    if (last && text.slice(last[1], start).trim() === '') joined[joined.length - 1] = [last[0], end];
    else joined.push([start, end]);
  }
  return joined;
}

/** Hands each line its part of the spans, which count through the lines joined by line feeds. */
function assignSpans(lines: readonly Line[], spans: readonly Span[]): void {
  let offset = 0;
  for (const line of lines) {
    const { length } = line.text;
    const own = spans.map(([start, end]): Span => [Math.max(0, start - offset), Math.min(length, end - offset)]);
    line.changes = own.filter(([start, end]) => start < end);
    offset += length + 1;
  }
}
