import { type SeenKey, US_LAYOUT } from '../../../shared/guarded-keys';

/** What keys type, by their names in the guard's keybindings. */
export type KeyTexts = Record<string, string>;

/** What has been found out about one layout. */
interface Known {
  texts: KeyTexts;
  /** Set where the texts cannot show it, as when only the places of the letters are known to differ from US. */
  isNotUs?: boolean;
  /** Whether the letters are Latin. It is undefined until one has been typed. */
  isLatin?: boolean;
}

const LETTER_KEY = /^(?:shift\+)?[a-z]$/;
const DIGIT_KEY = /^\[Digit\d\]$/;

/**
 * What is known of the user's keyboard, from the keys that the page has seen. It takes the layout for US until anything
 * says otherwise, and from then on gives no text for a key that it would have to guess.
 */
export class Layout {
  private current: Known;
  /** The layout from which the user has switched. People who write in two alphabets go back and forth all day. */
  private previous: Known | undefined;
  private capsLock = false;

  constructor(texts: KeyTexts) {
    const letter = Object.entries(texts).find(([name, text]) => LETTER_KEY.test(name) && isLetter(text));
    this.current = { texts: { ...texts }, isLatin: letter && isLatin(letter[1]) };
  }

  get texts(): KeyTexts {
    return this.current.texts;
  }

  /** Whether a letter key may well type something else by now than `read` says. */
  get isUnsure(): boolean {
    return this.capsLock || this.previous !== undefined || !(this.current.isLatin ?? this.isUs());
  }

  /** Returns what the key of this name types, or undefined if that is not known. */
  read(name: string): string | undefined {
    const text = this.readWithoutCapsLock(name);
    if (!text || !this.capsLock) return text || undefined;
    // Shift undoes Caps Lock, except on a Mac.
    if (LETTER_KEY.test(name)) return name.startsWith('shift+') ? undefined : text.toUpperCase();
    // On French, German and Czech layouts, Caps Lock changes digits and signs too.
    return this.isUs() || text === ' ' ? text : undefined;
  }

  learn({ capsLock, typed }: SeenKey): void {
    this.capsLock = capsLock;
    if (!typed) return;
    const { name, code, text } = typed;
    const isLetterKey = LETTER_KEY.test(name);
    if (isLetterKey) this.learnAlphabet(text);
    // An on-screen keyboard sends a capital or a symbol without Shift, which says nothing about the layout.
    if (capsLock || text === US_LAYOUT.get(`shift+${name}`) || (isLetterKey && name === `shift+${text}`)) return;
    if ((this.texts[name] ?? text) !== text) this.switchLayout(({ texts }) => (texts[name] ?? text) === text);
    this.texts[name] = text;
    if (isLetterKey && code !== `Key${name.slice(-1).toUpperCase()}`) this.current.isNotUs = true;
  }

  /** Takes a character that a letter key has typed, whichever key that was. */
  learnAlphabet(text: string): void {
    if (!isLetter(text)) return;
    const latin = isLatin(text);
    if (this.current.isLatin === !latin) this.switchLayout((known) => known.isLatin === latin);
    this.current.isLatin = latin;
  }

  /** VS Code has said that the layout is not US. */
  ruleOutUs(): void {
    this.current.isNotUs = true;
  }

  private readWithoutCapsLock(name: string): string | undefined {
    const { texts, isLatin: hasLatinLetters = true } = this.current;
    if (name in texts) return texts[name];
    if (this.isUs() || name.endsWith('space') || (hasLatinLetters && LETTER_KEY.test(name))) return US_LAYOUT.get(name);
    const unshifted = texts[name.replace('shift+', '')] ?? '';
    if (LETTER_KEY.test(name) && isLetter(unshifted)) return unshifted.toUpperCase();
    const hasUsDigits = Object.entries(texts).some(([key, text]) => DIGIT_KEY.test(key) && /\d/.test(text));
    return hasUsDigits && DIGIT_KEY.test(name) ? US_LAYOUT.get(name) : undefined;
  }

  private isUs(): boolean {
    const { texts, isNotUs, isLatin: hasLatinLetters = true } = this.current;
    return !isNotUs && hasLatinLetters && Object.entries(texts).every(([name, text]) => text === US_LAYOUT.get(name));
  }

  /** Goes back to the previous layout if that fits what has just been typed, and otherwise starts afresh. */
  private switchLayout(fits: (known: Known) => boolean): void {
    const { current, previous } = this;
    this.current = previous && fits(previous) ? previous : { texts: {} };
    this.previous = current;
  }
}

function isLetter(text: string): boolean {
  return /^\p{L}$/u.test(text);
}

function isLatin(text: string): boolean {
  return /\p{Script=Latin}/u.test(text);
}
