// The manifest binds these keys so that the extension catches them while the picker's page cannot receive keys yet.
// Letters are bound by name, which VS Code maps to the user's layout. Other keys are bound by their position.

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const CHARACTERS_BY_CODE: Record<string, string> = {
  ...Object.fromEntries([...')!@#$%^&*('].map((shifted, digit) => [`Digit${digit}`, digit + shifted])),
  Backquote: '`~',
  Minus: '-_',
  Equal: '=+',
  BracketLeft: '[{',
  BracketRight: ']}',
  Backslash: '\\|',
  Semicolon: ';:',
  Quote: '\'"',
  Comma: ',<',
  Period: '.>',
  Slash: '/?',
  IntlBackslash: '<>',
};

/**
 * This maps each key's name in a keybinding to the text that it types on a US layout. The order matters, because VS
 * Code uses the later binding where two names mean the same key.
 */
export const US_LAYOUT: ReadonlyMap<string, string> = new Map([
  ...Object.entries(CHARACTERS_BY_CODE).flatMap(([code, [plain = '', shifted = '']]) =>
    listShiftVariants(`[${code}]`, plain, shifted),
  ),
  ...LETTERS.flatMap((letter) => listShiftVariants(letter, letter, letter.toUpperCase())),
  ...listShiftVariants('space', ' ', ' '),
]);

/** What one key press in the page says about the user's keyboard. */
export interface SeenKey {
  capsLock: boolean;
  /** The key's name in the guard's keybindings, its position, and what it typed. A dead key types nothing. */
  typed?: { name: string; code: string; text: string };
}

/**
 * Returns the keybinding name under which VS Code would have caught this press, or undefined if the key is not guarded.
 */
export function nameGuardedKey(press: { keyCode: number; code: string; shiftKey: boolean }): string | undefined {
  const name = (press.shiftKey ? 'shift+' : '') + (LETTERS[press.keyCode - 65] ?? `[${press.code}]`);
  return US_LAYOUT.has(name) ? name : undefined;
}

function listShiftVariants(name: string, plain: string, shifted: string): [string, string][] {
  return [
    [name, plain],
    [`shift+${name}`, shifted],
  ];
}
