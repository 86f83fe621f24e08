import { compileFunction } from 'node:vm';
import { type Script, type TemplatePart, VALUES_PARAMETER } from './template';

/** Reads the group or variable that starts at an offset of the script, if one does. */
type ReadValue = (offset: number) => { part: TemplatePart; end: number } | undefined;

/** Blocks and template literals may nest this deep. */
const MAX_DEPTH = 200;
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const REGEX_LITERAL = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
const NAME = /\w[\w$]*/y;
/** This matches the tokens after which a slash divides, and does not open a regex. */
const OPERAND = /^(?!(?:return|typeof|case|in|of|else|void)$)[\w$)\]"'`]/;
/** `$number` converts only a text that the number prints back as, so `007` stays a string. */
const PRELUDE = 'const $number = (text) => (text === String(+text) && isFinite(text) ? +text : text);';

/**
 * Turns each group or variable in the user's JavaScript into a look-up, so that matched text is never read as code. In
 * a string or template literal, the value is text. In code, it is a number if it looks like one and no property of it
 * is read, so both `$1 + 1` and `$1.length` work as expected. Throws a `SyntaxError` if the script does not compile.
 */
export function parseScript(source: string, readValue: ReadValue): Script {
  const values: TemplatePart[] = [];
  let offset = 0;
  let depth = 0;
  /** The end of the last line on which a slash opened no regex. Looking again for each later slash would be slow. */
  let unclosedUntil = 0;

  function consume(pattern: RegExp): string | undefined {
    pattern.lastIndex = offset;
    const token = pattern.exec(source)?.[0];
    offset += token?.length ?? 0;
    return token;
  }

  function readValueLookUp(): string | undefined {
    const value = readValue(offset);
    if (!value) return undefined;
    offset = value.end;
    return `${VALUES_PARAMETER}[${values.push(value.part) - 1}]`;
  }

  /** Reads code up to the end, or up to the brace that closes the enclosing block or placeholder. */
  function readCode(): string {
    if (++depth > MAX_DEPTH) throw new SyntaxError(`its braces nest more than ${MAX_DEPTH} deep.`);
    let body = '';
    let last = '';
    while (offset < source.length && source[offset] !== '}') {
      const blank = consume(/\s+/y) ?? consume(COMMENT);
      if (blank === undefined) last = readToken(OPERAND.test(last));
      body += blank ?? last;
    }
    depth--;
    return body;
  }

  function readToken(afterOperand: boolean): string {
    const value = readValueLookUp();
    if (value) return /^\s*(?:\??\.|\[)/.test(source.slice(offset)) ? value : `$number(${value})`;
    const word = consume(NAME) ?? (afterOperand ? undefined : readRegexLiteral());
    if (word) return word;
    const character = source.charAt(offset++);
    if (character === '{') return `{${readCode()}${consume(/\}/y) ?? ''}`;
    return '"\'`'.includes(character) ? readStringLiteral(character) : character;
  }

  function readRegexLiteral(): string | undefined {
    if (source[offset] !== '/' || offset < unclosedUntil) return undefined;
    const regex = consume(REGEX_LITERAL);
    if (!regex) unclosedUntil = source.indexOf('\n', offset) + 1 || source.length;
    return regex;
  }

  function readStringLiteral(quote: string): string {
    const known = values.length;
    let text = quote;
    while (offset < source.length && source[offset] !== quote) {
      const value = readValueLookUp();
      if (value) text += quote === '`' ? `\${${value}}` : `${quote} + ${value} + ${quote}`;
      else if (quote === '`' && consume(/\$\{/y)) text += `\${${readCode()}${consume(/\}/y) ?? ''}`;
      else text += consume(/\\?[\s\S]/y);
    }
    text += source.charAt(offset++);
    return quote !== '`' && values.length > known ? `String(${text})` : text;
  }

  const body = PRELUDE + readCode() + source.slice(offset);
  compileFunction(body, [VALUES_PARAMETER]);
  return { kind: 'script', body, values };
}
