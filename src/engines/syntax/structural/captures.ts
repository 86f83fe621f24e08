import type { Span } from '../parsing/span';
import { type CodeNode, findInnermostNode } from './code-nodes';
import type { MatchContext } from './match-context';
import type { Captured } from './query';

interface Capture {
  source: Captured;
  /** The value that a repeat of the capture must equal: a whole node, or text that has been through `foldCase`. */
  value: CodeNode | string;
}

export type Captures = ReadonlyMap<string, Capture>;

export const NO_CAPTURES: Captures = new Map();

/** One way in which a pattern matches a file. */
export interface RawMatch extends Span {
  captures: Captures;
  scattered: boolean;
}

/** Returns the captures with one added, or undefined if the name has already captured something different. */
export function addCapture(
  captures: Captures,
  name: string,
  capture: Capture,
  context: MatchContext,
): Captures | undefined {
  const earlier = captures.get(name);
  if (!earlier) return new Map(captures).set(name, capture);
  return areEqualCaptures(earlier.value, capture.value, context) ? captures : undefined;
}

function areEqualCaptures(a: CodeNode | string, b: CodeNode | string, { foldCase }: MatchContext): boolean {
  if (typeof a !== 'string' && typeof b !== 'string')
    return isSameCode(findInnermostNode(a), findInnermostNode(b), foldCase);
  const toText = (value: CodeNode | string) =>
    typeof value === 'string' ? value : getFoldedText(findInnermostNode(value), foldCase);
  return toText(a) === toText(b);
}

function isSameCode(first: CodeNode, second: CodeNode, foldCase: MatchContext['foldCase']): boolean {
  const pairs: [CodeNode, CodeNode | undefined][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (a.kind !== b?.kind || getFoldedText(a, foldCase) !== getFoldedText(b, foldCase)) return false;
    if (a.text !== undefined) continue;
    const [leftChildren, rightChildren] = [a.children(), b.children()];
    if (
      leftChildren.length !== rightChildren.length ||
      leftChildren.some((child, index) => child.slot !== rightChildren[index]?.slot)
    )
      return false;
    for (const [index, child] of leftChildren.entries()) pairs.push([child, rightChildren[index]]);
  }
  return true;
}

function getFoldedText(codeNode: CodeNode, foldCase: MatchContext['foldCase']): string | undefined {
  return codeNode.text === undefined ? undefined : foldCase(codeNode.text);
}
