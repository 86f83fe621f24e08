/**
 * An edit gives new text for a half-open range of UTF-16 offsets. A list of edits is ascending, and its starts are
 * distinct.
 */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

export function shiftEdits(edits: readonly Edit[], by: number): Edit[] {
  return edits.map(({ start, end, text }) => ({ start: start + by, end: end + by, text }));
}

export function dropNoOpEdits(edits: readonly Edit[], text: string): Edit[] {
  return edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
}

/**
 * Returns the edits of the original text that do what `first` and then `second` do. `result` is the text after both.
 * Edits that overlap become one; the others stay apart, so that each can be chosen alone.
 */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], result: string): Edit[] {
  const composed: Edit[] = [];
  const ranges = toIntermediateRanges(first, second);
  let toOriginal = 0;
  let toResult = 0;
  for (let at = 0, next = ranges[0]; next; ) {
    const start = next.start + toOriginal;
    const from = next.start + toResult;
    let end = next.end;
    do {
      end = Math.max(end, next.end);
      toOriginal += next.toOriginal;
      toResult += next.toResult;
      next = ranges[++at];
    } while (next && next.start < end);
    const insertion = composed.at(-1)?.start === start ? composed.pop() : undefined;
    composed.push({ start, end: end + toOriginal, text: (insertion?.text ?? '') + result.slice(from, end + toResult) });
  }
  return composed;
}

/**
 * Returns the edits of both lists as ranges of the text after `first` and before `second`. Each range says how much
 * longer it is in the original text and in the result.
 */
function toIntermediateRanges(first: readonly Edit[], second: readonly Edit[]) {
  let grown = 0;
  const written = first.map((edit) => {
    const start = edit.start + grown;
    grown += getLengthChange(edit);
    return { start, end: start + edit.text.length, toOriginal: -getLengthChange(edit), toResult: 0 };
  });
  const read = second.map((edit) => ({
    start: edit.start,
    end: edit.end,
    toOriginal: 0,
    toResult: getLengthChange(edit),
  }));
  return [...written, ...read].sort((a, b) => a.start - b.start || a.end - b.end);
}

function getLengthChange({ start, end, text }: Edit): number {
  return text.length - (end - start);
}

/** Returns one edit that turns `from` into `to`, and leaves their common start and end alone. */
export function computeMinimalEdit(from: string, to: string): Edit {
  const shorter = Math.min(from.length, to.length);
  let head = 0;
  while (head < shorter && from[head] === to[head]) head++;
  if (isInsidePair(from, head) || isInsidePair(to, head)) head--;
  let tail = 0;
  while (tail < shorter - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  if (tail > 0 && (isInsidePair(from, from.length - tail) || isInsidePair(to, to.length - tail))) tail--;
  return { start: head, end: from.length - tail, text: to.slice(head, to.length - tail) };
}

/** Tells whether an offset splits a CRLF or a surrogate pair, where an editor has no position. */
function isInsidePair(text: string, at: number): boolean {
  return at > 0 && (text.startsWith('\r\n', at - 1) || (text.codePointAt(at - 1) ?? 0) > 0xffff);
}
