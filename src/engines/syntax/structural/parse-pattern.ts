import type { Parser, Tree } from '@vscode/tree-sitter-wasm';
import { applyGrammarWorkarounds } from '../languages/grammar-workarounds';
import type { Span } from '../parsing/span';
import { type CodeNode, convertTree, findInnermostNode } from './code-nodes';
import type { LanguageRules } from './language-rules';
import { createTooDeepError, MAX_PATTERN_DEPTH, MAX_PATTERN_PARSE_SECONDS } from './limits';
import { describeParseFailure, INCOMPLETE_PATTERN, type ParseFailure } from './parse-failure';
import { ANY_NUMBER, WILDCARD } from './wildcards';

/** How far before a `$$$` the start of a statement is looked for. */
const LOOK_BACK_CHARACTERS = 200;

/**
 * Parses a pattern in the first of the language's contexts that accepts it, and passes its top nodes to `use`, with the
 * text that their offsets refer to. The nodes are freed when `use` returns.
 */
export function parsePattern<T>(
  pattern: string,
  parser: Parser,
  rules: LanguageRules,
  use: (codeNodes: CodeNode[], source: string) => T,
): { value: T } | { failure: ParseFailure } {
  let failure = INCOMPLETE_PATTERN;
  let lastResort: { value: T } | undefined;
  if (!pattern.trim() || rules.requiredStart?.test(pattern) === false) return { failure };
  const deadline = performance.now() + MAX_PATTERN_PARSE_SECONDS * 1000;
  for (const masked of maskWildcards(pattern, rules)) {
    for (const context of rules.contexts) {
      const [before = '', rest = ''] = context.split('…');
      const after = `\n${rest}`;
      const source = before + pattern + after;
      const span = { from: before.length, to: before.length + pattern.length };
      const tree = parseWithDeadline(
        deadline,
        parser,
        applyGrammarWorkarounds(rules.language, before + masked + after),
      );
      try {
        checkDepth(tree);
        const codeNodes = tree.rootNode.hasError
          ? []
          : findNodesInSpan(convertTree(tree.rootNode, source, rules), span, source, rules);
        const [first] = codeNodes;
        if (first && !isLastResort(first, rules)) return { value: use(codeNodes, source) };
        if (first) lastResort ??= { value: use(codeNodes, source) };
        const found = describeParseFailure(tree.rootNode, span, source);
        if (found && found.errorScore < failure.errorScore) failure = found;
      } finally {
        tree.delete();
      }
    }
  }
  return lastResort ?? { failure };
}

function parseWithDeadline(deadline: number, parser: Parser, text: string): Tree {
  let tree: Tree | null;
  try {
    tree = parser.parse(text, null, { progressCallback: () => performance.now() > deadline });
  } catch (cause) {
    // The parser ran out of stack or memory, as it does on thousands of open tags. If this were passed on as a crash,
    // each file would be blamed for it in turn. The broken parser is not reused, as any error of a job ends its thread.
    throw Object.assign(createTooDeepError(), { cause });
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
    if (depth > MAX_PATTERN_DEPTH) throw createTooDeepError();
    const levelsLeft = MAX_PATTERN_DEPTH - depth;
    level = level.flatMap((node) =>
      node.children.flatMap((child) => (child && child.descendantCount > levelsLeft ? [child] : [])),
    );
  }
}

/** `retries: 3` and `{ retries: 3 }` parse as a label and as a block with a label, but mean a property and an object. */
function isLastResort(codeNode: CodeNode, { lastResortKind, blocks }: LanguageRules): boolean {
  return (
    codeNode.kind === lastResortKind ||
    (blocks.has(codeNode.kind) && codeNode.children().some(({ kind }) => kind === lastResortKind))
  );
}

/**
 * Returns versions of the pattern with ordinary code of the same length in place of its wildcards. The first version
 * uses only names, and the second also uses statements.
 */
function maskWildcards(pattern: string, { dollarIsLetter, statement, mask }: LanguageRules): Set<string> {
  if (dollarIsLetter) return new Set([pattern]);
  const numbered = (mask?.(pattern) ?? pattern).replace(new RegExp(`\\b${ANY_NUMBER}\\b`, 'g'), '100');
  const asName = (wildcard: string): string => 'a'.repeat(wildcard.length);
  const asStatement = (wildcard: string, more: string | undefined, _name: unknown, offset: number): string =>
    more &&
    statement?.before.test(pattern.slice(Math.max(0, offset - LOOK_BACK_CHARACTERS), offset)) &&
    statement.after.test(pattern.slice(offset + wildcard.length))
      ? statement.placeholder(wildcard.length)
      : asName(wildcard);
  return new Set([numbered.replace(WILDCARD, asName), numbered.replace(WILDCARD, asStatement)]);
}

/** Returns the one node, or the several statements, that make up the span, or none if the span cuts across nodes. */
function findNodesInSpan(parent: CodeNode, span: Span, source: string, rules: LanguageRules): CodeNode[] {
  const isInsideSpan = ({ from, to }: Span): boolean => from >= span.from && !source.slice(span.to, to).trim();
  const touched = parent.children().filter(({ from, to }) => from < span.to && to > span.from);
  const [first, second] = touched;
  if (!first) return [];
  if (!second) return isInsideSpan(first) ? [findInnermostNode(first)] : findNodesInSpan(first, span, source, rules);
  return rules.blocks.has(parent.kind) && touched.every((codeNode) => isInsideSpan(codeNode) && codeNode.slot === '')
    ? touched
    : [];
}
