import { escapeRegex } from '../../../../shared/regex';
import type { Span } from '../../../../shared/row';
import { asLf } from '../edits/line-endings';
import { InputError } from '../input/input-error';
import { regexOf } from '../input/regex';
import { check, listOf, oneOrMany, type Schema } from '../input/schema';
import type { Rule } from '../matching/rule';
import { parseTemplate } from '../template/parse';
import { DEFAULT_RULES } from './default-rules';

const TYPED = { escapes: 'nrt\\' };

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

/** For the setting that holds the rules by name. */
export const RULES_SCHEMA: Schema = { type: 'object', additionalProperties: RULE_SCHEMA };

/** For the arguments of the selection commands. */
export const SELECTION_ARGS_SCHEMA: Schema = {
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
  check(SELECTION_ARGS_SCHEMA, args, '');
  return args as SelectionArgs;
}

/** The rule for a typed find, with its prefix (`*`, `+`, or `?flags` and a space), and a typed replacement. */
export function typedRule(find: string, replacement: string): Rule {
  const where = { key: 'find' };
  const [prefix = '', flags] = /^(?:[*+]|\?([a-z]*(?:-g)?) )/.exec(find) ?? [];
  const source = find.slice(prefix.length);
  if (source === '') throw new InputError('there is nothing to find.', where);
  if (prefix === '*') return { find: regexOf(escapeRegex(asLf(source)), 'g', where), replace: [replacement] };
  const regex = regexOf(source, flagsOf(prefix === '+' ? 'm' : flags), where);
  return { find: regex, replace: parseTemplate(replacement, regex, TYPED, { key: 'replace' }) };
}

/** The rule that replaces each whole selection, with `$&` as its text. */
export function wholeRule(replacement: string): Rule {
  const find = /[\s\S]*/;
  return { find, replace: parseTemplate(replacement, find, TYPED, { key: 'replace' }) };
}

/**
 * The default rules, and then those of each setting, by name; a later one overrides or removes an earlier. A bad rule
 * is its error, so that it does not take the others with it.
 */
export function namedRules(...settings: unknown[]): Map<string, readonly Rule[] | InputError> {
  const rules = new Map<string, readonly Rule[] | InputError>(Object.entries(DEFAULT_RULES));
  for (const setting of settings) {
    check({ type: 'object', additionalProperties: true }, setting ?? {}, 'rules');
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

/** What a selection replace works on: the selections in order, or the whole text if the only one is empty. */
export function selectionSpans(text: string, selections: readonly Span[]): Span[] {
  const isBare = selections.length <= 1 && selections.every(([start, end]) => start === end);
  return isBare ? [[0, text.length]] : selections.toSorted((a, b) => a[0] - b[0]);
}

function parseRule(name: string, value: unknown): Rule[] {
  check(RULE_SCHEMA, value, name);
  const rule = value as { find: string | string[]; replace: string | string[]; flags?: string };
  const [finds, replacements] = [listOf(rule.find), listOf(rule.replace)];
  const where = { key: `${name}.replace` };
  if (finds.length !== replacements.length) throw new InputError('there must be one for each find.', where);
  const flags = regexOf('', flagsOf(rule.flags), { key: `${name}.flags` }).flags;
  return finds.map((source, at) => {
    const find = regexOf(source, flags, { key: finds.length > 1 ? `${name}.find[${at}]` : `${name}.find` });
    return { find, replace: parseTemplate(replacements[at] ?? '', find, { escapes: '' }, where) };
  });
}

/** Flag `g` is on unless `-g` turns it off. */
function flagsOf(typed = ''): string {
  return typed.replace(/-?g/g, '') + (typed.includes('-g') ? '' : 'g');
}
