import { basename, sep } from 'node:path';
import * as vscode from 'vscode';
import { cellPath, parseCellPath } from '../../base/text/cell-path';
import { encodingOf } from '../../base/workspace/encodings';
import { locate, pathOf } from '../../base/workspace/roots';
import type { Part } from './folder-search';
import type { Area } from './scope';
import { encodingIn } from './survey';

/** A file or a notebook's cell, as the searches pass it on, to rows and to the workers that read it. */
export interface WorkFile {
  /** Absolute, or the URI of a document that has no file. A cell's is made by `cellPath`. */
  path: string;
  /** From its workspace folder, with `/`. */
  relative: string;
  /** As rows show it. */
  label: string;
  encoding: string;
  /** The text of its editor, if that is unsaved. A cell always has its text. */
  text?: string;
}

export function fileIn({ root, walk }: Area, { path: relative, cell }: Part): WorkFile {
  // Both parts are clean already, and `join` is slow over a large tree.
  const path =
    root.path + (root.path.endsWith(sep) ? '' : sep) + (sep === '/' ? relative : relative.replaceAll('/', sep));
  const label = root.prefix + relative;
  if (!cell) return { path, relative, label, encoding: encodingIn(walk, relative) };
  return { path: cellPath(path, cell.index, cell.language), relative, label, encoding: 'utf8', text: cell.text };
}

export function fileOfDocument(document: vscode.TextDocument): WorkFile {
  return { ...fileOfUri(document.uri), text: document.getText() };
}

export function fileOfUri(uri: vscode.Uri): WorkFile {
  const relative = locate(uri)?.path ?? basename(uri.path);
  return { path: keyOf(uri), relative, label: pathOf(uri), encoding: encodingOf(uri) };
}

/** A work file's `path`. */
export function keyOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

/** For a cell, this is the notebook's URI with the cell's name as its fragment. */
export function uriOf({ path }: Pick<WorkFile, 'path'>): vscode.Uri {
  const cell = parseCellPath(path);
  if (cell) return uriOf({ path: cell.notebook }).with({ fragment: cell.name });
  return /^[a-z][\w+.-]+:/i.test(path) ? vscode.Uri.parse(path) : vscode.Uri.file(path);
}
