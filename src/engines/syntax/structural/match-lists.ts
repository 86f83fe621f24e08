import { assign } from './bipartite-matching';
import { type Captures, NO_CAPTURES } from './captures';
import type { Shape } from './compile-pattern';
import type { Term } from './terms';

/** Yields the ways in which a pattern node matches a code node, each as the captures so far with its own added. */
export type MatchChild = (shape: Shape, term: Term, captures: Captures) => Iterable<Captures>;

/** One way in which a list of pattern nodes matches a list of code nodes. */
export interface Pairing {
  captures: Captures;
  /** The indexes of the code nodes that were matched. */
  used: readonly number[];
}

/**
 * Yields the ways in which a list of pattern nodes matches a list of code nodes. Only pattern nodes with a repeated
 * capture are tried in more than one way. For the others, any way is as good as another.
 */
export type MatchList = (
  shapes: readonly Shape[],
  terms: readonly Term[],
  captures: Captures,
  match: MatchChild,
) => Iterable<Pairing>;

/** Matches each pattern node with the code node at the same index. Any further code nodes are ignored. */
export const inStep: MatchList = (shapes, terms, captures, match) => sequence(shapes, terms, captures, match, false);

/** Matches the pattern nodes with a subsequence of the code nodes. */
export const inOrder: MatchList = (shapes, terms, captures, match) => sequence(shapes, terms, captures, match, true);

/**
 * Matches the pattern nodes with a subset of the code nodes: those with a repeated capture by backtracking, and the
 * others by bipartite matching.
 */
export const inAnyOrder: MatchList = function* (shapes, terms, captures, match) {
  const tied: { shape: Shape; options: number[] }[] = [];
  const free: Map<number, Captures>[] = [];
  for (const shape of shapes) {
    const fits = new Map<number, Captures>();
    for (const [at, term] of terms.entries()) {
      const [way] = match(shape, term, shape.tied ? captures : NO_CAPTURES);
      if (way) fits.set(at, way);
      // A pattern node with as many options as there are pattern nodes has one left, whatever the others take.
      if (!shape.tied && fits.size === shapes.length) break;
    }
    if (fits.size === 0) return;
    if (shape.tied) tied.push({ shape, options: [...fits.keys()] });
    else free.push(fits);
  }
  const rows = free.map((fits) => [...fits.keys()]);

  function* place(taken: readonly number[], captures: Captures): Generator<Pairing> {
    const next = tied[taken.length];
    if (!next) {
      const chosen = assign(rows, taken);
      const own = chosen?.flatMap((at, row) => [...(free[row]?.get(at) ?? [])]) ?? [];
      if (chosen) yield { captures: new Map([...captures, ...own]), used: [...taken, ...chosen] };
      return;
    }
    for (const at of next.options) {
      const term = terms[at];
      if (!term || taken.includes(at)) continue;
      for (const way of match(next.shape, term, captures)) yield* place([...taken, at], way);
    }
  }

  if (tied.length === 0 || assign([...rows, ...tied.map(({ options }) => options)], [])) yield* place([], captures);
};

function* sequence(
  shapes: readonly Shape[],
  terms: readonly Term[],
  before: Captures,
  match: MatchChild,
  maySkip: boolean,
  taken: readonly number[] = [],
): Generator<Pairing> {
  const used = [...taken];
  let captures = before;
  for (const shape of shapes.slice(used.length)) {
    const first = (used.at(-1) ?? -1) + 1;
    const last = maySkip ? terms.length - (shapes.length - used.length) : first;
    let found: Captures | undefined;
    let at = first;
    for (; at <= last && !found; at++) {
      const term = terms[at];
      if (!term) return;
      // The earliest code node that matches leaves the most choice to the pattern nodes that follow.
      if (!shape.tied) [found] = match(shape, term, captures);
      else
        for (const way of match(shape, term, captures))
          yield* sequence(shapes, terms, way, match, maySkip, [...used, at]);
    }
    if (!found) return;
    captures = found;
    used.push(at - 1);
  }
  yield { captures, used };
}
