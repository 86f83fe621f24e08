import type * as vscode from 'vscode';
import type { Call } from '../../shared/protocol';
import { getRowLabel } from '../../shared/row';
import type { Item, Source } from '../contract/finder';
import { followFileMarks } from '../engines/git/file-marks';
import type { Previews } from '../engines/preview/previews';
import type { PreviewSpec } from '../engines/preview/spec';

/** What the answers to the page's questions are made from. */
export interface CallContext {
  getSource(): Source;
  previews: Previews;
  findItem(id: string, query: string): Item | undefined;
  packPathList(id: string): Uint8Array;
  /** The address at which the page can load a file. */
  asset(uri: vscode.Uri): string;
  log(error: unknown): void;
}

/** Answers the page's questions: previews, themes, languages, grammars, icons, file marks and path lists. */
export class PageCalls {
  private previewing = new AbortController();
  private readonly lifetime = new AbortController();
  private fileMarks = followFileMarks(this.lifetime.signal);

  constructor(private readonly context: CallContext) {}

  async answer(call: Call): Promise<unknown> {
    const { previews, asset, packPathList } = this.context;
    switch (call.name) {
      case 'preview': {
        this.previewing.abort();
        this.previewing = new AbortController();
        const { signal } = this.previewing;
        return previews.load(await this.describePreview(call.input.id, call.input.query, signal), signal);
      }
      case 'page':
        return previews.getPage(call.input.key, call.input.page);
      case 'enclosingName':
        return previews.findEnclosingName(call.input.key, call.input.line);
      case 'theme':
        return previews.loadTheme(call.input);
      case 'languages':
        return previews.detectLanguages(call.input.paths);
      case 'grammars':
        return previews.loadGrammars(call.input.language, call.input.known);
      case 'icons':
        return previews.loadIcons(call.input.kind, asset);
      case 'fileMarks':
        if (call.input.isFirst) this.fileMarks = followFileMarks(this.lifetime.signal);
        return (await this.fileMarks.next()).value ?? this.lifetime.signal.throwIfAborted();
      case 'pathList':
        return packPathList(call.input.id);
    }
  }

  dispose(): void {
    this.lifetime.abort();
    this.previewing.abort();
    this.context.previews.clear();
  }

  private async describePreview(id: string, query: string, signal: AbortSignal): Promise<PreviewSpec> {
    const { getSource, findItem, log } = this.context;
    const source = getSource();
    const item = findItem(id, query);
    if (!item) return { kind: 'message', text: '' };
    try {
      if (source.preview) return await source.preview(item, signal);
    } catch (error) {
      if (!signal.aborted) log(error);
      throw error;
    }
    return item.location ? { kind: 'file', ...item.location } : { kind: 'message', text: getRowLabel(item) };
  }
}
