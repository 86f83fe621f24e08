import type { Line, Theme, ThemeName } from '../../shared/preview';
import { asset, type Host, startWorker } from '../platform/host';
import type { Coloured, ToHighlighter } from './messages';

/** A page that takes longer than this has met a runaway rule: the worker is replaced, and the page stays plain. */
const JOB_LIMIT_MS = 15_000;

/** Colours pages of lines in a worker, which starts on first use and is given each theme and grammar once. */
export class Highlighter {
  private worker: Promise<Worker> | undefined;
  private themes = new Map<string, Theme>();
  private scopes = new Map<string, string | undefined>();
  private loaded: string[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: Host) {}

  /** Jobs run one at a time, and one whose signal has aborted by its turn is skipped. */
  colour(sheet: string, page: number, lines: Line[], name: ThemeName, signal: AbortSignal): Promise<Coloured> {
    return this.inTurn(async () => {
      signal.throwIfAborted();
      const languages = new Set(lines.flatMap(({ language }) => language ?? []));
      if (languages.size === 0) return [];
      const [worker] = await Promise.all([this.start(), this.loadTheme(name), this.loadGrammars(languages)]);
      signal.throwIfAborted();
      const scoped = lines.map(({ text, language }) => ({ text, scope: this.scopes.get(language ?? '') }));
      return new Promise<Coloured>((resolve) => {
        const giveUp = (): void => {
          this.reset(worker);
          resolve([]);
        };
        const timer = setTimeout(giveUp, JOB_LIMIT_MS);
        worker.onmessage = ({ data }: MessageEvent<Coloured>) => {
          clearTimeout(timer);
          resolve(data);
        };
        worker.postMessage({
          type: 'colour',
          job: { sheet, page, lines: scoped, theme: name.id },
        } satisfies ToHighlighter);
      });
    });
  }

  theme(name: ThemeName): Promise<Theme> {
    return this.inTurn(() => this.loadTheme(name));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private start(): Promise<Worker> {
    const load = async (name: string): Promise<ArrayBuffer> => (await fetch(asset(name))).arrayBuffer();
    this.worker ??= Promise.all([load('highlight.worker.js'), load('onig.wasm')]).then(
      ([source, wasm]) => {
        const worker = startWorker(source);
        worker.postMessage({ type: 'start', wasm } satisfies ToHighlighter, [wasm]);
        return worker;
      },
      (error) => {
        this.worker = undefined;
        throw error;
      },
    );
    return this.worker;
  }

  private reset(worker: Worker): void {
    worker.terminate();
    this.worker = undefined;
    this.themes = new Map();
    this.scopes = new Map();
    this.loaded = [];
  }

  private async send(message: ToHighlighter): Promise<void> {
    (await this.start()).postMessage(message);
  }

  private async loadTheme(name: ThemeName): Promise<Theme> {
    const known = this.themes.get(name.id);
    if (known) return known;
    const theme = await this.host.call('theme', name);
    await this.send({ type: 'theme', name: name.id, theme });
    this.themes.set(name.id, theme);
    return theme;
  }

  private async loadGrammars(languages: Set<string>): Promise<void> {
    for (const language of languages) {
      if (this.scopes.has(language)) continue;
      const found = await this.host.call('grammars', { language, known: this.loaded });
      if (found) await this.send({ type: 'grammars', grammars: found.grammars });
      this.loaded.push(...(found?.grammars ?? []).map(({ scope }) => scope));
      this.scopes.set(language, found && this.loaded.includes(found.scope) ? found.scope : undefined);
    }
  }
}
