import { parse } from 'jsonc-parser';
import { parseKey } from '../../../shared/keys';
import { isRecord } from '../../base/values/records';

/** An entry of a `keybindings.json`. A command that starts with `-` removes defaults, and may then have no key. */
export interface Binding {
  key: string;
  command: string;
  when?: string;
  args?: unknown;
}

/** As much of the file as makes sense, which is also what VS Code takes from it. */
export function parseKeybindings(text: string): Binding[] {
  const entries: unknown = parse(text);
  return (Array.isArray(entries) ? entries : []).filter(isRecord).flatMap(({ key, command, when, args }) => {
    if (typeof command !== 'string') return [];
    const chords = typeof key === 'string' ? key.trim().toLowerCase().split(/\s+/) : [];
    const condition = typeof when === 'string' && when.trim() ? when : undefined;
    return [{ key: chords.map(spell).join(' '), command, when: condition, args }];
  });
}

/** The bindings that run a command, the user's first, less the defaults that the user or an extension removes. */
export function inForce(defaults: readonly Binding[], own: readonly Binding[]): Binding[] {
  const isRemoval = ({ command }: Binding): boolean => command.startsWith('-');
  const removals = [...defaults, ...own].filter(isRemoval);
  const kept = defaults.filter((binding) => !removals.some((removal) => removes(removal, binding)));
  return [...own, ...kept].filter((binding) => binding.key && binding.command && !isRemoval(binding));
}

/** A removal without a key or a condition takes any. One with the first key of a chord takes the chord. */
function removes({ key, command, when }: Binding, binding: Binding): boolean {
  return (
    command === `-${binding.command}` &&
    (key === '' || `${canonical(binding.key)} `.startsWith(`${canonical(key)} `)) &&
    (when === undefined || when === 'true' || implies(binding.when ?? '', when))
  );
}

/** Whether each alternative of one condition has all the terms of some alternative of the other. */
function implies(condition: string, other: string): boolean {
  const alternatives = (when: string): string[][] =>
    when.split('||').map((alternative) => alternative.replace(/[\s']/g, '').split('&&'));
  return alternatives(condition).every((terms) =>
    alternatives(other).some((wanted) => wanted.every((term) => terms.includes(term))),
  );
}

function spell(chord: string): string {
  return chord.replace(/(?<=\b(?:ctrl|shift|alt|cmd|meta|win))-/g, '+');
}

/** One spelling for all the ways to write a key. */
function canonical(key: string): string {
  return key
    .split(' ')
    .map((chord) => parseKey(chord) ?? chord.split('+').sort().join('+'))
    .join(' ');
}
