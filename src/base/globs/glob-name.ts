// Matches one file or folder name against the part of a glob that lies between two slashes.
import picomatch from 'picomatch';
import { escapeRegex } from '../../../shared/regex';
import { GlobError, type Token } from './glob-syntax';

/** picomatch's regexes backtrack, so a name that needs it may have only this many wildcards and groups. */
const MAX_EXTENDED_WILDCARDS = 4;

/** A pattern is the literal name if that part of the glob has no wildcard, and otherwise a test. */
export type NamePattern = string | { test(name: string): boolean };

/** Compiles the tokens of one name. `glob` is the whole glob, which error messages quote. */
export function compileName(tokens: readonly Token[], glob: string, ignoreCase: boolean): NamePattern {
  const characters = tokens.map(readLiteral);
  const written = tokens.map((token) => (token.length > 1 && token.startsWith('[') ? '_' : token)).join('');
  // `(auth)` and `*(copy)*` are parts of names. `@(a|b)`, `?(x)`, `!(x)` and `+(x)` are the shell's extended globs.
  const isExtended = /[?@+!]\(.*\)|\(.*\|.*\)/.test(written) || tokens.some((token) => token.includes('[:'));
  if (!isExtended && !ignoreCase && !characters.includes(undefined)) return characters.join('');

  const flags = ignoreCase ? 'isu' : 'su';
  const regexes = [compileWildcards(tokens, flags, (brackets) => translateBrackets(brackets, glob))];
  // Web frameworks name files `[id].tsx`, so brackets also match themselves.
  if (tokens.some((token) => token.startsWith('['))) regexes.push(compileWildcards(tokens, flags, escapeRegex));
  if (isExtended) regexes.push(compileExtended(tokens, glob, ignoreCase));
  return { test: (name) => regexes.some((regex) => regex.test(name)) };
}

/** Returns the character that a token stands for, or undefined if the token is a wildcard. */
function readLiteral(token: Token): string | undefined {
  if (token === '*' || token === '?') return undefined;
  if (token.startsWith('[')) return /^\[(?:([^\w\\])|\\(\\))\]$/.exec(token)?.slice(1).join('');
  return token.replace(/^\\/, '');
}

/**
 * Compiles a name with wildcards to a regex that does not backtrack. The text between two stars is taken at the first
 * place where it fits and is never tried again, which a look-ahead and a back-reference express. So `*a*a*a*a*b` takes
 * no longer to fail than `*b`.
 */
function compileWildcards(tokens: readonly Token[], flags: string, readBrackets: (token: Token) => string): RegExp {
  const pieces = [''];
  for (const token of tokens) {
    const literal = readLiteral(token);
    if (token === '*') pieces.push('');
    else if (literal !== undefined) pieces[pieces.length - 1] += escapeRegex(literal);
    else pieces[pieces.length - 1] += token === '?' ? '.' : readBrackets(token);
  }
  const first = pieces.shift();
  const last = pieces.pop();
  const middle = pieces.filter(Boolean).map((piece, at) => `(?=(.*?${piece}))(?:\\${at + 1})`);
  return new RegExp(`^${first}${middle.join('')}${last === undefined ? '' : `.*${last}`}$`, flags);
}

function translateBrackets(brackets: Token, glob: string): string {
  // A named class, such as `[[:digit:]]`, is left to `compileExtended`.
  if (brackets.includes('[:')) return escapeRegex(brackets);
  const negated = /^\[[!^]/.test(brackets);
  const members = brackets.slice(negated ? 2 : 1, -1);
  let source = '';
  for (const [, from = '', to = from] of members.matchAll(/\\?(.)(?:-\\?(.))?/gsu)) {
    const [low = 0, high = 0] = [from.codePointAt(0), to.codePointAt(0)];
    if (low <= high) source += `\\u{${low.toString(16)}}-\\u{${high.toString(16)}}`;
    // Brackets such as `[user-id]` are part of a file name, and not a character range.
    else if (/[a-z]{2}-[a-z]{2}/i.test(members)) return escapeRegex(brackets);
    else throw new GlobError(glob, `has the range ${from}-${to}, which runs backwards`);
  }
  return `[${negated ? '^' : ''}${source}]`;
}

function compileExtended(tokens: readonly Token[], glob: string, nocase: boolean): RegExp {
  const wildcards = tokens.filter((token, at) => token === '(' || (token === '*' && tokens[at + 1] !== '('));
  if (wildcards.length > MAX_EXTENDED_WILDCARDS) {
    throw new GlobError(glob, `has more than the limit of ${MAX_EXTENDED_WILDCARDS} stars and groups in one name`);
  }
  const source = tokens.map((token) => token.replace(/^["{}]$/, '\\$&')).join('');
  if (/[*+]\([^)]*[*?(]|\)[+]/.test(source)) throw new GlobError(glob, 'repeats a group that holds a wildcard');
  try {
    return picomatch.makeRe(source, { dot: true, nonegate: true, posix: true, nocase, debug: true });
  } catch {
    throw new GlobError(glob, 'has a group or a class that cannot be read');
  }
}
