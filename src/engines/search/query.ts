import { formatNumber } from '../../../shared/format';
import { listUnicodeForms, literalRegex } from '../../../shared/regex';
import { buildRipgrepWordPattern } from './whole-word';

const MAX_QUERY_CHARACTERS = 30_000;
/**
 * The pattern is one argument to ripgrep. Linux allows 128 KB for each argument, and Windows 32,767 characters for all.
 */
const MAX_PATTERN_BYTES = process.platform === 'win32' ? 30_000 : 130_000;

/** Describes what a text search looks for. */
export interface TextQuery {
  text: string;
  regex: boolean;
  case: 'smart' | 'match' | 'ignore';
  word: boolean;
  multiline: boolean;
}

/** With smart case, a query is case-sensitive if it has a capital letter outside a regex's escapes and group names. */
export function isCaseSensitive({ text, regex, case: mode }: Pick<TextQuery, 'text' | 'regex' | 'case'>): boolean {
  if (mode !== 'smart') return mode === 'match';
  const letters = regex
    ? text.replace(/\\[pPxuk](?:\{[^}\\]*\}|<[^>\\]*>|[\dA-Fa-f]{2,4})|\\.|\(\?P?<\w+>/g, '')
    : text;
  return letters !== letters.toLowerCase();
}

/** Tells whether a match may span several lines, because Multiline is on or the query contains a line break. */
export function crossesLines({ text, regex, multiline }: TextQuery): boolean {
  return text.includes('\n') || (regex && (multiline || allowCrlf(text) !== text));
}

/** Tells whether multiline mode could find more for a regex than a search line by line does. */
export function couldCrossLines(query: TextQuery): boolean {
  return query.regex && !crossesLines(query) && /(\[\^(\\.|[^\]\\]){0,200}\]|\\[sWD]|\[\\s\\S\])[*+{]/.test(query.text);
}

/** Builds ripgrep's arguments for a query. Throws if the query is too long or contains a NUL. */
export function buildQueryArgs(query: TextQuery): string[] {
  const { text, regex, word } = query;
  if (text.length > MAX_QUERY_CHARACTERS) throw createTooLongError(text.length, MAX_QUERY_CHARACTERS, 'characters');
  if (text.includes('\0')) throw new Error('The query holds a NUL character, which no text file does.');
  const multiline = crossesLines(query);
  const fixed = !regex && !word && !multiline && listUnicodeForms(text).length === 1;
  const source = fixed ? text : allowCrlf(regex ? text : literalRegex(text));
  const { engine, pattern } = word
    ? buildRipgrepWordPattern(source, regex ? undefined : text)
    : { engine: 'auto', pattern: source };
  const bytes = Buffer.byteLength(pattern);
  if (bytes > MAX_PATTERN_BYTES) throw createTooLongError(bytes, MAX_PATTERN_BYTES, 'bytes as a pattern');
  return [
    '--crlf',
    isCaseSensitive(query) ? '--case-sensitive' : '--ignore-case',
    fixed ? '--fixed-strings' : `--engine=${engine}`,
    ...(multiline ? ['--multiline'] : []),
    `--regexp=${pattern}`,
  ];
}

/** Tells whether a text is within the limits of a query, with room to spare for its escapes. */
export function fitsInQuery(text: string): boolean {
  return (
    text.length <= MAX_QUERY_CHARACTERS && Buffer.byteLength(text) <= MAX_PATTERN_BYTES / 2 && !text.includes('\0')
  );
}

function createTooLongError(size: number, limit: number, unit: string): Error {
  return new Error(
    `The query is too long: it has ${formatNumber(size)} ${unit}, and the limit is ${formatNumber(limit)}.`,
  );
}

/** Tells whether `next` can match only in the files that `last` matched in. */
export function extendsQuery(last: TextQuery, next: TextQuery): boolean {
  const containsLast = (text: string): boolean =>
    listUnicodeForms(last.text).some((spelling) => text.includes(spelling));
  if (last.regex || next.regex || !listUnicodeForms(next.text).every(containsLast)) return false;
  return (!last.word || (next.word && last.text === next.text)) && (!isCaseSensitive(last) || isCaseSensitive(next));
}

/** Lets each line break in a regex match a CRLF too. */
function allowCrlf(source: string): string {
  return source.replace(/\[\^?(?:\\.|[^\]\\])*\]?|\\r\??\\n|\\[\s\S]|\n/g, (token) => {
    if (token === '\n' || /^(\\r\??)?\\n$/.test(token)) return '(?:\\r?\\n)';
    return /^\[[^^]/.test(token) && /\\n/.test(token) ? `(?:\\r\\n|${token})` : token;
  });
}
