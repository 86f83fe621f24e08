import { existsSync, readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { getErrorCode } from '../../../shared/errors';
import { checkDecodedCode } from '../text/encoding';
import { listOpenNotebooks } from './notebooks';
import { isPickerTab } from './picker-tab';

/**
 * Tells whether a file is deleted and has no tab. VS Code keeps a deleted file's text for a while after its tab has
 * closed, and would open that text as if the file still existed.
 */
export async function isDeleted(uri: vscode.Uri): Promise<boolean> {
  return !listOpenTabs().some((tab) => String(getTabUri(tab)) === String(uri)) && !(await fileExists(uri));
}

/** Returns false only for a file on disk that is known to be missing. */
export async function fileExists(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme !== 'file') return true;
  try {
    // Node's `stat` is used because `workspace.fs` would make a round trip to the workbench first.
    await stat(uri.fsPath);
    return true;
  } catch (error) {
    return getErrorCode(error) !== 'ENOENT' && getErrorCode(error) !== 'ENOTDIR';
  }
}

/** Finds the document that VS Code holds in memory for a file, if there is one. */
export function findDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  const wanted = uri.toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === wanted);
}

/** Lists the untitled documents, and the documents of files with unsaved changes. */
export function listUnsavedDocuments(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    ({ isDirty, isUntitled, uri }) => isUntitled || (isDirty && uri.scheme === 'file'),
  );
}

/** Lists the documents that have a tab or unsaved changes. A document that only an extension has loaded is left out. */
export function listOpenDocuments(): vscode.TextDocument[] {
  const shown = new Set(listOpenTabs().map((tab) => getTabUri(tab)?.toString()));
  return vscode.workspace.textDocuments.filter(
    ({ uri, isDirty }) => uri.scheme !== 'vscode-notebook-cell' && (isDirty || shown.has(uri.toString())),
  );
}

/** Lists the files on disk that have unsaved changes in an editor of any kind: text, notebook or custom. */
export function listUnsavedFiles(): vscode.Uri[] {
  const documents = [...vscode.workspace.textDocuments, ...listOpenNotebooks()].filter(({ isDirty }) => isDirty);
  const tabs = listOpenTabs().filter(({ isDirty, input }) => isDirty && !isTextTab(input));
  const uris = [...documents.map(({ uri }) => uri), ...tabs.flatMap((tab) => getTabUri(tab) ?? [])];
  return uris.filter(({ scheme }) => scheme === 'file');
}

/**
 * For a text tab, the document's dirty flag is used instead, because VS Code updates it sooner after a save than the
 * tab's.
 */
function isTextTab(input: vscode.Tab['input']): boolean {
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputTextDiff;
}

/** Returns the URI of the file that a tab shows, or undefined if it shows none. */
export function getTabUri(tab: vscode.Tab): vscode.Uri | undefined {
  const { input } = tab;
  if (isPickerTab(tab)) return undefined;
  if (input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff) return input.modified;
  const hasUri = [vscode.TabInputText, vscode.TabInputCustom, vscode.TabInputNotebook].some(
    (kind) => input instanceof kind,
  );
  return hasUri ? (input as { uri: vscode.Uri }).uri : undefined;
}

/** Returns the URI of the active tab's file, which need not be text. */
export function getActiveUri(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  return tab && getTabUri(tab);
}

export function listOpenTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/**
 * Returns a script's current text. Throws if it was opened in the wrong encoding, because it would then find or write
 * the wrong text.
 */
export function readScriptText(document: vscode.TextDocument): string {
  const { fsPath, scheme } = document.uri;
  const text = document.getText();
  if (scheme === 'file' && existsSync(fsPath)) checkDecodedCode(basename(fsPath), text, () => readFileSync(fsPath));
  return text;
}
