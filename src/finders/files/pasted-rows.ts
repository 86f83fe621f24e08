import { stat } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import * as vscode from 'vscode';
import { listCandidatePaths } from '../../../shared/path-query';
import { expandHome } from '../../base/paths/home';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import { toWorkspaceUri } from '../../base/workspace/same-file';
import type { Item } from '../../contract/finder';
import { createFileRow } from '../../contract/rows';

/**
 * Creates rows for the files at a pasted path, which may be ignored files or lie outside the workspace. The rows are
 * pinned, because a row shows the path that the workspace knows, which may not match the pasted text.
 */
export async function findPastedRows(pasted: string): Promise<Item[]> {
  if (!pasted) return [];
  const roots = listWorkspaceRoots();
  // The home folder is not a file, so a lone `~` can only be the name of one.
  const expanded = pasted === '~' ? pasted : expandHome(pasted);
  for (const path of listCandidatePaths(expanded, roots)) {
    const absolutePaths = isAbsolute(path) ? [path] : roots.map((root) => join(root.path, path));
    const rows = new Map<string, Item>();
    for (const absolutePath of absolutePaths) {
      if (!(await stat(absolutePath).catch(() => undefined))?.isFile()) continue;
      const row = createFileRow(await toWorkspaceUri(vscode.Uri.file(join(absolutePath))));
      rows.set(row.id, { ...row, pinned: true });
    }
    if (rows.size > 0) return [...rows.values()];
  }
  return [];
}
