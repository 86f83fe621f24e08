import type * as vscode from 'vscode';
import type { Context, Entries, Item, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { combineNotes, type NoteByTopic } from '../common/notes';
import { HIDDEN, IGNORED } from '../common/options';
import { GO_TO_LINE } from './go-to-line';
import { PREFIX_HELP } from './prefix-help';
import { SymbolRows } from './symbol-rows';
import { SYMBOLS_OF_NAMED_FILE } from './symbols-of-named-file';

@Finder({
  id: 'everywhere',
  title: 'Everywhere',
  placeholder: 'Find a file, function or symbol; type ? for more',
  empty: 'There are no files here. Ignored ones have a toggle.',
  paths: true,
  toggles: [HIDDEN, IGNORED],
  defaults: { hidden: true },
  modes: [
    { sign: '>', finder: 'commands' },
    { sign: '@', finder: 'documentSymbols' },
    { sign: '#', finder: 'wsSymbols' },
    { sign: ':', finder: GO_TO_LINE },
    { sign: '%', finder: 'wsText' },
    { sign: '?', finder: PREFIX_HELP },
    { sign: '@', afterName: true, finder: SYMBOLS_OF_NAMED_FILE },
  ],
})
export class EverywhereFinder implements Source {
  private readonly files: Source;
  private readonly symbols: SymbolRows;
  private noteOn: NoteByTopic = () => () => {};

  constructor(context: Context) {
    this.files = context.create('file');
    this.symbols = new SymbolRows(context.create('functions'), context.create('wsSymbols'), (topic, text) =>
      this.noteOn(topic)(text),
    );
  }

  items(request: Request): Entries {
    this.noteOn = combineNotes(request.note);
    return this.files.items({ ...request, note: this.noteOn('files') });
  }

  extraRows(filter: string, signal: AbortSignal): AsyncIterable<Item[]> {
    return this.symbols.find(filter, signal);
  }

  /** The functions are kept for as long as this finder's rows are listed. */
  watch(refresh: () => void): vscode.Disposable {
    const watcher = this.files.watch?.(refresh);
    return {
      dispose: () => {
        watcher?.dispose();
        this.symbols.stop();
      },
    };
  }
}
