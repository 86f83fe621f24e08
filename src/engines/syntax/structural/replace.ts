import type { Captured, Match, Query } from './query';
import { getFirstWord, getTextAfterName, getWildcardRegex, readWildcards } from './wildcards';

/**
 * Creates a function that fills in a replacement's `$$_name` and `$$$_name` from a match and the text of its file.
 * Everything else in the replacement is literal. Naming a capture that the pattern does not have throws, at once if
 * that can be seen without parsing the pattern.
 */
export function compileReplacement(
  replacement: string,
  { pattern, mode }: Pick<Query, 'pattern' | 'mode'>,
): (match: Pick<Match, 'captures'>, source: string) => string {
  // Only the parser knows whether a wildcard follows literal text in a string, so only first words are compared here.
  const written = [...readWildcards([pattern], 'text').names];
  const labels = [...replacement.matchAll(getWildcardRegex(mode))].flatMap(({ groups }) => groups?.label ?? []);
  for (const label of labels) {
    if (!written.some((name) => getFirstWord(name) === getFirstWord(label)))
      throw createUnknownCaptureError(label, written);
  }
  return ({ captures }, source) =>
    replacement.replace(getWildcardRegex(mode), (wildcard) => {
      const label = /_(\w+)$/.exec(wildcard)?.[1];
      if (label === undefined) return wildcard;
      const [name, captured] = findCapture(label, captures);
      const text = typeof captured === 'string' ? captured : source.slice(captured.from, captured.to);
      return text + getTextAfterName(label, name);
    });
}

/** Finds the capture with the longest name that is the whole label, or the label up to a `_`. */
function findCapture(label: string, captures: Match['captures']): [name: string, captured: Captured] {
  const fitting = Object.entries(captures).filter(([name]) => `${label}_`.startsWith(`${name}_`));
  const [longest] = fitting.sort(([a], [b]) => b.length - a.length);
  if (!longest) throw createUnknownCaptureError(label, Object.keys(captures));
  return longest;
}

function createUnknownCaptureError(label: string, names: readonly string[]): Error {
  const quoted = [...new Set(names)].map((name) => `"${name}"`);
  const hint = quoted.length > 0 ? `It captures ${quoted.join(', ')}.` : 'It has none.';
  return new Error(`The pattern has no capture named "${label}". ${hint}`);
}

/**
 * Divides the matches of one file into those to replace, which are in order and do not overlap, and those to leave and
 * tell the user about. A match inside one that is replaced is `nested`. A `scattered` one is never replaced, because
 * that would delete the statements between its own, or move code across them.
 */
export function selectReplaceableMatches<T extends Pick<Match, 'from' | 'to' | 'scattered'>>(
  matches: readonly T[],
): Record<'chosen' | 'nested' | 'scattered', T[]> {
  const chosen: T[] = [];
  const nested: T[] = [];
  const scattered: T[] = [];
  for (const match of matches.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    if (match.scattered) scattered.push(match);
    else if (match.from < (chosen.at(-1)?.to ?? 0)) nested.push(match);
    else chosen.push(match);
  }
  return { chosen, nested, scattered };
}
