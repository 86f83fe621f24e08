// This module converts between the paths under which marks are stored and VS Code's URIs and positions.

import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Location } from '../../base/workspace/location';
import { listWorkspaceRoots, toDisplayPath, toRelativePath } from '../../base/workspace/roots';
import { toWorkingFileUri } from '../git/diff-editor';
import type { Caret, Mark } from './mark-lists';
import { getFolderFingerprint } from './moved-workspace';

/** A stored path that matches this is a URI. A relative path that would match it is therefore stored as a URI too. */
const URI_PATTERN = /^[a-z][\w+.-]*:\//i;

/**
 * Returns the path under which a file's mark is stored. A version from git, as in a diff, counts as the file on disk.
 */
export function toStoredPath(documentUri: vscode.Uri): string {
  const uri = toWorkingFileUri(documentUri);
  const folder = getBaseFolder();
  const path = folder && uri.scheme === 'file' ? toRelativePath(folder.fsPath, uri.fsPath) : undefined;
  return path && !URI_PATTERN.test(path) ? path : uri.toString();
}

export function fromStoredPath(file: string): vscode.Uri {
  const folder = getBaseFolder();
  return folder && !URI_PATTERN.test(file)
    ? vscode.Uri.joinPath(folder, file)
    : toWorkingFileUri(vscode.Uri.parse(file));
}

/** Returns a file's stored path after these renames, which may be of the file or of a folder above it. */
export function getPathAfterRenames(file: string, renames: vscode.FileRenameEvent['files']): string {
  const uri = fromStoredPath(file);
  for (const { oldUri, newUri } of renames) {
    const relativePath = oldUri.scheme === uri.scheme ? toRelativePath(oldUri.fsPath, uri.fsPath) : undefined;
    if (relativePath !== undefined) return toStoredPath(vscode.Uri.joinPath(newUri, relativePath));
  }
  return file;
}

export function getMarkLocation({ file, line, column }: Mark): Location {
  const caret = new vscode.Position(line - 1, column - 1);
  return { uri: fromStoredPath(file), range: new vscode.Range(caret, caret) };
}

export function toCaret({ line, character }: vscode.Position): Caret {
  return { line: line + 1, column: character + 1 };
}

/** Formats a mark as `path:line:column`. */
export function formatMark({ file, line, column }: Mark): string {
  return `${toDisplayPath(fromStoredPath(file))}:${line}:${column}`;
}

/** Returns an identifier of the workspace that stays the same when the workspace is moved on its disk. */
export function getWorkspaceFingerprint(): string | undefined {
  const folder = getBaseFolder();
  return folder && getFolderFingerprint(folder.fsPath) + basename(getSavedWorkspaceFile()?.path ?? '');
}

/**
 * Returns the folder that stored paths are relative to. Unlike the names of the workspace folders, it stays the same
 * for as long as the workspace's store does.
 */
function getBaseFolder(): vscode.Uri | undefined {
  const file = getSavedWorkspaceFile();
  return file ? vscode.Uri.joinPath(file, '..') : listWorkspaceRoots()[0]?.uri;
}

function getSavedWorkspaceFile(): vscode.Uri | undefined {
  const { workspaceFile } = vscode.workspace;
  return workspaceFile?.scheme === 'file' ? workspaceFile : undefined;
}
