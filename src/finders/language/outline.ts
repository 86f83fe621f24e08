// Reads the symbols of one file.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Request } from '../../contract/finder';
import { documentToSearchFile } from '../../engines/search/search-file-uris';
import { unpackDefinitions } from '../../engines/syntax/functions/definition';
import { toSourceFile } from '../../engines/syntax/parsing/file-batches';
import type { Syntax } from '../../engines/syntax/service';

/** VS Code returns objects that have the fields of both types, whichever type the provider gave. */
export type OutlineSymbol = vscode.DocumentSymbol & Partial<vscode.SymbolInformation>;

/** A language extension that has yet to start gives no symbols, so it is asked this often, this far apart. */
const ATTEMPTS = 12;
const ATTEMPT_PAUSE_MS = 250;

/**
 * Lists the symbols that a language extension knows, or else the functions that our own parser finds. `isJustOpened`
 * says that the document may be the first of its language, so that its extension is only starting now.
 */
export async function readOutline(
  document: vscode.TextDocument,
  { syntax, isJustOpened }: { syntax: Syntax; isJustOpened: boolean },
  { signal, note }: Request,
): Promise<OutlineSymbol[]> {
  const attempts = isJustOpened && hasLanguageExtension(document.languageId) ? ATTEMPTS : 1;
  for (let attempt = 0; attempt < attempts; attempt++) {
    if (attempt > 0) await pause(ATTEMPT_PAUSE_MS, undefined, { signal });
    const symbols = await vscode.commands.executeCommand<OutlineSymbol[] | undefined>(
      'vscode.executeDocumentSymbolProvider',
      document.uri,
    );
    if (symbols?.length) return symbols;
  }
  const functions = await parseFunctions(document, syntax, signal);
  if (functions.length > 0) note('Only functions are listed, as no language extension gave symbols.');
  return functions;
}

async function parseFunctions(
  document: vscode.TextDocument,
  syntax: Syntax,
  signal: AbortSignal,
): Promise<OutlineSymbol[]> {
  const [entry] = await syntax.runOnce('functions', { files: [toSourceFile(documentToSearchFile(document))] }, signal);
  return unpackDefinitions(entry?.functions ?? '').map(({ name, container, line, column }) => {
    const range = new vscode.Range(line, column, line, column + name.length);
    const kind = container ? vscode.SymbolKind.Method : vscode.SymbolKind.Function;
    return {
      name,
      detail: '',
      containerName: container || undefined,
      kind,
      range,
      selectionRange: range,
      children: [],
    };
  });
}

function hasLanguageExtension(language: string): boolean {
  return vscode.extensions.all.some(({ packageJSON }) =>
    packageJSON.activationEvents?.includes(`onLanguage:${language}`),
  );
}
