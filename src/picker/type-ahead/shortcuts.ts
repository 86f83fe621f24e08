// What the guard needs to know of the manifest's keybindings, and of what VS Code and the user have made of them.
import { US_LAYOUT } from '../../../shared/guarded-keys';
import { type Keybinding, listEffectiveKeybindings } from '../../engines/keybindings/keybindings';

/** A keybinding of the manifest. */
export interface Shortcut extends Keybinding {
  mac?: string;
}

/** Lists the default shortcuts that open a picker. Each has a twin that turns the guard on first. */
export function listPickerShortcuts(keybindings: readonly Shortcut[]): Shortcut[] {
  return keybindings.filter(({ command }) => /^code-telescope\.(?:fuzzy\.|resume$)/.test(command));
}

/** Returns the text that a shortcut's twin looks for in `codeTelescope.guardedShortcuts`. */
export function nameShortcut(shortcut: Shortcut): string {
  return `${shortcut.command}${isChord(shortcut) ? ':chord' : ''};`;
}

/** Keeps the shortcuts that the user's own keybindings do not remove. The host cannot know if the window is on a Mac. */
export function keepUnremoved(shortcuts: readonly Shortcut[], own: readonly Keybinding[]): Shortcut[] {
  // VS Code writes a removal's condition in a form of its own, so a removal counts whatever its condition.
  const removals = own.filter(({ command }) => command.startsWith('-')).map(({ key, command }) => ({ key, command }));
  const isKept = (binding: Keybinding): boolean => listEffectiveKeybindings([binding], removals).length > 0;
  return shortcuts.filter((shortcut) => isKept(shortcut) && isKept({ ...shortcut, key: shortcut.mac ?? shortcut.key }));
}

/**
 * Keeps the shortcuts that VS Code's labels show to be in force. It names one key for each command: the user's own, or
 * else the last default that applies. The defaults before that one are taken to be in force too.
 */
export function keepByLabels(
  shortcuts: readonly Shortcut[],
  getLabel: (command: string) => string | undefined,
): Shortcut[] {
  return shortcuts.filter(({ command }, at) =>
    shortcuts.slice(at).some((later) => later.command === command && hasLabel(later, getLabel(command) ?? '')),
  );
}

/**
 * Tells from VS Code's list of default keybindings whether it knows the layout not to be US. The list calls a key that
 * the guard binds by position by its US character only if the key types that character.
 */
export function hasNonUsKeys(defaults: readonly Keybinding[]): boolean {
  return defaults.some(({ key, args }) => {
    const name = /"code-telescope\.pressAhead","args":\{"key":"(\[(?!Intl)\w+\])"/.exec(
      JSON.stringify(args ?? ''),
    )?.[1];
    return name !== undefined && key !== US_LAYOUT.get(name);
  });
}

function hasLabel(shortcut: Shortcut, label: string): boolean {
  const start = isChord(shortcut) ? '(?:Alt\\+|⌃⇧)U ' : '(?:Ctrl\\+(?:Alt\\+)?|⌃?[⌥⌘])';
  return new RegExp(`^${start}${/\w+$/.exec(shortcut.key)?.[0]}$`, 'i').test(label);
}

function isChord({ key }: Shortcut): boolean {
  return key.includes(' ');
}
