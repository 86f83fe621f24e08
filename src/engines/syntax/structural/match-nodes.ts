import { sliceAsWritten } from '../parsing/string-literals';
import { bind, type Captures, type Search } from './captures';
import type { Pattern, Shape } from './compile-pattern';
import { childrenWithLocalName, groupFirstMembers, literalInKey, longhand, trimmings } from './equivalents';
import { scanner } from './glob';
import { inAnyOrder, inOrder, inStep, type MatchChild, type Pairing } from './match-lists';
import type { Term } from './terms';

export interface Matcher {
  /** Yields the ways in which a pattern node matches exactly this code node, whatever its slot. */
  node: MatchChild;
  /** Yields the ways in which pattern nodes match among code nodes. In `exact` mode they must match the first ones. */
  list(shapes: readonly Shape[], terms: readonly Term[], captures: Captures): Iterable<Pairing>;
}

const KEY_KINDS = new Set(['name', 'string', 'number']);

export function matcher({ mode, dialect }: Pattern, search: Search): Matcher {
  const exact = mode === 'exact';
  const matchList = exact ? inStep : mode === 'include' ? inAnyOrder : inOrder;
  const keysByValue = dialect.keysByValue === 'always' || (dialect.keysByValue === 'include' && !exact);
  const list: Matcher['list'] = (shapes, terms, captures) => matchList(shapes, terms, captures, child);

  function node(shape: Shape, term: Term, captures: Captures): Iterable<Captures> {
    if (shape.kind === 'anything') return anything(shape, term, captures);
    if (shape.kind === 'any number') return term.kind === 'number' || isNegative(term) ? [captures] : [];
    if (shape.kind === term.kind || areKeys(shape, term) || isPartOfMeasure(shape, term)) {
      if (term.text === undefined) return branch(shape, term, captures);
      return !exact && isTemplateText(shape, term) ? templateText(shape, term, captures) : leaf(shape, term, captures);
    }
    // JSON has negative numbers, but a JSON pattern is parsed as JavaScript, which has a minus and a number.
    if (term.kind === 'number') return isSameNegative(shape, term) ? [captures] : [];
    if (shape.kind === 'name' && term.kind === dialect.keywordTypes?.kind) {
      const text = term.children()[0]?.text ?? '';
      return dialect.keywordTypes.words.includes(text) ? leaf(shape, { text }, captures) : [];
    }
    if (exact) return [];
    if (shape.kind === term.shorthandFor) return branch(shape, longhand(term, shape.kind), captures);
    const leavesOutHoles = term.kind === 'template' && shape.kind === 'string' && shape.children.length > 0;
    return leavesOutHoles ? branch(shape, term, captures) : [];
  }

  function child(shape: Shape, term: Term, captures: Captures): Iterable<Captures> {
    if (shape.slot !== term.slot) return [];
    if (shape.tied) search.spend();
    return unwrapping(shape, term, captures);
  }

  function unwrapping(shape: Shape, term: Term, captures: Captures): Iterable<Captures> {
    const direct = node(shape, term, captures);
    if (exact || shape.kind === 'anything') return direct;
    const slot = dialect.wrappers?.[term.kind];
    const inner = slot === undefined ? literalInKey(term, dialect) : term.children().find((part) => part.slot === slot);
    return inner ? chain(direct, unwrapping(shape, inner, captures)) : direct;
  }

  function anything({ name, parenthesised }: Shape, term: Term, captures: Captures): Captures[] {
    if (term.kind === 'token') return [];
    if (name === undefined) return [captures];
    const { from, to } = (!parenthesised && term.outer) || term;
    const bound = bind(captures, name, { source: { from, to }, value: term }, search);
    return bound ? [bound] : [];
  }

  function leaf(
    shape: Shape,
    { text = '', written }: Pick<Term, 'text' | 'written'>,
    captures: Captures,
  ): Iterable<Captures> {
    if (!shape.glob) return shape.text === search.fold(text) ? [captures] : [];
    const slice = (from: number, to: number) => (written ? sliceAsWritten(written, from, to) : text.slice(from, to));
    return capturesOf(scanner(shape.glob, { text: search.fold(text), source: slice }, search)(0, captures));
  }

  /** In the include modes, a pattern may leave out the whitespace around a piece of a template's text. */
  function* templateText(shape: Shape, term: Term, captures: Captures): Generator<Captures> {
    for (const trimmed of trimmings(term)) yield* leaf(shape, trimmed, captures);
  }

  function* branch(shape: Shape, term: Term, captures: Captures): Generator<Captures> {
    const terms = exact ? term.children() : childrenWithLocalName(term, dialect);
    const fillsClosedSlot = ({ slot }: Term): boolean =>
      dialect.closed.has(`${term.kind}.${slot}`) && !shape.children.some((part) => part.slot === slot);
    if (terms.some(fillsClosedSlot)) return;
    if (capturesFirstMembers(shape, terms)) {
      yield* capturesOf(inStep(shape.children, groupFirstMembers(term, shape.children.length), captures, child));
    }
    // `<ul>$$</ul>` asks for text, so it matches an empty element but not one that holds only other elements.
    const needsContent = term.kind !== 'template' && shape.children.some(isContent) && terms.some(isContent);
    for (const [shapes, bound] of withoutEmptyProse(shape.children, captures, 0)) {
      if (needsContent && !shapes.some(isContent)) continue;
      const fits = exact ? shapes.length === terms.length : shapes.length <= terms.length;
      if (fits) yield* capturesOf(list(shapes, terms, bound));
    }
  }

  /** `$$$_rest | null` captures all that comes before `null`, so that a replacement loses no member of the union. */
  function capturesFirstMembers({ kind, children }: Shape, members: readonly Term[]): boolean {
    return !exact && dialect.flat.has(kind) && children[0]?.name !== undefined && members.length > children.length;
  }

  /**
   * Yields the pattern nodes as they are, and then without each combination of those that can match empty prose. Empty
   * prose has no code node for them to be paired with.
   */
  function* withoutEmptyProse(
    shapes: readonly Shape[],
    captures: Captures,
    from: number,
  ): Generator<[readonly Shape[], Captures]> {
    yield [shapes, captures];
    for (const [at, shape] of shapes.entries()) {
      if (at < from || shape.kind !== 'prose') continue;
      const [bound] = leaf(shape, {}, captures);
      if (!bound) continue;
      search.spend();
      yield* withoutEmptyProse(shapes.toSpliced(at, 1), bound, at);
    }
  }

  function areKeys(shape: Shape, term: Term): boolean {
    const isKey = term.slot === 'key' && (shape.slot === 'key' || shape.kind === 'name');
    return keysByValue && isKey && KEY_KINDS.has(shape.kind) && KEY_KINDS.has(term.kind);
  }

  /** `$$px` is parsed as a name, although it stands for a number with a unit. */
  function isPartOfMeasure({ kind, glob }: Shape, term: Term): boolean {
    return (
      !!dialect.measures &&
      kind === 'name' &&
      term.kind === 'number' &&
      !!glob?.pieces.some(({ is }) => is === 'literal')
    );
  }

  function isSameNegative({ children: [sign, digits, more] }: Shape, { text = '' }: Term): boolean {
    if (sign?.text !== '-' || more || !text.startsWith('-')) return false;
    return digits?.kind === 'any number' || digits?.text === search.fold(text.slice(1));
  }

  return { node, list };
}

/** Tells whether the code is text in a template literal. A string has a child only if it is in backticks. */
function isTemplateText(shape: Shape, term: Term): boolean {
  return term.kind === 'prose' || (shape.children.length > 0 && term.children().length > 0);
}

/** Tells whether a child is a member of a plain list, such as what lies between an element's tags. */
function isContent({ slot }: Shape | Term): boolean {
  return slot === '';
}

function isNegative(term: Term): boolean {
  const [sign, digits, more] = term.children();
  return sign?.kind === 'token' && sign.text === '-' && digits?.kind === 'number' && !more;
}

function* capturesOf(ways: Iterable<{ captures: Captures }>): Generator<Captures> {
  for (const { captures } of ways) yield captures;
}

function* chain<T>(first: Iterable<T>, second: Iterable<T>): Generator<T> {
  yield* first;
  yield* second;
}
