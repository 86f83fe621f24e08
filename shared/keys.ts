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
const NAMED = /^(up|down|left|right|enter|escape|tab|space|backspace|delete|insert|home|end|page(up|down)|f\d\d?)$/;
const PUNCTUATION: Record<string, string> = { Slash: '/', Period: '.', Comma: ',', Minus: '-', Semicolon: ';' };
const MAC_SIGNS: Record<string, string> = { ctrl: '⌃', cmd: '⌘', alt: '⌥', shift: '⇧' };
const SHOWN: Record<string, string> = { escape: 'Esc', pageup: 'PageUp', pagedown: 'PageDown' };

/** A key as users write it (`Shift+Ctrl+J`) in its one spelling (`ctrl+shift+j`), or undefined if it is no key. */
export function parseKey(written: string): string | undefined {
  const parts = written
    .toLowerCase()
    .split(/\+(?!$)/)
    .map((part) => ALIASES[part] ?? part);
  const key = parts.pop() ?? '';
  const modifiers = MODIFIERS.filter((modifier) => parts.includes(modifier));
  if (modifiers.length !== parts.length || !(key.length === 1 || NAMED.test(key))) return undefined;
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

/** The key that was pressed, spelled as by `parseKey`; undefined if the press types a character through Alt or AltGr. */
export function nameKeyPress(press: KeyPress, mac: boolean): string | undefined {
  let key = press.key.toLowerCase();
  const engraved = /^(?:Key|Digit)(.)$/.exec(press.code)?.[1]?.toLowerCase() ?? PUNCTUATION[press.code];
  const ascii = /^[!-~]$/.test(key);
  // A German Mac types @ with Option+L, and Windows reports AltGr as Ctrl+Alt.
  if (press.altKey && (mac ? !press.ctrlKey : press.ctrlKey) && ascii && !/[a-z\d]/.test(key)) return undefined;
  // Option+R is ® and Ctrl+J on a Russian layout is Ctrl+о: go by where the key is.
  if (!ascii && engraved && (press.ctrlKey || press.altKey || press.metaKey)) key = engraved;
  // Where a sign needs Shift, as / does on many layouts, Shift is part of the sign.
  const shift = press.shiftKey && !(ascii && !/[a-z]/.test(key));
  const held = [press.ctrlKey, press.metaKey, press.altKey, shift];
  return [...MODIFIERS.filter((_, at) => held[at]), ALIASES[key] ?? key].join('+');
}

/** `Ctrl+J`, or `⌃J` on a Mac. */
export function formatKey(key: string, mac: boolean): string {
  const parts = key.split(/\+(?!$)/);
  const names = parts.map(
    (part) => (mac && MAC_SIGNS[part]) || SHOWN[part] || part.replace(/^./, (c) => c.toUpperCase()),
  );
  return names.join(mac ? '' : '+');
}
