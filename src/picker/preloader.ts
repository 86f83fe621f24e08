import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';

const FILES_PER_OPENING = 2;
const SIZE_LIMIT_BYTES = 1_000_000;
/** A shorter query says too little about the wanted file. */
const LEAST_CHARACTERS = 3;

/**
 * Has VS Code read the file that an early Enter is likely to open, which takes the reading out of the wait after Enter.
 * Other extensions hear of every document that is loaded, so this loads few, and only for a user who types ahead.
 */
export class Preloader {
  private last = { filter: '', top: '' };
  private readonly loaded = new Set<string>();

  /** `findTop` gives the file on top for this filter. It is loaded once it has stayed there for two keys. */
  typed(filter: string, findTop: () => vscode.Uri | undefined): void {
    if (filter.length < LEAST_CHARACTERS || filter === this.last.filter || this.loaded.size >= FILES_PER_OPENING)
      return;
    const uri = findTop();
    const top = uri?.toString() ?? '';
    const hasStayed = top === this.last.top;
    this.last = { filter, top };
    if (uri?.scheme !== 'file' || !hasStayed || this.loaded.has(top)) return;
    this.loaded.add(top);
    // Enter reports a file that cannot be read.
    load(uri).catch(() => {});
  }
}

async function load(uri: vscode.Uri): Promise<void> {
  if ((await stat(uri.fsPath)).size <= SIZE_LIMIT_BYTES) await vscode.workspace.openTextDocument(uri);
}
