import { replaceLoneCr } from './line-ends';

/** Describes a position in a text. Lines and columns count from 0, and columns are UTF-16 units, as in VS Code. */
export interface TextPosition {
  line: number;
  column: number;
}

/** Describes one match in a file, with the excerpt that its row shows. */
export interface Hit {
  start: TextPosition;
  end: TextPosition;
  /** The excerpt is the line on which the hit starts, or a short slice of that line. */
  excerpt: string;
  /** The span gives the hit's offsets in the excerpt. */
  span: readonly [start: number, end: number];
}

/** An excerpt of a long line keeps this many characters before the hit, and this many in all. */
const EXCERPT_LEAD = 60;
const EXCERPT_LENGTH = 240;

/**
 * Converts offsets in a text to positions and hits. Offsets given in ascending order cost one pass over the text in
 * all.
 */
export class LineCursor {
  private readonly text: string;
  private line = 0;
  private lineStart = 0;
  private lineEnd: number;

  constructor(text: string) {
    this.text = replaceLoneCr(text);
    this.lineEnd = this.findLineEnd(0);
  }

  positionAt(offset: number): TextPosition {
    while (offset < this.lineStart) {
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : this.text.lastIndexOf('\n', this.lineEnd - 1) + 1;
      this.line--;
    }
    while (offset > this.lineEnd && this.lineEnd < this.text.length) {
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.findLineEnd(this.lineStart);
      this.line++;
    }
    return { line: this.line, column: offset - this.lineStart };
  }

  createHit(from: number, to: number): Hit {
    const start = this.positionAt(from);
    const line = this.text.slice(
      this.lineStart,
      this.text[this.lineEnd - 1] === '\r' ? this.lineEnd - 1 : this.lineEnd,
    );
    return { start, end: this.positionAt(to), ...createExcerpt(line, start.column, start.column + to - from) };
  }

  private findLineEnd(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }
}

/** Returns a line without its indentation. A long line is cut to a short slice around `from`. */
export function createExcerpt(line: string, from: number, to: number): Pick<Hit, 'excerpt' | 'span'> {
  const isCutAtStart = line.length > EXCERPT_LENGTH && from > EXCERPT_LEAD;
  const first = isCutAtStart ? from - EXCERPT_LEAD : Math.min(from, line.slice(0, from + 1).search(/\S|$/));
  const last = Math.min(line.length, first + EXCERPT_LENGTH);
  const lead = isCutAtStart ? '…' : '';
  const text = lead + line.slice(first, last) + (last < line.length ? '…' : '');
  const shift = lead.length - first;
  // V8 keeps a whole string in memory for as long as a slice of it lives, so the excerpt of a long line is copied.
  const copy = line.length > EXCERPT_LENGTH ? Buffer.from(text, 'utf16le').toString('utf16le') : text;
  return { excerpt: copy, span: [Math.min(from, last) + shift, Math.min(to, last) + shift] };
}
