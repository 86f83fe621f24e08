import { randomInt } from 'node:crypto';
import { compileFunction, createContext } from 'node:vm';
import { getErrorMessage } from '../../../../shared/errors';
import { modifyCase, TRANSFORMS } from './case';
import { type Group, type MatchPosition, type Part, type Script, type Template, VALUES } from './template';

/** Digits of `${RANDOM}` and `${RANDOM_HEX}`, as in VS Code's snippets. */
const RANDOM_DIGITS = 6;

const compiled = new WeakMap<Script, (values: string[]) => unknown>();

/** The text that replaces a match. It may run the user's JavaScript, so it belongs in the worker. */
export function expand(template: Template, match: RegExpExecArray, position: MatchPosition): string {
  let text = '';
  for (const part of template) text += expandPart(part, match, position);
  return text;
}

function expandPart(part: Part, match: RegExpExecArray, position: MatchPosition): string {
  if (typeof part === 'string') return part;
  switch (part.kind) {
    case 'group': {
      const text = captured(part.group, match);
      return part.transform ? TRANSFORMS[part.transform](text) : text;
    }
    case 'before':
      return match.input.slice(0, match.index);
    case 'after':
      return match.input.slice(match.index + match[0].length);
    case 'if':
      return expand(captured(part.group, match) ? part.yes : part.no, match, position);
    case 'case':
      return modifyCase(expandPart(part.of, match, position), part.modifiers);
    case 'random':
      return randomDigits(part.radix);
    case 'position':
      return String(part.first + (part.of === 'line' ? position.line() : position.index));
    case 'script':
      return runScript(part, match, position);
  }
}

function captured(group: Group, match: RegExpExecArray): string {
  return (typeof group === 'number' ? match[group] : match.groups?.[group]) ?? '';
}

export function randomDigits(radix: number): string {
  return randomInt(radix ** RANDOM_DIGITS)
    .toString(radix)
    .padStart(RANDOM_DIGITS, '0');
}

function runScript(script: Script, match: RegExpExecArray, position: MatchPosition): string {
  let run = compiled.get(script);
  if (!run) {
    // A context of its own keeps a script's stray globals out of the worker. It is not a sandbox.
    const body = compileFunction(script.body, [VALUES], { parsingContext: createContext() });
    run = (values) => body(values);
    compiled.set(script, run);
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
