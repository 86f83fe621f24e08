import { randomInt } from 'node:crypto';
import { compileFunction, createContext } from 'node:vm';
import { getErrorMessage } from '../../../../shared/errors';
import { modifyCase, TRANSFORMS } from './case';
import {
  type Group,
  type MatchPosition,
  type Script,
  type Template,
  type TemplatePart,
  VALUES_PARAMETER,
} from './template';

/** `${RANDOM}` and `${RANDOM_HEX}` have this many digits, as in VS Code's snippets. */
const RANDOM_DIGITS = 6;

const compiledScripts = new WeakMap<Script, (values: string[]) => unknown>();

/** Returns the text that replaces a match. It may run the user's JavaScript, so it belongs in the worker. */
export function expandTemplate(template: Template, match: RegExpExecArray, position: MatchPosition): string {
  let text = '';
  for (const part of template) text += expandPart(part, match, position);
  return text;
}

function expandPart(part: TemplatePart, match: RegExpExecArray, position: MatchPosition): string {
  if (typeof part === 'string') return part;
  switch (part.kind) {
    case 'group': {
      const text = getGroupText(part.group, match);
      return part.transform ? TRANSFORMS[part.transform](text) : text;
    }
    case 'before':
      return match.input.slice(0, match.index);
    case 'after':
      return match.input.slice(match.index + match[0].length);
    case 'if':
      return expandTemplate(getGroupText(part.group, match) ? part.yes : part.no, match, position);
    case 'case':
      return modifyCase(expandPart(part.of, match, position), part.modifiers);
    case 'random':
      return generateRandomDigits(part.radix);
    case 'position':
      return String(part.first + (part.of === 'line' ? position.line() : position.index));
    case 'script':
      return runScript(part, match, position);
  }
}

function getGroupText(group: Group, match: RegExpExecArray): string {
  return (typeof group === 'number' ? match[group] : match.groups?.[group]) ?? '';
}

export function generateRandomDigits(radix: number): string {
  return randomInt(radix ** RANDOM_DIGITS)
    .toString(radix)
    .padStart(RANDOM_DIGITS, '0');
}

function runScript(script: Script, match: RegExpExecArray, position: MatchPosition): string {
  let run = compiledScripts.get(script);
  if (!run) {
    // A separate context keeps a script's accidental globals out of the worker. It is not a sandbox.
    const body = compileFunction(script.body, [VALUES_PARAMETER], { parsingContext: createContext() });
    run = (values) => body(values);
    compiledScripts.set(script, run);
  }
  const values = script.values.map((value) => expandPart(value, match, position));
  try {
    const result = run(values);
    if (result === undefined || result === null) throw new Error('it returned nothing.');
    return String(result);
  } catch (error) {
    throw new Error(`The replacement's script failed: ${getErrorMessage(error)}`);
  }
}
