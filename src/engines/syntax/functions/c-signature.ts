import { RESERVED } from '../languages/c-tokens';
import type { Found } from './definition';

export interface Token {
  text: string;
  at: number;
}

/** A name and the parenthesis that follows it, which closes at the token `end`. */
interface Call {
  name: Token;
  inner: Token[];
  end: number;
}

const WORD = /^[A-Za-z_$\u0080-\ufefe]/;
const TYPE_KEYWORD = /^(?:struct|union|enum)$/;
/** Matches the name of an annotation such as `__acquires(lock)`. */
const ANNOTATION = /^__[a-z]/;
const MACRO = /^_*[A-Z][A-Z\d_]+$/;

/**
 * Reads the function that the tokens before an outermost `{` define. Returns undefined for a type or an initializer.
 */
export function functionOf(head: Token[]): Found | undefined {
  const calls = callsIn(head);
  // Macros with arguments come before the name and after it, but only the name has parameters with types.
  const call =
    calls.findLast(({ inner }) => isParameters(inner)) ??
    calls.findLast(({ name }) => !ANNOTATION.test(name.text)) ??
    calls.at(-1);
  // A brace inside an open parenthesis is a macro's argument.
  if (!call || calls.at(-1)?.end === head.length) return undefined;
  const before = head[head.indexOf(call.name) - 1]?.text ?? '';
  if (TYPE_KEYWORD.test(before) || !endsSignature(head.slice(call.end + 1))) return undefined;
  const isMacro = MACRO.test(call.name.text) && !isParameters(call.inner);
  return { name: isMacro ? macroName(call) : call.name.text, container: '', at: call.name.at };
}

/**
 * Reads a K&R definition such as `int f(a, b) int a` from the tokens before a `;`. Its body comes after the
 * declarations of its other parameters.
 */
export function oldStyleFunctionOf(head: Token[]): Found | undefined {
  const call = callsIn(head).find(({ inner, end }) => {
    const names = inner.map(({ text }) => text).filter((text) => text !== ',');
    const declared = head.slice(end + 1);
    return names.every((name) => WORD.test(name)) && declared.some(({ text }) => names.includes(text));
  });
  return call && { name: call.name.text, container: '', at: call.name.at };
}

/** Finds the outermost calls, and the names in `(name)(int)` and `(*name(int))(int)`. */
function callsIn(tokens: Token[]): Call[] {
  const calls: Call[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at]?.text !== '(') continue;
    const end = closing(tokens, at);
    const inner = tokens.slice(at + 1, end);
    let name = tokens[at - 1];
    if (tokens[end + 1]?.text === '(' && inner.length === 1) continue;
    if (name?.text === ')' && tokens[at - 3]?.text === '(') name = tokens[at - 2];
    if (inner[0]?.text === '*' && /^[([]$/.test(tokens[end + 1]?.text ?? '')) continue;
    if (name && WORD.test(name.text) && !RESERVED.has(name.text)) calls.push({ name, inner, end });
    at = end;
  }
  return calls;
}

function closing(tokens: Token[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const text = tokens[at]?.text;
    if (text === '(') depth++;
    else if (text === ')' && --depth === 0) return at;
  }
  return tokens.length;
}

function isParameters([first, second]: Token[]): boolean {
  if (!first || RESERVED.has(first.text)) return true;
  return WORD.test(first.text) && second !== undefined && (WORD.test(second.text) || second.text === '*');
}

/** Tells whether the tokens after the parameters belong to a function, and do not start a type or an initializer. */
function endsSignature(rest: Token[]): boolean {
  for (let at = 0; at < rest.length; at++) {
    const text = rest[at]?.text ?? '';
    if (text === '(') at = closing(rest, at);
    else if (text === '=' || TYPE_KEYWORD.test(text)) return false;
  }
  return true;
}

/**
 * Names a function that a macro defines by the arguments that tell its uses apart, as in `SYSCALL_DEFINE1(close)` or
 * `TEST(list, grows)`.
 */
function macroName({ name, inner }: Call): string {
  const words = inner.map(({ text }) => text);
  const isPair = words.length === 3 && words[1] === ',';
  const shown = (isPair ? words : words.slice(0, 1)).filter((word) => /^\w/.test(word));
  return `${name.text}(${shown.join(', ')})`;
}
