import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import * as vscode from 'vscode';
import { listCandidatePaths } from '../../../shared/path-query';
import { workspaceRoots } from '../../base/workspace/roots';
import { toWorkspaceUri } from '../../base/workspace/same-file';
import type { Item } from '../../contract/finder';
import { fileRow } from '../../contract/rows';

/**
 * The files at a pasted path, which may be ignored ones or outside the workspace. Their rows are pinned, because a
 * row shows the path that the workspace knows, which need not look like the pasted one.
 */
export async function rowsAt(pasted: string): Promise<Item[]> {
  if (!pasted) return [];
  const roots = workspaceRoots();
  for (const path of listCandidatePaths(pasted.replace(/^~(?=\/)/, homedir), roots)) {
    const places = isAbsolute(path) ? [path] : roots.map((root) => join(root.path, path));
    const rows = new Map<string, Item>();
    for (const place of places) {
      if (!(await stat(place).catch(() => undefined))?.isFile()) continue;
      const row = fileRow(await toWorkspaceUri(vscode.Uri.file(join(place))));
      rows.set(row.id, { ...row, pinned: true });
    }
    if (rows.size > 0) return [...rows.values()];
  }
  return [];
}
