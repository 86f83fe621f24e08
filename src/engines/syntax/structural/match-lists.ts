import { assignOptions } from './bipartite-matching';
import { type Captures, NO_CAPTURES } from './captures';
import type { CodeNode } from './code-nodes';
import type { PatternNode } from './compile-pattern';

/** Yields the ways in which a pattern node matches a code node, each as the captures so far with its own added. */
export type MatchChild = (patternNode: PatternNode, codeNode: CodeNode, captures: Captures) => Iterable<Captures>;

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
type MatchList = (
  patternNodes: readonly PatternNode[],
  codeNodes: readonly CodeNode[],
  captures: Captures,
  match: MatchChild,
) => Iterable<Pairing>;

/** Matches each pattern node with the code node at the same index. Any further code nodes are ignored. */
export const matchByIndex: MatchList = (patternNodes, codeNodes, captures, match) =>
  matchSequence(patternNodes, codeNodes, captures, match, false);

/** Matches the pattern nodes with a subsequence of the code nodes. */
export const matchInOrder: MatchList = (patternNodes, codeNodes, captures, match) =>
  matchSequence(patternNodes, codeNodes, captures, match, true);

/**
 * Matches the pattern nodes with a subset of the code nodes: those with a repeated capture by backtracking, and the
 * others by bipartite matching.
 */
export const matchInAnyOrder: MatchList = function* (patternNodes, codeNodes, captures, match) {
  const repeating: { patternNode: PatternNode; options: number[] }[] = [];
  const independent: Map<number, Captures>[] = [];
  for (const patternNode of patternNodes) {
    const capturesByIndex = new Map<number, Captures>();
    for (const [index, codeNode] of codeNodes.entries()) {
      const [matched] = match(patternNode, codeNode, patternNode.hasRepeatedCapture ? captures : NO_CAPTURES);
      if (matched) capturesByIndex.set(index, matched);
      // A pattern node with as many options as there are pattern nodes has one left, whatever the others take.
      if (!patternNode.hasRepeatedCapture && capturesByIndex.size === patternNodes.length) break;
    }
    if (capturesByIndex.size === 0) return;
    if (patternNode.hasRepeatedCapture) repeating.push({ patternNode, options: [...capturesByIndex.keys()] });
    else independent.push(capturesByIndex);
  }
  const rows = independent.map((capturesByIndex) => [...capturesByIndex.keys()]);

  function* matchRepeating(taken: readonly number[], captures: Captures): Generator<Pairing> {
    const next = repeating[taken.length];
    if (!next) {
      const chosen = assignOptions(rows, taken);
      const own = chosen?.flatMap((index, row) => [...(independent[row]?.get(index) ?? [])]) ?? [];
      if (chosen) yield { captures: new Map([...captures, ...own]), used: [...taken, ...chosen] };
      return;
    }
    for (const index of next.options) {
      const codeNode = codeNodes[index];
      if (!codeNode || taken.includes(index)) continue;
      for (const matched of match(next.patternNode, codeNode, captures))
        yield* matchRepeating([...taken, index], matched);
    }
  }

  if (repeating.length === 0 || assignOptions([...rows, ...repeating.map(({ options }) => options)], []))
    yield* matchRepeating([], captures);
};

function* matchSequence(
  patternNodes: readonly PatternNode[],
  codeNodes: readonly CodeNode[],
  before: Captures,
  match: MatchChild,
  maySkip: boolean,
  taken: readonly number[] = [],
): Generator<Pairing> {
  const used = [...taken];
  let captures = before;
  for (const patternNode of patternNodes.slice(used.length)) {
    const first = (used.at(-1) ?? -1) + 1;
    const last = maySkip ? codeNodes.length - (patternNodes.length - used.length) : first;
    let found: Captures | undefined;
    let index = first;
    for (; index <= last && !found; index++) {
      const codeNode = codeNodes[index];
      if (!codeNode) return;
      // The earliest code node that matches leaves the most choice to the pattern nodes that follow.
      if (!patternNode.hasRepeatedCapture) [found] = match(patternNode, codeNode, captures);
      else
        for (const matched of match(patternNode, codeNode, captures))
          yield* matchSequence(patternNodes, codeNodes, matched, match, maySkip, [...used, index]);
    }
    if (!found) return;
    captures = found;
    used.push(index - 1);
  }
  yield { captures, used };
}
