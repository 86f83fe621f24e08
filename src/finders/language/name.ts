import { escapeRegex } from '../../../shared/regex';
import type { TextPosition } from '../../base/text/positions';

/** How far into a declaration its name is looked for: past its decorators, but not through its body. */
const SEARCH_LINES = 20;
const SEARCH_CHARS = 2000;

/** Where a symbol's name stands in the declaration that begins at `start`. Servers may add to it: `Shape.area(int)`. */
export function findName(
  name: string,
  lines: readonly string[],
  start: TextPosition,
  lastLine: number,
): [TextPosition, TextPosition] | undefined {
  const bare = /[\p{L}\p{N}_$#]+(?=\s*(?:[(<]|$))/u.exec(name)?.[0] ?? name;
  const word = new RegExp(`(?<![\\p{L}\\p{N}_$@])${escapeRegex(bare)}(?![\\p{L}\\p{N}_$])`, 'u');
  for (let line = start.line; line <= Math.min(lastLine, start.line + SEARCH_LINES); line++) {
    const from = line === start.line ? start.column : 0;
    const found = (lines[line] ?? '').slice(from, from + SEARCH_CHARS).search(word);
    const column = from + found;
    if (found >= 0)
      return [
        { line, column },
        { line, column: column + bare.length },
      ];
  }
  return undefined;
}
