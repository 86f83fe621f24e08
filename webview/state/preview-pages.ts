import { type Line, PAGE_LINES, type PagedLines, type ThemeName } from '../../shared/preview';
import type { Highlighter } from '../highlight/highlighter';
import type { PageTokens, Token } from '../highlight/messages';
import type { Host } from '../platform/host';
import { Emitter } from './emitter';

/** A preview must have been in view for this long before it is highlighted again from the top of the file. */
const DWELL_MS = 250;
/** Beyond this page, the quick highlighting is never replaced with the exact one. */
const EXACT_LIMIT_PAGES = 80;

/** The tokens of one text in one theme. They stay valid while the target line moves about in that text. */
export interface TokenCache {
  theme: ThemeName;
  pages: Map<number, PageTokens>;
  /** The pages before this one were highlighted in order from the top, so their tokens are exact. */
  exactPages: number;
}

/** The lines and tokens of a preview, which are fetched a page at a time as they come into view. */
export class PreviewPages {
  readonly onChange = new Emitter();
  private readonly lines: Map<number, Line[]>;

  constructor(
    private readonly pagedLines: PagedLines,
    private readonly tokenCache: TokenCache,
    private readonly host: Host,
    private readonly highlighter: Highlighter,
  ) {
    this.lines = new Map(Object.entries(pagedLines.pages).map(([page, lines]) => [Number(page), lines]));
  }

  lineAt(index: number): { line: Line; tokens?: readonly Token[] } | undefined {
    const page = Math.floor(index / PAGE_LINES);
    const line = this.lines.get(page)?.[index % PAGE_LINES];
    // A long line that is cut down to its match has no language, and its text no longer fits the cached tokens.
    const tokens = line?.language ? this.tokenCache.pages.get(page)?.[index % PAGE_LINES] : undefined;
    return line && { line, tokens };
  }

  /**
   * Loads the plain text of these pages, and then highlights them twice. The quick pass starts at the first of them, so
   * it is wrong if that page starts inside a comment. The exact pass starts at the top of the file. It costs the most,
   * so it waits for as long as a search is running.
   */
  async loadPages(first: number, last: number, isSearching: () => boolean, signal: AbortSignal): Promise<void> {
    const { tokenCache } = this;
    const visible = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    await Promise.all(visible.map((page) => this.fetchLines(page)));
    for (const page of visible) if (!tokenCache.pages.has(page)) await this.highlightPage(page, signal);
    if (last < tokenCache.exactPages || last >= EXACT_LIMIT_PAGES) return;
    do await new Promise((resolve) => setTimeout(resolve, DWELL_MS));
    while (isSearching() && !signal.aborted);
    while (tokenCache.exactPages <= last) await this.highlightPage(tokenCache.exactPages, signal);
  }

  private async fetchLines(page: number): Promise<Line[]> {
    let lines = this.lines.get(page);
    if (!lines) {
      lines = await this.host.call('page', { key: this.pagedLines.key, page });
      this.lines.set(page, lines);
      this.onChange.emit();
    }
    return lines;
  }

  private async highlightPage(page: number, signal: AbortSignal): Promise<void> {
    const { tokenCache, pagedLines } = this;
    signal.throwIfAborted();
    tokenCache.pages.set(
      page,
      await this.highlighter.highlightPage(pagedLines.key, page, await this.fetchLines(page), tokenCache.theme, signal),
    );
    if (page === tokenCache.exactPages) tokenCache.exactPages++;
    this.onChange.emit();
  }
}
