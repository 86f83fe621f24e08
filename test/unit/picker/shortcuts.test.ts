// The manifest's keybindings, and how the guard tells which of them are in force.
import { describe, expect, test } from 'vitest';
import manifest from '../../../package.json';
import { COMMON_ACTIONS } from '../../../shared/actions';
import { US_LAYOUT } from '../../../shared/guarded-keys';
import {
  hasNonUsKeys,
  keepByLabels,
  keepUnremoved,
  listPickerShortcuts,
  nameShortcut,
} from '../../../src/picker/type-ahead/shortcuts';

const { keybindings, configurationDefaults } = manifest.contributes;
const shortcuts = listPickerShortcuts(keybindings);
const getArgument = ({ args }) => args?.commands.find(({ command }) => command.endsWith('.pressAhead'))?.args;
const FILES = 'code-telescope.fuzzy.file';
const listFileKeys = (kept) => kept.filter(({ command }) => command === FILES).map(({ key }) => key);

describe('the manifest', () => {
  test('guards every key that types', () => {
    const guarded = keybindings.filter((binding) => binding.key === getArgument(binding)?.key);
    expect(guarded.map(({ key }) => key).filter((key) => key !== 'backspace')).toEqual([...US_LAYOUT.keys()]);
  });

  test("guards the picker's own keys, but for the help key, which has no one place on the keyboard", () => {
    const guarded = keybindings.filter(getArgument).map(({ key }) => key);
    const own = COMMON_ACTIONS.filter(({ id }) => id !== 'help').flatMap(({ keys }) => keys);
    expect(own.filter((key) => !guarded.includes(key))).toEqual([]);
  });

  test('gives each shortcut that opens a picker a guarded twin, with its condition and a switch of its own', () => {
    const twins = keybindings.filter(({ when }) => when?.includes('guardedShortcuts'));
    const describeTwin = ({ key, mac, when, args }) => ({
      key,
      mac,
      when: when.replace(/(?: && )?codeTelescope\.guardedShortcuts.*/, '') || undefined,
      command: args.commands[1].args,
    });
    expect(twins.map(describeTwin)).toEqual(shortcuts);
    const isEnabledBy = ({ when }, shortcut) => new RegExp(/=~ \/(.*)\//.exec(when)[1]).test(nameShortcut(shortcut));
    expect(twins.map((twin) => shortcuts.filter((shortcut) => isEnabledBy(twin, shortcut)))).toEqual(
      shortcuts.map((shortcut) => [shortcut]),
    );
  });

  test('gives each command with a Ctrl+Alt shortcut a chord too', () => {
    const commandsOf = (start) => keybindings.filter(({ key }) => key.startsWith(start)).map(({ command }) => command);
    expect(commandsOf('alt+u ')).toEqual(expect.arrayContaining(commandsOf('ctrl+alt+')));
  });

  test('keeps every shortcut from the shell of a focused terminal', () => {
    const bound = new Set(keybindings.map(({ command }) => command).filter((command) => command !== 'runCommands'));
    expect(new Set(configurationDefaults['terminal.integrated.commandsToSkipShell'])).toEqual(bound);
  });
});

test.each([
  ['nothing', [], ['alt+u f', 'ctrl+alt+f']],
  ['the single key', [{ key: 'ctrl+alt+f', command: `-${FILES}`, when: '!inDebugRepl && !listFocus' }], ['alt+u f']],
  ['the chord on a Mac', [{ key: 'ctrl+shift+u f', command: `-${FILES}` }], ['ctrl+alt+f']],
  ['every key', [{ key: '', command: `-${FILES}` }], []],
])('a user who removes %s keeps the guard on the rest', (_, own, expected) => {
  expect(listFileKeys(keepUnremoved(shortcuts, own))).toEqual(expected);
});

test.each([
  ['Ctrl+Alt+F', ['alt+u f', 'ctrl+alt+f']],
  ['⌃⌥F', ['alt+u f', 'ctrl+alt+f']],
  ['Alt+U F', ['alt+u f']],
  ['⌃⇧U F', ['alt+u f']],
  ['Ctrl+P', []],
  [undefined, []],
])('with the label %s, the guard is on %j', (label, expected) => {
  expect(listFileKeys(keepByLabels(shortcuts, () => label))).toEqual(expected);
});

test.each([
  ['/', false],
  ['-', true],
  ['[slash]', true],
  ['oem_2', true],
])("the layout is not US if VS Code's name for the slash key is %s: %s", (key, expected) => {
  expect(hasNonUsKeys([{ ...keybindings.find((binding) => binding.key === '[Slash]'), key }])).toBe(expected);
});
