import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import * as vscode from 'vscode';
import type { Item } from '../picker/source';
import { locate, workspaceRoots } from '../workspace/roots';
import { fileRow } from './rows';

/** The files at a pasted path, which may be ignored ones or outside the workspace. */
export async function rowsAt(pasted: string): Promise<Item[]> {
  if (!pasted) return [];
  const path = pasted.replace(/^~(?=\/)/, homedir);
  const rows = new Map<string, Item>();
  for (const place of isAbsolute(path) ? [path] : workspaceRoots().map((root) => join(root.path, path))) {
    const uri = vscode.Uri.file(place);
    const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
    if (!stat || !(stat.type & vscode.FileType.File)) continue;
    // Outside the workspace it reads as it was pasted, so that the query matches it.
    const row = locate(uri) ? fileRow(uri) : { ...fileRow(uri), text: pasted, path: [0, pasted.length] as const };
    rows.set(row.id, row);
  }
  return [...rows.values()];
}
