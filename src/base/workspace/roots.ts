import { sep } from 'node:path';
import * as vscode from 'vscode';
import type { RootName } from '../../../shared/path-query';
import { toRelativePath } from '../paths/relative-path';

export { toRelativePath };

/** A root is a workspace folder on disk. */
export interface Root extends RootName {
  uri: vscode.Uri;
}

let cached: { folders: readonly vscode.WorkspaceFolder[]; roots: Root[] } | undefined;

/**
 * Lists the workspace's folders on disk. If there are several, each gets a unique prefix, even where two share a name.
 */
export function listWorkspaceRoots(): readonly Root[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const isUnchanged = (folder: vscode.WorkspaceFolder, at: number): boolean =>
    folder.uri === folders[at]?.uri && folder.name === folders[at].name;
  if (cached?.folders.length === folders.length && cached.folders.every(isUnchanged)) return cached.roots;

  const usedNames = new Set<string>();
  const roots = folders
    .filter(({ uri }) => uri.scheme === 'file')
    .map(({ uri, name }) => {
      const safeName = name.replaceAll('/', '∕');
      let unique = safeName;
      for (let copy = 2; usedNames.has(unique); copy++) unique = `${safeName} (${copy})`;
      usedNames.add(unique);
      return { uri, path: uri.fsPath, prefix: folders.length > 1 ? `${unique}/` : '' };
    });
  cached = { folders: folders.map((folder) => ({ ...folder })), roots };
  return roots;
}

/** Finds the innermost workspace folder that holds a file, and the file's path in it, with `/` as its separator. */
export function locateInWorkspace(uri: vscode.Uri): { root: Root; path: string } | undefined {
  if (uri.scheme !== 'file') return undefined;
  let innermost: { root: Root; path: string } | undefined;
  for (const root of listWorkspaceRoots()) {
    const path = toRelativePath(root.path, uri.fsPath);
    if (path !== undefined && (!innermost || path.length < innermost.path.length)) innermost = { root, path };
  }
  return innermost;
}

/** Returns the path that rows show for a file. It is relative to the workspace if the file is inside it. */
export function toDisplayPath(uri: vscode.Uri): string {
  const isCell = uri.scheme === 'vscode-notebook-cell' && uri.path.startsWith('/');
  if (isCell) return toDisplayPath(uri.with({ scheme: 'file', authority: '', fragment: '' }));
  const found = locateInWorkspace(uri);
  if (found) return found.root.prefix + found.path;
  return uri.scheme === 'file' ? uri.fsPath.replaceAll(sep, '/') : uri.path;
}

/** Returns the URI of the workspace file that rows show under this path. */
export function resolveDisplayPath(path: string): vscode.Uri {
  const root = listWorkspaceRoots().find(({ prefix }) => path.startsWith(prefix));
  if (!root) throw new Error(`${path} is no longer in the workspace.`);
  return joinRootPath(root, path.slice(root.prefix.length));
}

export function joinRootPath(root: Root, path: string): vscode.Uri {
  return root.uri.with({ path: `${root.uri.path.replace(/\/$/, '')}/${path}` });
}
