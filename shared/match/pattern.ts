import { LOWER_CASE, MASK_BIT, packNonAsciiUnit, SAME_CASE } from './chars';

/** A term needs this many letters after its last slash before one of them may be a typo. */
const TYPO_MIN_LENGTH = 4;

export interface Term {
  kind: 'fuzzy' | 'exact' | 'prefix' | 'suffix' | 'equal';
  inverse: boolean;
  text: string;
  bytes: Uint8Array;
  mask: number;
  /** This table maps a row's byte to the byte that is compared with the term's, which implements smart case. */
  fold: Uint8Array;
  /** For each byte value, the bits say at which of the term's first 32 positions that byte matches. */
  positionBits: Int32Array;
  /** The token is the term written as a query for fzf. */
  token: string;
  /** If the term has characters outside ASCII, its bytes can only rule a match out, and fzf must confirm a match. */
  nonAscii: boolean;
  /** A term that may hold a typo keeps its parts before and after the last slash here. */
  typo?: { folder?: Term; name: Term };
}

/** A row must match every group, and matches a group through any of its terms. */
export type Pattern = Term[][];

/** Parses fzf's extended syntax: space, `|`, `'`, `^`, `$` and `!`. */
export function parsePattern(query: string): Pattern {
  const groups: Pattern = [];
  let afterBar = false;
  let joining = false;
  for (const token of splitTokens(query)) {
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

/** Returns whether every row that matches `next` also matches `previous`, so that only those rows need to be checked. */
export function isNarrowing(previous: Pattern, next: Pattern): boolean {
  return previous.every((group, at) => {
    const terms = next[at];
    return terms?.length === group.length && group.every((term, index) => implies(terms[index] as Term, term));
  });
}

function implies(next: Term, previous: Term): boolean {
  if (next.kind !== previous.kind || next.inverse !== previous.inverse) return false;
  if (next.text === previous.text) return true;
  if (next.inverse || next.kind === 'suffix' || next.kind === 'equal' || !next.text.startsWith(previous.text))
    return false;
  // fzf stops folding accents for a term that has one, so extending a non-ASCII term may match new rows.
  if (previous.nonAscii) return false;
  if (!next.typo) return true;
  const { folder, name } = next.typo;
  return (
    !!previous.typo && previous.typo.folder?.text === folder?.text && name.text.startsWith(previous.typo.name.text)
  );
}

function splitTokens(query: string): string[] {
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
  const term = Object.assign(compileTerm(text, fold), { kind, inverse, token: token.replace(/ /g, '\\ ') });
  const slash = text.lastIndexOf('/');
  if (/[^\0-\x7f]/.test(text)) term.nonAscii = true;
  else if (kind === 'fuzzy' && !inverse && text.length - slash > TYPO_MIN_LENGTH) {
    const folder = slash < 0 ? undefined : compileTerm(text.slice(0, slash + 1), fold);
    term.typo = { folder, name: compileTerm(dropSeparators(text.slice(slash + 1)), fold) };
  }
  return term;
}

/**
 * One wrong separator is forgiven as a typo. Several are dropped, so that `my-user-card` finds `my_user_card.c` and
 * `MyUserCard.tsx`.
 */
function dropSeparators(name: string): string {
  const words = name.split(/(?<=[a-z\d])[-_](?=[a-z\d])/i);
  return words.length > 2 && words.join('').length >= TYPO_MIN_LENGTH ? words.join('') : name;
}

function compileTerm(text: string, fold: Uint8Array): Term {
  const bytes = Uint8Array.from(text.split(''), (char) => {
    const unit = char.charCodeAt(0);
    return fold[unit < 128 ? unit : packNonAsciiUnit(unit) & 255] as number;
  });
  const mask = bytes.reduce((bits, byte) => bits | (MASK_BIT[byte] as number), 0);
  const foldedBits = new Int32Array(fold.length);
  for (const [at, byte] of bytes.subarray(0, 32).entries()) foldedBits[byte] = (foldedBits[byte] as number) | (1 << at);
  const positionBits = foldedBits.map((_, byte) => foldedBits[fold[byte] as number] as number);
  return {
    kind: 'fuzzy',
    inverse: false,
    text,
    bytes,
    mask,
    fold,
    positionBits,
    token: text,
    nonAscii: false,
    typo: undefined,
  };
}
