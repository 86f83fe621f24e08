import { parsePathQuery } from './path-query';
import type { PickerState, PickerView } from './protocol';
import { buildSymbolFilter } from './qualified-name';

/** A text box holds one line, so a line break stands in it as this sign. */
const BREAK = '⏎';

export function encodeLineBreaks(text: string): string {
  return text.replace(/\r\n?|\n/g, BREAK);
}

export function decodeLineBreaks(text: string): string {
  return text.replaceAll(BREAK, '\n');
}

/** Joins the lines of text that is pasted into a prompt of one line. */
export function joinLines(pasted: string): string {
  return /[\r\n]/.test(pasted) ? pasted.trim().replace(/\s*[\r\n]\s*/g, ' ') : pasted;
}

/** The part of the prompt that the matcher filters rows by. */
export function getFilterQuery(
  { query, refine }: Pick<PickerState, 'query' | 'refine'>,
  { live, symbols, roots }: Pick<PickerView, 'live' | 'symbols' | 'roots'>,
): string {
  if (live) return refine ?? '';
  if (symbols) return buildSymbolFilter(query);
  return roots ? parsePathQuery(query, roots).filter : query;
}
