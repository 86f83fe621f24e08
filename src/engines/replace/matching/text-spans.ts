import type { Span } from '../../../../shared/row';

/** The word at a cursor is looked for within this many characters on each side. */
const MAX_WORD_DISTANCE = 256;

/** Returns the span of the line at an offset, without its ending. */
export function getLineSpan(text: string, offset: number): Span {
  const newline = text.indexOf('\n', offset);
  const end = newline < 0 ? text.length : newline - (text[newline - 1] === '\r' ? 1 : 0);
  return [offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, end];
}

/** Returns the span of the word that touches an offset, or an empty span at the offset if no word does. */
export function getWordSpan(text: string, offset: number): Span {
  const before = /[\p{L}\p{M}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - MAX_WORD_DISTANCE), offset));
  const after = /^[\p{L}\p{M}\p{N}_]*/u.exec(text.slice(offset, offset + MAX_WORD_DISTANCE));
  return [offset - (before?.[0].length ?? 0), offset + (after?.[0].length ?? 0)];
}

/** Returns a selection, or the span of the word at its cursor if the selection is empty. */
export function getSelectionOrWordSpan(text: string, selection: Span): Span {
  return selection[0] < selection[1] ? selection : getWordSpan(text, selection[0]);
}
