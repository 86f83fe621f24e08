import { PATTERN_RULES, type PatternLanguage } from '../languages/patterns';
import { getParser } from '../parsing/parser';
import type { CodeNode } from './code-nodes';
import { unwrapComputedKey } from './equivalents';
import type { Glob, GlobPiece } from './glob';
import { getLanguageRules, type LanguageRules } from './language-rules';
import { createCaseFolder } from './match-context';
import { INCOMPLETE_PATTERN, type ParseFailure } from './parse-failure';
import { parsePattern } from './parse-pattern';
import type { Mode, Query } from './query';
import { ANY_NUMBER, readWildcards, type Wildcard } from './wildcards';

const DECIMAL_NUMBER = /[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?/iy;
const HEX_DIGITS = /[\da-f]+/iy;

/** A node of a compiled pattern, which says what one `CodeNode` must be like. */
export interface PatternNode {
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
  hasRepeatedCapture: boolean;
  children: readonly PatternNode[];
}

/** A query, compiled for the files of one language. */
export interface Pattern {
  /** The top of the pattern, which is one node or several statements. */
  patternNodes: readonly PatternNode[];
  /** The case-folded texts that every match contains, longest first. */
  literals: readonly string[];
  endsInSemicolon: boolean;
  mode: Mode;
  rules: LanguageRules;
}

/**
 * Compiles a query for one language. A pattern that does not parse gives a failure and does not throw, because it may
 * be meant for another language. A pattern that is over a limit throws.
 */
export async function compilePattern(
  dist: string,
  language: PatternLanguage,
  query: Query,
): Promise<{ value: Pattern } | { failure: ParseFailure }> {
  const rules = getLanguageRules(language);
  const parser = await getParser(dist, rules.patternGrammar ?? language);
  const parsed = parsePattern(query.pattern, parser, rules, (codeNodes, source): Pattern => {
    const patternNodes = compileNodes(codeNodes, source, query, rules);
    const literals = [...new Set(patternNodes.flatMap(listLiterals))].sort((a, b) => b.length - a.length);
    return { patternNodes, literals, endsInSemicolon: query.pattern.trimEnd().endsWith(';'), mode: query.mode, rules };
  });
  if (
    'failure' in parsed ||
    rules.allowedKinds.size === 0 ||
    parsed.value.patternNodes.every((patternNode) => hasOnlyKinds(rules.allowedKinds, patternNode))
  ) {
    return parsed;
  }
  return { failure: { ...INCOMPLETE_PATTERN, reason: 'it is code, not data' } };
}

export function isPatternLanguage(language: string | undefined): language is PatternLanguage {
  return language !== undefined && language in PATTERN_RULES;
}

/** Compiles the top nodes of a parsed pattern. `source` is the text that their offsets refer to. */
function compileNodes(
  roots: CodeNode[],
  source: string,
  { mode, caseSensitive }: Query,
  rules: LanguageRules,
): PatternNode[] {
  const foldCase = createCaseFolder(caseSensitive);
  const isSignificant = ({ kind, slot, text = '' }: CodeNode): boolean =>
    mode === 'exact' || !rules.optional.has(slot === 'token' ? text : kind);
  const listLeafTexts = (codeNode: CodeNode): string[] =>
    codeNode.text === undefined ? codeNode.children().filter(isSignificant).flatMap(listLeafTexts) : [codeNode.text];
  const wildcards = readWildcards(roots.flatMap(listLeafTexts), mode);
  const isRepeated = (name: string | undefined): boolean => name !== undefined && wildcards.repeated.has(name);

  function convert(written: CodeNode): PatternNode {
    const codeNode = mode === 'exact' ? written : (unwrapComputedKey(written, rules) ?? written);
    const { kind, slot, text } = codeNode;
    const base = { kind, slot, parenthesised: codeNode.outer !== undefined, hasRepeatedCapture: false, children: [] };
    const whole = findNodeWildcard(codeNode);
    if (whole) return { ...base, kind: 'anything', name: whole.name, hasRepeatedCapture: isRepeated(whole.name) };
    if (kind === 'number' && text === ANY_NUMBER) return { ...base, kind: 'any number' };

    const children = codeNode.children().filter(isSignificant).map(convert);
    if (text === undefined)
      return { ...base, children, hasRepeatedCapture: children.some(({ hasRepeatedCapture }) => hasRepeatedCapture) };
    const [leading, rest] = rules.hasUnits && kind !== 'string' ? splitNumberWildcard(text) : [[], text];
    const parts = wildcards.split(rest);
    if (leading.length === 0 && parts.every((part) => typeof part === 'string')) {
      return { ...base, children, text: foldCase(text) };
    }
    const pieces = parts.map(
      (part): GlobPiece => (typeof part === 'string' ? { type: 'literal', text: foldCase(part) } : part),
    );
    const hasRepeatedCapture = pieces.some((piece) => piece.type === 'wildcard' && isRepeated(piece.name));
    return {
      ...base,
      children,
      hasRepeatedCapture,
      glob: { pieces: [...leading, ...pieces, { type: 'end', of: 'text' }], hasRepeatedCapture },
    };
  }

  /** Returns the `$$$` that makes up a whole node, if it stands for a node there and not for characters. */
  function findNodeWildcard({ kind, from, to }: CodeNode): Wildcard | undefined {
    const isText = kind === 'prose' || (kind === 'string' && !rules.unquotedString);
    if (isText || !source.startsWith('$$$', from)) return undefined;
    const [whole, more] = wildcards.split(source.slice(from, to));
    return typeof whole === 'object' && !more ? whole : undefined;
  }

  return roots.map((root) => convert({ ...root, slot: '' }));
}

/** Splits off the `0x0` that starts a number with a unit (`-0x0px`) or is a colour (`#0x0`), as glob pieces. */
function splitNumberWildcard(text: string): [leading: GlobPiece[], rest: string] {
  const [, sign, rest = ''] = /^([#+-]?)0x0(.*)$/s.exec(text) ?? [];
  if (sign === undefined) return [[], text];
  const digits: GlobPiece = { type: 'regex', regex: sign === '#' ? HEX_DIGITS : DECIMAL_NUMBER };
  return [[{ type: 'literal', text: sign }, digits], rest];
}

/**
 * Lists the texts that a match must contain. Of a string only the words count, as the rest may be escaped in a file.
 */
function listLiterals({ kind, text, glob, children }: PatternNode): string[] {
  const texts = glob?.pieces.flatMap((piece) => (piece.type === 'literal' ? piece.text : [])) ?? [text ?? ''];
  const own = texts.flatMap((literal) => literal.match(kind === 'token' ? /\S+/g : /\w+/g) ?? []);
  return [...own, ...children.flatMap(listLiterals)];
}

function hasOnlyKinds(kinds: ReadonlySet<string>, { kind, children }: PatternNode): boolean {
  return (
    kind === 'anything' ||
    kind === 'any number' ||
    (kinds.has(kind) && children.every((child) => hasOnlyKinds(kinds, child)))
  );
}
