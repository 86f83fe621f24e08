import { formatNumber } from '../../../shared/format';
import { listUnicodeForms, literalRegex } from '../../../shared/regex';
import { buildRipgrepWordPattern } from './whole-word';

const MAX_QUERY_CHARACTERS = 30_000;
/** The pattern is one argument of ripgrep's. Linux allows 128 KB for each, and Windows 32,767 characters for them all. */
const MAX_PATTERN_BYTES = process.platform === 'win32' ? 30_000 : 130_000;

/** What a text search looks for. */
export interface TextQuery {
  text: string;
  regex: boolean;
  case: 'smart' | 'match' | 'ignore';
  word: boolean;
  multiline: boolean;
}

export function isCaseSensitive({ text, regex, case: mode }: Pick<TextQuery, 'text' | 'regex' | 'case'>): boolean {
  if (mode !== 'smart') return mode === 'match';
  const letters = regex
    ? text.replace(/\\[pPxuk](?:\{[^}\\]*\}|<[^>\\]*>|[\dA-Fa-f]{2,4})|\\.|\(\?P?<\w+>/g, '')
    : text;
  return letters !== letters.toLowerCase();
}

/** Whether a match may run over several lines: by the toggle, or because the query names a line break. */
export function crossesLines({ text, regex, multiline }: TextQuery): boolean {
  return text.includes('\n') || (regex && (multiline || withCarriageReturns(text) !== text));
}

/** Whether multiline mode could find more for a regex than it finds line by line. */
export function couldCrossLines(query: TextQuery): boolean {
  return query.regex && !crossesLines(query) && /(\[\^(\\.|[^\]\\]){0,200}\]|\\[sWD]|\[\\s\\S\])[*+{]/.test(query.text);
}

/** ripgrep's arguments for a query. Throws if the query is too long for it. */
export function buildQueryArgs(query: TextQuery): string[] {
  const { text, regex, word } = query;
  if (text.length > MAX_QUERY_CHARACTERS) throw tooLong(text.length, MAX_QUERY_CHARACTERS, 'characters');
  if (text.includes('\0')) throw new Error('The query holds a NUL character, which no text file does.');
  const multiline = crossesLines(query);
  const fixed = !regex && !word && !multiline && listUnicodeForms(text).length === 1;
  const source = fixed ? text : withCarriageReturns(regex ? text : literalRegex(text));
  const { engine, pattern } = word
    ? buildRipgrepWordPattern(source, regex ? undefined : text)
    : { engine: 'auto', pattern: source };
  const bytes = Buffer.byteLength(pattern);
  if (bytes > MAX_PATTERN_BYTES) throw tooLong(bytes, MAX_PATTERN_BYTES, 'bytes as a pattern');
  return [
    '--crlf',
    isCaseSensitive(query) ? '--case-sensitive' : '--ignore-case',
    fixed ? '--fixed-strings' : `--engine=${engine}`,
    ...(multiline ? ['--multiline'] : []),
    `--regexp=${pattern}`,
  ];
}

/** Whether a text is within the limits of a query, with room to spare for its escapes. */
export function fitsInQuery(text: string): boolean {
  return (
    text.length <= MAX_QUERY_CHARACTERS && Buffer.byteLength(text) <= MAX_PATTERN_BYTES / 2 && !text.includes('\0')
  );
}

function tooLong(size: number, limit: number, unit: string): Error {
  return new Error(
    `The query is too long: it has ${formatNumber(size)} ${unit}, and the limit is ${formatNumber(limit)}.`,
  );
}

/** Whether only the files that matched `last` can match `next`. */
export function extendsQuery(last: TextQuery, next: TextQuery): boolean {
  const holdsLast = (text: string): boolean => listUnicodeForms(last.text).some((spelling) => text.includes(spelling));
  if (last.regex || next.regex || !listUnicodeForms(next.text).every(holdsLast)) return false;
  return (!last.word || (next.word && last.text === next.text)) && (!isCaseSensitive(last) || isCaseSensitive(next));
}

/** Lets each line break in a regex match a CRLF too. */
function withCarriageReturns(source: string): string {
  return source.replace(/\[\^?(?:\\.|[^\]\\])*\]?|\\r\??\\n|\\[\s\S]|\n/g, (token) => {
    if (token === '\n' || /^(\\r\??)?\\n$/.test(token)) return '(?:\\r?\\n)';
    return /^\[[^^]/.test(token) && /\\n/.test(token) ? `(?:\\r\\n|${token})` : token;
  });
}
