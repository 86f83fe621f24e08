import { assign } from './bipartite-matching';
import { type Captures, NO_CAPTURES } from './captures';
import type { Shape } from './compile-pattern';
import type { Term } from './terms';

/** The ways in which a shape matches a child, each as the captures so far with its own added. */
export type MatchChild = (shape: Shape, term: Term, captures: Captures) => Iterable<Captures>;

export interface Pairing {
  captures: Captures;
  /** The indexes of the terms that were matched. */
  used: readonly number[];
}

/**
 * The ways in which a list of shapes matches a list of terms. Only tied shapes are tried in more than one way: for the
 * others, any way is as good as another.
 */
export type MatchList = (
  shapes: readonly Shape[],
  terms: readonly Term[],
  captures: Captures,
  match: MatchChild,
) => Iterable<Pairing>;

/** Each shape matches the term at its own index. Terms past the last shape are ignored. */
export const inStep: MatchList = (shapes, terms, captures, match) => sequence(shapes, terms, captures, match, false);

/** The shapes match a subsequence of the terms. */
export const inOrder: MatchList = (shapes, terms, captures, match) => sequence(shapes, terms, captures, match, true);

/** The shapes match a subset of the terms: tied ones by backtracking, the others by bipartite matching. */
export const inAnyOrder: MatchList = function* (shapes, terms, captures, match) {
  const tied: { shape: Shape; options: number[] }[] = [];
  const free: Map<number, Captures>[] = [];
  for (const shape of shapes) {
    const fits = new Map<number, Captures>();
    for (const [at, term] of terms.entries()) {
      const [way] = match(shape, term, shape.tied ? captures : NO_CAPTURES);
      if (way) fits.set(at, way);
      // With as many options as there are shapes, one is left whatever the others take.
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
      // The earliest term that fits leaves the most to the shapes that follow.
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
