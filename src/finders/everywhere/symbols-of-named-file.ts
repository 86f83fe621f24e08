// The finder behind `name@symbol`.
import type * as vscode from 'vscode';
import { parsePathQuery } from '../../../shared/path-query';
import { listWorkspaceRoots, resolveDisplayPath, toDisplayPath } from '../../base/workspace/roots';
import { collectRows } from '../../contract/batches';
import { type Context, Empty, type Item, type Request } from '../../contract/finder';
import { defineFinder } from '../../contract/registry';
import { createFileRow } from '../../contract/rows';
import type { RowsSoFar } from '../../contract/rows-so-far';
import { combineNotes } from '../common/notes';
import { HIDDEN, IGNORED } from '../common/options';

/** At most this many files are listed because their own name has the `@`. */
const MAX_FILES_WITH_SIGN = 100;

export const SYMBOLS_OF_NAMED_FILE = defineFinder({
  id: 'symbolsOfNamedFile',
  title: 'Symbols in a File',
  empty: 'That file has no symbols, or no extension knows its language.',
  asksLanguages: true,
  symbols: true,
  toggles: [HIDDEN, IGNORED],
  defaults: { hidden: true },
  create: (context) => ({ items: (request) => listRows(context, request) }),
});

async function* listRows(context: Context, request: Request): AsyncGenerator<Item[]> {
  const { name = '', row } = request.subject ?? {};
  const { filter, exact } = parsePathQuery(name, listWorkspaceRoots());
  const files = await collectRows(context.create('file').items({ ...request, query: exact }));
  const withSign = files.rank(`'${filter.replace(/(?<!\\) /g, '\\ ')}@`, false, MAX_FILES_WITH_SIGN);
  yield withSign.flatMap((id) => findFile(files, id) ?? []).map((uri) => createFileRow(uri));

  const uri = findFile(files, row) ?? findFile(files, files.rank(filter, false, 1)[0]);
  if (!uri) throw new Empty(`No file matches "${name}".`);
  const noteOn = combineNotes(request.note);
  noteOn('file')(`In ${toDisplayPath(uri)}.`);
  const symbols = context.create('documentSymbols', { uri }).items({ ...request, note: noteOn('symbols') });
  yield (await collectRows(symbols)).items;
}

function findFile(files: RowsSoFar, id: string | undefined): vscode.Uri | undefined {
  const entry = id === undefined ? undefined : files.find(new Set([id])).get(id);
  return typeof entry === 'string' ? resolveDisplayPath(entry) : entry?.location?.uri;
}
