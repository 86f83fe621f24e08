import type { Span } from '../parsing/span';
import { type Captures, NO_CAPTURES, type RawMatch } from './captures';
import type { CodeNode } from './code-nodes';
import type { Pattern } from './compile-pattern';
import type { MatchContext } from './match-context';
import { createMatcher, type Matcher } from './match-nodes';

/**
 * Creates a test of whether a span of a text contains all the literals. Returns undefined if even the whole text does
 * not contain them.
 */
export function createLiteralFilter(
  literals: readonly string[],
  folded: string,
): ((span: Span) => boolean) | undefined {
  if (!literals.every((literal) => folded.includes(literal))) return undefined;
  // Spans are tested in the order of their starts, so the search for each literal only ever moves forward.
  const next = literals.map((literal) => ({ literal, offset: -1 }));
  return ({ from, to }) =>
    next.every((occurrence) => {
      if (occurrence.offset < from) {
        const offset = folded.indexOf(occurrence.literal, from);
        occurrence.offset = offset < 0 ? Number.POSITIVE_INFINITY : offset;
      }
      return occurrence.offset + occurrence.literal.length <= to;
    });
}

/**
 * Yields every match in a tree. Only nodes that pass `mayContainMatch` are entered, so the rest are never converted.
 */
export function* findInTree(
  pattern: Pattern,
  root: CodeNode,
  source: string,
  mayContainMatch: (span: Span) => boolean,
  context: MatchContext,
): Generator<RawMatch> {
  const matcher = createMatcher(pattern, context);
  const [patternNode, second] = pattern.patternNodes;
  if (!patternNode) return;
  const semicolon = /[ \t]*;/y;
  const includeSemicolon = (found: RawMatch): RawMatch => {
    semicolon.lastIndex = found.to;
    return pattern.endsInSemicolon && semicolon.test(source) ? { ...found, to: semicolon.lastIndex } : found;
  };

  const pending = [root];
  let last: Span | undefined;
  for (let codeNode = pending.pop(); codeNode; codeNode = pending.pop()) {
    if (!mayContainMatch(codeNode)) continue;
    if (second) {
      const isBlock = pattern.rules.blocks.has(codeNode.kind) || codeNode.kind === 'ERROR';
      if (isBlock) for (const found of findStatementsInBlock(codeNode, pattern, matcher)) yield includeSemicolon(found);
    } else if (codeNode !== root && (codeNode.from !== last?.from || codeNode.to !== last.to)) {
      const [captures] = matcher.matchNode(patternNode, codeNode, NO_CAPTURES);
      if (captures) {
        last = codeNode;
        yield includeSemicolon({ from: codeNode.from, to: codeNode.to, captures, scattered: false });
      }
    }
    if (codeNode.text === undefined) for (const child of codeNode.children().toReversed()) pending.push(child);
  }
}

/** Yields the matches of a pattern of several statements in one block. No statement is part of two matches. */
function* findStatementsInBlock(
  block: CodeNode,
  { patternNodes, mode }: Pattern,
  matcher: Matcher,
): Generator<RawMatch> {
  const statements = block.children().filter(({ slot }) => slot === '');
  const createMatch = (codeNodes: CodeNode[], captures: Captures): RawMatch => {
    const [first = block, last = block] = [codeNodes[0], codeNodes.at(-1)];
    const scattered = statements.indexOf(last) - statements.indexOf(first) >= codeNodes.length;
    return { from: (first.outer ?? first).from, to: (last.outer ?? last).to, captures, scattered };
  };

  // Adjacent statements are matched first, so that a lone `a` does not take the `b` that follows another `a`.
  let rest: CodeNode[] = [];
  for (let index = 0; index < statements.length; ) {
    const run = statements.slice(index, index + patternNodes.length);
    const [pairing] = run.length === patternNodes.length ? matcher.matchList(patternNodes, run, NO_CAPTURES) : [];
    if (pairing) yield createMatch(run, pairing.captures);
    else rest.push(...run.slice(0, 1));
    index += pairing ? run.length : 1;
  }
  while (mode !== 'exact') {
    const [pairing] = matcher.matchList(patternNodes, rest, NO_CAPTURES);
    if (!pairing) return;
    yield createMatch(
      rest.filter((_, index) => pairing.used.includes(index)),
      pairing.captures,
    );
    rest = rest.filter((_, index) => !pairing.used.includes(index));
  }
}
