import type { ToPage } from '../../shared/protocol';
import type { Item, Source } from '../contract/finder';
import { toRow } from './row-messages';

/** A source is asked once typing has paused for this long, so that it takes no time from a fast typist's files. */
const TYPING_PAUSE_MS = 80;

interface Wanted {
  source: Source;
  filter: string;
}

/** Asks a finder for its extra rows as the filter changes, and passes them to the page. */
export class ExtraRows {
  /** The latest rows, which may still be those of an earlier filter. */
  rows: readonly Item[] = [];
  private wanted: Wanted | undefined;
  private state: 'waiting' | 'loading' | 'loaded' = 'loaded';
  private abort = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private isHeld = false;
  /** Every row that the page has been sent, as it may still show one that has been replaced here. */
  private readonly sent = new Map<string, Item>();

  constructor(
    private readonly post: (message: ToPage) => void,
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  get isLoading(): boolean {
    return this.state !== 'loaded';
  }

  /** The page filters this source's rows by this text, or soon will. */
  expect(source: Source, filter: string): void {
    const wanted = source.extraRows ? { source, filter } : undefined;
    if (wanted?.source === this.wanted?.source && wanted?.filter === this.wanted?.filter) return;
    this.wanted = wanted;
    this.restart();
  }

  /** While held, the source is not asked, so that a page that is loading has the processor. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    if (this.state === 'waiting') this.restart();
  }

  /** Asks for the wanted rows again, after the pause. */
  restart(): void {
    this.dispose();
    this.state = this.wanted ? 'waiting' : 'loaded';
    if (this.wanted?.filter === '') this.startNow();
    else if (this.wanted && !this.isHeld) this.timer = setTimeout(() => this.startNow(), TYPING_PAUSE_MS);
  }

  /** Skips the pause, for an Enter that is waiting for these rows. */
  startNow(): void {
    if (this.state !== 'waiting' || !this.wanted) return;
    this.state = 'loading';
    this.abort = new AbortController();
    void this.run(this.wanted, this.abort.signal);
  }

  find(id: string): Item | undefined {
    return this.sent.get(id);
  }

  dispose(): void {
    this.abort.abort();
    clearTimeout(this.timer);
  }

  private async run({ source, filter }: Wanted, signal: AbortSignal): Promise<void> {
    let rows: readonly Item[] = [];
    try {
      for await (rows of source.extraRows?.(filter, signal) ?? []) {
        if (signal.aborted) return;
        this.send(filter, rows, false);
      }
    } catch (error) {
      if (!signal.aborted) this.onError(error);
    }
    if (signal.aborted) return;
    this.state = 'loaded';
    this.send(filter, rows, true);
  }

  private send(filter: string, rows: readonly Item[], done: boolean): void {
    this.rows = rows;
    for (const row of rows) this.sent.set(row.id, row);
    this.post({ type: 'extraRows', filter, rows: JSON.stringify(rows.map(toRow)), done });
    this.onChange();
  }
}
