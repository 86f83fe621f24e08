export const MODIFIERS = ['ctrl', 'cmd', 'alt', 'shift'] as const;
export const ALIASES: Record<string, string> = {
  meta: 'cmd',
  win: 'cmd',
  option: 'alt',
  control: 'ctrl',
  esc: 'escape',
  return: 'enter',
  ' ': 'space',
  arrowup: 'up',
  arrowdown: 'down',
  arrowleft: 'left',
  arrowright: 'right',
};
const NAMED_KEY = /^(up|down|left|right|enter|escape|tab|space|backspace|delete|insert|home|end|page(up|down)|f\d\d?)$/;
const MAC_MODIFIER_SYMBOLS: Record<string, string> = { ctrl: '⌃', cmd: '⌘', alt: '⌥', shift: '⇧' };
/** On a US Mac these keys start an accented letter, so their stand-ins with Control and Shift are shown. */
const MAC_DEAD_KEYS = /^alt(?=\+[einu]$)/;
const DISPLAY_NAMES: Record<string, string> = { escape: 'Esc', pageup: 'PageUp', pagedown: 'PageDown' };

/**
 * Normalises a key as users write it (`Shift+Ctrl+J`) to `ctrl+shift+j`. Returns undefined if the text is not a key.
 */
export function parseKey(written: string): string | undefined {
  const parts = written
    .toLowerCase()
    .split(/\+(?!$)/)
    .map((part) => ALIASES[part] ?? part);
  const key = parts.pop() ?? '';
  const modifiers = MODIFIERS.filter((modifier) => parts.includes(modifier));
  if (modifiers.length !== parts.length || !(key.length === 1 || NAMED_KEY.test(key))) return undefined;
  return [...modifiers, key].join('+');
}

/** Formats a key or a chord for display: `Ctrl+J`, or `⌃J` on a Mac. */
export function formatKey(key: string, isMac: boolean): string {
  if (key.includes(' ')) return key.replace(/\S+/g, (part) => formatKey(part, isMac));
  const parts = (isMac ? key.replace(MAC_DEAD_KEYS, 'ctrl+shift') : key).split(/\+(?!$)/);
  const names = parts.map(
    (part) =>
      (isMac && MAC_MODIFIER_SYMBOLS[part]) || DISPLAY_NAMES[part] || part.replace(/^./, (c) => c.toUpperCase()),
  );
  return names.join(isMac ? '' : '+');
}
