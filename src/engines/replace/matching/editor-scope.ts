// Picks the matches in an editor's text that each value of a saved search's `restrictFind` stands for.

import type { Span } from '../../../../shared/row';
import { getLineSpan, getSelectionOrWordSpan, getWordSpan } from './text-spans';

/** These scopes take every match in some regions of the text. The regex sees each region as a separate text. */
const REGION_SCOPES = ['document', 'selections', 'line'] as const;

export const EDITOR_SCOPES = [
  ...REGION_SCOPES,
  'nextSelect',
  'nextMoveCursor',
  'nextDontMoveCursor',
  'previousSelect',
  'previousMoveCursor',
  'previousDontMoveCursor',
  'onceIncludeCurrentWord',
  'onceExcludeCurrentWord',
  'once',
  'matchAroundCursor',
] as const;

export type EditorScope = (typeof EDITOR_SCOPES)[number];

/** An editor's text with LF line endings, and the selections and regions in it. */
export interface ScopedText {
  text: string;
  /** The primary selection comes first. */
  selections: readonly Span[];
  /** The regions are ascending and disjoint. Only a scope in `REGION_SCOPES` has any. */
  regions: readonly Span[];
}

export interface Match {
  start: number;
  end: number;
  groups: RegExpExecArray;
}

export const isRegionScope = (scope: EditorScope): boolean => REGION_SCOPES.some((each) => each === scope);
export const isNextOrPrevious = (scope: EditorScope): boolean => /^(next|previous)/.test(scope);
export const isOnce = (scope: EditorScope): boolean => scope.startsWith('once');

export function getScopeRegions(scope: EditorScope, { text, selections }: Omit<ScopedText, 'regions'>): Span[] {
  if (scope === 'document') return [[0, text.length]];
  const ordered = selections.toSorted((a, b) => a[0] - b[0]);
  if (scope === 'selections') return ordered.filter(([start, end]) => start < end);
  if (scope !== 'line') return [];
  const lines = new Map<number, number>();
  for (const [start, end] of ordered) {
    // A selection that ends at the start of a line has nothing on that line.
    for (let at = start; at === start || at < end; at = text.indexOf('\n', at) + 1 || Number.POSITIVE_INFINITY) {
      lines.set(...getLineSpan(text, at));
    }
  }
  return [...lines];
}

/** Returns the matches of any of the regexes that the scope takes, in the order of the text. */
export function findMatchesInScope(scope: EditorScope, regexes: readonly RegExp[], target: ScopedText): Match[] {
  const { text, selections, regions } = target;
  const findAll = (region: Span): Match[] =>
    regexes.flatMap((regex) => [...findMatchesInRegion(regex, text, region)]).sort(compareByPosition);
  if (isRegionScope(scope)) return regions.flatMap(findAll);

  const whole: Span = [0, text.length];
  const findFirst = (region: Span, from: number, accepts = (_: Match) => true): Match | undefined =>
    regexes
      .flatMap((regex) => findFirstAccepted(findMatchesInRegion(regex, text, region, from), accepts) ?? [])
      .sort(compareByPosition)[0];
  let chosen: (Match | undefined)[];
  const [start, end] = selections[0] ?? [0, 0];
  // An empty match at the cursor is skipped, or repeating the search would never move the cursor.
  if (scope.startsWith('next')) chosen = [findFirst(whole, end, (match) => match.end > end) ?? findFirst(whole, 0)];
  else if (scope.startsWith('previous')) {
    const all = findAll(whole);
    chosen = [all.findLast((match) => match.end <= start && match.start < start) ?? all.at(-1)];
  } else if (isOnce(scope)) {
    chosen = selections.map((selection) => {
      const from = scope === 'onceIncludeCurrentWord' ? getWordSpan(text, selection[0])[0] : selection[1];
      return findFirst(getLineSpan(text, from), from);
    });
  } else {
    const all = findAll(whole);
    chosen = selections.map(([from, to]) => all.findLast((match) => match.start <= from && to <= match.end));
  }
  return dropOverlaps(chosen.filter((match) => match !== undefined));
}

/** Returns the matches, and an empty match at each cursor that is neither at a word nor in one of the matches. */
export function addCursorInsertions(matches: readonly Match[], { text, selections }: ScopedText): Match[] {
  const insertions = selections.flatMap((selection): Match[] => {
    const [start, end] = getSelectionOrWordSpan(text, selection);
    const empty = /(?:)/y;
    empty.lastIndex = start;
    const groups = start === end && empty.exec(text);
    return groups ? [{ start, end, groups }] : [];
  });
  return dropOverlaps([...matches, ...insertions]);
}

/**
 * Yields the matches of a regex with flag `g` that start at `from` or later. The regex sees the region as a separate
 * text.
 */
export function* findMatchesInRegion(regex: RegExp, text: string, [start, end]: Span, from = start): Generator<Match> {
  // `matchAll` starts at `lastIndex`, and works on a copy of the regex.
  regex.lastIndex = from - start;
  for (const groups of text.slice(start, end).matchAll(regex)) {
    yield { start: start + groups.index, end: start + groups.index + groups[0].length, groups };
  }
}

/** Sorts matches. Of two that overlap, as the matches of two cursors may, the first is kept. */
export function dropOverlaps(matches: readonly Match[]): Match[] {
  const kept: Match[] = [];
  for (const match of matches.toSorted(compareByPosition)) {
    const last = kept.at(-1);
    const isRepeat = match.start === last?.start && match.end === last.end;
    if (!last || (match.start >= last.end && !isRepeat)) kept.push(match);
  }
  return kept;
}

function findFirstAccepted(matches: Iterable<Match>, accepts: (match: Match) => boolean): Match | undefined {
  for (const match of matches) if (accepts(match)) return match;
  return undefined;
}

function compareByPosition(a: Match, b: Match): number {
  return a.start - b.start || a.end - b.end;
}
