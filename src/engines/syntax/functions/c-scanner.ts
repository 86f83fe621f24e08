import { COMMENT, DIRECTIVE, STRING } from '../languages/c-tokens';
import { readFunctionSignature, readOldStyleSignature, type Token } from './c-signature';
import type { DefinitionAtOffset } from './definition';

/** Inside braces only braces matter, so nearly all of a file is skipped by one search. */
const TOKEN_IN_BRACES = new RegExp(`[{}]|${COMMENT}|${STRING}|${DIRECTIVE}`, 'g');
const TOP_LEVEL_TOKEN = new RegExp(String.raw`[\w$\u0080-\ufefe]+|${COMMENT}|${STRING}|${DIRECTIVE}|[^\s\\]`, 'g');
const CONDITIONAL = /^#\s*(if|el|endif)(\s+0\s*(?:$|\/))?/;

/** The most tokens that are kept of one declaration. It bounds the memory for a file that is only a list of numbers. */
const MAX_DECLARATION_TOKENS = 2000;

/** The scanner's depth of braces and, at depth 0, the tokens of the declaration so far. */
interface State {
  depth: number;
  declaration: Token[];
}

/** An open `#if`, with the scanner's state before it and after its first enabled branch. */
interface Conditional {
  before: State;
  after?: State;
  /** Whether the current branch is an `#if 0`, or lies in one. */
  isDisabled: boolean;
}

/**
 * Finds the functions that a C text defines, in order. The scanner matches braces and looks at what precedes each
 * outermost one, so macros that no grammar could parse do no harm. Every branch of an `#if` is read, each from the same
 * state. `onEnd` is told the offset at which each function's body ends.
 */
export function scanCFunctions(
  text: string,
  onEnd?: (definition: DefinitionAtOffset, end: number) => void,
): DefinitionAtOffset[] {
  const found = new Map<number, DefinitionAtOffset>();
  const conditionals: Conditional[] = [];
  let state: State = { depth: 0, declaration: [] };
  let oldStyle: DefinitionAtOffset | undefined;
  /** The function whose body the scanner is in, or was in last. It is undefined for a body of another kind. */
  let definition: DefinitionAtOffset | undefined;
  /** Whether this body has had an `#if`, after which its braces may not pair up. */
  let hasSeenConditional = false;

  for (let next = 0; ; ) {
    const pattern = state.depth > 0 ? TOKEN_IN_BRACES : TOP_LEVEL_TOKEN;
    pattern.lastIndex = next;
    const match = pattern.exec(text);
    if (!match) return [...found.values()].sort((a, b) => a.offset - b.offset);
    next = pattern.lastIndex;
    const [token] = match;

    if (token[0] === '#') {
      const [, keyword, zero] = CONDITIONAL.exec(token) ?? [];
      if (!keyword) continue;
      hasSeenConditional = true;
      state = applyConditional(conditionals, state, keyword, zero !== undefined);
    } else if (conditionals.at(-1)?.isDisabled || (token[0] === '/' && token.length > 1)) {
      // Comments and the code under `#if 0` are skipped.
    } else if (state.depth > 0) {
      if (token === '{') state.depth++;
      else if (token === '}') state.depth = hasSeenConditional && text[match.index - 1] === '\n' ? 0 : state.depth - 1;
      if (state.depth === 0 && definition) onEnd?.(definition, next);
    } else if (token === '{') {
      definition = state.declaration.length > 0 ? readFunctionSignature(state.declaration) : oldStyle;
      if (definition) found.set(definition.offset, definition);
      const isLinkage = state.declaration.at(-2)?.text === 'extern' && state.declaration.at(-1)?.text[0] === '"';
      state = { depth: isLinkage ? 0 : 1, declaration: [] };
      oldStyle = undefined;
      hasSeenConditional = false;
    } else if (token === ';' || token === '}') {
      oldStyle = readOldStyleSignature(state.declaration) ?? oldStyle;
      state.declaration = [];
    } else {
      if (state.declaration.length === MAX_DECLARATION_TOKENS)
        state.declaration = state.declaration.slice(MAX_DECLARATION_TOKENS / 2);
      state.declaration.push({ text: token, offset: match.index });
    }
  }
}

/** Updates the open conditionals for an `#if…`, `#el…` or `#endif`, and returns the scanner's state after it. */
function applyConditional(open: Conditional[], state: State, keyword: string, zero: boolean): State {
  if (keyword === 'if') {
    open.push({ before: copyState(state), isDisabled: zero || (open.at(-1)?.isDisabled ?? false) });
    return state;
  }
  const current = open.at(-1);
  if (!current) return state;
  if (!current.isDisabled) current.after ??= state;
  if (keyword === 'endif') return open.pop()?.after ?? state;
  current.isDisabled = open.at(-2)?.isDisabled ?? false;
  return copyState(current.before);
}

function copyState({ depth, declaration }: State): State {
  return { depth, declaration: [...declaration] };
}
