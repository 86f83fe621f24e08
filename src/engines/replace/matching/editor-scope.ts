// Which matches in an editor's text each value of a saved search's `restrictFind` stands for.
import type { Span } from '../../../../shared/row';

/** These take every match in some regions of the text, and each region is a text of its own to the regex. */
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

/** Characters on each side of a cursor in which its word is looked for. */
const WORD_REACH = 256;

/** A text with LF line ends, and places in it. */
export interface Target {
  text: string;
  /** The primary selection comes first. */
  selections: readonly Span[];
  /** Ascending and disjoint. Only a region scope has any. */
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

export function regionsOf(scope: EditorScope, { text, selections }: Omit<Target, 'regions'>): Span[] {
  if (scope === 'document') return [[0, text.length]];
  const ordered = selections.toSorted((a, b) => a[0] - b[0]);
  if (scope === 'selections') return ordered.filter(([start, end]) => start < end);
  if (scope !== 'line') return [];
  const lines = new Map<number, number>();
  for (const [start, end] of ordered) {
    // A selection that ends at the start of a line has nothing on that line.
    for (let at = start; at === start || at < end; at = text.indexOf('\n', at) + 1 || Number.POSITIVE_INFINITY) {
      lines.set(...lineAt(text, at));
    }
  }
  return [...lines];
}

/** The matches of any of the regexes that the scope takes, in the order of the text. */
export function matchesInScope(scope: EditorScope, regexes: readonly RegExp[], target: Target): Match[] {
  const { text, selections, regions } = target;
  const findAll = (region: Span): Match[] =>
    regexes.flatMap((regex) => [...matchesIn(regex, text, region)]).sort(byPlace);
  if (isRegionScope(scope)) return regions.flatMap(findAll);

  const whole: Span = [0, text.length];
  const findFirst = (region: Span, from: number, accepts = (_: Match) => true): Match | undefined =>
    regexes.flatMap((regex) => firstOf(matchesIn(regex, text, region, from), accepts) ?? []).sort(byPlace)[0];
  let chosen: (Match | undefined)[];
  const [start, end] = selections[0] ?? [0, 0];
  // An empty match at the cursor is passed over, or the same key would never get any further.
  if (scope.startsWith('next')) chosen = [findFirst(whole, end, (match) => match.end > end) ?? findFirst(whole, 0)];
  else if (scope.startsWith('previous')) {
    const all = findAll(whole);
    chosen = [all.findLast((match) => match.end <= start && match.start < start) ?? all.at(-1)];
  } else if (isOnce(scope)) {
    chosen = selections.map((selection) => {
      const from = scope === 'onceIncludeCurrentWord' ? wordAt(text, selection[0])[0] : selection[1];
      return findFirst(lineAt(text, from), from);
    });
  } else {
    const all = findAll(whole);
    chosen = selections.map(([from, to]) => all.findLast((match) => match.start <= from && to <= match.end));
  }
  return withoutOverlaps(chosen.filter((match) => match !== undefined));
}

/** The matches, and an empty one at each cursor that has no word and is in none of them. */
export function withInsertions(matches: readonly Match[], { text, selections }: Target): Match[] {
  const insertions = selections.flatMap((selection): Match[] => {
    const [start, end] = selectedSpan(text, selection);
    const empty = /(?:)/y;
    empty.lastIndex = start;
    const groups = start === end && empty.exec(text);
    return groups ? [{ start, end, groups }] : [];
  });
  return withoutOverlaps([...matches, ...insertions]);
}

/** The matches of a regex with flag `g` that start at `from` or later, with the region as a text of its own. */
export function* matchesIn(regex: RegExp, text: string, [start, end]: Span, from = start): Generator<Match> {
  // `matchAll` starts at `lastIndex`, and works on a copy of the regex.
  regex.lastIndex = from - start;
  for (const groups of text.slice(start, end).matchAll(regex)) {
    yield { start: start + groups.index, end: start + groups.index + groups[0].length, groups };
  }
}

/** Puts matches in order. Of two that overlap, as those of two cursors may, the first is kept. */
export function withoutOverlaps(matches: readonly Match[]): Match[] {
  const kept: Match[] = [];
  for (const match of matches.toSorted(byPlace)) {
    const last = kept.at(-1);
    const isRepeat = match.start === last?.start && match.end === last.end;
    if (!last || (match.start >= last.end && !isRepeat)) kept.push(match);
  }
  return kept;
}

/** The line at an offset, without its ending. */
export function lineAt(text: string, offset: number): Span {
  const newline = text.indexOf('\n', offset);
  const end = newline < 0 ? text.length : newline - (text[newline - 1] === '\r' ? 1 : 0);
  return [offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, end];
}

/** The word that touches an offset; an empty span there if there is none. */
export function wordAt(text: string, offset: number): Span {
  const before = /[\p{L}\p{M}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - WORD_REACH), offset));
  const after = /^[\p{L}\p{M}\p{N}_]*/u.exec(text.slice(offset, offset + WORD_REACH));
  return [offset - (before?.[0].length ?? 0), offset + (after?.[0].length ?? 0)];
}

/** A selection, or the word at its cursor if it is empty. */
export function selectedSpan(text: string, selection: Span): Span {
  return selection[0] < selection[1] ? selection : wordAt(text, selection[0]);
}

function firstOf(matches: Iterable<Match>, accepts: (match: Match) => boolean): Match | undefined {
  for (const match of matches) if (accepts(match)) return match;
  return undefined;
}

function byPlace(a: Match, b: Match): number {
  return a.start - b.start || a.end - b.end;
}
