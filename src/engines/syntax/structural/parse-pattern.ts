import type { Node, Parser, Tree } from '@vscode/tree-sitter-wasm';
import { repaired } from '../languages/grammar-workarounds';
import { innermost } from './captures';
import type { Dialect } from './dialect';
import { MAX_PATTERN_DEPTH, MAX_PATTERN_PARSE_SECONDS, tooDeepError } from './limits';
import type { Span } from './query';
import { type Term, termOf } from './terms';
import { ANY_NUMBER, WILDCARD } from './wildcards';

/** Why a pattern does not parse. */
export interface Fault {
  reason: string;
  /** The offset of the error in the pattern. */
  offset: number;
  /**
   * The number of characters that the parser could not place, less the number that it read before the first of them.
   * The lower the score, the likelier it is that the pattern was meant for this language.
   */
  misfit: number;
}

export const NO_FIT: Fault = { reason: 'it is no whole expression, statement or element', offset: 0, misfit: Infinity };

/** How far before a `$$$` the start of a statement is looked for. */
const LOOK_BACK_CHARACTERS = 200;

const BRACKETS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '${': '}' };

/**
 * Parses a pattern in the first of the language's contexts that accepts it, and passes its top nodes to `use`, with the
 * text that their offsets refer to. The nodes are freed when `use` returns.
 */
export function readPattern<T>(
  pattern: string,
  parser: Parser,
  dialect: Dialect,
  use: (terms: Term[], source: string) => T,
): { value: T } | { fault: Fault } {
  let fault = NO_FIT;
  let lastResort: { value: T } | undefined;
  if (!pattern.trim() || dialect.opening?.test(pattern) === false) return { fault };
  const deadline = performance.now() + MAX_PATTERN_PARSE_SECONDS * 1000;
  for (const masked of masks(pattern, dialect)) {
    for (const context of dialect.contexts) {
      const [before = '', rest = ''] = context.split('…');
      const after = `\n${rest}`;
      const source = before + pattern + after;
      const span = { from: before.length, to: before.length + pattern.length };
      const tree = parseBefore(deadline, parser, repaired(dialect.language, before + masked + after));
      try {
        checkDepth(tree);
        const terms = tree.rootNode.hasError
          ? []
          : within(termOf(tree.rootNode, source, dialect), span, source, dialect);
        const [first] = terms;
        if (first && !isUnlikely(first, dialect)) return { value: use(terms, source) };
        if (first) lastResort ??= { value: use(terms, source) };
        const found = faultOf(tree.rootNode, span, source);
        if (found && found.misfit < fault.misfit) fault = found;
      } finally {
        tree.delete();
      }
    }
  }
  return lastResort ?? { fault };
}

/** The caller must `delete()` the tree. */
export function parse(parser: Parser, text: string): Tree {
  const tree = parser.parse(text);
  if (!tree) throw new Error('The parser gave up on the text.');
  return tree;
}

function parseBefore(deadline: number, parser: Parser, text: string): Tree {
  let tree: Tree | null;
  try {
    tree = parser.parse(text, null, { progressCallback: () => performance.now() > deadline });
  } catch (cause) {
    // The parser ran out of stack or memory, as it does on thousands of open tags. If this were passed on as a crash,
    // each file would be blamed for it in turn. The broken parser is not reused, as any error of a job ends its thread.
    throw Object.assign(tooDeepError(), { cause });
  }
  if (tree) return tree;
  // Without a reset, tree-sitter would resume this text in the next parse.
  parser.reset();
  throw new Error(`The pattern was not parsed within the limit of ${MAX_PATTERN_PARSE_SECONDS} seconds. Shorten it.`);
}

/** Throws if a tree is too deep for the functions that recurse at each of its levels. */
function checkDepth(tree: Tree): void {
  // A tree has at least as many nodes as levels, so small subtrees need not be entered.
  let level = [tree.rootNode].filter((node) => node.descendantCount > MAX_PATTERN_DEPTH);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > MAX_PATTERN_DEPTH) throw tooDeepError();
    const levelsLeft = MAX_PATTERN_DEPTH - depth;
    level = level.flatMap((node) =>
      node.children.flatMap((child) => (child && child.descendantCount > levelsLeft ? [child] : [])),
    );
  }
}

