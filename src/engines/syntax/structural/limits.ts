import { formatNumber } from '../../../../shared/format';
import type { Query } from './query';
import { getWildcardRegex } from './wildcards';

const MAX_PATTERN_CHARACTERS = 20_000;
/**
 * Matching recurses for each wildcard of a text and each level of a tree, so this limit and the next guard the stack.
 */
const MAX_WILDCARDS = 500;
export const MAX_PATTERN_DEPTH = 500;
/**
 * The time for all attempts to parse a pattern in one language. A parser is slow only on long text of another language.
 */
export const MAX_PATTERN_PARSE_SECONDS = 3;

/** Throws if a pattern is over one of the limits that can be checked without parsing it. */
export function checkPatternSize({ pattern, mode }: Pick<Query, 'pattern' | 'mode'>): void {
  checkLimit(pattern.length, MAX_PATTERN_CHARACTERS, 'characters');
  checkLimit(pattern.match(getWildcardRegex(mode))?.length ?? 0, MAX_WILDCARDS, 'wildcards');
  // Thousands of open brackets overflow the parser's own stack, before there is a tree to measure.
  if (mode !== 'text' && measureBracketDepth(pattern) > MAX_PATTERN_DEPTH) throw createTooDeepError();
}

export function createTooDeepError(): Error {
  return new Error(
    `The pattern is nested too deeply: the limit is ${formatNumber(MAX_PATTERN_DEPTH)} levels of syntax.`,
  );
}

function measureBracketDepth(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (const character of text) {
    if ('([{'.includes(character)) deepest = Math.max(deepest, ++depth);
    else if (')]}'.includes(character)) depth = Math.max(0, depth - 1);
  }
  return deepest;
}

function checkLimit(amount: number, limit: number, unit: string): void {
  if (amount > limit)
    throw new Error(`The pattern has ${formatNumber(amount)} ${unit}, and the limit is ${formatNumber(limit)}.`);
}
