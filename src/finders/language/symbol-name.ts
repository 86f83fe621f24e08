import { escapeRegex } from '../../../shared/regex';
import type { TextPosition } from '../../base/text/positions';

/** A name is looked for this far into its declaration, which is past the decorators but not through the body. */
const SEARCH_LINES = 20;
const SEARCH_CHARS = 2000;

/**
 * Finds the range of a symbol's name in the declaration that begins at `start`. A language server may report more than
 * the name, as in `Shape.area(int)`.
 */
export function findSymbolName(
  name: string,
  lines: readonly string[],
  start: TextPosition,
  lastLine: number,
): [TextPosition, TextPosition] | undefined {
  const bareName = /[\p{L}\p{N}_$#]+(?=\s*(?:[(<]|$))/u.exec(name)?.[0] ?? name;
  const word = new RegExp(`(?<![\\p{L}\\p{N}_$@])${escapeRegex(bareName)}(?![\\p{L}\\p{N}_$])`, 'u');
  for (let line = start.line; line <= Math.min(lastLine, start.line + SEARCH_LINES); line++) {
    const from = line === start.line ? start.column : 0;
    const found = (lines[line] ?? '').slice(from, from + SEARCH_CHARS).search(word);
    const column = from + found;
    if (found >= 0)
      return [
        { line, column },
        { line, column: column + bareName.length },
      ];
  }
  return undefined;
}
