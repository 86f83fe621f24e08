import { type Found, NO_CAPTURES, type Search } from './captures';
import { type Piece, scanner } from './glob';
import { readWildcards, type Wildcard } from './wildcards';

const WORD = /[\p{L}\p{M}\p{N}_]/u;
const TOKEN = /[\p{L}\p{M}\p{N}_]+|[\s;]+|./gsu;

/** Yields the matches of a pattern in `text` mode, from left to right. They do not overlap. */
export function* findInText(pattern: string, source: string, search: Search): Generator<Found> {
  const even = (text: string): string => search.fold(text).replace(/['`]/g, '"');
  const wildcards = readWildcards([pattern], 'text');
  const pieces = piecesOf(wildcards.split(pattern), even);
  const [first] = pieces;
  if (!first) return;
  const text = even(source);
  const tied = wildcards.repeated.size > 0;
  const scan = scanner({ pieces, tied }, { text, source: (from, to) => source.slice(from, to) }, search);
  const visible = /\S/g;
  const nextStart = (at: number): number => {
    visible.lastIndex = at;
    return first.is === 'literal' ? text.indexOf(first.text, at) : (visible.exec(text)?.index ?? -1);
  };

  for (let from = nextStart(0); from >= 0; ) {
    const [way] = scan(from, NO_CAPTURES);
    if (way) yield { from, ...way, scattered: false };
    from = nextStart(Math.max(from + 1, way?.to ?? 0));
  }
}

/** Builds the glob's pieces. A gap goes between all tokens, except a wildcard and a word that touch, as in `use$$`. */
function piecesOf(parts: (string | Wildcard)[], even: (text: string) => string): Piece[] {
  const tokens = parts.flatMap((part): Piece[] =>
    typeof part === 'string'
      ? (even(part).match(TOKEN) ?? []).map((text) => (/^[\s;]/.test(text) ? { is: 'gap' } : { is: 'literal', text }))
      : [part],
  );
  const isMark = (piece: Piece): boolean => piece.is === 'literal' && !WORD.test(piece.text);
  const pieces = tokens.flatMap((token, at): Piece[] => {
    const before = tokens[at - 1];
    const touches = before && before.is !== 'gap' && token.is !== 'gap';
    return touches && (isMark(before) || isMark(token)) ? [{ is: 'gap' }, token] : [token];
  });
  if (pieces[0]?.is === 'gap') pieces.shift();
  if (pieces.at(-1)?.is === 'gap') pieces.pop();
  return pieces.at(-1)?.is === 'wildcard' ? [...pieces, { is: 'end', of: 'line' }] : pieces;
}
