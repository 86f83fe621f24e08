// Runs a saved search on one editor's text. It may run the user's regex or script, so it belongs in the worker.
import type { Span } from '../../../../shared/row';
import { LineCursor, type TextPosition } from '../../../base/text/positions';
import { applyEdits, compose, type Edit, withoutIdle } from '../edits/edit';
import { asLf, endingsOf, offsetsFromLf, withEndings } from '../edits/line-endings';
import { expand } from '../template/expand';
import type { Template } from '../template/template';
import {
  type EditorScope,
  isNextOrPrevious,
  isOnce,
  isRegionScope,
  lineAt,
  type Match,
  matchesIn,
  matchesInScope,
  regionsOf,
  type Target,
  withInsertions,
  withoutOverlaps,
} from './editor-scope';

export const REVEAL_CHOICES = ['first', 'next', 'last'] as const;

export interface EditorStep {
  /** It has flag `g`. Absent if the step only inserts. */
  find?: RegExp;
  /** Whether the replacement is also inserted at each cursor that has no word. */
  insertsAtCursors?: boolean;
  replace?: Template;
}

export interface EditorSearch {
  /** Steps that replace run in order, each on the last one's output. Steps that only find are alternatives. */
  steps: EditorStep[];
  scope: EditorScope;
  /** What to select after the replace. The first of these that is found counts. */
  selectAfter: RegExp[];
  reveal?: (typeof REVEAL_CHOICES)[number];
}

export interface EditorSearchRequest {
  search: EditorSearch;
  text: string;
  /** The primary selection comes first. */
  selections: readonly Span[];
}

export type PlaceRange = [start: TextPosition, end: TextPosition];

export interface EditorSearchResult {
  matches: number;
  edits: Edit[];
  /** The new selections, in the text after the edits; absent if they are to be left alone. */
  selections?: PlaceRange[];
  /** What to scroll to, in the text after the edits. */
  reveal?: PlaceRange;
}

/** The text after some steps, and where everything now is in it. */
interface Progress extends Target {
  edits: Edit[];
  matches: number;
  /** The matches, or what took their place, of the last step that had any. */
  found: Span[];
  hasInserted: boolean;
}

export function runEditorSearch({ search, text, selections }: EditorSearchRequest): EditorSearchResult {
  const crs = Array.from(text.matchAll(/\r\n/g), ({ index }) => ({ start: index, end: index + 1, text: '' }));
  const start = { text: asLf(text), selections: selections.map(spanMover(crs)) };
  const target = { ...start, regions: regionsOf(search.scope, start) };
  const initial: Progress = { ...target, edits: [], matches: 0, found: [], hasInserted: false };
  const replaces = search.steps.some(({ replace }) => replace);
  const end = replaces
    ? search.steps.reduce((progress, step) => replaceStep(progress, step, search.scope), initial)
    : findOnly(initial, search);
  if (end.matches === 0) return { matches: 0, edits: [] };

  const marked = replaces ? findSelectAfter(search, end) : [];
  const selected = marked.length > 0 ? marked : selectionsAfter(search.scope, end, replaces);
  // A replace in many places leaves the view where it is, unless asked.
  const scrolls = !replaces || marked.length > 0 || isNextOrPrevious(search.scope);
  const reveal = search.reveal ?? (scrolls ? 'first' : undefined);
  const revealed = reveal && pickRevealed(reveal, marked.length > 0 ? marked : end.found, end.selections[0]?.[1] ?? 0);
  const lines = new LineCursor(end.text);
  const rangeOf = ([from, to]: Span): PlaceRange => [lines.positionAt(from), lines.positionAt(to)];
  return {
    matches: end.matches,
    edits: withOriginalEndings(withoutIdle(end.edits, start.text), text),
    selections: selected?.map(rangeOf),
    reveal: revealed && rangeOf(revealed),
  };
}

