// Finds the text that every match of a query must hold.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { listUnicodeForms } from '../../../shared/regex';
import type { TextQuery } from '../search/query';

/** A file can match only if it holds this text, meets `all` of these requirements, or meets `any` of them. */
export type Requirement = string | { all: Requirement[] } | { any: Requirement[] };

const NOTHING: Requirement = { all: [] };

/** Returns what a query requires, whatever its case mode. A regex that is not understood requires nothing. */
export function findRequiredText({ text, regex }: Pick<TextQuery, 'text' | 'regex'>): Requirement {
  if (!regex) return { any: listUnicodeForms(text) };
  const pattern = parseRegex(text);
  return pattern ? requireAlternatives(pattern.alternatives) : NOTHING;
}

/**
 * Parses a regex, if JavaScript reads it as both of ripgrep's engines do. The strict syntax of flag `u` rejects most of
 * what they read differently, such as `\Q…\E`, `(?x)`, `a{,2}`, `a++`, `\pL` and `[[:alpha:]]`.
 */
function parseRegex(text: string): AST.Pattern | undefined {
  const source = text.replace(/^\(\?[ims]+\)/, '').replace(/\\(.)/gs, rewriteEscape);
  try {
    const parser = new RegExpParser({ ecmaVersion: 2024 });
    const pattern = parser.parsePattern(source, 0, source.length, { unicode: true });
    let isAmbiguous = false;
    visitRegExpAST(pattern, {
      // For ripgrep, a `]` at the start of a class does not end it, and a `[` inside one may open another.
      onCharacterClassEnter({ elements, raw }) {
        isAmbiguous ||= elements.length === 0 || raw.includes('[', 1);
      },
    });
    return isAmbiguous ? undefined : pattern;
  } catch {
    return undefined;
  }
}

/** Rewrites the common escapes that flag `u` rejects. An anchor becomes a dot, which also requires no text. */
function rewriteEscape(sequence: string, character: string): string {
  if ('<>Az'.includes(character)) return '.';
  return /[ -/:-@[-`{-~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : sequence;
}

function requireAlternatives(alternatives: readonly AST.Alternative[]): Requirement {
  return { any: alternatives.map(({ elements }) => requireSequence(elements)) };
}

function requireSequence(elements: readonly AST.Element[]): Requirement {
  const all: Requirement[] = [];
  let run = '';
  for (const element of elements) {
    const isRepeated = element.type === 'Quantifier' && element.min > 0;
    const inner = isRepeated ? element.element : element;
    const character = readLiteral(inner);
    run += character;
    if (character && !isRepeated) continue;
    // A repeated character ends one run and starts the next: `ab+c` requires `ab` and `bc`.
    all.push(run);
    run = character;
    if (inner.type === 'Group' || inner.type === 'CapturingGroup') all.push(requireAlternatives(inner.alternatives));
  }
  return { all: [...all, run] };
}

/** Returns the character that an element stands for in every engine, or else nothing. `\v` is a class in PCRE2. */
function readLiteral(element: AST.Element): string {
  const isLiteral = element.type === 'Character' && /^(?:[^\\]|\\t|\\x[0-7])/.test(element.raw);
  return isLiteral ? String.fromCodePoint(element.value) : '';
}
