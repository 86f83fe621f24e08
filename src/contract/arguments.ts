// Reads the arguments of a finder's command.
import type { Options } from '../../shared/protocol';
import type { Args, FinderInfo } from './finder';

/** The finder's toggles and fields, each set by the argument of its name or else to its default. */
export function readOptions({ toggles = [], fields = [], defaults = {} }: FinderInfo, args: Args): Options {
  const options: Record<string, Options[string]> = {};
  for (const { id, choices } of toggles) {
    const value = args[id] ?? defaults[id] ?? choices?.[0] ?? false;
    const allowed: readonly (string | boolean)[] = choices ?? [true, false];
    options[id] = allowed.find((choice) => choice === value);
    if (options[id] !== undefined) continue;
    throw createArgumentError(id, value, `one of ${allowed.map((choice) => JSON.stringify(choice)).join(', ')}`);
  }
  for (const { id } of fields) {
    const value = args[id] ?? defaults[id];
    options[id] = readTextArgument(id, Array.isArray(value) ? value.join(', ') : value);
  }
  return options;
}

export function readTextArgument(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  throw createArgumentError(name, value, 'a string');
}

function createArgumentError(name: string, value: unknown, wanted: string): Error {
  return new Error(`The argument "${name}" must be ${wanted}, not ${JSON.stringify(value)}.`);
}
