import type { OutlineEntry } from '../syntax/functions/outline-job';
import { detectLanguage } from '../syntax/languages';
import { MAX_PARSED_BYTES } from '../syntax/parsing/skipped-files';
import type { Syntax } from '../syntax/service';
import type { FileLines } from './lines';

/** Names the function or class around a line of the previewed file. Each file is parsed once, on another thread. */
export class EnclosingNames {
  private latest: { lines: FileLines; outline: Promise<OutlineEntry[]> } | undefined;
  private lifetime = new AbortController();

  constructor(private readonly syntax: Syntax) {}

  /** Returns the empty string for a line at the top level, and for a file that cannot be parsed. */
  async find(path: string, lines: FileLines, line: number): Promise<string> {
    if (!detectLanguage(path) || lines.size > MAX_PARSED_BYTES) return '';
    if (this.latest?.lines !== lines) {
      const { signal } = this.lifetime;
      // An abort would cost the thread and its grammars, so a parse runs to its end. Only the latest file waits for it.
      const parse = (): Promise<OutlineEntry[]> | [] =>
        this.latest?.lines === lines ? this.syntax.runOnce('outline', { path, text: lines.readText() }, signal) : [];
      const earlier = this.latest?.outline ?? Promise.resolve();
      this.latest = { lines, outline: earlier.then(parse).catch(() => []) };
    }
    const outline = await this.latest.outline;
    return outline.findLast(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine)?.name ?? '';
  }

  /** Forgets the file, and stops a parse that is running. */
  clear(): void {
    this.latest = undefined;
    this.lifetime.abort();
    this.lifetime = new AbortController();
  }
}
