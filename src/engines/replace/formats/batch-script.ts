import { getErrorMessage } from '../../../../shared/errors';
import { formatNumber } from '../../../../shared/format';
import { escapeRegex } from '../../../../shared/regex';
import { checkGlob } from '../../../base/globs/glob-matcher';
import { InputError } from '../input/input-error';
import { compileRegex } from '../input/regex';
import type { Rule } from '../matching/rule';
import { parseTemplate } from '../template/parse';

/** A value's length is limited, because a variable that is built on itself can double with each line. */
const MAX_VALUE_CHARACTERS = 1_000_000;
/** All the variables of a script together may add this many characters to it. */
const MAX_EXPANDED_CHARACTERS = 20_000_000;
/** The error for an unknown instruction quotes at most this many characters of it. */
const QUOTED_CHARACTERS = 80;
const KEYWORDS = ['filter', 'in', 'replace', 'replace-regex', 'with'];
/** This matches an escape for CR in a regex, unless its backslash is itself escaped. */
const NAMES_CR = /(?<!\\)(?:\\\\)*\\(?:r|x0[dD]|u000[dD]|c[mM])/;

interface Statement {
  line: number;
  /** The keyword is one of `KEYWORDS`, or `=` for a variable. */
  keyword: string;
  name: string;
  value: string;
}

/** Parses a batch script into rules, or throws an `InputError` with the line of its first mistake. */
export function parseBatchScript(script: string): Rule[] {
  const rules: Rule[] = [];
  const variables = new Map<string, string>();
  const budget = { characters: MAX_EXPANDED_CHARACTERS };
  let filter: string | undefined;
  let scope: Statement | undefined;
  let find: Statement | undefined;
  for (const statement of parseStatements(script)) {
    const { line, keyword, name } = statement;
    if (keyword === 'filter') {
      if (filter !== undefined) throw new InputError('a script can have only one "filter".', { line });
      filter = parseGlob(statement);
    } else if (keyword === '=') {
      if (rules.length > 0 || scope || find) throw new InputError('variables come before the first command.', { line });
      variables.set(name, expandVariables(statement, variables, budget));
    } else if (keyword === 'with') {
      if (!find) throw new InputError('"with" must follow "replace" or "replace-regex".', { line });
      rules.push({ ...createRule(find, statement), globs: scope ? [parseGlob(scope)] : [] });
      scope = find = undefined;
    } else {
      rejectUnfinished(find ?? (keyword === 'in' ? scope : undefined));
      if (keyword === 'in') scope = statement;
      else find = { ...statement, value: expandVariables(statement, variables, budget) };
    }
  }
  rejectUnfinished(find ?? scope);
  if (rules.length === 0) throw new InputError('the script has no "replace" or "replace-regex" command.', { line: 1 });
  const filters = filter === undefined ? [] : [filter];
  return rules.map(({ globs = [], ...rule }) => ({ ...rule, globs: [...filters, ...globs] }));
}

function* parseStatements(script: string): Generator<Statement> {
  for (const [at, untrimmed] of script.split(/\r\n?|\n/).entries()) {
    const text = untrimmed.trim();
    if (text === '' || text.startsWith('//')) continue;
    const line = at + 1;
    const [first, last] = [text.indexOf('"'), text.lastIndexOf('"')];
    if (first === last) throw new InputError('a value in double quotes is expected.', { line });
    const head = text.slice(0, first).trim();
    const name = /^([^\s={}]+)\s*=$/.exec(head)?.[1];
    if (!name && !KEYWORDS.includes(head)) {
      const shown = head.length > QUOTED_CHARACTERS ? `${head.slice(0, QUOTED_CHARACTERS)}…` : head;
      throw new InputError(`"${shown}" is not an instruction. Use ${KEYWORDS.join(', ')} or name = "value".`, { line });
    }
    if (!/^\s*(?:\/\/|$)/.test(text.slice(last + 1))) throw new InputError('text follows the last quote.', { line });
    yield { line, keyword: name ? '=' : head, name: name ?? '', value: text.slice(first + 1, last) };
  }
}

function rejectUnfinished(open: Statement | undefined): void {
  if (!open) return;
  const missing = open.keyword === 'in' ? '"replace" or "replace-regex"' : '"with"';
  throw new InputError(`this "${open.keyword}" is not followed by ${missing}.`, { line: open.line });
}

/**
 * Expands the variables in a value. A `%{name}` that names no variable stays as text, as it may be what is looked for.
 */
function expandVariables(
  { value, line }: Statement,
  variables: ReadonlyMap<string, string>,
  budget: { characters: number },
): string {
  let length = value.length;
  return value.replace(/%\{([^{}]+)\}/g, (form, name: string) => {
    const text = variables.get(name) ?? form;
    length += text.length;
    budget.characters -= text.length;
    const tooLong = (what: string, limit: number): InputError =>
      new InputError(`the variables make ${what} too long. The limit is ${formatNumber(limit)} characters.`, { line });
    if (length > MAX_VALUE_CHARACTERS) throw tooLong('this value', MAX_VALUE_CHARACTERS);
    if (budget.characters < 0) throw tooLong('the script', MAX_EXPANDED_CHARACTERS);
    return text;
  });
}

function parseGlob({ value, line }: Statement): string {
  const glob = value.trim();
  if (glob === '') throw new InputError('the glob is empty.', { line });
  try {
    checkGlob(glob);
    return glob;
  } catch (error) {
    throw new InputError(getErrorMessage(error), { line });
  }
}

/**
 * Makes the rule for a command. A command that names CR was written with line endings in mind, so it sees them as they
 * are.
 */
function createRule(find: Statement, replacement: Statement): Rule {
  const where = { line: find.line };
  if (find.value === '') throw new InputError('there is nothing to find.', where);
  if (find.keyword === 'replace') {
    return { find: compileRegex(escapeRegex(find.value), 'g', where), replace: [replacement.value] };
  }
  const regex = compileRegex(find.value, 'g', where);
  return {
    find: regex,
    replace: parseTemplate(replacement.value, regex, { escapes: 'nrt' }, { line: replacement.line }),
    view: NAMES_CR.test(find.value) || replacement.value.includes('\\r') ? 'raw' : undefined,
  };
}
