// The finder behind `name@symbol`.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { parsePathQuery } from '../../../shared/path-query';
import { listWorkspaceRoots, resolveDisplayPath, toDisplayPath } from '../../base/workspace/roots';
import { collectRows } from '../../contract/batches';
import { type Context, Empty, type Item, type Request } from '../../contract/finder';
import { defineFinder } from '../../contract/registry';
import { createFileRow } from '../../contract/rows';
import type { RowsSoFar } from '../../contract/rows-so-far';
import { documentToSearchFile } from '../../engines/search/search-file-uris';
import { unpackDefinitions } from '../../engines/syntax/functions/definition';
import { toSourceFile } from '../../engines/syntax/parsing/file-batches';
import { Syntax } from '../../engines/syntax/service';
import { HIDDEN, IGNORED } from '../common/options';

const NEEDS = { syntax: Syntax };
type FinderContext = Context<typeof NEEDS>;

/** At most this many files are listed because their own name has the `@`. */
const MAX_FILES_WITH_SIGN = 100;
/** A language extension that has yet to start gives no symbols, so it is asked this often, this far apart. */
const ATTEMPTS = 12;
const ATTEMPT_PAUSE_MS = 250;

export const SYMBOLS_OF_NAMED_FILE = defineFinder({
  id: 'symbolsOfNamedFile',
  title: 'Symbols in a File',
  needs: NEEDS,
  empty: 'That file has no symbols, or no extension knows its language.',
  asksLanguages: true,
  symbols: true,
  toggles: [HIDDEN, IGNORED],
  defaults: { hidden: true },
  create: (context) => ({ items: (request) => listRows(context, request) }),
});

async function* listRows(context: FinderContext, request: Request): AsyncGenerator<Item[]> {
  const { name = '', row } = request.subject ?? {};
  const { filter, exact } = parsePathQuery(name, listWorkspaceRoots());
  const files = await collectRows(context.create('file').items({ ...request, query: exact }));
  const withSign = files.rank(`'${filter.replace(/(?<!\\) /g, '\\ ')}@`, false, MAX_FILES_WITH_SIGN);
  yield withSign.flatMap((id) => findFile(files, id) ?? []).map((uri) => createFileRow(uri));

  const uri = findFile(files, row) ?? findFile(files, files.rank(filter, false, 1)[0]);
  if (!uri) throw new Empty(`No file matches "${name}".`);
  request.note(`In ${toDisplayPath(uri)}`);
  // A file that is not text has no symbols.
  const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
  if (document) yield await listSymbols(context, document, request);
}

function findFile(files: RowsSoFar, id: string | undefined): vscode.Uri | undefined {
  const entry = id === undefined ? undefined : files.find(new Set([id])).get(id);
  return typeof entry === 'string' ? resolveDisplayPath(entry) : entry?.location?.uri;
}

/** Lists the symbols that a language extension knows, or else the functions that our own parser finds. */
async function listSymbols(context: FinderContext, document: vscode.TextDocument, request: Request): Promise<Item[]> {
  const { signal } = request;
  const outline = context.create('documentSymbols', { uri: document.uri });
  for (let attempt = hasLanguageExtension(document.languageId) ? ATTEMPTS : 1; attempt > 0; attempt--) {
    const { items } = await collectRows(outline.items(request));
    if (items.length > 0) return items;
    if (attempt > 1) await pause(ATTEMPT_PAUSE_MS, undefined, { signal });
  }
  const files = [toSourceFile(documentToSearchFile(document))];
  const [entry] = await context.syntax.runOnce('functions', { files }, signal);
  return unpackDefinitions(entry?.functions ?? '').map(({ name, container, line, column }) => ({
    id: `${line}:${column}`,
    text: name,
    detail: container || undefined,
    badge: String(line + 1),
    icon: container ? 'symbol-method' : 'symbol-function',
    location: { uri: document.uri, range: new vscode.Range(line, column, line, column + name.length) },
  }));
}

function hasLanguageExtension(language: string): boolean {
  return vscode.extensions.all.some(({ packageJSON }) =>
    packageJSON.activationEvents?.includes(`onLanguage:${language}`),
  );
}
