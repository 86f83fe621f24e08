import { basename } from 'node:path';
import * as vscode from 'vscode';
import { parseCellPath } from '../../base/text/cell-path';
import { getFileEncoding } from '../../base/workspace/encodings';
import { locateInWorkspace, toDisplayPath } from '../../base/workspace/roots';
import type { SearchFile } from './search-file';

export function documentToSearchFile(document: vscode.TextDocument): SearchFile {
  return { ...uriToSearchFile(document.uri), text: document.getText() };
}

export function uriToSearchFile(uri: vscode.Uri): SearchFile {
  const relative = locateInWorkspace(uri)?.path ?? basename(uri.path);
  return { path: toSearchPath(uri), relative, label: toDisplayPath(uri), encoding: getFileEncoding(uri) };
}

/** Returns the `path` that a `SearchFile` has for this URI. */
export function toSearchPath(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

/** Returns a search file's URI. For a cell, that is the notebook's URI with the cell's name as its fragment. */
export function getSearchFileUri({ path }: Pick<SearchFile, 'path'>): vscode.Uri {
  const cell = parseCellPath(path);
  if (cell) return getSearchFileUri({ path: cell.notebook }).with({ fragment: cell.name });
  return /^[a-z][\w+.-]+:/i.test(path) ? vscode.Uri.parse(path) : vscode.Uri.file(path);
}
