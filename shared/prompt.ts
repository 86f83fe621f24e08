import { parsePathQuery } from './path-query';
import type { PickerState, PickerView } from './protocol';
import { buildSymbolFilter } from './qualified-name';

/** An input box holds only one line, so this symbol stands for a line break in it. */
const LINE_BREAK_SYMBOL = '⏎';

export function encodeLineBreaks(text: string): string {
  return text.replace(/\r\n?|\n/g, LINE_BREAK_SYMBOL);
}

export function decodeLineBreaks(text: string): string {
  return text.replaceAll(LINE_BREAK_SYMBOL, '\n');
}

/** Joins the lines of text that is pasted into a prompt of one line. */
export function joinLines(pasted: string): string {
  return /[\r\n]/.test(pasted) ? pasted.trim().replace(/\s*[\r\n]\s*/g, ' ') : pasted;
}

/** Returns the query, in fzf's syntax, by which the matcher filters the rows. */
export function getFilterQuery(
  { query, refine }: Pick<PickerState, 'query' | 'refine'>,
  { live, symbols, roots }: Pick<PickerView, 'live' | 'symbols' | 'roots'>,
): string {
  if (live) return refine ?? '';
  if (symbols) return buildSymbolFilter(query);
  return roots ? parsePathQuery(query, roots).filter : query;
}
