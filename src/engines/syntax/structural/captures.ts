import { formatNumber } from '../../../../shared/format';
import type { Captured, Span } from './query';
import type { Term } from './terms';

/** Tries at making repeated captures agree, in one file. All other matching takes polynomial time. */
const MAX_TRIES = 1_000_000;

/** Ends the search of one file only. Any other error may have left the parser unfit, and ends the job. */
export class FileProblem extends Error {}

export interface Capture {
  source: Captured;
  /** What a repeat must equal: a whole node, or characters that have been through `fold`. */
  value: Term | string;
}

export type Captures = ReadonlyMap<string, Capture>;

export const NO_CAPTURES: Captures = new Map();

/** One way in which a pattern matches a file. */
export interface Found extends Span {
  captures: Captures;
  scattered: boolean;
}

/** What the matching of one file needs besides the pattern. */
export interface Search {
  /** Evens out the case of a text, if case does not count. Offsets stay as they are. */
  fold(text: string): string;
  /** Counts one try at a repeated capture, and throws if there have been too many. */
  spend(): void;
}

export function startSearch(caseSensitive: boolean): Search {
  let tries = 0;
  return {
    fold: folding(caseSensitive),
    spend() {
      if (++tries > MAX_TRIES)
        throw new FileProblem(`Gave up after ${formatNumber(MAX_TRIES)} tries at repeated captures.`);
    },
  };
}

export function folding(caseSensitive: boolean): Search['fold'] {
  // In lower case a dotted I is longer, and a Kelvin sign is a "k" that `requiredWords` would then ask for.
  return (text) => (caseSensitive ? text : text.replace(/[^\u0130\u212a]+/g, (run) => run.toLowerCase()));
}

/** The captures with one more, or undefined if the name already stands for something else. */
export function bind(captures: Captures, name: string, capture: Capture, search: Search): Captures | undefined {
  const earlier = captures.get(name);
  if (!earlier) return new Map(captures).set(name, capture);
  return equal(earlier.value, capture.value, search) ? captures : undefined;
}

function equal(a: Term | string, b: Term | string, { fold }: Search): boolean {
  if (typeof a !== 'string' && typeof b !== 'string') return sameCode(innermost(a), innermost(b), fold);
  const characters = (value: Term | string) => (typeof value === 'string' ? value : textOf(innermost(value), fold));
  return characters(a) === characters(b);
}

function sameCode(first: Term, second: Term, fold: Search['fold']): boolean {
  const pairs: [Term, Term | undefined][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (a.kind !== b?.kind || textOf(a, fold) !== textOf(b, fold)) return false;
    if (a.text !== undefined) continue;
    const [ours, theirs] = [a.children(), b.children()];
    if (ours.length !== theirs.length || ours.some((child, at) => child.slot !== theirs[at]?.slot)) return false;
    for (const [at, child] of ours.entries()) pairs.push([child, theirs[at]]);
  }
  return true;
}

function textOf(term: Term, fold: Search['fold']): string | undefined {
  return term.text === undefined ? undefined : fold(term.text);
}

/** The deepest node with the same text, such as the `x` in a list of one `x`. */
export function innermost(term: Term): Term {
  const [child, second] = term.children();
  const same = child && !second && child.kind !== 'token' && child.from === term.from && child.to === term.to;
  return same ? innermost(child) : term;
}
