// Runs a saved search on one editor's text. It may run the user's regex or script, so it belongs in the worker.

import type { Span } from '../../../../shared/row';
import { LineCursor, type TextPosition } from '../../../base/text/positions';
import { applyEdits, composeEdits, dropNoOpEdits, type Edit } from '../edits/edit';
import { adoptLineEndings, createLfOffsetMapper, createLineEndingLookup, normalizeToLf } from '../edits/line-endings';
import { expandTemplate } from '../template/expand';
import type { Template } from '../template/template';
import {
  addCursorInsertions,
  dropOverlaps,
  type EditorScope,
  findMatchesInRegion,
  findMatchesInScope,
  getScopeRegions,
  isNextOrPrevious,
  isOnce,
  isRegionScope,
  type Match,
  type ScopedText,
} from './editor-scope';
import { getLineSpan } from './text-spans';

export const REVEAL_CHOICES = ['first', 'next', 'last'] as const;

export interface EditorStep {
  /** The regex has flag `g`. It is absent if the step only inserts. */
  find?: RegExp;
  /** Whether the replacement is also inserted at each cursor that has no word. */
  insertsAtCursors?: boolean;
  replace?: Template;
}

export interface EditorSearch {
  /** Steps that replace run in order, each on the output of the one before. Steps that only find are alternatives. */
  steps: EditorStep[];
  scope: EditorScope;
  /** These regexes find what to select after the replace. The first one that has a match is used. */
  selectAfter: RegExp[];
  reveal?: (typeof REVEAL_CHOICES)[number];
}

export interface EditorSearchRequest {
  search: EditorSearch;
  text: string;
  /** The primary selection comes first. */
  selections: readonly Span[];
}

export type PositionRange = [start: TextPosition, end: TextPosition];

export interface EditorSearchResult {
  matches: number;
  edits: Edit[];
  /** The new selections, in the text after the edits. They are absent if the selections are to be left alone. */
  selections?: PositionRange[];
  /** The range to scroll to, in the text after the edits. */
  reveal?: PositionRange;
}

/** The text after some steps, with the selections and regions moved to their places in it. */
interface SearchState extends ScopedText {
  edits: Edit[];
  matches: number;
  /** The spans of the matches, or of their replacements, from the last step that had any. */
  found: Span[];
  hasInserted: boolean;
}

export function runEditorSearch({ search, text, selections }: EditorSearchRequest): EditorSearchResult {
  const crRemovals = Array.from(text.matchAll(/\r\n/g), ({ index }) => ({ start: index, end: index + 1, text: '' }));
  const start = { text: normalizeToLf(text), selections: selections.map(createSpanMapper(crRemovals)) };
  const target = { ...start, regions: getScopeRegions(search.scope, start) };
  const initial: SearchState = { ...target, edits: [], matches: 0, found: [], hasInserted: false };
  const replaces = search.steps.some(({ replace }) => replace);
  const end = replaces
    ? search.steps.reduce((state, step) => runReplaceStep(state, step, search.scope), initial)
    : runFindSteps(initial, search);
  if (end.matches === 0) return { matches: 0, edits: [] };

  const selectAfterSpans = replaces ? findSelectAfter(search, end) : [];
  const selected = selectAfterSpans.length > 0 ? selectAfterSpans : chooseSelections(search.scope, end, replaces);
  // A replace in many places does not scroll, unless the search has `reveal`.
  const scrolls = !replaces || selectAfterSpans.length > 0 || isNextOrPrevious(search.scope);
  const reveal = search.reveal ?? (scrolls ? 'first' : undefined);
  const revealed =
    reveal &&
    chooseSpanToReveal(reveal, selectAfterSpans.length > 0 ? selectAfterSpans : end.found, end.selections[0]?.[1] ?? 0);
  const lines = new LineCursor(end.text);
  const toRange = ([from, to]: Span): PositionRange => [lines.positionAt(from), lines.positionAt(to)];
  return {
    matches: end.matches,
    edits: withOriginalEndings(dropNoOpEdits(end.edits, start.text), text),
    selections: selected?.map(toRange),
    reveal: revealed && toRange(revealed),
  };
}

function runFindSteps(state: SearchState, { steps, scope }: EditorSearch): SearchState {
  const regexes = steps.flatMap(({ find }) => find ?? []);
  const found = findMatchesInScope(scope, regexes, state).map(toSpan);
  return { ...state, matches: found.length, found };
}