function findOnly(progress: Progress, { steps, scope }: EditorSearch): Progress {
  const regexes = steps.flatMap(({ find }) => find ?? []);
  const found = matchesInScope(scope, regexes, progress).map(spanOf);
  return { ...progress, matches: found.length, found };
}

function replaceStep(progress: Progress, step: EditorStep, scope: EditorScope): Progress {
  const { find, insertsAtCursors, replace = [] } = step;
  const inScope = find ? matchesInScope(scope, [find], progress) : [];
  const matches = insertsAtCursors ? withInsertions(inScope, progress) : inScope;
  if (matches.length === 0) return progress;

  const lines = new LineCursor(progress.text);
  const edits = matches.map(({ start, end, groups }, index) => {
    const text = expand(replace, groups, { index, line: () => lines.positionAt(start).line });
    // An editor makes a line break of any CR.
    return { start, end, text: text.replace(/\r\n?/g, '\n') };
  });
  const text = applyEdits(progress.text, edits);
  const move = spanMover(edits);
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
    selections: progress.selections.map(moveSelection),
    regions: keepApart(progress.regions.map(move)),
    edits: compose(progress.edits, edits, text),
    matches: progress.matches + matches.length,
    found,
    hasInserted: progress.hasInserted || hasInserted,
  };
}

function selectionsAfter(scope: EditorScope, progress: Progress, replaces: boolean): readonly Span[] | undefined {
  const { found, selections, hasInserted } = progress;
  if (hasInserted || scope.endsWith('DontMoveCursor')) return selections;
  if (scope === 'nextMoveCursor') return found.map(([, end]) => [end, end]);
  if (scope === 'previousMoveCursor') return found.map(([start]) => [start, start]);
  return !replaces || isNextOrPrevious(scope) ? found : undefined;
}

/** Where `cursorMoveSelect` is: in the scope's regions, or else in each replacement. */
function findSelectAfter({ selectAfter, scope }: EditorSearch, { text, regions, found }: Progress): Span[] {
  for (const regex of selectAfter) {
    const matches = (isRegionScope(scope) ? regions : found).flatMap(([start, end]) => {
      const inside = [...matchesIn(regex, text, [start, end])];
      if (inside.length > 0 || !isOnce(scope)) return inside;
      const [onRestOfLine] = matchesIn(regex, text, [start, lineAt(text, end)[1]]);
      return onRestOfLine ?? [];
    });
    if (matches.length > 0) return withoutOverlaps(matches).map(spanOf);
  }
  return [];
}

function pickRevealed(reveal: EditorSearch['reveal'], spans: readonly Span[], cursor: number): Span | undefined {
  if (reveal === 'last') return spans.at(-1);
  return (reveal === 'next' && spans.find(([start]) => start >= cursor)) || spans[0];
}

function spanOf({ start, end }: Match): Span {
  return [start, end];
}

/** Gives where a span is after the edits. It takes in the new text of an edit that it cuts, and an insertion at its ends. */
function spanMover(edits: readonly Edit[]): (span: Span) => Span {
  const growthBefore = [0];
  for (const { start, end, text } of edits) growthBefore.push((growthBefore.at(-1) ?? 0) + text.length - (end - start));
  /** How many leading edits pass a test that holds for some first ones and for no later one. */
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

/** Two regions that touch have both taken in what was inserted between them. The first keeps it. */
function keepApart(regions: readonly Span[]): Span[] {
  return regions.map(([start, end], at) => [Math.max(start, regions[at - 1]?.[1] ?? 0), end]);
}

/** Turns edits of `asLf(text)` into edits of `text`. */
function withOriginalEndings(edits: readonly Edit[], text: string): Edit[] {
  const original = offsetsFromLf(text);
  const endingAt = endingsOf(text);
  return edits.map((edit) =>
    withEndings({ start: original(edit.start), end: original(edit.end), text: edit.text }, text, endingAt),
  );
}
