import type { Span } from './span';

/**
 * The opening of a string literal: prefix letters, then a quote or Lua's long bracket. Rust's hashes and Lua's equals
 * signs are repeated at the end of the literal.
 */
const OPENING = /^(?:[A-Za-z@$]{0,3}(?<closing>#*(?:'''|"""|["'`]))|(?<bracket>\[=*\[))/;
const ESCAPE = /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|.)/gis;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** Returns the span between the quotes of a string literal, or the whole span if it has no quotes. */
export function findStringContent(literal: string, { from, to }: Span): Span {
  const opening = OPENING.exec(literal);
  const start = from + (opening?.[0].length ?? 0);
  const closing = opening?.groups?.closing ?? opening?.groups?.bracket ?? '';
  return { from: start, to: Math.max(start, to - closing.length) };
}

/**
 * Returns the value of a string's content. An escape of an ASCII letter or digit stays as it is written, so that the
 * words of a value can always be found in the file.
 */
export function unescapeString(written: string): string {
  return written.replace(ESCAPE, decodeEscape);
}

/** Returns a slice of `unescapeString(written)`, with its escapes as they are written. */
export function sliceAsWritten(written: string, from: number, to: number): string {
  const toWrittenOffset = (inValue: number): number => {
    let offset = inValue;
    for (const { 0: sequence, index } of written.matchAll(ESCAPE)) {
      if (index >= offset) break;
      offset += sequence.length - decodeEscape(sequence).length;
    }
    return offset;
  };
  return written.slice(toWrittenOffset(from), toWrittenOffset(to));
}

function decodeEscape(sequence: string): string {
  const body = sequence.slice(1);
  if (body.length === 1) return CONTROLS[body] ?? (/[\w\s]/.test(body) ? sequence : body);
  const code = Number.parseInt(body.replace(/^.\{?/, ''), 16);
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : sequence;
  return /[\w$]/.test(character) ? sequence : character;
}
