import type { Query } from './query';
import { getWildcardRegex } from './wildcards';

/**
 * The parts of a pattern that a matching file need not contain, in one language or another. The first four are
 * comments. Without a grammar it is not known which of these parts are inside strings, so each regex is applied on its
 * own and matches as much as it can.
 */
const OPTIONAL_PARTS = [
  /(?:\/\/|#|--).*/g,
  /\/\*[\s\S]*\*\//g,
  /<!--[\s\S]*-->/g,
  /--\[=*\[[\s\S]*\]/g,
  // The next four are an escape, a string's prefix, a closing tag, and a number, which may be the wildcard `0x0`.
  /\\(?:u\{\w*|\w+)/gi,
  /\b[bcfrtu]{1,2}(?=#*["'])/gi,
  /<\s*\/[^>]*/g,
  /\b\d\w*/g,
  // `import { a as $$ }` matches `import { a }`.
  /\bas\b/gi,
];

/** These words are so common in code that they rule out few files, however long they are. */
const KEYWORDS =
  /^(?:async|await|class|const|default|export|false|from|func|function|import|public|return|static|this|true)$/;

/**
 * Lists the ASCII words that every file with a match contains, perhaps inside longer words, the most selective first.
 * The words keep the pattern's case, so look for them without regard to case unless the query is case-sensitive. An
 * empty list means that any file may match.
 */
export function findRequiredWords({ pattern, mode }: Pick<Query, 'pattern' | 'mode'>): string[] {
  const characters = pattern.split('');
  for (const optionalPart of [getWildcardRegex(mode), ...(mode === 'text' ? [] : OPTIONAL_PARTS)]) {
    for (const { 0: found, index } of pattern.matchAll(optionalPart)) characters.fill(' ', index, index + found.length);
  }
  const rateSelectivity = (word: string): number => (KEYWORDS.test(word) ? 0 : word.length);
  return [...new Set(characters.join('').match(/\w+/g))].sort((a, b) => rateSelectivity(b) - rateSelectivity(a));
}
