import { formatNumber } from '../../../../shared/format';
import type { Captured, Span } from './query';
import type { Term } from './terms';

/** The most attempts at making repeated captures agree in one file. All other matching takes polynomial time. */
const MAX_TRIES = 1_000_000;

/** An error that ends the search of one file only. Any other error may have broken the parser, and ends the job. */
export class FileProblem extends Error {}

export interface Capture {
  source: Captured;
  /** The value that a repeat of the capture must equal: a whole node, or text that has been through `foldCase`. */
  value: Term | string;
}

export type Captures = ReadonlyMap<string, Capture>;

export const NO_CAPTURES: Captures = new Map();

/** One way in which a pattern matches a file. */
export interface Found extends Span {
  captures: Captures;
  scattered: boolean;
}

/** The state that matching one file needs besides the pattern. */
export interface Search {
  /** Returns the text in lower case if the search ignores case. Offsets into the text stay valid. */
  fold(text: string): string;
  /** Counts one attempt at a repeated capture, and throws if there have been too many. */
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
  // Two characters are left alone. A dotted I is longer in lower case, which would shift offsets. A Kelvin sign would
  // become a "k", which `findRequiredWords` would then wrongly require of a file.
  return (text) => (caseSensitive ? text : text.replace(/[^\u0130\u212a]+/g, (run) => run.toLowerCase()));
}

/** Returns the captures with one added, or undefined if the name has already captured something different. */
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

/** Returns the deepest node that has the same text as this one, such as the `x` in a list of one `x`. */
export function innermost(term: Term): Term {
  const [child, second] = term.children();
  const same = child && !second && child.kind !== 'token' && child.from === term.from && child.to === term.to;
  return same ? innermost(child) : term;
}
