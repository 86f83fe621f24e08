import { bind, type Captures, type Search } from './captures';
import type { Wildcard } from './wildcards';

export type Piece =
  | Wildcard
  | { is: 'literal'; text: string }
  /** A gap matches any whitespace and semicolons, or nothing. */
  | { is: 'gap' }
  /** A regex piece matches whatever its sticky regex does, such as the digits of a number. */
  | { is: 'run'; of: RegExp }
  | { is: 'end'; of: 'line' | 'text' };

/** Literal text mixed with wildcards, such as `on$$Click`. It is matched against characters, not syntax nodes. */
export interface Glob {
  pieces: readonly Piece[];
  /**
   * Whether one of its captures is repeated in the pattern, in which case the first way to match may be the wrong one.
   */
  tied: boolean;
}

export interface Subject {
  /** The text to match, with its case folded as that of the glob's literals is. */
  text: string;
  /** Returns a range of the text as it is written in the file, for a capture. */
  source(from: number, to: number): string;
}

type Ways = Generator<{ to: number; captures: Captures }>;

const GAP = /[\s;]*/y;

/**
 * Creates a function that yields the ways in which a glob matches from an offset, shortest wildcards first. Unless the
 * glob has a repeated capture, a wildcard tries each end once over all calls, so a whole search is linear in the text.
 * The function must be called with ascending offsets.
 */
export function scanner(glob: Glob, subject: Subject, search: Search): (at: number, captures: Captures) => Ways {
  const { text } = subject;
  const triedEnds: Uint8Array[] = [];
  const lastGaps: [from: number, to: number][] = [];

  /** Matches the pieces from `firstStep` on. It recurses only at wildcards, so literal text does not grow the stack. */
  function* follow(firstStep: number, from: number, captures: Captures): Ways {
    let at: number | undefined = from;
    for (let step = firstStep; at !== undefined; step++) {
      const piece = glob.pieces[step];
      if (!piece) return yield { to: at, captures };
      if (piece.is === 'wildcard') return yield* stretch(piece, step, at, captures);
      const end = endOfPiece(piece, step, at);
      if (piece.is === 'gap' && end !== undefined && end > at && glob.pieces[step + 1]?.is === 'wildcard') {
        yield* follow(step + 1, end, captures);
        // The gap also gives back its last character, because `"$$$"` needs the space in order to match `" "`.
        at = end - 1;
      } else at = end;
    }
  }

  /** Returns where a piece that starts at an offset ends, or undefined if it does not match there. */
  function endOfPiece(piece: Exclude<Piece, Wildcard>, step: number, at: number): number | undefined {
    switch (piece.is) {
      case 'literal':
        return text.startsWith(piece.text, at) ? at + piece.text.length : undefined;
      case 'end':
        return at === text.length || (piece.of === 'line' && breaksLine(at)) ? at : undefined;
      case 'gap':
        return endOfGap(step, at);
      case 'run':
        piece.of.lastIndex = at;
        return piece.of.test(text) ? piece.of.lastIndex : undefined;
    }
  }

  function* stretch({ least, crossesLines, name }: Wildcard, step: number, at: number, captures: Captures): Ways {
    if (!glob.tied) triedEnds[step] ??= new Uint8Array(text.length + 1);
    const tried = triedEnds[step];
    for (let end = at + least; end <= text.length; end++) {
      if (tried?.[end] || (end > at && !crossesLines && breaksLine(end - 1))) return;
      if (tried) tried[end] = 1;
      else search.spend();
      if (name === undefined) yield* follow(step + 1, end, captures);
      else {
        // The capture is added after the rest has matched, so the many ends that lead nowhere cost nothing.
        for (const way of follow(step + 1, end, captures)) {
          const capture = { source: subject.source(at, end), value: text.slice(at, end) };
          const bound = bind(way.captures, name, capture, search);
          if (bound) yield { to: way.to, captures: bound };
        }
      }
    }
  }

  function endOfGap(step: number, at: number): number {
    const last = lastGaps[step];
    if (last && last[0] <= at && at <= last[1]) return last[1];
    GAP.lastIndex = at;
    GAP.test(text);
    lastGaps[step] = [at, GAP.lastIndex];
    return GAP.lastIndex;
  }

  function breaksLine(at: number): boolean {
    return text[at] === '\n' || text[at] === '\r';
  }

  return (at, captures) => follow(0, at, captures);
}
