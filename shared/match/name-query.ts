import { isWordByte, LOWER_CASE } from './chars';
import type { Pattern, Term } from './pattern';
import { SLASH } from './table';

/** A shorter query matches most rows, and its terms rank a whole name first by themselves. */
const MIN_LENGTH = 3;
/** The ways to read a query grow with its words, and no one spells a path in more than these. */
const MAX_WORDS = 32;

/** This is one way to divide the query's words, which are reduced to their letters, between folders and the name. */
interface Reading {
  folders: Uint8Array[];
  name: Uint8Array;
  isNameFirst: boolean;
}

/** This is a pattern taken as the name of a file, perhaps with its folders. */
export interface NameQuery {
  terms: Term[];
  /** These are the letters and digits of all the terms, in lower case. */
  letters: Uint8Array;
  readings: Reading[];
  /** Words are divided by spaces and slashes. */
  isOneWord: boolean;
  hasExtension: boolean;
  /** One term contains another, so both could match the same letters of a row. */
  repeatsWord: boolean;
  /** This is the last term, with only the bytes after its last slash. */
  nameText: Term;
}

/** Returns nothing unless the pattern, apart from what it excludes, is plain words that may spell a name. */
export function readAsName(pattern: Pattern): NameQuery | undefined {
  const groups = pattern.filter((group) => group.some(({ inverse }) => !inverse));
  const terms = groups.flat();
  const last = terms.at(-1);
  if (!last || terms.length > groups.length || !terms.every(isPlainWord)) return undefined;
  const words = terms.flatMap(({ bytes }) => splitAtSlashes(bytes));
  if (words.length > MAX_WORDS || (terms.length === 1 && last.text.length < MIN_LENGTH)) return undefined;
  const letters = words.map((word) => word.filter(isWordByte).map((byte) => LOWER_CASE[byte] as number));
  return {
    terms,
    letters: join(letters),
    readings: listReadings(letters, last.text.includes('/')),
    isOneWord: words.length === 1,
    hasExtension: terms.some(({ text }) => text.lastIndexOf('.') > text.lastIndexOf('/')),
    repeatsWord: terms.some((term) => terms.some((other) => other !== term && other.text.includes(term.text))),
    nameText: { ...last, bytes: words.at(-1) as Uint8Array },
  };
}

/** A separator at either end, as in `user_` or `.env`, asks for a name that has it there, so it cannot be ignored. */
function isPlainWord({ kind, bytes }: Term): boolean {
  return kind === 'fuzzy' && isWordByte(bytes[0] as number) && isWordByte(bytes.at(-1) as number);
}

/** The name is the last words or the first words, and the others are folders. After a slash it is the last word. */
function listReadings(words: Uint8Array[], hasSlash: boolean): Reading[] {
  const nameLast = words.map((_, at) => ({
    folders: words.slice(0, at),
    name: join(words.slice(at)),
    isNameFirst: false,
  }));
  if (hasSlash) return nameLast.slice(-1);
  if (words.length === 1) return nameLast;
  const nameFirst = words.slice(1).map((_, at) => ({
    folders: words.slice(at + 1),
    name: join(words.slice(0, at + 1)),
    isNameFirst: true,
  }));
  return [...nameLast, ...nameFirst, { folders: [], name: join([...words].reverse()), isNameFirst: true }];
}

function splitAtSlashes(bytes: Uint8Array): Uint8Array[] {
  const ends = [...bytes.keys()].filter((at) => bytes[at] === SLASH).concat(bytes.length);
  return ends.map((end, at) => bytes.subarray((ends[at - 1] ?? -1) + 1, end));
}

function join(words: Uint8Array[]): Uint8Array {
  return Uint8Array.from(words.flatMap((word) => [...word]));
}