/** `retries: 3` and `{ retries: 3 }` parse as a label and as a block with a label, but mean a property and an object. */
function isUnlikely(term: Term, { unlikely, blocks }: Dialect): boolean {
  return term.kind === unlikely || (blocks.has(term.kind) && term.children().some(({ kind }) => kind === unlikely));
}

/**
 * Returns versions of the pattern with ordinary code of the same length in place of its wildcards. The first version
 * uses only names, and the second also uses statements.
 */
function masks(pattern: string, { dollars, statement, mask }: Dialect): Set<string> {
  if (dollars) return new Set([pattern]);
  const numbered = (mask?.(pattern) ?? pattern).replace(new RegExp(`\\b${ANY_NUMBER}\\b`, 'g'), '100');
  const asName = (wildcard: string): string => 'a'.repeat(wildcard.length);
  const asStatement = (wildcard: string, more: string | undefined, _name: unknown, at: number): string =>
    more &&
    statement?.before.test(pattern.slice(Math.max(0, at - LOOK_BACK_CHARACTERS), at)) &&
    statement.after.test(pattern.slice(at + wildcard.length))
      ? statement.filler(wildcard.length)
      : asName(wildcard);
  return new Set([numbered.replace(WILDCARD, asName), numbered.replace(WILDCARD, asStatement)]);
}

/** Returns the one node, or the several statements, that make up the span, or none if the span cuts across nodes. */
function within(parent: Term, span: Span, source: string, dialect: Dialect): Term[] {
  const inside = ({ from, to }: Span): boolean => from >= span.from && !source.slice(span.to, to).trim();
  const touched = parent.children().filter(({ from, to }) => from < span.to && to > span.from);
  const [first, second] = touched;
  if (!first) return [];
  if (!second) return inside(first) ? [innermost(first)] : within(first, span, source, dialect);
  return dialect.blocks.has(parent.kind) && touched.every((term) => inside(term) && term.slot === '') ? touched : [];
}

/** Describes the first syntax error in a tree. `span` is where the pattern lies in `source`, inside its context. */
function faultOf(root: Node, span: Span, source: string): Fault | undefined {
  const errors = errorsIn(root);
  const [first] = errors;
  if (!first) return undefined;
  const size = errors.reduce((sum, error) => sum + Math.max(1, error.endIndex - error.startIndex), 0);
  const end = span.from + source.slice(span.from, span.to).trimEnd().length;
  // The best possible score goes to a language in which the pattern, without a context, lacks only one token.
  const isNearMiss = span.from === 0 && errors.length === 1 && first.isMissing;
  const at = (index: number, reason: string): Fault | undefined => {
    const offset = Math.min(index, end) - span.from;
    return offset < 0 ? undefined : { reason, offset, misfit: isNearMiss ? -Infinity : size - offset };
  };
  if (first.isMissing)
    return at(first.startIndex, `${/\w/.test(first.type) ? 'something' : `"${first.type}"`} is missing`);
  const parts = first.children.filter((child) => child !== null);
  const open = unclosed(parts);
  if (open) return at(open.startIndex, `"${open.type}" is not closed`);
  const { startIndex, endIndex } = parts.at(-1) ?? first;
  const [word] = /^(?:[\w$]+|[^\w\s]{1,3})/.exec(source.slice(startIndex, endIndex)) ?? [source.charAt(startIndex)];
  if (/^["'`]/.test(word)) return at(startIndex, 'a string is out of place, or not closed');
  if (startIndex >= end) return at(end, 'it ends too soon');
  return at(startIndex, `"${word}" does not fit, or something is missing next to it`);
}

function errorsIn(node: Node): Node[] {
  if (node.isError || node.isMissing) return [node];
  return node.hasError ? node.children.flatMap((child) => (child ? errorsIn(child) : [])) : [];
}

function unclosed(nodes: Node[]): Node | undefined {
  const open: Node[] = [];
  for (const node of nodes) {
    if (Object.hasOwn(BRACKETS, node.type)) open.push(node);
    else if (node.type === BRACKETS[open.at(-1)?.type ?? '']) open.pop();
  }
  return open.at(-1);
}
