import { type Line, PAGE_LINES, type PagedLines, type ThemeName } from '../../shared/preview';
import type { Highlighter } from '../highlight/highlighter';
import type { Coloured, Token } from '../highlight/messages';
import type { Host } from '../platform/host';
import { Changes } from './emitter';

/** How long a preview must have been in view before its colours are worked out again from the top of the file. */
const DWELL_MS = 250;
/** Further down than this, the quick colours stand. */
const EXACT_LIMIT_PAGES = 80;

/** The colours of one text in one theme, which hold while the target moves about in it. */
export interface Palette {
  theme: ThemeName;
  pages: Map<number, Coloured>;
  /** The pages before this one were coloured in order from the top, and so are exact. */
  exact: number;
}

/** A sheet's lines and colours, fetched as they come into view. */
export class Pages {
  readonly changes = new Changes();
  private readonly lines: Map<number, Line[]>;

  constructor(
    private readonly sheet: PagedLines,
    private readonly palette: Palette,
    private readonly host: Host,
    private readonly highlighter: Highlighter,
  ) {
    this.lines = new Map(Object.entries(sheet.pages).map(([page, lines]) => [Number(page), lines]));
  }

  at(index: number): { line: Line; tokens?: readonly Token[] } | undefined {
    const page = Math.floor(index / PAGE_LINES);
    const line = this.lines.get(page)?.[index % PAGE_LINES];
    // A line that is cut to its mark has no language, and other text than when it was coloured.
    const tokens = line?.language ? this.palette.pages.get(page)?.[index % PAGE_LINES] : undefined;
    return line && { line, tokens };
  }

  /**
   * Plain text first, then quick colours, which may start inside a comment without knowing it, then exact ones. Those
   * cost the most, so they leave the processor to a search that `isBusy`.
   */
  async show(first: number, last: number, isBusy: () => boolean, signal: AbortSignal): Promise<void> {
    const { palette } = this;
    const visible = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    await Promise.all(visible.map((page) => this.fetch(page)));
    for (const page of visible) if (!palette.pages.has(page)) await this.colour(page, signal);
    if (last < palette.exact || last >= EXACT_LIMIT_PAGES) return;
    do await new Promise((resolve) => setTimeout(resolve, DWELL_MS));
    while (isBusy() && !signal.aborted);
    while (palette.exact <= last) await this.colour(palette.exact, signal);
  }

  private async fetch(page: number): Promise<Line[]> {
    let lines = this.lines.get(page);
    if (!lines) {
      lines = await this.host.call('page', { key: this.sheet.key, page });
      this.lines.set(page, lines);
      this.changes.emit();
    }
    return lines;
  }

  private async colour(page: number, signal: AbortSignal): Promise<void> {
    const { palette, sheet } = this;
    signal.throwIfAborted();
    palette.pages.set(
      page,
      await this.highlighter.colour(sheet.key, page, await this.fetch(page), palette.theme, signal),
    );
    if (page === palette.exact) palette.exact++;
    this.changes.emit();
  }
}
