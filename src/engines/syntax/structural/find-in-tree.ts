import { type Captures, type Found, NO_CAPTURES, type Search } from './captures';
import type { Pattern } from './compile-pattern';
import { type Matcher, matcher } from './match-nodes';
import type { Span } from './query';
import type { Term } from './terms';

/**
 * Creates a test of whether a span of a text contains all the literals. Returns undefined if even the whole text does
 * not contain them.
 */
export function sieve(literals: readonly string[], folded: string): ((span: Span) => boolean) | undefined {
  if (!literals.every((literal) => folded.includes(literal))) return undefined;
  // Spans are tested in the order of their starts, so the search for each literal only ever moves forward.
  const next = literals.map((literal) => ({ literal, at: -1 }));
  return ({ from, to }) =>
    next.every((occurrence) => {
      if (occurrence.at < from) {
        const at = folded.indexOf(occurrence.literal, from);
        occurrence.at = at < 0 ? Number.POSITIVE_INFINITY : at;
      }
      return occurrence.at + occurrence.literal.length <= to;
    });
}

/**
 * Yields every match in a tree. Only nodes that pass `mayContainMatch` are entered, so the rest are never converted.
 */
export function* findInTree(
  pattern: Pattern,
  root: Term,
  source: string,
  mayHold: (span: Span) => boolean,
  search: Search,
): Generator<Found> {
  const match = matcher(pattern, search);
  const [shape, second] = pattern.shapes;
  if (!shape) return;
  const semicolon = /[ \t]*;/y;
  const ended = (found: Found): Found => {
    semicolon.lastIndex = found.to;
    return pattern.endsInSemicolon && semicolon.test(source) ? { ...found, to: semicolon.lastIndex } : found;
  };

  const pending = [root];
  let last: Span | undefined;
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (!mayHold(term)) continue;
    if (second) {
      const isBlock = pattern.dialect.blocks.has(term.kind) || term.kind === 'ERROR';
      if (isBlock) for (const found of statementsIn(term, pattern, match)) yield ended(found);
    } else if (term !== root && (term.from !== last?.from || term.to !== last.to)) {
      const [captures] = match.node(shape, term, NO_CAPTURES);
      if (captures) {
        last = term;
        yield ended({ from: term.from, to: term.to, captures, scattered: false });
      }
    }
    if (term.text === undefined) for (const child of term.children().toReversed()) pending.push(child);
  }
}

/** Yields the matches of a pattern of several statements in one block. No statement is part of two matches. */
function* statementsIn(block: Term, { shapes, mode }: Pattern, match: Matcher): Generator<Found> {
  const all = block.children().filter(({ slot }) => slot === '');
  const found = (terms: Term[], captures: Captures): Found => {
    const [first = block, last = block] = [terms[0], terms.at(-1)];
    const scattered = all.indexOf(last) - all.indexOf(first) >= terms.length;
    return { from: (first.outer ?? first).from, to: (last.outer ?? last).to, captures, scattered };
  };

  // Adjacent statements are matched first, so that a lone `a` does not take the `b` that follows another `a`.
  let rest: Term[] = [];
  for (let at = 0; at < all.length; ) {
    const run = all.slice(at, at + shapes.length);
    const [pairing] = run.length === shapes.length ? match.list(shapes, run, NO_CAPTURES) : [];
    if (pairing) yield found(run, pairing.captures);
    else rest.push(...run.slice(0, 1));
    at += pairing ? run.length : 1;
  }
  while (mode !== 'exact') {
    const [pairing] = match.list(shapes, rest, NO_CAPTURES);
    if (!pairing) return;
    yield found(
      rest.filter((_, at) => pairing.used.includes(at)),
      pairing.captures,
    );
    rest = rest.filter((_, at) => !pairing.used.includes(at));
  }
}
