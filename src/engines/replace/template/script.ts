import { compileFunction } from 'node:vm';
import { type Part, type Script, VALUES } from './template';

/** Reads the group or variable that starts at an offset of the script, if one does. */
export type ReadValue = (at: number) => { part: Part; end: number } | undefined;

/** How deep blocks and template literals may nest. */
const MAX_DEPTH = 200;
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const REGEX_LITERAL = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
const NAME = /\w[\w$]*/y;
/** The tokens after which a slash divides, and does not open a regex. */
const OPERAND = /^(?!(?:return|typeof|case|in|of|else|void)$)[\w$)\]"'`]/;
/** Only a number that reads back as the same text counts, so `007` stays a string. */
const PRELUDE = 'const $number = (text) => (text === String(+text) && isFinite(text) ? +text : text);';

/**
 * Turns each group or variable in the user's JavaScript into a look-up, so that matched text is never read as code.
 * In a string or template literal it is text. In code it is a number if it looks like one and no member of it is
 * taken, so both `$1 + 1` and `$1.length` do as they read. Throws a `SyntaxError` if the script does not compile.
 */
export function parseScript(source: string, readValue: ReadValue): Script {
  const values: Part[] = [];
  let at = 0;
  let depth = 0;
  /** The end of the last line on which a slash opened no regex. Looking again for each later slash would be slow. */
  let unclosedUntil = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const token = pattern.exec(source)?.[0];
    at += token?.length ?? 0;
    return token;
  }

  function lookUp(): string | undefined {
    const value = readValue(at);
    if (!value) return undefined;
    at = value.end;
    return `${VALUES}[${values.push(value.part) - 1}]`;
  }

  /** Up to the end, or to the brace that closes the block or placeholder that this code is in. */
  function code(): string {
    if (++depth > MAX_DEPTH) throw new SyntaxError(`its braces nest more than ${MAX_DEPTH} deep.`);
    let body = '';
    let last = '';
    while (at < source.length && source[at] !== '}') {
      const blank = take(/\s+/y) ?? take(COMMENT);
      if (blank === undefined) last = token(OPERAND.test(last));
      body += blank ?? last;
    }
    depth--;
    return body;
  }

  function token(afterOperand: boolean): string {
    const value = lookUp();
    if (value) return /^\s*(?:\??\.|\[)/.test(source.slice(at)) ? value : `$number(${value})`;
    const word = take(NAME) ?? (afterOperand ? undefined : regexLiteral());
    if (word) return word;
    const character = source.charAt(at++);
    if (character === '{') return `{${code()}${take(/\}/y) ?? ''}`;
    return '"\'`'.includes(character) ? literal(character) : character;
  }

  function regexLiteral(): string | undefined {
    if (source[at] !== '/' || at < unclosedUntil) return undefined;
    const regex = take(REGEX_LITERAL);
    if (!regex) unclosedUntil = source.indexOf('\n', at) + 1 || source.length;
    return regex;
  }

  function literal(quote: string): string {
    const known = values.length;
    let text = quote;
    while (at < source.length && source[at] !== quote) {
      const value = lookUp();
      if (value) text += quote === '`' ? `\${${value}}` : `${quote} + ${value} + ${quote}`;
      else if (quote === '`' && take(/\$\{/y)) text += `\${${code()}${take(/\}/y) ?? ''}`;
      else text += take(/\\?[\s\S]/y);
    }
    text += source.charAt(at++);
    return quote !== '`' && values.length > known ? `String(${text})` : text;
  }

  const body = PRELUDE + code() + source.slice(at);
  compileFunction(body, [VALUES]);
  return { kind: 'script', body, values };
}
