// The keys that the manifest binds while the picker's page cannot take them yet, and what each types on a US layout.
// Letters are bound by name, which VS Code maps to the user's layout. Other keys are bound by their position.

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const SIGNS: Record<string, string> = {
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

/** The text of each key, by its name in a keybinding. Where two names mean one key, the later wins in VS Code. */
export const US_LAYOUT: ReadonlyMap<string, string> = new Map([
  ...Object.entries(SIGNS).flatMap(([code, [plain = '', shifted = '']]) => withShift(`[${code}]`, plain, shifted)),
  ...LETTERS.flatMap((letter) => withShift(letter, letter, letter.toUpperCase())),
  ...withShift('space', ' ', ' '),
]);

/** The name under which the workbench would have caught this press, if it is one of the guarded keys. */
export function nameGuardedKey(press: { keyCode: number; code: string; shiftKey: boolean }): string | undefined {
  const name = (press.shiftKey ? 'shift+' : '') + (LETTERS[press.keyCode - 65] ?? `[${press.code}]`);
  return US_LAYOUT.has(name) ? name : undefined;
}

function withShift(name: string, plain: string, shifted: string): [string, string][] {
  return [
    [name, plain],
    [`shift+${name}`, shifted],
  ];
}
