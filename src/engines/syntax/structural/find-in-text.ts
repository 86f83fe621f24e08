import { NO_CAPTURES, type RawMatch } from './captures';
import { createGlobMatcher, type GlobPiece } from './glob';
import type { MatchContext } from './match-context';
import { readWildcards, type Wildcard } from './wildcards';

const WORD = /[\p{L}\p{M}\p{N}_]/u;
const TOKEN = /[\p{L}\p{M}\p{N}_]+|[\s;]+|./gsu;

/** Yields the matches of a pattern in `text` mode, from left to right. They do not overlap. */
export function* findInText(pattern: string, source: string, context: MatchContext): Generator<RawMatch> {
  const normalize = (text: string): string => context.foldCase(text).replace(/['`]/g, '"');
  const wildcards = readWildcards([pattern], 'text');
  const pieces = buildGlobPieces(wildcards.split(pattern), normalize);
  const [first] = pieces;
  if (!first) return;
  const text = normalize(source);
  const hasRepeatedCapture = wildcards.repeated.size > 0;
  const matchGlob = createGlobMatcher(
    { pieces, hasRepeatedCapture },
    { text, source: (from, to) => source.slice(from, to) },
    context,
  );
  const visible = /\S/g;
  const nextStart = (at: number): number => {
    visible.lastIndex = at;
    return first.type === 'literal' ? text.indexOf(first.text, at) : (visible.exec(text)?.index ?? -1);
  };

  for (let from = nextStart(0); from >= 0; ) {
    const [match] = matchGlob(from, NO_CAPTURES);
    if (match) yield { from, ...match, scattered: false };
    from = nextStart(Math.max(from + 1, match?.to ?? 0));
  }
}

/** Builds the glob's pieces. A gap goes between all tokens, except a wildcard and a word that touch, as in `use$$`. */
function buildGlobPieces(parts: (string | Wildcard)[], normalize: (text: string) => string): GlobPiece[] {
  const tokens = parts.flatMap((part): GlobPiece[] =>
    typeof part === 'string'
      ? (normalize(part).match(TOKEN) ?? []).map((text) =>
          /^[\s;]/.test(text) ? { type: 'gap' } : { type: 'literal', text },
        )
      : [part],
  );
  const isPunctuation = (piece: GlobPiece): boolean => piece.type === 'literal' && !WORD.test(piece.text);
  const pieces = tokens.flatMap((token, at): GlobPiece[] => {
    const before = tokens[at - 1];
    const touches = before && before.type !== 'gap' && token.type !== 'gap';
    return touches && (isPunctuation(before) || isPunctuation(token)) ? [{ type: 'gap' }, token] : [token];
  });
  if (pieces[0]?.type === 'gap') pieces.shift();
  if (pieces.at(-1)?.type === 'gap') pieces.pop();
  return pieces.at(-1)?.type === 'wildcard' ? [...pieces, { type: 'end', of: 'line' }] : pieces;
}
