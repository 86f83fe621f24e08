import type { Line, Theme, ThemeName } from '../../shared/preview';
import { logError } from '../platform/errors';
import type { Host } from '../platform/host';
import type { Resources } from '../platform/resources';
import { startWorker } from '../platform/workers';
import type { PageTokens, ToHighlighter } from './messages';

/** A job that takes this long has met a runaway grammar rule. The worker is replaced, and the lines stay plain. */
const JOB_LIMIT_MS = 15_000;

/**
 * Highlights lines in a worker, which starts on first use and is sent each theme and grammar once. The worker lives as
 * long as the page, so a page that stays loaded between pickers keeps its compiled grammars.
 */
export class Highlighter {
  private worker: Promise<Worker> | undefined;
  private themes = new Map<string, Theme>();
  /** The TextMate scope of each language that has been looked up, or undefined if it has no grammar. */
  private scopes = new Map<string, string | undefined>();
  private loadedScopes: string[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly resources: Resources,
  ) {}

  /** Jobs run one at a time. A job is skipped if its signal has aborted by the time that its turn comes. */
  highlightPage(
    textKey: string,
    page: number,
    lines: Line[],
    name: ThemeName,
    signal: AbortSignal,
  ): Promise<PageTokens> {
    return this.enqueue(async () => {
      signal.throwIfAborted();
      const languages = new Set(lines.flatMap(({ language }) => language ?? []));
      if (languages.size === 0) return [];
      const worker = await this.prepareWorker(name, languages, signal);
      const scopedLines = lines.map(({ text, language }) => ({ text, scope: this.scopes.get(language ?? '') }));
      return this.runJob(worker, { type: 'highlight', job: { textKey, page, lines: scopedLines, theme: name.id } });
    });
  }

  /** Highlights each of these lines by itself. The job takes its turn with the pages. */
  highlightLines(language: string, texts: string[], name: ThemeName, signal: AbortSignal): Promise<PageTokens> {
    return this.enqueue(async () => {
      const worker = await this.prepareWorker(name, new Set([language]), signal);
      const scope = this.scopes.get(language);
      return scope ? this.runJob(worker, { type: 'highlightLines', job: { texts, scope, theme: name.id } }) : [];
    });
  }

  /** Returns a theme's colours. This starts the worker too, so it also serves to warm the highlighter up. */
  getTheme(name: ThemeName): Promise<Theme> {
    return this.enqueue(() => this.loadTheme(name));
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private async prepareWorker(name: ThemeName, languages: Set<string>, signal: AbortSignal): Promise<Worker> {
    signal.throwIfAborted();
    const [worker] = await Promise.all([this.getWorker(), this.loadTheme(name), this.loadGrammars(languages)]);
    signal.throwIfAborted();
    return worker;
  }

  private runJob(worker: Worker, message: Extract<ToHighlighter, { job: unknown }>): Promise<PageTokens> {
    return new Promise((resolve) => {
      const giveUp = (): void => {
        logError(this.host, 'highlighter', `Some lines took more than ${JOB_LIMIT_MS} ms, and stay plain.`);
        this.discardWorker(worker);
        resolve([]);
      };
      const timer = setTimeout(giveUp, JOB_LIMIT_MS);
      worker.onmessage = ({ data }: MessageEvent<PageTokens>) => {
        clearTimeout(timer);
        resolve(data);
      };
      worker.postMessage(message);
    });
  }

  private getWorker(): Promise<Worker> {
    this.worker ??= Promise.all([
      this.resources.fetchAsset('highlight.worker.js'),
      this.resources.fetchAsset('onig.wasm'),
    ]).then(
      ([source, wasm]) => {
        const worker = startWorker(this.host, 'highlighter', source);
        worker.postMessage({ type: 'start', wasm } satisfies ToHighlighter, [wasm]);
        return worker;
      },
      (error) => {
        logError(this.host, 'highlighter', error);
        this.worker = undefined;
        throw error;
      },
    );
    return this.worker;
  }

  private discardWorker(worker: Worker): void {
    worker.terminate();
    this.worker = undefined;
    this.themes = new Map();
    this.scopes = new Map();
    this.loadedScopes = [];
  }

  private async send(message: ToHighlighter): Promise<void> {
    (await this.getWorker()).postMessage(message);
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
      const found = await this.host.call('grammars', { language, known: this.loadedScopes });
      if (found) await this.send({ type: 'grammars', grammars: found.grammars });
      this.loadedScopes.push(...(found?.grammars ?? []).map(({ scope }) => scope));
      this.scopes.set(language, found && this.loadedScopes.includes(found.scope) ? found.scope : undefined);
    }
  }
}
