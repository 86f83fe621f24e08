import { replaceLoneCr } from './line-ends';

/** A place in a text. Lines and columns count from 0, and columns are UTF-16 units, as in VS Code. */
export interface TextPosition {
  line: number;
  column: number;
}

/** A stretch of text found in a file, with what a row needs to show it. */
export interface Hit {
  start: TextPosition;
  end: TextPosition;
  /** The line of `start`, or a short slice of it. */
  excerpt: string;
  /** Where the hit lies in the excerpt. */
  span: readonly [start: number, end: number];
}

/** Characters of a long line that an excerpt keeps before the hit, and in all. */
const EXCERPT_LEAD = 60;
const EXCERPT_LENGTH = 240;

/** Turns offsets in a text into places and hits. Ascending offsets cost one pass over the text in all. */
export class LineCursor {
  private readonly text: string;
  private line = 0;
  private lineStart = 0;
  private lineEnd: number;

  constructor(text: string) {
    this.text = replaceLoneCr(text);
    this.lineEnd = this.endOfLine(0);
  }

  positionAt(offset: number): TextPosition {
    while (offset < this.lineStart) {
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : this.text.lastIndexOf('\n', this.lineEnd - 1) + 1;
      this.line--;
    }
    while (offset > this.lineEnd && this.lineEnd < this.text.length) {
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(this.lineStart);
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

  private endOfLine(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }
}

/** A line without its indentation, cut to a short slice round `from` if it is long. */
export function createExcerpt(line: string, from: number, to: number): Pick<Hit, 'excerpt' | 'span'> {
  const cut = line.length > EXCERPT_LENGTH && from > EXCERPT_LEAD;
  const first = cut ? from - EXCERPT_LEAD : Math.min(from, line.slice(0, from + 1).search(/\S|$/));
  const last = Math.min(line.length, first + EXCERPT_LENGTH);
  const lead = cut ? '…' : '';
  const text = lead + line.slice(first, last) + (last < line.length ? '…' : '');
  const shift = lead.length - first;
  // V8 keeps the whole of a string alive for a slice of it; a copy lets a huge line go.
  const kept = line.length > EXCERPT_LENGTH ? Buffer.from(text, 'utf16le').toString('utf16le') : text;
  return { excerpt: kept, span: [Math.min(from, last) + shift, Math.min(to, last) + shift] };
}
