import { bind, type Captures, type Search } from './captures';
import type { Wildcard } from './wildcards';

export type Piece =
  | Wildcard
  | { is: 'literal'; text: string }
  /** Any whitespace and semicolons, or none. */
  | { is: 'gap' }
  /** All that a sticky regex takes, such as the digits of a number. */
  | { is: 'run'; of: RegExp }
  | { is: 'end'; of: 'line' | 'text' };

export interface Glob {
  pieces: readonly Piece[];
  /** A capture of it is repeated somewhere in the pattern, so that the first way to match may not be the right one. */
  tied: boolean;
}

export interface Subject {
  /** Folded as the glob's literals are. */
  text: string;
  source(from: number, to: number): string;
}

type Ways = Generator<{ to: number; captures: Captures }>;

const GAP = /[\s;]*/y;

/**
 * A function that gives the ways in which a glob matches from an offset, shortest wildcards first. Unless the glob is
 * tied, a wildcard tries each end once over all calls, so a whole search is linear in the text; offsets must ascend.
 */
export function scanner(glob: Glob, subject: Subject, search: Search): (at: number, captures: Captures) => Ways {
  const { text } = subject;
  const triedEnds: Uint8Array[] = [];
  const lastGaps: [from: number, to: number][] = [];

  /** Only a wildcard makes it call itself, so the stack does not grow with the literal text of a pattern. */
  function* follow(firstStep: number, from: number, captures: Captures): Ways {
    let at: number | undefined = from;
    for (let step = firstStep; at !== undefined; step++) {
      const piece = glob.pieces[step];
      if (!piece) return yield { to: at, captures };
      if (piece.is === 'wildcard') return yield* stretch(piece, step, at, captures);
      const end = endOfPiece(piece, step, at);
      if (piece.is === 'gap' && end !== undefined && end > at && glob.pieces[step + 1]?.is === 'wildcard') {
        yield* follow(step + 1, end, captures);
        // In `" "`, the space is what `"$$$"` needs.
        at = end - 1;
      } else at = end;
    }
  }

  /** Where a piece that starts at an offset ends, or undefined if it does not match there. */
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
        // Binding afterwards costs nothing for the many ends that lead nowhere.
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
