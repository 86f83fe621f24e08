import type { Line } from '../../../shared/preview';
import type { Span } from '../../../shared/row';
import { decodeAs, type TextFormat } from '../../base/text/encoding';
import { findLineStarts } from '../../base/text/line-ends';
import type { TextPosition } from '../../base/text/positions';

/** Characters of one line that the preview shows, and how many of them come before the mark. */
const LINE_CHARS = 2000;
const LEAD_CHARS = 200;

/** Numbered lines that can be had a page at a time. */
export interface Lines {
  count: number;
  slice(from: number, to: number): Line[];
}

/** The lines of a file. Only those that are asked for are decoded. */
export class FileLines implements Lines {
  readonly count: number;
  private readonly bytes: Buffer;
  private readonly encoding: string;
  private readonly starts: number[];
  /** For Markdown: the language of each line in or of a code fence, by line. */
  private readonly fenced = new Map<number, string | undefined>();

  constructor(
    content: Uint8Array,
    { encoding, bom }: TextFormat,
    private readonly language: string | undefined,
    languageNamed: (name: string) => string | undefined,
  ) {
    const body = Buffer.from(content.buffer, content.byteOffset + bom, content.byteLength - bom);
    // Only in UTF-16 can a byte of 10 be anything but a line feed.
    const wide = encoding.startsWith('utf16');
    this.bytes = wide ? Buffer.from(decodeAs(body, encoding)) : body;
    this.encoding = wide ? 'utf8' : encoding;
    this.starts = findLineStarts(this.bytes);
    this.count = this.starts.length;
    if (language === 'markdown') this.findFences(languageNamed);
  }

  slice(from: number, to: number, target?: { start: TextPosition; end: TextPosition }): Line[] {
    const lines: Line[] = [];
    for (let index = from; index < Math.min(to, this.count); index++) {
      const marked = target && index >= target.start.line && index <= target.end.line;
      const text = this.text(index, LINE_CHARS + (marked ? target.start.column : 0));
      const language = this.fenced.has(index) ? this.fenced.get(index) : this.language;
      const line: Line = { text, number: index + 1, language };
      if (marked) {
        line.role = index === target.start.line ? 'target' : undefined;
        line.mark = [line.role ? target.start.column : 0, index === target.end.line ? target.end.column : text.length];
      }
      lines.push(clip(line));
    }
    return lines;
  }

  /** A line's text, whole or else more than `chars` characters of it. */
  private text(index: number, chars: number): string {
    const start = this.starts[index] as number;
    const end = (this.starts[index + 1] ?? this.bytes.length + 1) - 1;
    return decodeAs(this.bytes.subarray(start, Math.min(end, start + 4 * (chars + 1))), this.encoding).replace(
      /\r$/,
      '',
    );
  }

  /** Markdown's grammar would load some sixty others for its fences. Naming each fence's language loads only those. */
  private findFences(languageNamed: (name: string) => string | undefined): void {
    let open: { fence: string; language?: string } | undefined;
    for (let index = 0; index < this.count; index++) {
      const [, fence, name = ''] = /^\s*(`{3,}|~{3,})\s*([\w+#-]*)[^`]*$/.exec(this.text(index, 80)) ?? [];
      if (fence || open) this.fenced.set(index, fence ? undefined : open?.language);
      if (fence && !open) open = { fence, language: languageNamed(name) };
      else if (open && fence?.startsWith(open.fence) && !name) open = undefined;
    }
  }
}

/** A very long line as the part round its mark, in plain text. */
export function clip(line: Line): Line {
  const { text, mark } = line;
  if (text.length <= LINE_CHARS) return line;
  const from = mark && mark[0] > LEAD_CHARS ? mark[0] - LEAD_CHARS : 0;
  const [lead, tail] = [from > 0 ? '…' : '', from + LINE_CHARS < text.length ? '…' : ''];
  const shift = lead.length - from;
  const moved: Span | undefined = mark && [mark[0] + shift, Math.min(mark[1], from + LINE_CHARS) + shift];
  return { ...line, text: lead + text.slice(from, from + LINE_CHARS) + tail, mark: moved, language: undefined };
}
