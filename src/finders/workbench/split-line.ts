/** One row holds at most this many characters of a line. */
export const MAX_PIECE_CHARS = 240;

const PIECE = new RegExp(`\\S(?:.{0,${MAX_PIECE_CHARS - 2}}\\S)?(?!\\S)|\\S{1,${MAX_PIECE_CHARS}}`, 'gsu');

/** Trims a line, and splits a long one into pieces. It breaks between words where the line has any. */
export function* splitLine(line: string): Iterable<{ text: string; column: number }> {
  for (const { 0: text, index } of line.matchAll(PIECE)) yield { text, column: index };
}
