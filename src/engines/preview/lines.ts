import type { Line } from '../../../shared/preview';
import type { Span } from '../../../shared/row';
import { decodeAs, type TextFormat } from '../../base/text/encoding';
import { findLineStarts } from '../../base/text/line-ends';
import type { TextPosition } from '../../base/text/positions';

/** The preview shows at most this many characters of one line. */
const MAX_LINE_CHARS = 2000;
/** When a long line is clipped, this many characters are kept before its mark. */
const CHARS_BEFORE_MARK = 200;

/** These are numbered lines that can be read a page at a time. */
export interface Lines {
  count: number;
  slice(from: number, to: number): Line[];
}

/** Holds the lines of a file, and decodes only those that are asked for. */
export class FileLines implements Lines {
  readonly count: number;
  private readonly bytes: Buffer;
  private readonly encoding: string;
  private readonly lineStarts: number[];
  /** In Markdown, this maps each line of a fenced code block to its language. The fence lines themselves have none. */
  private readonly fenceLanguages = new Map<number, string | undefined>();

  constructor(
    content: Uint8Array,
    { encoding, bom }: TextFormat,
    private readonly language: string | undefined,
    findLanguage: (name: string) => string | undefined,
  ) {
    const body = Buffer.from(content.buffer, content.byteOffset + bom, content.byteLength - bom);
    // UTF-16 is converted first, as it is the only encoding in which a byte of 10 can be anything but a line feed.
    const isUtf16 = encoding.startsWith('utf16');
    this.bytes = isUtf16 ? Buffer.from(decodeAs(body, encoding)) : body;
    this.encoding = isUtf16 ? 'utf8' : encoding;
    this.lineStarts = findLineStarts(this.bytes);
    this.count = this.lineStarts.length;
    if (language === 'markdown') this.findFences(findLanguage);
  }

  /** The size of the text in bytes. */
  get size(): number {
    return this.bytes.length;
  }

  readText(): string {
    return decodeAs(this.bytes, this.encoding);
  }

  slice(from: number, to: number, target?: { start: TextPosition; end: TextPosition }): Line[] {
    const lines: Line[] = [];
    for (let index = from; index < Math.min(to, this.count); index++) {
      const marked = target && index >= target.start.line && index <= target.end.line;
      const text = this.decodeLine(index, MAX_LINE_CHARS + (marked ? target.start.column : 0));
      const language = this.fenceLanguages.has(index) ? this.fenceLanguages.get(index) : this.language;
      const line: Line = { text, number: index + 1, language };
      if (marked) {
        line.role = index === target.start.line ? 'target' : undefined;
        line.mark = [line.role ? target.start.column : 0, index === target.end.line ? target.end.column : text.length];
      }
      lines.push(clipLine(line));
    }
    return lines;
  }

  /** Decodes a whole line, or more than `chars` characters of a longer one. */
  private decodeLine(index: number, chars: number): string {
    const start = this.lineStarts[index] as number;
    const end = (this.lineStarts[index + 1] ?? this.bytes.length + 1) - 1;
    return decodeAs(this.bytes.subarray(start, Math.min(end, start + 4 * (chars + 1))), this.encoding).replace(
      /\r$/,
      '',
    );
  }

  /**
   * Finds the language of each fenced code block. Markdown's grammar would load some sixty other grammars for its
   * fences, whereas naming each block's language loads only the grammars that are used.
   */
  private findFences(findLanguage: (name: string) => string | undefined): void {
    let open: { fence: string; language?: string } | undefined;
    for (let index = 0; index < this.count; index++) {
      const [, fence, name = ''] = /^\s*(`{3,}|~{3,})\s*([\w+#-]*)[^`]*$/.exec(this.decodeLine(index, 80)) ?? [];
      if (fence || open) this.fenceLanguages.set(index, fence ? undefined : open?.language);
      if (fence && !open) open = { fence, language: findLanguage(name) };
      else if (open && fence?.startsWith(open.fence) && !name) open = undefined;
    }
  }
}

/** Cuts a very long line down to the part around its mark or first change, and turns its highlighting off. */
export function clipLine(line: Line): Line {
  const { text, mark, changes } = line;
  if (text.length <= MAX_LINE_CHARS) return line;
  const from = Math.max(0, ((mark ?? changes?.[0])?.[0] ?? 0) - CHARS_BEFORE_MARK);
  const [lead, tail] = [from > 0 ? '…' : '', from + MAX_LINE_CHARS < text.length ? '…' : ''];
  const shift = lead.length - from;
  const move = ([start, end]: Span): Span => [start + shift, Math.min(end, from + MAX_LINE_CHARS) + shift];
  return {
    ...line,
    text: lead + text.slice(from, from + MAX_LINE_CHARS) + tail,
    mark: mark && move(mark),
    changes: changes?.map(move).filter(([start, end]) => start < end),
    language: undefined,
  };
}
