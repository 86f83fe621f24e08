import { readPrompt } from './modes';
import { getFinderQuery, parsePathQuery } from './path-query';
import type { Options, PickerState, PickerView } from './protocol';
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

/** Returns the view as it is with these options, because a toggle may make its finder live. */
export function applyToggles(view: PickerView, options: Options): PickerView {
  const placeholder = view.toggles.find(({ id, livePlaceholder }) => livePlaceholder && options[id])?.livePlaceholder;
  return placeholder ? { ...view, live: true, placeholder } : view;
}

/** Returns the query, in fzf's syntax, by which the matcher filters the rows. */
export function getFilterQuery(state: Pick<PickerState, 'query' | 'refine'>, pickerView: PickerView): string {
  const { query, view } = readPrompt(state.query, pickerView);
  if (view.live) return state.refine ?? '';
  if (view.symbols) return buildSymbolFilter(query);
  return view.roots ? parsePathQuery(query, view.roots).filter : query;
}

/** Returns the part of the prompt that a finder answers, as opposed to the part that the matcher does. */
export function getSearchQuery(prompt: string, pickerView: PickerView): { head: string; query: string } {
  const { head, query, view } = readPrompt(prompt, pickerView);
  return { head, query: getFinderQuery(query, view) };
}
