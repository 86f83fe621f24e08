import { setImmediate } from 'node:timers/promises';
import * as vscode from 'vscode';
import { formatNumber } from '../../../shared/format';
import { type Context, Empty, type Item, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { splitLine } from './split-line';

const MAX_ROWS = 200_000;
/** After this many rows, other work in the extension host gets a turn. */
const BATCH_ROWS = 2000;

@Finder({
  id: 'fileText',
  title: 'Lines in This File',
  placeholder: 'Find a line in this file',
  empty: 'This file is blank.',
  keepOrder: true,
  seed: (selected) => selected.trim(),
})
export class FileTextFinder implements Source {
  constructor(private readonly context: Context) {}

  async *items({ note }: Request): AsyncIterable<Item[]> {
    const document = this.context.editor?.document;
    if (!document) throw new Empty('Open a file to search its lines.');
    const batch: Item[] = [];
    let rowCount = 0;
    for (const row of createLineRows(document)) {
      if (++rowCount > MAX_ROWS) {
        note(`Limit reached: only ${formatNumber(MAX_ROWS)} rows are searched, up to line ${row.badge}.`);
        break;
      }
      if (batch.push(row) < BATCH_ROWS) continue;
      yield batch.splice(0);
      await setImmediate();
    }
    yield batch;
  }
}

function* createLineRows(document: vscode.TextDocument): Iterable<Item> {
  for (let line = 0; line < document.lineCount; line++) {
    for (const { text, column } of splitLine(document.lineAt(line).text)) {
      const location = { uri: document.uri, range: new vscode.Range(line, column, line, column) };
      yield { id: `${line}:${column}`, text, badge: String(line + 1), location };
    }
  }
}
