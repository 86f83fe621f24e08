// Draws text queries from a tree with a seed, so that nobody chooses them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from './queries';

const WORD = /[A-Za-z_]\w{5,}/g;

/** Each of these makes a regex that holds a word as a literal. */
const REGEX_SHAPES: ((word: string, other: string) => string)[] = [
  (word) => `\\b${word}\\b`,
  (word) => `${word}\\s*[(=;,]`,
  (word) => `^\\s*\\w+.*${word}`,
  (word) => `${word}\\w*`,
  (word, other) => `(${word}|${other})`,
];

/** These regexes hold no literal of three characters, and have few matches in source code. */
export const REGEXES_WITHOUT_LITERAL = ['zq\\w+xj', 'qz.?jx', '(zj|qj)\\d{4}', 'jq[a-f]{3}zz', 'xq\\s+zv'];

/**
 * Draws different words of six characters or more: first a file, and then one of the distinct words in it. With
 * `byOccurrence`, a word is as likely as it is frequent in the file, which favours words such as `define`.
 */
export function drawWords(
  tree: string,
  paths: readonly string[],
  count: number,
  seed: number,
  byOccurrence = false,
): string[] {
  const random = createRandom(seed);
  const drawn = new Set<string>();
  for (let tries = 0; drawn.size < count; tries++) {
    if (tries > count * 100) throw new Error(`${tree} has too few words to draw ${count} from.`);
    const text = readFileSync(join(tree, paths[random(paths.length)] ?? ''), 'latin1');
    const occurrences = text.includes('\0') ? [] : (text.match(WORD) ?? []);
    const words = byOccurrence ? occurrences : [...new Set(occurrences)];
    const word = words[random(words.length)];
    if (word) drawn.add(word);
  }
  return [...drawn];
}

export function drawRegexes(tree: string, paths: readonly string[], count: number, seed: number): string[] {
  const words = drawWords(tree, paths, count * 2, seed);
  return words
    .slice(0, count)
    .map((word, at) => REGEX_SHAPES[at % REGEX_SHAPES.length]?.(word, words[count + at] ?? '') ?? word);
}
