import { PATTERN_RULES, type PatternLanguage } from '../languages/patterns';
import { parserFor } from '../parsing/parser';
import { folding } from './captures';
import { type Dialect, dialectOf } from './dialect';
import { literalInKey } from './equivalents';
import type { Glob, Piece } from './glob';
import { type Fault, NO_FIT, readPattern } from './parse-pattern';
import type { Mode, Query } from './query';
import type { Term } from './terms';
import { ANY_NUMBER, readWildcards, type Wildcard } from './wildcards';

const DECIMAL_NUMBER = /[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?/iy;
const HEX_DIGITS = /[\da-f]+/iy;

/** A node of a compiled pattern, which says what one `CodeNode` must be like. */
export interface Shape {
  /** The kind of a `CodeNode`, or `anything` for `$$$`, or `any number` for `0x0`. */
  kind: string;
  slot: string;
  /** The case-folded value of a leaf without wildcards. */
  text?: string;
  /** The value of a leaf with wildcards. */
  glob?: Glob;
  /** The name under which `anything` is captured. */
  name?: string;
  /** Whether the pattern has parentheses around the node, in which case a capture leaves out those of the code. */
  parenthesised: boolean;
  /** Whether the node contains a capture that the pattern repeats, so that how it matches affects other nodes. */
  tied: boolean;
  children: readonly Shape[];
}

/** A query, compiled for the files of one language. */
export interface Pattern {
  /** The top of the pattern, which is one node or several statements. */
  shapes: readonly Shape[];
  /** The case-folded texts that every match contains, longest first. */
  literals: readonly string[];
  endsInSemicolon: boolean;
  mode: Mode;
  dialect: Dialect;
}

/**
 * Compiles a query for one language. A pattern that does not parse gives a failure and does not throw, because it may
 * be meant for another language. A pattern that is over a limit throws.
 */
export async function compile(
  dist: string,
  language: PatternLanguage,
  query: Query,
): Promise<{ value: Pattern } | { fault: Fault }> {
  const dialect = dialectOf(language);
  const parser = await parserFor(dist, dialect.readAs ?? language);
  const read = readPattern(query.pattern, parser, dialect, (terms, source): Pattern => {
    const shapes = shapesOf(terms, source, query, dialect);
    const literals = [...new Set(shapes.flatMap(literalsOf))].sort((a, b) => b.length - a.length);
    return { shapes, literals, endsInSemicolon: query.pattern.trimEnd().endsWith(';'), mode: query.mode, dialect };
  });
  if ('fault' in read || dialect.only.size === 0 || read.value.shapes.every((shape) => isOf(dialect.only, shape))) {
    return read;
  }
  return { fault: { ...NO_FIT, reason: 'it is code, not data' } };
}

export function isPatternLanguage(language: string | undefined): language is PatternLanguage {
  return language !== undefined && language in PATTERN_RULES;
}

/** Compiles the top nodes of a parsed pattern. `source` is the text that their offsets refer to. */
function shapesOf(roots: Term[], source: string, { mode, caseSensitive }: Query, dialect: Dialect): Shape[] {
  const fold = folding(caseSensitive);
  const counts = ({ kind, slot, text = '' }: Term): boolean =>
    mode === 'exact' || !dialect.optional.has(slot === 'token' ? text : kind);
  const textsOf = (term: Term): string[] =>
    term.text === undefined ? term.children().filter(counts).flatMap(textsOf) : [term.text];
  const wildcards = readWildcards(roots.flatMap(textsOf), mode);
  const isRepeated = (name: string | undefined): boolean => name !== undefined && wildcards.repeated.has(name);

  function convert(written: Term): Shape {
    const term = mode === 'exact' ? written : (literalInKey(written, dialect) ?? written);
    const { kind, slot, text } = term;
    const plain = { kind, slot, parenthesised: term.outer !== undefined, tied: false, children: [] };
    const whole = wildcardForNode(term);
    if (whole) return { ...plain, kind: 'anything', name: whole.name, tied: isRepeated(whole.name) };
    if (kind === 'number' && text === ANY_NUMBER) return { ...plain, kind: 'any number' };

    const children = term.children().filter(counts).map(convert);
    if (text === undefined) return { ...plain, children, tied: children.some(({ tied }) => tied) };
    const [leading, rest] = dialect.measures && kind !== 'string' ? splitMeasure(text) : [[], text];
    const parts = wildcards.split(rest);
    if (leading.length === 0 && parts.every((part) => typeof part === 'string')) {
      return { ...plain, children, text: fold(text) };
    }
    const pieces = parts.map((part): Piece => (typeof part === 'string' ? { is: 'literal', text: fold(part) } : part));
    const tied = pieces.some((piece) => piece.is === 'wildcard' && isRepeated(piece.name));
    return { ...plain, children, tied, glob: { pieces: [...leading, ...pieces, { is: 'end', of: 'text' }], tied } };
  }

  /** Returns the `$$$` that makes up a whole node, if it stands for a node there and not for characters. */
  function wildcardForNode({ kind, from, to }: Term): Wildcard | undefined {
    const isText = kind === 'prose' || (kind === 'string' && !dialect.unquotedString);
    if (isText || !source.startsWith('$$$', from)) return undefined;
    const [whole, more] = wildcards.split(source.slice(from, to));
    return typeof whole === 'object' && !more ? whole : undefined;
  }

  return roots.map((root) => convert({ ...root, slot: '' }));
}

/** Splits off the `0x0` that starts a number with a unit (`-0x0px`) or is a colour (`#0x0`), as glob pieces. */
function splitMeasure(text: string): [leading: Piece[], rest: string] {
  const [, sign, rest = ''] = /^([#+-]?)0x0(.*)$/s.exec(text) ?? [];
  if (sign === undefined) return [[], text];
  const digits: Piece = { is: 'run', of: sign === '#' ? HEX_DIGITS : DECIMAL_NUMBER };
  return [[{ is: 'literal', text: sign }, digits], rest];
}

/**
 * Lists the texts that a match must contain. Of a string only the words count, as the rest may be escaped in a file.
 */
function literalsOf({ kind, text, glob, children }: Shape): string[] {
  const texts = glob?.pieces.flatMap((piece) => (piece.is === 'literal' ? piece.text : [])) ?? [text ?? ''];
  const own = texts.flatMap((literal) => literal.match(kind === 'token' ? /\S+/g : /\w+/g) ?? []);
  return [...own, ...children.flatMap(literalsOf)];
}

function isOf(kinds: ReadonlySet<string>, { kind, children }: Shape): boolean {
  return kind === 'anything' || kind === 'any number' || (kinds.has(kind) && children.every((c) => isOf(kinds, c)));
}
