import type { ThemeName } from '../../shared/preview';
import type { Highlighter } from '../highlight/highlighter';
import type { Token } from '../highlight/messages';
import type { Host } from '../platform/host';
import { Emitter } from './emitter';

/** A job has at most this many lines, so that a page of the preview never waits long behind one. */
const JOB_LINES = 12;
/** The tokens of this many lines are kept. The oldest go first. */
const MAX_CACHED_LINES = 4000;

export interface FileLine {
  path: string;
  text: string;
}

/** The tokens of single lines in one theme, for the rows of the list. A line keeps them from one query to the next. */
export class LineColours {
  readonly onChange = new Emitter();
  /** The language of each path that has been looked up, or an empty string if it has none. */
  private readonly languages = new Map<string, string>();
  private readonly tokens = new Map<string, readonly Token[]>();

  constructor(
    private readonly host: Pick<Host, 'call'>,
    private readonly highlighter: Pick<Highlighter, 'highlightLines'>,
    private readonly theme: ThemeName,
  ) {}

  find(line: FileLine): readonly Token[] | undefined {
    return this.tokens.get(this.toKey(line));
  }

  /** Highlights the lines that have no tokens yet, a language at a time and starting with that of the first line. */
  async load(lines: readonly FileLine[], signal: AbortSignal): Promise<void> {
    await this.detectLanguages(lines);
    const textsByLanguage = new Map<string, Set<string>>();
    for (const line of lines) {
      const language = this.languages.get(line.path);
      if (language && !this.find(line))
        textsByLanguage.set(language, (textsByLanguage.get(language) ?? new Set<string>()).add(line.text));
    }
    for (const [language, [...texts]] of textsByLanguage) {
      while (texts.length > 0) await this.highlight(language, texts.splice(0, JOB_LINES), signal);
    }
  }

  private async detectLanguages(lines: readonly FileLine[]): Promise<void> {
    const paths = [...new Set(lines.map(({ path }) => path))].filter((path) => !this.languages.has(path));
    if (paths.length === 0) return;
    const languages = await this.host.call('languages', { paths });
    for (const [index, path] of paths.entries()) this.languages.set(path, languages[index] ?? '');
    // The same line may have been highlighted for another file.
    this.onChange.emit();
  }

  private async highlight(language: string, texts: string[], signal: AbortSignal): Promise<void> {
    const tokens = await this.highlighter.highlightLines(language, texts, this.theme, signal);
    for (const [index, text] of texts.entries()) this.tokens.set(`${language} ${text}`, tokens[index] ?? []);
    for (const key of this.tokens.keys()) {
      if (this.tokens.size <= MAX_CACHED_LINES) break;
      this.tokens.delete(key);
    }
    this.onChange.emit();
  }

  private toKey({ path, text }: FileLine): string {
    return `${this.languages.get(path) ?? ''} ${text}`;
  }
}
