// Builds whole-word patterns, both for ripgrep, which searches, and for JavaScript, which makes the replacements.
// A match may neither start nor end between two word characters. So, as in VS Code's Search view, an end of the match
// that is punctuation needs no boundary: `.length` is found in `list.length`, but not in `list.lengths`.
import { literalRegex } from '../../../shared/regex';

/** Matches the characters that ripgrep counts as part of a word. */
const WORD_CHARACTER = '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]';
const STARTS_WITH_WORD = new RegExp(`^${WORD_CHARACTER}`, 'u');
const ENDS_WITH_WORD = new RegExp(`${WORD_CHARACTER}$`, 'u');
/** A longer text, written twice, could make a regex larger than V8 compiles. */
const MAX_REPEATED_CHARACTERS = 1000;

/** Matches the syntax that only PCRE2 has: look-around, back-references, and its other groups and escapes. */
const PCRE_SYNTAX = /^(?:\(\?(?:[=!>|#(R&+\d']|<[=!]|P[=>]|-\d)|\(\*|\\[\dceghkoCGHKNQRVXZ])/;

const PCRE_EDGE = '(?:(?<!\\w)|(?!\\w))';
const DEFAULT_EDGE = '(?:\\b{start-half}|\\b{end-half})';

/**
 * Returns the engine and the pattern with which ripgrep finds a query as a whole word. `source` is the query as a
 * regex.
 */
export function buildRipgrepWordPattern(source: string, literal?: string): { engine: string; pattern: string } {
  if (literal !== undefined) {
    const [start, end] = [STARTS_WITH_WORD, ENDS_WITH_WORD].map((edge) => (edge.test(literal) ? '\\b' : ''));
    return { engine: 'auto', pattern: `${start}${source}${end}` };
  }
  // The two engines share no way to write this boundary, so ripgrep cannot be left to choose between them.
  const needsPcre = (source.match(/\\.|\([?*][^\\(]{0,2}/gs) ?? []).some((token) => PCRE_SYNTAX.test(token));
  const edge = needsPcre ? PCRE_EDGE : DEFAULT_EDGE;
  return { engine: needsPcre ? 'pcre2' : 'default', pattern: `${edge}(?:${source})${edge}` };
}

/** The default engine of ripgrep 13 has no half boundaries, so this moves a whole-word regex to PCRE2. */
export function avoidHalfBoundaries(args: readonly string[]): readonly string[] {
  if (!args.includes('--engine=default') || !args.some((arg) => arg.includes(DEFAULT_EDGE))) return args;
  return args.map((arg) => (arg === '--engine=default' ? '--engine=pcre2' : arg.replaceAll(DEFAULT_EDGE, PCRE_EDGE)));
}

/** Builds the source of a JavaScript regex that finds a regex as a whole word. Without flag `u`, words are ASCII. */
export function buildWordRegex(source: string, unicode: boolean): string {
  const word = unicode ? WORD_CHARACTER : '\\w';
  const edge = `(?:(?<!${word})|(?!${word}))`;
  return `${edge}(?:${source})${edge}`;
}

/** Builds the source of a JavaScript regex, for flag `u`, that finds a text as a whole word. */
export function buildLiteralWordRegex(text: string): string {
  const source = literalRegex(text);
  const end = ENDS_WITH_WORD.test(text) ? `(?!${WORD_CHARACTER})` : '';
  if (!STARTS_WITH_WORD.test(text)) return source + end;
  // V8 scans far faster for a regex that starts with its literal than for one that starts with a look-behind.
  return text.length <= MAX_REPEATED_CHARACTERS
    ? `${source}(?<!${WORD_CHARACTER}${source})${end}`
    : `(?<!${WORD_CHARACTER})${source}${end}`;
}
