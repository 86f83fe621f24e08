import { RESERVED } from '../languages/c-tokens';
import type { DefinitionAtOffset } from './definition';

export interface Token {
  text: string;
  offset: number;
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
export function readFunctionSignature(declaration: Token[]): DefinitionAtOffset | undefined {
  const calls = findCalls(declaration);
  // Macros with arguments come before the name and after it, but only the name has parameters with types.
  const call =
    calls.findLast(({ inner }) => isParameters(inner)) ??
    calls.findLast(({ name }) => !ANNOTATION.test(name.text)) ??
    calls.at(-1);
  // A brace inside an open parenthesis is a macro's argument.
  if (!call || calls.at(-1)?.end === declaration.length) return undefined;
  const before = declaration[declaration.indexOf(call.name) - 1]?.text ?? '';
  if (TYPE_KEYWORD.test(before) || !endsSignature(declaration.slice(call.end + 1))) return undefined;
  const isMacro = MACRO.test(call.name.text) && !isParameters(call.inner);
  return { name: isMacro ? formatMacroName(call) : call.name.text, container: '', offset: call.name.offset };
}

/**
 * Reads a K&R definition such as `int f(a, b) int a` from the tokens before a `;`. Its body comes after the
 * declarations of its other parameters.
 */
export function readOldStyleSignature(declaration: Token[]): DefinitionAtOffset | undefined {
  const call = findCalls(declaration).find(({ inner, end }) => {
    const names = inner.map(({ text }) => text).filter((text) => text !== ',');
    const declared = declaration.slice(end + 1);
    return names.every((name) => WORD.test(name)) && declared.some(({ text }) => names.includes(text));
  });
  return call && { name: call.name.text, container: '', offset: call.name.offset };
}

/** Finds the outermost calls, and the names in `(name)(int)` and `(*name(int))(int)`. */
function findCalls(tokens: Token[]): Call[] {
  const calls: Call[] = [];
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index]?.text !== '(') continue;
    const end = findClosingParenthesis(tokens, index);
    const inner = tokens.slice(index + 1, end);
    let name = tokens[index - 1];
    if (tokens[end + 1]?.text === '(' && inner.length === 1) continue;
    if (name?.text === ')' && tokens[index - 3]?.text === '(') name = tokens[index - 2];
    if (inner[0]?.text === '*' && /^[([]$/.test(tokens[end + 1]?.text ?? '')) continue;
    if (name && WORD.test(name.text) && !RESERVED.has(name.text)) calls.push({ name, inner, end });
    index = end;
  }
  return calls;
}

function findClosingParenthesis(tokens: Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text === '(') depth++;
    else if (text === ')' && --depth === 0) return index;
  }
  return tokens.length;
}

function isParameters([first, second]: Token[]): boolean {
  if (!first || RESERVED.has(first.text)) return true;
  return WORD.test(first.text) && second !== undefined && (WORD.test(second.text) || second.text === '*');
}

/** Tells whether the tokens after the parameters belong to a function, and do not start a type or an initializer. */
function endsSignature(rest: Token[]): boolean {
  for (let index = 0; index < rest.length; index++) {
    const text = rest[index]?.text ?? '';
    if (text === '(') index = findClosingParenthesis(rest, index);
    else if (text === '=' || TYPE_KEYWORD.test(text)) return false;
  }
  return true;
}

/**
 * Names a function that a macro defines by the arguments that tell its uses apart, as in `SYSCALL_DEFINE1(close)` or
 * `TEST(list, grows)`.
 */
function formatMacroName({ name, inner }: Call): string {
  const words = inner.map(({ text }) => text);
  const isPair = words.length === 3 && words[1] === ',';
  const shown = (isPair ? words : words.slice(0, 1)).filter((word) => /^\w/.test(word));
  return `${name.text}(${shown.join(', ')})`;
}
