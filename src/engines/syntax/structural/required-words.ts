import type { Query } from './query';
import { wildcardsOf } from './wildcards';

/**
 * What a pattern may hold that a matching file need not, in one language or another. Which of these are inside strings
 * cannot be told without a grammar, so each is looked for on its own and taken at its longest.
 */
const UNCERTAIN = [
  /(?:\/\/|#|--).*/g,
  /\/\*[\s\S]*\*\//g,
  /<!--[\s\S]*-->/g,
  /--\[=*\[[\s\S]*\]/g,
  // An escape, a string's prefix, a closing tag, and a number, which may be `0x0`.
  /\\(?:u\{\w*|\w+)/gi,
  /\b[bcfrtu]{1,2}(?=#*["'])/gi,
  /<\s*\/[^>]*/g,
  /\b\d\w*/g,
  // `import { a as $$ }` matches `import { a }`.
  /\bas\b/gi,
];

/** So common in code that they narrow little, however long they are. */
const KEYWORDS =
  /^(?:async|await|class|const|default|export|false|from|func|function|import|public|return|static|this|true)$/;

/**
 * ASCII words that every file with a match contains, perhaps inside longer words, the most telling first. They are as
 * in the pattern, so look for them without regard to case unless the query is case-sensitive. None means any file.
 */
export function requiredWords({ pattern, mode }: Pick<Query, 'pattern' | 'mode'>): string[] {
  const characters = pattern.split('');
  for (const uncertain of [wildcardsOf(mode), ...(mode === 'text' ? [] : UNCERTAIN)]) {
    for (const { 0: found, index } of pattern.matchAll(uncertain)) characters.fill(' ', index, index + found.length);
  }
  const worth = (word: string): number => (KEYWORDS.test(word) ? 0 : word.length);
  return [...new Set(characters.join('').match(/\w+/g))].sort((a, b) => worth(b) - worth(a));
}