function runReplaceStep(state: SearchState, step: EditorStep, scope: EditorScope): SearchState {
  const { find, insertsAtCursors, replace = [] } = step;
  const inScope = find ? findMatchesInScope(scope, [find], state) : [];
  const matches = insertsAtCursors ? addCursorInsertions(inScope, state) : inScope;
  if (matches.length === 0) return state;

  const lines = new LineCursor(state.text);
  const edits = matches.map(({ start, end, groups }, index) => {
    const text = expandTemplate(replace, groups, { index, line: () => lines.positionAt(start).line });
    // VS Code's editor turns any CR into a line break.
    return { start, end, text: text.replace(/\r\n?/g, '\n') };
  });
  const text = applyEdits(state.text, edits);
  const move = createSpanMapper(edits);
  let growth = 0;
  const found = edits.map(({ start, end, text: { length } }): Span => {
    const from = start + growth;
    growth += length - (end - start);
    return [from, from + length];
  });
  const hasInserted = matches.length > inScope.length;
  const moveSelection = (selection: Span): Span => {
    const [start, end] = move(selection);
    if (selection[0] < selection[1]) return [start, end];
    return hasInserted ? [end, end] : [start, start];
  };
  return {
    text,
    selections: state.selections.map(moveSelection),
    regions: separateRegions(state.regions.map(move)),
    edits: composeEdits(state.edits, edits, text),
    matches: state.matches + matches.length,
    found,
    hasInserted: state.hasInserted || hasInserted,
  };
}

function chooseSelections(scope: EditorScope, state: SearchState, replaces: boolean): readonly Span[] | undefined {
  const { found, selections, hasInserted } = state;
  if (hasInserted || scope.endsWith('DontMoveCursor')) return selections;
  if (scope === 'nextMoveCursor') return found.map(([, end]) => [end, end]);
  if (scope === 'previousMoveCursor') return found.map(([start]) => [start, start]);
  return !replaces || isNextOrPrevious(scope) ? found : undefined;
}

/** Finds `cursorMoveSelect` in the scope's regions or, if the scope has none, in each replacement. */
function findSelectAfter({ selectAfter, scope }: EditorSearch, { text, regions, found }: SearchState): Span[] {
  for (const regex of selectAfter) {
    const matches = (isRegionScope(scope) ? regions : found).flatMap(([start, end]) => {
      const inside = [...findMatchesInRegion(regex, text, [start, end])];
      if (inside.length > 0 || !isOnce(scope)) return inside;
      const [onRestOfLine] = findMatchesInRegion(regex, text, [start, getLineSpan(text, end)[1]]);
      return onRestOfLine ?? [];
    });
    if (matches.length > 0) return dropOverlaps(matches).map(toSpan);
  }
  return [];
}

function chooseSpanToReveal(reveal: EditorSearch['reveal'], spans: readonly Span[], cursor: number): Span | undefined {
  if (reveal === 'last') return spans.at(-1);
  return (reveal === 'next' && spans.find(([start]) => start >= cursor)) || spans[0];
}

function toSpan({ start, end }: Match): Span {
  return [start, end];
}

/**
 * Returns a function that maps a span to its place after the edits. The span grows to include the new text of an edit
 * that it cuts, and an insertion at either of its ends.
 */
function createSpanMapper(edits: readonly Edit[]): (span: Span) => Span {
  const growthBefore = [0];
  for (const { start, end, text } of edits) growthBefore.push((growthBefore.at(-1) ?? 0) + text.length - (end - start));
  /** Counts the leading edits that pass a test, by binary search. No edit may pass after one has failed. */
  const countLeading = (test: (edit: Edit) => boolean): number => {
    let [low, high] = [0, edits.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (test(edits[middle] as Edit)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return ([from, to]) => {
    const before = countLeading(({ start, end }) => start < from && end <= from);
    const through = countLeading(({ start, end }) => start < to || end <= to);
    return [
      Math.min(from, edits[before]?.start ?? from) + (growthBefore[before] ?? 0),
      Math.max(to, edits[through - 1]?.end ?? to) + (growthBefore[through] ?? 0),
    ];
  };
}

/** Two regions that touch have both grown to include text inserted between them. This leaves that text to the first. */
function separateRegions(regions: readonly Span[]): Span[] {
  return regions.map(([start, end], at) => [Math.max(start, regions[at - 1]?.[1] ?? 0), end]);
}

/** Turns edits of `normalizeToLf(text)` into edits of `text`. */
function withOriginalEndings(edits: readonly Edit[], text: string): Edit[] {
  const original = createLfOffsetMapper(text);
  const endingAt = createLineEndingLookup(text);
  return edits.map((edit) =>
    adoptLineEndings({ start: original(edit.start), end: original(edit.end), text: edit.text }, text, endingAt),
  );
}
