// Turns the `find` and `replace` values of a saved search into a query and a template.
import { escapeRegex } from '../../../../shared/regex';
import { InputError } from '../input/input-error';
import { modifyCase } from '../template/case';
import { CASE_MODIFIERS, parseTemplate } from '../template/parse';
import type { Template, TemplatePart } from '../template/template';
import type { ReplaceQuery } from './text-search';
import { VARIABLE_NAME, type VariableValue } from './variables';

/** A lookup says what the `$` forms in a saved search's values stand for. */
export interface VariableLookup {
  variable(name: string, key: string): VariableValue | undefined;
  /**
   * Returns paths that match only the files or the folder that a variable names, or undefined for any other variable.
   */
  anchoredPaths(name: string, key: string): readonly string[] | undefined;
  /** The selections, or the words at the cursors. */
  selected: readonly string[];
}

export interface FindOptions {
  isRegex: boolean;
  matchCase: boolean;
  matchWholeWord: boolean;
  ignoreWhiteSpace: boolean;
}

/** This matches a variable or a selection such as `\$1`, with the case modifiers before it. */
const VALUE_IN_FIND = new RegExp(`((?:${CASE_MODIFIERS})?(?:\\$\\{(?:${VARIABLE_NAME})\\}|\\\\\\$[1-9]))`);
/** These variables have a new value for each match. */
const MATCH_VARIABLES = new Map<string, TemplatePart>([
  ['lineIndex', { kind: 'position', of: 'line', first: 0 }],
  ['lineNumber', { kind: 'position', of: 'line', first: 1 }],
  ['matchIndex', { kind: 'position', of: 'index', first: 0 }],
  ['matchNumber', { kind: 'position', of: 'index', first: 1 }],
  ['RANDOM', { kind: 'random', radix: 10 }],
  ['RANDOM_HEX', { kind: 'random', radix: 16 }],
]);
/**
 * In a regex, this matches a run of whitespace with its quantifier. It also matches an escape or a character class, so
 * that whitespace inside those is left alone.
 */
const REGEX_SPACE = /((?:\s|\\[nrt ])+)(?:([*?]|\{0,\d*\})\??|(?:\+|\{[\d,]+\})\??)?|\\.|\[(?:\\.|[^\]\\])*\]?/g;

/** Builds a query that ripgrep and JavaScript both accept. With no `find`, the selected texts are the alternatives. */
export function buildQuery(
  find: string | undefined,
  options: FindOptions,
  lookup: VariableLookup,
  key: string,
): ReplaceQuery {
  const { isRegex, matchCase, matchWholeWord: wholeWord, ignoreWhiteSpace } = options;
  if (find?.includes('$${')) throw new InputError('JavaScript can be used only in "replace".', { key });
  const pieces = find ? splitAtVariables(find, lookup, key) : [[...new Set(lookup.selected)].filter(Boolean)];
  if (pieces.flat().join('') === '')
    throw new InputError('there is nothing to find, and nothing is selected.', { key });
  const regex = isRegex || ignoreWhiteSpace || pieces.some((piece) => typeof piece !== 'string' && piece.length > 1);
  const sources = pieces.map((piece) => {
    if (!regex || (isRegex && typeof piece === 'string')) return piece;
    const alternatives = [piece]
      .flat()
      .toSorted((a, b) => b.length - a.length)
      .map(escapeRegex);
    return alternatives.length > 1 ? `(?:${alternatives.join('|')})` : alternatives;
  });
  const joined = sources.flat().join('');
  const spaced = ignoreWhiteSpace ? joined.replace(REGEX_SPACE, toWhitespacePattern) : joined;
  const pattern = regex ? spaced.replace(/\r?\n/g, '\\r?\\n') : spaced;
  return { pattern, regex, matchCase, wholeWord, multiline: ignoreWhiteSpace || (regex ? /\\n/ : /\n/).test(pattern) };
}

function toWhitespacePattern(form: string, run: string | undefined, optional: string | undefined): string {
  if (!run) return form;
  return optional && /^\\?[\s\S]$/.test(run) ? '\\s*' : '\\s+';
}

/** Splits `find` into the user's own text, as strings, and the values of its variables, as lists of alternatives. */
function splitAtVariables(find: string, lookup: VariableLookup, key: string): VariableValue[] {
  return find.split(VALUE_IN_FIND).map((piece, at) => {
    if (at % 2 === 0) return piece;
    const form = piece.replace(/^(?:\\[ULul])+/, '');
    const modifiers = piece.slice(0, -form.length).replaceAll('\\', '');
    const value = form.startsWith('$') ? lookup.variable(form.slice(2, -1), key) : getSelectedText(form, lookup, key);
    if (value === undefined) return piece;
    return [value].flat().map((text) => (modifiers ? modifyCase(text, modifiers) : text));
  });
}

/** Returns the text of the selection that a form such as `\$1` stands for. */
function getSelectedText(form: string, lookup: VariableLookup, key: string): string {
  const selected = lookup.selected[Number(form.at(-1)) - 1];
  if (!selected) throw new InputError(`${form} needs a selection, or a word at the cursor.`, { key });
  return selected;
}

export function buildTemplate(
  replace: string,
  find: RegExp,
  { isRegex, trusted }: { isRegex: boolean; trusted: boolean },
  lookup: VariableLookup,
  key: string,
): Template {
  const variable = (name: string): TemplatePart | undefined => {
    if (MATCH_VARIABLES.has(name)) return MATCH_VARIABLES.get(name);
    const value = lookup.variable(name, key);
    return typeof value === 'object' ? value.join(', ') : value;
  };
  const scripts = trusted ? 'trusted' : 'untrusted';
  const escapes = isRegex ? 'nrt\\' : '';
  return parseTemplate(replace, find, { escapes, extended: true, impliedGroup: true, variable, scripts }, { key });
}

/** Joins the items of a `replace` array that are the lines of one script, from `$${` to `}$$`. */
export function joinScriptLines(items: readonly string[]): string[] {
  const joined: string[] = [];
  let isInScript = false;
  for (const item of items) {
    joined.push(isInScript ? `${joined.pop()}\n${item}` : item);
    isInScript = endsInScript(item, isInScript);
  }
  return joined;
}

function endsInScript(text: string, startsInScript: boolean): boolean {
  let isInScript = startsInScript;
  for (let at = 0; at < text.length; ) {
    // Outside a script, `$$` is a dollar sign, so `$$${` opens none.
    const marks: string[] = isInScript ? ['}$$'] : ['$${', '$$'];
    const mark = marks.find((each) => text.startsWith(each, at));
    if (mark && mark !== '$$') isInScript = !isInScript;
    at += mark?.length ?? 1;
  }
  return isInScript;
}
