import type { Node } from '@vscode/tree-sitter-wasm';
import type { Span } from '../parsing/span';

/** Why a pattern does not parse. */
export interface ParseFailure {
  reason: string;
  /** The offset of the error in the pattern. */
  offset: number;
  /**
   * The number of characters that the parser could not place, less the number that it read before the first of them.
   * The lower the score, the likelier it is that the pattern was meant for this language.
   */
  errorScore: number;
}

export const INCOMPLETE_PATTERN: ParseFailure = {
  reason: 'it is no whole expression, statement or element',
  offset: 0,
  errorScore: Infinity,
};

const BRACKETS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '${': '}' };

/** Describes the first syntax error in a tree. `span` is where the pattern lies in `source`, inside its context. */
export function describeParseFailure(root: Node, span: Span, source: string): ParseFailure | undefined {
  const errors = findErrorNodes(root);
  const [first] = errors;
  if (!first) return undefined;
  const size = errors.reduce((sum, error) => sum + Math.max(1, error.endIndex - error.startIndex), 0);
  const end = span.from + source.slice(span.from, span.to).trimEnd().length;
  // The best possible score goes to a language in which the pattern, without a context, lacks only one token.
  const isNearMiss = span.from === 0 && errors.length === 1 && first.isMissing;
  const createFailure = (index: number, reason: string): ParseFailure | undefined => {
    const offset = Math.min(index, end) - span.from;
    return offset < 0 ? undefined : { reason, offset, errorScore: isNearMiss ? -Infinity : size - offset };
  };
  if (first.isMissing)
    return createFailure(first.startIndex, `${/\w/.test(first.type) ? 'something' : `"${first.type}"`} is missing`);
  const parts = first.children.filter((child) => child !== null);
  const open = findUnclosedBracket(parts);
  if (open) return createFailure(open.startIndex, `"${open.type}" is not closed`);
  const { startIndex, endIndex } = parts.at(-1) ?? first;
  const [word] = /^(?:[\w$]+|[^\w\s]{1,3})/.exec(source.slice(startIndex, endIndex)) ?? [source.charAt(startIndex)];
  if (/^["'`]/.test(word)) return createFailure(startIndex, 'a string is out of place, or not closed');
  if (startIndex >= end) return createFailure(end, 'it ends too soon');
  return createFailure(startIndex, `"${word}" does not fit, or something is missing next to it`);
}

function findErrorNodes(node: Node): Node[] {
  if (node.isError || node.isMissing) return [node];
  return node.hasError ? node.children.flatMap((child) => (child ? findErrorNodes(child) : [])) : [];
}

function findUnclosedBracket(nodes: Node[]): Node | undefined {
  const open: Node[] = [];
  for (const node of nodes) {
    if (Object.hasOwn(BRACKETS, node.type)) open.push(node);
    else if (node.type === BRACKETS[open.at(-1)?.type ?? '']) open.pop();
  }
  return open.at(-1);
}
