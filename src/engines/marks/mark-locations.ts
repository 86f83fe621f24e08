// Between the names under which marks are stored and the files that VS Code knows.

import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Location } from '../../base/workspace/location';
import { listWorkspaceRoots, toDisplayPath, toRelativePath } from '../../base/workspace/roots';
import { fileBehind } from '../git/diff-editor';
import type { Caret, Mark } from './mark-lists';
import { fingerprintOf } from './moved-workspace';

/** A relative path that could be taken for a URI is stored as one. */
const URI = /^[a-z][\w+.-]*:\//i;

/** The name under which a file's mark is stored. A version from git, as a diff shows it, stands for the working file. */
export function fileOf(shown: vscode.Uri): string {
  const uri = workingFile(shown);
  const folder = home();
  const path = folder && uri.scheme === 'file' ? toRelativePath(folder.fsPath, uri.fsPath) : undefined;
  return path && !URI.test(path) ? path : uri.toString();
}

export function uriOf(file: string): vscode.Uri {
  const folder = home();
  return folder && !URI.test(file) ? vscode.Uri.joinPath(folder, file) : workingFile(vscode.Uri.parse(file));
}

export function workingFile(uri: vscode.Uri): vscode.Uri {
  return fileBehind(uri) ?? uri;
}

/** What a file is called after these renames, of itself or of a folder above it. */
export function afterRenames(file: string, renames: vscode.FileRenameEvent['files']): string {
  const uri = uriOf(file);
  for (const { oldUri, newUri } of renames) {
    const rest = oldUri.scheme === uri.scheme ? toRelativePath(oldUri.fsPath, uri.fsPath) : undefined;
    if (rest !== undefined) return fileOf(vscode.Uri.joinPath(newUri, rest));
  }
  return file;
}

export function locationOf({ file, line, column }: Mark): Location {
  const caret = new vscode.Position(line - 1, column - 1);
  return { uri: uriOf(file), range: new vscode.Range(caret, caret) };
}

export function caretAt({ line, character }: vscode.Position): Caret {
  return { line: line + 1, column: character + 1 };
}

/** `path:line:column`. */
export function describe({ file, line, column }: Mark): string {
  return `${toDisplayPath(uriOf(file))}:${line}:${column}`;
}

/** The same wherever the workspace is moved on its disk. */
export function workspaceFingerprint(): string | undefined {
  const folder = home();
  return folder && fingerprintOf(folder.fsPath) + basename(savedWorkspace()?.path ?? '');
}

/** What stored paths are relative to. Unlike the names of the roots, it lasts as long as the workspace's store. */
function home(): vscode.Uri | undefined {
  const file = savedWorkspace();
  return file ? vscode.Uri.joinPath(file, '..') : listWorkspaceRoots()[0]?.uri;
}

function savedWorkspace(): vscode.Uri | undefined {
  const { workspaceFile } = vscode.workspace;
  return workspaceFile?.scheme === 'file' ? workspaceFile : undefined;
}
