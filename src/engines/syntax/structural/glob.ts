import { addCapture, type Captures } from './captures';
import type { MatchContext } from './match-context';
import type { Wildcard } from './wildcards';

export type GlobPiece =
  | Wildcard
  | { type: 'literal'; text: string }
  /** A gap matches any whitespace and semicolons, or nothing. */
  | { type: 'gap' }
  /** A regex piece matches whatever its sticky regex does, such as the digits of a number. */
  | { type: 'regex'; regex: RegExp }
  | { type: 'end'; of: 'line' | 'text' };

/** Literal text mixed with wildcards, such as `on$$Click`. It is matched against characters, not syntax nodes. */
export interface Glob {
  pieces: readonly GlobPiece[];
  /**
   * Whether one of its captures is repeated in the pattern, in which case the first way to match may be the wrong one.
   */
  hasRepeatedCapture: boolean;
}

interface GlobInput {
  /** The text to match, with its case folded as that of the glob's literals is. */
  text: string;
  /** Returns a range of the text as it is written in the file, for a capture. */
  source(from: number, to: number): string;
}

type GlobMatches = Generator<{ to: number; captures: Captures }>;

const GAP = /[\s;]*/y;

/**
 * Creates a function that yields the ways in which a glob matches from an offset, shortest wildcards first. Unless the
 * glob has a repeated capture, a wildcard tries each end once over all calls, so a whole search is linear in the text.
 * The function must be called with ascending offsets.
 */
export function createGlobMatcher(
  glob: Glob,
  input: GlobInput,
  context: MatchContext,
): (offset: number, captures: Captures) => GlobMatches {
  const { text } = input;
  const triedEnds: Uint8Array[] = [];
  const lastGaps: [from: number, to: number][] = [];

  /** Matches the pieces from `firstStep` on. It recurses only at wildcards, so literal text does not grow the stack. */
  function* matchFrom(firstStep: number, from: number, captures: Captures): GlobMatches {
    let offset: number | undefined = from;
    for (let step = firstStep; offset !== undefined; step++) {
      const piece = glob.pieces[step];
      if (!piece) return yield { to: offset, captures };
      if (piece.type === 'wildcard') return yield* matchWildcard(piece, step, offset, captures);
      const end = findPieceEnd(piece, step, offset);
      if (piece.type === 'gap' && end !== undefined && end > offset && glob.pieces[step + 1]?.type === 'wildcard') {
        yield* matchFrom(step + 1, end, captures);
        // The gap also gives back its last character, because `"$$$"` needs the space in order to match `" "`.
        offset = end - 1;
      } else offset = end;
    }
  }

  /** Returns where a piece that starts at an offset ends, or undefined if it does not match there. */
  function findPieceEnd(piece: Exclude<GlobPiece, Wildcard>, step: number, offset: number): number | undefined {
    switch (piece.type) {
      case 'literal':
        return text.startsWith(piece.text, offset) ? offset + piece.text.length : undefined;
      case 'end':
        return offset === text.length || (piece.of === 'line' && isLineBreak(offset)) ? offset : undefined;
      case 'gap':
        return findGapEnd(step, offset);
      case 'regex':
        piece.regex.lastIndex = offset;
        return piece.regex.test(text) ? piece.regex.lastIndex : undefined;
    }
  }

  function* matchWildcard(
    { minLength, crossesLines, name }: Wildcard,
    step: number,
    offset: number,
    captures: Captures,
  ): GlobMatches {
    if (!glob.hasRepeatedCapture) triedEnds[step] ??= new Uint8Array(text.length + 1);
    const tried = triedEnds[step];
    for (let end = offset + minLength; end <= text.length; end++) {
      if (tried?.[end] || (end > offset && !crossesLines && isLineBreak(end - 1))) return;
      if (tried) tried[end] = 1;
      else context.countAttempt();
      if (name === undefined) yield* matchFrom(step + 1, end, captures);
      else {
        // The capture is added after the rest has matched, so the many ends that lead nowhere cost nothing.
        for (const match of matchFrom(step + 1, end, captures)) {
          const capture = { source: input.source(offset, end), value: text.slice(offset, end) };
          const bound = addCapture(match.captures, name, capture, context);
          if (bound) yield { to: match.to, captures: bound };
        }
      }
    }
  }

  function findGapEnd(step: number, offset: number): number {
    const last = lastGaps[step];
    if (last && last[0] <= offset && offset <= last[1]) return last[1];
    GAP.lastIndex = offset;
    GAP.test(text);
    lastGaps[step] = [offset, GAP.lastIndex];
    return GAP.lastIndex;
  }

  function isLineBreak(offset: number): boolean {
    return text[offset] === '\n' || text[offset] === '\r';
  }

  return (offset, captures) => matchFrom(0, offset, captures);
}
