import { LOWER_CASE, MASK_BIT, narrow, SAME_CASE } from './chars';

/** Letters that a name must have been given before one of them may be wrong. */
const TYPO_MIN_LENGTH = 4;

export interface Term {
  kind: 'fuzzy' | 'exact' | 'prefix' | 'suffix' | 'equal';
  inverse: boolean;
  text: string;
  bytes: Uint8Array;
  mask: number;
  /** Maps a row's byte to what is compared with the term's: smart case. */
  fold: Uint8Array;
  /** For each of a row's bytes, the first 32 places in the term where it fits, as bits. */
  places: Int32Array;
  /** The term as a query for fzf. */
  token: string;
  /** Outside ASCII: the bytes can rule a match out, and fzf must confirm it. */
  foreign: boolean;
  /** For a term that may hold a typo: its parts before and after the last slash. */
  typo?: { folder?: Term; name: Term };
}

/** A row must match every group, and matches a group through any of its terms. */
export type Pattern = Term[][];

/** Parses fzf's extended syntax: space, `|`, `'`, `^`, `$` and `!`. */
export function parsePattern(query: string): Pattern {
  const groups: Pattern = [];
  let afterBar = false;
  let joining = false;
  for (const token of tokensOf(query)) {
    if (token === '|' && groups.length > 0 && !afterBar) {
      afterBar = joining = true;
      continue;
    }
    afterBar = false;
    const term = parseTerm(token);
    if (!term) continue;
    if (joining) groups.at(-1)?.push(term);
    else groups.push([term]);
    joining = false;
  }
  return groups;
}

/** Whether every row that matches `next` also matches `last`, so that only those need a look. */
export function narrows(last: Pattern, next: Pattern): boolean {
  return last.every((group, at) => {
    const terms = next[at];
    return terms?.length === group.length && group.every((term, index) => implies(terms[index] as Term, term));
  });
}

function implies(next: Term, last: Term): boolean {
  if (next.kind !== last.kind || next.inverse !== last.inverse) return false;
  if (next.text === last.text) return true;
  if (next.inverse || next.kind === 'suffix' || next.kind === 'equal' || !next.text.startsWith(last.text)) return false;
  // fzf stops folding accents for a term that has one, so a foreign term is no mere extension.
  return !last.foreign && (!next.typo || (!!last.typo && last.typo.folder?.text === next.typo.folder?.text));
}

function tokensOf(query: string): string[] {
  return query
    .normalize()
    .replace(/\\ /g, '\t')
    .split(' ')
    .filter(Boolean)
    .map((token) => token.replace(/\t/g, ' '));
}

function parseTerm(token: string): Term | undefined {
  const inverse = token.startsWith('!');
  let text = inverse ? token.slice(1) : token;
  let kind: Term['kind'] = inverse ? 'exact' : 'fuzzy';
  if (text !== '$' && text.endsWith('$')) {
    kind = 'suffix';
    text = text.slice(0, -1);
  }
  if (text.startsWith("'")) {
    kind = inverse ? 'fuzzy' : 'exact';
    text = text.slice(1);
  } else if (text.startsWith('^')) {
    kind = kind === 'suffix' ? 'equal' : 'prefix';
    text = text.slice(1);
  }
  if (!text) return undefined;

  const fold = text === text.toLowerCase() ? LOWER_CASE : SAME_CASE;
  const term = Object.assign(compile(text, fold), { kind, inverse, token: token.replace(/ /g, '\\ ') });
  const slash = text.lastIndexOf('/');
  if (/[^\0-\x7f]/.test(text)) term.foreign = true;
  else if (kind === 'fuzzy' && !inverse && text.length - slash > TYPO_MIN_LENGTH) {
    const folder = slash < 0 ? undefined : compile(text.slice(0, slash + 1), fold);
    term.typo = { folder, name: compile(text.slice(slash + 1), fold) };
  }
  return term;
}

function compile(text: string, fold: Uint8Array): Term {
  const bytes = Uint8Array.from(text.split(''), (char) => {
    const unit = char.charCodeAt(0);
    return fold[unit < 128 ? unit : narrow(unit) & 255] as number;
  });
  const mask = bytes.reduce((bits, byte) => bits | (MASK_BIT[byte] as number), 0);
  const head = bytes.subarray(0, 32);
  const places = Int32Array.from(fold, (byte) =>
    head.reduce((bits, char, at) => bits | (Number(char === byte) << at), 0),
  );
  return {
    kind: 'fuzzy',
    inverse: false,
    text,
    bytes,
    mask,
    fold,
    places,
    token: text,
    foreign: false,
    typo: undefined,
  };
}
