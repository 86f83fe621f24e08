import { COMMENT, DIRECTIVE, STRING } from '../languages/c-tokens';
import { functionOf, oldStyleFunctionOf, type Token } from './c-signature';
import type { Found } from './definition';

/** Inside braces only braces matter, so nearly all of a file is skipped by one search. */
const INSIDE = new RegExp(`[{}]|${COMMENT}|${STRING}|${DIRECTIVE}`, 'g');
const OUTSIDE = new RegExp(String.raw`[\w$\u0080-\ufefe]+|${COMMENT}|${STRING}|${DIRECTIVE}|[^\s\\]`, 'g');
const CONDITIONAL = /^#\s*(if|el|endif)(\s+0\s*(?:$|\/))?/;

/** The most tokens that are kept of one declaration. It bounds the memory for a file that is only a list of numbers. */
const HEAD_TOKENS = 2000;

/** The scanner's depth of braces and, at depth 0, the tokens of the declaration so far. */
interface State {
  depth: number;
  head: Token[];
}

/** An open `#if`, with the scanner's state before it and after its first enabled branch. */
interface Conditional {
  before: State;
  after?: State;
  /** Whether the current branch is an `#if 0`, or lies in one. */
  dead: boolean;
}

/**
 * Finds the functions that a C text defines, in order. The scanner matches braces and looks at what precedes each
 * outermost one, so macros that no grammar could parse do no harm. Every branch of an `#if` is read, each from the same
 * state.
 */
export function scanFunctions(text: string): Found[] {
  const found = new Map<number, Found>();
  const conditionals: Conditional[] = [];
  let state: State = { depth: 0, head: [] };
  let oldStyle: Found | undefined;
  /** Whether this body has had an `#if`, after which its braces may not pair up. */
  let unsure = false;

  for (let next = 0; ; ) {
    const pattern = state.depth > 0 ? INSIDE : OUTSIDE;
    pattern.lastIndex = next;
    const match = pattern.exec(text);
    if (!match) return [...found.values()].sort((a, b) => a.at - b.at);
    next = pattern.lastIndex;
    const [token] = match;

    if (token[0] === '#') {
      const [, keyword, zero] = CONDITIONAL.exec(token) ?? [];
      if (!keyword) continue;
      unsure = true;
      state = branch(conditionals, state, keyword, zero !== undefined);
    } else if (conditionals.at(-1)?.dead || (token[0] === '/' && token.length > 1)) {
      // Comments and the code under `#if 0` are skipped.
    } else if (state.depth > 0) {
      if (token === '{') state.depth++;
      else if (token === '}') state.depth = unsure && text[match.index - 1] === '\n' ? 0 : state.depth - 1;
    } else if (token === '{') {
      const definition = state.head.length > 0 ? functionOf(state.head) : oldStyle;
      if (definition) found.set(definition.at, definition);
      const isLinkage = state.head.at(-2)?.text === 'extern' && state.head.at(-1)?.text[0] === '"';
      state = { depth: isLinkage ? 0 : 1, head: [] };
      oldStyle = undefined;
      unsure = false;
    } else if (token === ';' || token === '}') {
      oldStyle = oldStyleFunctionOf(state.head) ?? oldStyle;
      state.head = [];
    } else {
      if (state.head.length === HEAD_TOKENS) state.head = state.head.slice(HEAD_TOKENS / 2);
      state.head.push({ text: token, at: match.index });
    }
  }
}

/** Updates the open conditionals for an `#if…`, `#el…` or `#endif`, and returns the scanner's state after it. */
function branch(open: Conditional[], state: State, keyword: string, zero: boolean): State {
  if (keyword === 'if') {
    open.push({ before: copy(state), dead: zero || (open.at(-1)?.dead ?? false) });
    return state;
  }
  const current = open.at(-1);
  if (!current) return state;
  if (!current.dead) current.after ??= state;
  if (keyword === 'endif') return open.pop()?.after ?? state;
  current.dead = open.at(-2)?.dead ?? false;
  return copy(current.before);
}

function copy({ depth, head }: State): State {
  return { depth, head: [...head] };
}
