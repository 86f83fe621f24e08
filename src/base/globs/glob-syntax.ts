// Parses glob syntax. It turns what a user typed into patterns without braces, or reports what is wrong with it.
import { formatNumber } from '../../../shared/format';

const MAX_GLOB_CHARACTERS = 10_000;
/** Braces multiply: `{a,b}/{c,d}` is four patterns. */
const MAX_PATTERNS = 1000;
const MAX_BRACE_DEPTH = 32;
/** An error message quotes at most this much of a glob. */
const MAX_QUOTED_CHARACTERS = 80;

/** Matches a bracket expression such as `[a-z]`, `[]]` or `[[:digit:]]`. */
const BRACKETS = /\[[!^]?\]?(?:\[:[a-z]+:\]|\\[^/]|[^\]/\\])*\]/y;
const CLOSING_BRACKETS: Record<string, string> = { '[': ']', '{': '}', '(': ')' };

/** Reports a malformed glob. The message names the glob and the cause. */
export class GlobError extends Error {
  constructor(glob: string, cause: string) {
    const shown = glob.length > MAX_QUOTED_CHARACTERS ? `${glob.slice(0, MAX_QUOTED_CHARACTERS)}…` : glob;
    super(`The glob "${shown}" ${cause}.`);
  }
}

/** A token is one character of a glob, one character escaped by a backslash, or a whole bracket expression. */
export type Token = string;

/** Expands a glob into patterns without braces, one for each choice. Throws a `GlobError` if it is malformed. */
export function expandGlob(glob: string): Token[][] {
  if (glob.length > MAX_GLOB_CHARACTERS) {
    throw new GlobError(glob, `is longer than the limit of ${formatNumber(MAX_GLOB_CHARACTERS)} characters`);
  }
  const tokens = tokenize(glob.trim().normalize());
  if (tokens.includes('[')) throw new GlobError(glob, 'has a "[" with no "]". Write [[] for the character itself');
  return expandBraces(tokens, glob);
}

/**
 * Splits a list of globs at its commas, and with `atSpaces` at its spaces too. It does not split inside braces or
 * brackets.
 */
export function splitGlobList(list: string, { atSpaces = false } = {}): string[] {
  const globs: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at < list.length; at++) {
    const character = list.charAt(at);
    if (character === '\\' && /[ ,]/.test(list.charAt(at + 1))) at++;
    else if (character === '[') at += (readBrackets(list, at)?.length ?? 1) - 1;
    else if (character === '{') depth++;
    else if (character === '}') depth = Math.max(0, depth - 1);
    else if (depth === 0 && (character === ',' || (atSpaces && /\s/.test(character)))) {
      globs.push(list.slice(start, at));
      start = at + 1;
    }
  }
  return [...globs, list.slice(start)].map((glob) => glob.trim()).filter(Boolean);
}

function tokenize(glob: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < glob.length; ) {
    let token = readBrackets(glob, at) ?? String.fromCodePoint(glob.codePointAt(at) ?? 0);
    if (token === '\\' && isEscape(glob, at)) token = glob.slice(at, at + 2);
    tokens.push(token === '\\' ? '/' : token);
    at += token.length;
  }
  return tokens;
}

function readBrackets(text: string, at: number): string | undefined {
  if (text[at] !== '[') return undefined;
  // The slice keeps a long run of `[` from being scanned to its end once for each of them.
  BRACKETS.lastIndex = 0;
  const found = BRACKETS.exec(text.slice(at, at + 256))?.[0];
  return found && !/^\[[!^]?\]$/.test(found) ? found : undefined;
}

/**
 * A backslash separates folders, as in `src\*.ts` and `app\[id]\page.tsx`, unless it can only be meant as an escape,
 * as in `my\ docs`, `\[id\].ts` and `*\.txt`.
 */
function isEscape(glob: string, at: number): boolean {
  const next = glob.charAt(at + 1);
  const closing = CLOSING_BRACKETS[next];
  if (closing) return glob[glob.indexOf(closing, at) - 1] === '\\' || !glob.includes(closing, at);
  if (next === '.') return /^[^\\]*(?<!\*)\*\\\.\w+$/.test(glob);
  return /[ ,\])}|]/.test(next) || (next === '!' && at === 0);
}

function expandBraces(tokens: readonly Token[], glob: string): Token[][] {
  let at = 0;
  const checkCount = (patterns: number): void => {
    if (patterns > MAX_PATTERNS)
      throw new GlobError(glob, `has more than the limit of ${formatNumber(MAX_PATTERNS)} choices`);
  };

  /** Reads up to the comma or the brace that ends one choice. */
  function readSequence(depth: number): Token[][] {
    let patterns: Token[][] = [[]];
    for (let token = tokens[at]; token !== undefined; token = tokens[at]) {
      if (token === '}' || (token === ',' && depth > 0)) break;
      at++;
      if (token === '{') {
        const choices = readChoices(depth + 1);
        checkCount(patterns.length * choices.length);
        patterns = patterns.flatMap((start) => choices.map((choice) => start.concat(choice)));
      } else for (const pattern of patterns) pattern.push(token);
    }
    return patterns;
  }

  /** Reads the choices that follow a `{`, up to and including the matching `}`. */
  function readChoices(depth: number): Token[][] {
    if (depth > MAX_BRACE_DEPTH) throw new GlobError(glob, `nests braces deeper than the limit of ${MAX_BRACE_DEPTH}`);
    const start = at;
    const choices: Token[][] = [];
    let commas = -1;
    do {
      commas++;
      choices.push(...readSequence(depth).map(trimSpaces));
      checkCount(choices.length);
    } while (tokens[at++] === ',');
    if (at > tokens.length) throw new GlobError(glob, 'has a "{" with no "}". Write [{] for the character itself');
    if (commas > 0) return choices;
    const inside = tokens.slice(start, at - 1);
    const range = /^(\w)\.\.(\w)$/.exec(inside.join(''));
    // Braces with one choice may also be part of a name, as in a template's `{{name}}`.
    return range ? [[`[${range.slice(1).sort().join('-')}]`]] : [...choices, ['{', ...inside, '}']];
  }

  const patterns = readSequence(0);
  if (at < tokens.length) throw new GlobError(glob, 'has a "}" with no "{". Write [}] for the character itself');
  return patterns;
}

function trimSpaces(tokens: Token[]): Token[] {
  let [start, end] = [0, tokens.length];
  while (tokens[start] === ' ') start++;
  while (end > start && tokens[end - 1] === ' ') end--;
  return tokens.slice(start, end);
}
