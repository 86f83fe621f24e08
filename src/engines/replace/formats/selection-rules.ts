import { escapeRegex } from '../../../../shared/regex';
import type { Span } from '../../../../shared/row';
import { normalizeToLf } from '../edits/line-endings';
import { InputError } from '../input/input-error';
import { compileRegex } from '../input/regex';
import { checkSchema, oneOrMany, type Schema, toArray } from '../input/schema';
import type { Rule } from '../matching/rule';
import { parseTemplate } from '../template/parse';
import { DEFAULT_RULES } from './default-rules';

const TYPED_DIALECT = { escapes: 'nrt\\' };

const RULE_SCHEMA: Schema = {
  anyOf: [
    {
      type: 'object',
      required: ['find', 'replace'],
      additionalProperties: false,
      properties: {
        find: oneOrMany({ type: 'string' }, 'A regex, or several to run in order.'),
        replace: oneOrMany({ type: 'string' }, 'The replacement for each regex. It takes $1 and $&.'),
        flags: { type: 'string', description: 'Regex flags, such as "im". Add "-g" for the first match only.' },
      },
    },
    { type: 'boolean', enum: [false], description: 'Removes a default rule.' },
  ],
};

/** This schema describes the setting that holds the rules by name. */
export const RULES_SCHEMA: Schema = { type: 'object', additionalProperties: RULE_SCHEMA };

/** This schema describes the arguments of the selection commands. */
const SELECTION_ARGS_SCHEMA: Schema = {
  type: 'object',
  additionalProperties: false,
  properties: {
    find: { type: 'string', description: 'A regex, as it would be typed.' },
    replace: { type: 'string', description: 'A replacement, as it would be typed.' },
    ruleName: { type: 'string', description: 'The name of a rule.' },
  },
};

export interface SelectionArgs {
  find?: string;
  replace?: string;
  ruleName?: string;
}

export function parseSelectionArgs(args: unknown = {}): SelectionArgs {
  checkSchema(SELECTION_ARGS_SCHEMA, args, '');
  return args as SelectionArgs;
}

/** Makes the rule for a typed find, with its prefix (`*`, `+`, or `?flags` and a space), and a typed replacement. */
export function parseTypedRule(find: string, replacement: string): Rule {
  const where = { key: 'find' };
  const [prefix = '', flags] = /^(?:[*+]|\?([a-z]*(?:-g)?) )/.exec(find) ?? [];
  const source = find.slice(prefix.length);
  if (source === '') throw new InputError('there is nothing to find.', where);
  if (prefix === '*')
    return { find: compileRegex(escapeRegex(normalizeToLf(source)), 'g', where), replace: [replacement] };
  const regex = compileRegex(source, parseFlags(prefix === '+' ? 'm' : flags), where);
  return { find: regex, replace: parseTemplate(replacement, regex, TYPED_DIALECT, { key: 'replace' }) };
}

/** Makes the rule that replaces each whole selection, with `$&` as the selection's text. */
export function createWholeSelectionRule(replacement: string): Rule {
  const find = /[\s\S]*/;
  return { find, replace: parseTemplate(replacement, find, TYPED_DIALECT, { key: 'replace' }) };
}

/**
 * Returns the default rules and then those of each setting, by name. A later rule overrides or removes an earlier one.
 * A bad rule maps to its error, so that the other rules still work.
 */
export function mergeNamedRules(...settings: unknown[]): Map<string, readonly Rule[] | InputError> {
  const rules = new Map<string, readonly Rule[] | InputError>(Object.entries(DEFAULT_RULES));
  for (const setting of settings) {
    checkSchema({ type: 'object', additionalProperties: true }, setting ?? {}, 'rules');
    for (const [name, value] of Object.entries(setting ?? {})) {
      try {
        if (value === false) rules.delete(name);
        else rules.set(name, parseRule(name, value));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        rules.set(name, error);
      }
    }
  }
  return rules;
}

/** Returns the spans to replace in: the selections in order, or the whole text if the only selection is empty. */
export function getSpansToReplace(text: string, selections: readonly Span[]): Span[] {
  const hasNoSelection = selections.length <= 1 && selections.every(([start, end]) => start === end);
  return hasNoSelection ? [[0, text.length]] : selections.toSorted((a, b) => a[0] - b[0]);
}

function parseRule(name: string, value: unknown): Rule[] {
  checkSchema(RULE_SCHEMA, value, name);
  const rule = value as { find: string | string[]; replace: string | string[]; flags?: string };
  const [finds, replacements] = [toArray(rule.find), toArray(rule.replace)];
  const where = { key: `${name}.replace` };
  if (finds.length !== replacements.length) throw new InputError('there must be one for each find.', where);
  const flags = compileRegex('', parseFlags(rule.flags), { key: `${name}.flags` }).flags;
  return finds.map((source, at) => {
    const find = compileRegex(source, flags, { key: finds.length > 1 ? `${name}.find[${at}]` : `${name}.find` });
    return { find, replace: parseTemplate(replacements[at] ?? '', find, { escapes: '' }, where) };
  });
}

/** Flag `g` is on unless `-g` turns it off. */
function parseFlags(typed = ''): string {
  return typed.replace(/-?g/g, '') + (typed.includes('-g') ? '' : 'g');
}
