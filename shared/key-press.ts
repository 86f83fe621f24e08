// Turns the page's key events into the names of keys, on any layout. What a layout types always wins over a shortcut.
import { ALIASES, MODIFIERS } from './keys';
import type { PickerView } from './protocol';

export interface KeyPress {
  key: string;
  code: string;
  /** Unlike `code`, this follows the layout's letters, and unlike `key`, Option does not change it. */
  keyCode: number;
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
  shiftKey: boolean;
}

const SIGNS_BY_KEY_CODE: Record<number, string> = { 186: ';', 188: ',', 189: '-', 190: '.', 191: '/' };
const SIGNS_BY_CODE: Record<string, string> = { Semicolon: ';', Comma: ',', Minus: '-', Period: '.', Slash: '/' };
/** What Option and Option+Shift type with A to Z on a US Mac. Many layouts keep these where they need no letter. */
const US_OPTION_TEXT = ['å∫ç∂´ƒ©˙ˆ∆˚¬µ˜øπœ®ß†¨√∑≈¥Ω', 'ÅıÇÎ´Ï˝ÓˆÔ\uf8ffÒÂ˜Ø∏Œ‰Íˇ¨◊„˛Á¸'];

/**
 * Returns the name of the pressed key, spelled as `parseKey` spells it. Returns undefined if the press types a
 * character through Option or AltGr.
 */
export function nameKeyPress(press: KeyPress, isMac: boolean): string | undefined {
  const { ctrlKey, metaKey, altKey } = press;
  if (altKey && !metaKey && (isMac ? !ctrlKey && typesWithOption(press) : ctrlKey && typesWithAltGr(press)))
    return undefined;
  let key = press.key.toLowerCase();
  const isAscii = /^[!-~]$/.test(key);
  // The browser reports Option+R as ®, and Ctrl+J on a Russian layout as Ctrl+о.
  if (!isAscii && (ctrlKey || altKey || metaKey)) key = findPlainKey(press) ?? key;
  // Where a character needs Shift, as / does on many layouts, Shift does not count as a modifier.
  const shift = press.shiftKey && !(isAscii && !/[a-z]/.test(key));
  const held = [ctrlKey, metaKey, altKey, shift];
  return [...MODIFIERS.filter((_, at) => held[at]), ALIASES[key] ?? key].join('+');
}

/**
 * Returns the id of the action, toggle or field that has this key. On a Mac, Option may type a character, so
 * Control+Shift stands in for it, and Control+Option+Shift for Option+Shift.
 */
export function findBoundAction(
  { toggles, fields, actions }: Pick<PickerView, 'toggles' | 'fields' | 'actions'>,
  key: string,
  isMac = false,
): string | undefined {
  const find = (name: string): string | undefined =>
    [...toggles, ...fields, ...actions].find(({ keys }) => keys.includes(name))?.id;
  const optionKey = key.replace(/^ctrl\+shift(?=\+[a-z]$)/, 'alt').replace(/^ctrl\+(?=alt\+shift\+[a-z]$)/, '');
  return find(key) ?? (isMac ? find(optionKey) : undefined);
}

/** Option gives some character with every key. Those that people write with are typed, and ® or ∂ is a shortcut. */
function typesWithOption(press: KeyPress): boolean {
  const { key, shiftKey } = press;
  if (key === 'Dead') return true;
  if (/^[!-~]$/.test(key)) return !/[a-z\d]/i.test(key);
  const letter = findPlainKey(press) ?? '';
  if (key === US_OPTION_TEXT[Number(shiftKey)]?.[letter.charCodeAt(0) - 'a'.charCodeAt(0)]) return false;
  const isAccentedLetter = /^(?:[a-z]\p{M}|ł)/iu.test(key.normalize('NFD')) || (letter === 'o' && /œ/i.test(key));
  // A capital without Shift, such as the Ì of a French Option+H, only fills a gap in the layout.
  return /^\p{Sc}$/u.test(key) || (isAccentedLetter && shiftKey === (key !== key.toLowerCase()));
}

/** AltGr on Windows is Ctrl+Alt. Chromium clears those two when the key types something, but not every browser does. */
function typesWithAltGr({ key }: KeyPress): boolean {
  return key === 'Dead' || (/^[\p{Script=Latin}\p{Script=Common}]$/u.test(key) && !/[a-z\d ]/i.test(key));
}

/** Returns what the key is called without its modifiers. Its position decides only if the browser gives no key code. */
function findPlainKey({ keyCode, code }: KeyPress): string | undefined {
  const character = String.fromCharCode(keyCode);
  if (keyCode) return /[A-Z\d]/.test(character) ? character.toLowerCase() : SIGNS_BY_KEY_CODE[keyCode];
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1]?.toLowerCase() ?? SIGNS_BY_CODE[code];
}
