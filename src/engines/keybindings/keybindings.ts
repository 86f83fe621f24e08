import { parse } from 'jsonc-parser';
import { parseKey } from '../../../shared/keys';
import { isRecord } from '../../base/values/records';

/**
 * This is an entry of a `keybindings.json`. A command that starts with `-` removes defaults, and may then have no key.
 */
export interface Keybinding {
  key: string;
  command: string;
  when?: string;
  args?: unknown;
}

/** Parses the valid entries of a `keybindings.json` and skips the rest, as VS Code does. */
export function parseKeybindings(text: string): Keybinding[] {
  const entries: unknown = parse(text);
  return (Array.isArray(entries) ? entries : []).filter(isRecord).flatMap(({ key, command, when, args }) => {
    if (typeof command !== 'string') return [];
    const chords = typeof key === 'string' ? key.trim().toLowerCase().split(/\s+/) : [];
    const condition = typeof when === 'string' && when.trim() ? when : undefined;
    return [{ key: chords.map(normalizeSeparators).join(' '), command, when: condition, args }];
  });
}

/**
 * Lists the keybindings that run a command, the user's first, without the defaults that the user or an extension
 * removes.
 */
export function listEffectiveKeybindings(defaults: readonly Keybinding[], own: readonly Keybinding[]): Keybinding[] {
  const isRemoval = ({ command }: Keybinding): boolean => command.startsWith('-');
  const removals = [...defaults, ...own].filter(isRemoval);
  const kept = defaults.filter((binding) => !removals.some((removal) => removalMatches(removal, binding)));
  return [...own, ...kept].filter((binding) => binding.key && binding.command && !isRemoval(binding));
}

/**
 * Returns whether a removal applies to a keybinding. A removal without a key or a `when` clause matches any, and a
 * removal with the first key of a chord matches the whole chord.
 */
function removalMatches({ key, command, when }: Keybinding, binding: Keybinding): boolean {
  return (
    command === `-${binding.command}` &&
    (key === '' || `${normalizeKey(binding.key)} `.startsWith(`${normalizeKey(key)} `)) &&
    (when === undefined || when === 'true' || whenClauseImplies(binding.when ?? '', when))
  );
}

/** Returns whether each `||` alternative of `condition` has all the terms of some alternative of `other`. */
function whenClauseImplies(condition: string, other: string): boolean {
  const parseAlternatives = (when: string): string[][] =>
    when.split('||').map((alternative) => alternative.replace(/[\s']/g, '').split('&&'));
  return parseAlternatives(condition).every((terms) =>
    parseAlternatives(other).some((wanted) => wanted.every((term) => terms.includes(term))),
  );
}

/** VS Code accepts `ctrl-a` for `ctrl+a`. */
function normalizeSeparators(chord: string): string {
  return chord.replace(/(?<=\b(?:ctrl|shift|alt|cmd|meta|win))-/g, '+');
}

/** Normalises a key, so that all the ways to write it compare as equal. */
function normalizeKey(key: string): string {
  return key
    .split(' ')
    .map((chord) => parseKey(chord) ?? chord.split('+').sort().join('+'))
    .join(' ');
}
