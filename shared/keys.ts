const MODIFIERS = ['ctrl', 'cmd', 'alt', 'shift'] as const;
const ALIASES: Record<string, string> = {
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
const PUNCTUATION_BY_CODE: Record<string, string> = { Slash: '/', Period: '.', Comma: ',', Minus: '-', Semicolon: ';' };
const MAC_MODIFIER_SYMBOLS: Record<string, string> = { ctrl: '⌃', cmd: '⌘', alt: '⌥', shift: '⇧' };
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

export interface KeyPress {
  key: string;
  code: string;
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
  shiftKey: boolean;
}

/**
 * Returns the name of the pressed key, spelled as `parseKey` spells it. Returns undefined if the press types a
 * character through Alt or AltGr.
 */
export function nameKeyPress(press: KeyPress, isMac: boolean): string | undefined {
  let key = press.key.toLowerCase();
  const usLayoutKey = /^(?:Key|Digit)(.)$/.exec(press.code)?.[1]?.toLowerCase() ?? PUNCTUATION_BY_CODE[press.code];
  const isAscii = /^[!-~]$/.test(key);
  // A German Mac types @ with Option+L, and Windows reports AltGr as Ctrl+Alt.
  if (press.altKey && (isMac ? !press.ctrlKey : press.ctrlKey) && isAscii && !/[a-z\d]/.test(key)) return undefined;
  // The browser reports Option+R as ®, and Ctrl+J on a Russian layout as Ctrl+о, so the key's position decides.
  if (!isAscii && usLayoutKey && (press.ctrlKey || press.altKey || press.metaKey)) key = usLayoutKey;
  // Where a character needs Shift, as / does on many layouts, Shift does not count as a modifier.
  const shift = press.shiftKey && !(isAscii && !/[a-z]/.test(key));
  const held = [press.ctrlKey, press.metaKey, press.altKey, shift];
  return [...MODIFIERS.filter((_, at) => held[at]), ALIASES[key] ?? key].join('+');
}

/** Formats a key for display: `Ctrl+J`, or `⌃J` on a Mac. */
export function formatKey(key: string, isMac: boolean): string {
  const parts = key.split(/\+(?!$)/);
  const names = parts.map(
    (part) =>
      (isMac && MAC_MODIFIER_SYMBOLS[part]) || DISPLAY_NAMES[part] || part.replace(/^./, (c) => c.toUpperCase()),
  );
  return names.join(isMac ? '' : '+');
}
