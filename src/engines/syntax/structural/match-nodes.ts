import { sliceAsWritten } from '../parsing/string-literals';
import { addCapture, type Captures } from './captures';
import type { CodeNode } from './code-nodes';
import type { Pattern, PatternNode } from './compile-pattern';
import {
  expandShorthand,
  groupFirstMembers,
  listChildrenWithLocalName,
  listTrimmedTexts,
  unwrapComputedKey,
} from './equivalents';
import { createGlobMatcher } from './glob';
import type { MatchContext } from './match-context';
import { type MatchChild, matchByIndex, matchInAnyOrder, matchInOrder, type Pairing } from './match-lists';

export interface Matcher {
  /** Yields the ways in which a pattern node matches exactly this code node, whatever its slot. */
  matchNode: MatchChild;
  /** Yields the ways in which pattern nodes match among code nodes. In `exact` mode they must match the first ones. */
  matchList(
    patternNodes: readonly PatternNode[],
    codeNodes: readonly CodeNode[],
    captures: Captures,
  ): Iterable<Pairing>;
}

const KEY_KINDS = new Set(['name', 'string', 'number']);

export function createMatcher({ mode, rules }: Pattern, context: MatchContext): Matcher {
  const exact = mode === 'exact';
  const matchListInMode = exact ? matchByIndex : mode === 'include' ? matchInAnyOrder : matchInOrder;
  const keysByValue = rules.keysByValue === 'always' || (rules.keysByValue === 'include' && !exact);
  const matchList: Matcher['matchList'] = (patternNodes, codeNodes, captures) =>
    matchListInMode(patternNodes, codeNodes, captures, matchChild);

  function matchNode(patternNode: PatternNode, codeNode: CodeNode, captures: Captures): Iterable<Captures> {
    if (patternNode.kind === 'anything') return matchAnything(patternNode, codeNode, captures);
    if (patternNode.kind === 'any number') return codeNode.kind === 'number' || isNegative(codeNode) ? [captures] : [];
    if (
      patternNode.kind === codeNode.kind ||
      areKeys(patternNode, codeNode) ||
      isNumberWithUnit(patternNode, codeNode)
    ) {
      if (codeNode.text === undefined) return matchChildren(patternNode, codeNode, captures);
      return !exact && isTemplateText(patternNode, codeNode)
        ? matchTemplateText(patternNode, codeNode, captures)
        : matchLeaf(patternNode, codeNode, captures);
    }
    // JSON has negative numbers, but a JSON pattern is parsed as JavaScript, which has a minus and a number.
    if (codeNode.kind === 'number') return isSameNegative(patternNode, codeNode) ? [captures] : [];
    if (patternNode.kind === 'name' && codeNode.kind === rules.keywordTypes?.kind) {
      const text = codeNode.children()[0]?.text ?? '';
      return rules.keywordTypes.words.includes(text) ? matchLeaf(patternNode, { text }, captures) : [];
    }
    if (exact) return [];
    if (patternNode.kind === codeNode.shorthandFor)
      return matchChildren(patternNode, expandShorthand(codeNode, patternNode.kind), captures);
    const omitsInterpolations =
      codeNode.kind === 'template' && patternNode.kind === 'string' && patternNode.children.length > 0;
    return omitsInterpolations ? matchChildren(patternNode, codeNode, captures) : [];
  }

  function matchChild(patternNode: PatternNode, codeNode: CodeNode, captures: Captures): Iterable<Captures> {
    if (patternNode.slot !== codeNode.slot) return [];
    if (patternNode.hasRepeatedCapture) context.countAttempt();
    return matchThroughWrappers(patternNode, codeNode, captures);
  }

  function matchThroughWrappers(patternNode: PatternNode, codeNode: CodeNode, captures: Captures): Iterable<Captures> {
    const direct = matchNode(patternNode, codeNode, captures);
    if (exact || patternNode.kind === 'anything') return direct;
    const slot = rules.wrappers?.[codeNode.kind];
    const inner =
      slot === undefined ? unwrapComputedKey(codeNode, rules) : codeNode.children().find((part) => part.slot === slot);
    return inner ? chain(direct, matchThroughWrappers(patternNode, inner, captures)) : direct;
  }

  function matchAnything({ name, parenthesised }: PatternNode, codeNode: CodeNode, captures: Captures): Captures[] {
    if (codeNode.kind === 'token') return [];
    if (name === undefined) return [captures];
    const { from, to } = (!parenthesised && codeNode.outer) || codeNode;
    const bound = addCapture(captures, name, { source: { from, to }, value: codeNode }, context);
    return bound ? [bound] : [];
  }

  function matchLeaf(
    patternNode: PatternNode,
    { text = '', written }: Pick<CodeNode, 'text' | 'written'>,
    captures: Captures,
  ): Iterable<Captures> {
    if (!patternNode.glob) return patternNode.text === context.foldCase(text) ? [captures] : [];
    const slice = (from: number, to: number) => (written ? sliceAsWritten(written, from, to) : text.slice(from, to));
    return extractCaptures(
      createGlobMatcher(patternNode.glob, { text: context.foldCase(text), source: slice }, context)(0, captures),
    );
  }

  /** In the include modes, a pattern may leave out the whitespace around a piece of a template's text. */
  function* matchTemplateText(patternNode: PatternNode, codeNode: CodeNode, captures: Captures): Generator<Captures> {
    for (const trimmed of listTrimmedTexts(codeNode)) yield* matchLeaf(patternNode, trimmed, captures);
  }

  function* matchChildren(patternNode: PatternNode, codeNode: CodeNode, captures: Captures): Generator<Captures> {
    const codeNodes = exact ? codeNode.children() : listChildrenWithLocalName(codeNode, rules);
    const fillsClosedSlot = ({ slot }: CodeNode): boolean =>
      rules.closedSlots.has(`${codeNode.kind}.${slot}`) && !patternNode.children.some((part) => part.slot === slot);
    if (codeNodes.some(fillsClosedSlot)) return;
    if (capturesFirstMembers(patternNode, codeNodes)) {
      yield* extractCaptures(
        matchByIndex(
          patternNode.children,
          groupFirstMembers(codeNode, patternNode.children.length),
          captures,
          matchChild,
        ),
      );
    }
    // `<ul>$$</ul>` asks for text, so it matches an empty element but not one that holds only other elements.
    const needsContent =
      codeNode.kind !== 'template' && patternNode.children.some(isContent) && codeNodes.some(isContent);
    for (const [patternNodes, bound] of listWithoutEmptyProse(patternNode.children, captures, 0)) {
      if (needsContent && !patternNodes.some(isContent)) continue;
      const fits = exact ? patternNodes.length === codeNodes.length : patternNodes.length <= codeNodes.length;
      if (fits) yield* extractCaptures(matchList(patternNodes, codeNodes, bound));
    }
  }

  /** `$$$_rest | null` captures all that comes before `null`, so that a replacement loses no member of the union. */
  function capturesFirstMembers({ kind, children }: PatternNode, members: readonly CodeNode[]): boolean {
    return !exact && rules.flattened.has(kind) && children[0]?.name !== undefined && members.length > children.length;
  }

  /**
   * Yields the pattern nodes as they are, and then without each combination of those that can match empty prose. Empty
   * prose has no code node for them to be paired with.
   */
  function* listWithoutEmptyProse(
    patternNodes: readonly PatternNode[],
    captures: Captures,
    from: number,
  ): Generator<[readonly PatternNode[], Captures]> {
    yield [patternNodes, captures];
    for (const [index, patternNode] of patternNodes.entries()) {
      if (index < from || patternNode.kind !== 'prose') continue;
      const [bound] = matchLeaf(patternNode, {}, captures);
      if (!bound) continue;
      context.countAttempt();
      yield* listWithoutEmptyProse(patternNodes.toSpliced(index, 1), bound, index);
    }
  }

  function areKeys(patternNode: PatternNode, codeNode: CodeNode): boolean {
    const isKey = codeNode.slot === 'key' && (patternNode.slot === 'key' || patternNode.kind === 'name');
    return keysByValue && isKey && KEY_KINDS.has(patternNode.kind) && KEY_KINDS.has(codeNode.kind);
  }

  /** `$$px` is parsed as a name, although it stands for a number with a unit. */
  function isNumberWithUnit({ kind, glob }: PatternNode, codeNode: CodeNode): boolean {
    return (
      !!rules.hasUnits &&
      kind === 'name' &&
      codeNode.kind === 'number' &&
      !!glob?.pieces.some(({ type }) => type === 'literal')
    );
  }

  function isSameNegative({ children: [sign, digits, more] }: PatternNode, { text = '' }: CodeNode): boolean {
    if (sign?.text !== '-' || more || !text.startsWith('-')) return false;
    return digits?.kind === 'any number' || digits?.text === context.foldCase(text.slice(1));
  }

  return { matchNode, matchList };
}

/** Tells whether the code is text in a template literal. A string has a child only if it is in backticks. */
function isTemplateText(patternNode: PatternNode, codeNode: CodeNode): boolean {
  return codeNode.kind === 'prose' || (patternNode.children.length > 0 && codeNode.children().length > 0);
}

/** Tells whether a child is a member of a plain list, such as what lies between an element's tags. */
function isContent({ slot }: PatternNode | CodeNode): boolean {
  return slot === '';
}

function isNegative(codeNode: CodeNode): boolean {
  const [sign, digits, more] = codeNode.children();
  return sign?.kind === 'token' && sign.text === '-' && digits?.kind === 'number' && !more;
}

function* extractCaptures(matches: Iterable<{ captures: Captures }>): Generator<Captures> {
  for (const { captures } of matches) yield captures;
}

function* chain<T>(first: Iterable<T>, second: Iterable<T>): Generator<T> {
  yield* first;
  yield* second;
}
