import { isAbsolute, relative, sep } from 'node:path';
import * as vscode from 'vscode';
import type { RootName } from '../../../shared/path-query';

export interface Root extends RootName {
  uri: vscode.Uri;
}

let known: { folders: readonly vscode.WorkspaceFolder[]; roots: Root[] } | undefined;

/** The workspace's folders on disk. With several, each has a prefix of its own, also where two share a name. */
export function listWorkspaceRoots(): readonly Root[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const same = (folder: vscode.WorkspaceFolder, at: number): boolean =>
    folder.uri === folders[at]?.uri && folder.name === folders[at].name;
  if (known?.folders.length === folders.length && known.folders.every(same)) return known.roots;

  const taken = new Set<string>();
  const roots = folders
    .filter(({ uri }) => uri.scheme === 'file')
    .map(({ uri, name }) => {
      const plain = name.replaceAll('/', '∕');
      let unique = plain;
      for (let copy = 2; taken.has(unique); copy++) unique = `${plain} (${copy})`;
      taken.add(unique);
      return { uri, path: uri.fsPath, prefix: folders.length > 1 ? `${unique}/` : '' };
    });
  known = { folders: folders.map((folder) => ({ ...folder })), roots };
  return roots;
}

/** The innermost folder that holds a file, and the file's path in it, with `/`. */
export function locateInWorkspace(uri: vscode.Uri): { root: Root; path: string } | undefined {
  if (uri.scheme !== 'file') return undefined;
  let best: { root: Root; path: string } | undefined;
  for (const root of listWorkspaceRoots()) {
    const path = toRelativePath(root.path, uri.fsPath);
    if (path !== undefined && (!best || path.length < best.path.length)) best = { root, path };
  }
  return best;
}

/** A path relative to a folder, with `/`; undefined if it is not in the folder. */
export function toRelativePath(folder: string, path: string): string | undefined {
  const parts = relative(folder, path).split(sep);
  return parts[0] === '..' || isAbsolute(parts.join(sep)) ? undefined : parts.join('/');
}

/** The path that rows show for a file: relative to the workspace if it is in it. */
export function toDisplayPath(uri: vscode.Uri): string {
  const isCell = uri.scheme === 'vscode-notebook-cell' && uri.path.startsWith('/');
  if (isCell) return toDisplayPath(uri.with({ scheme: 'file', authority: '', fragment: '' }));
  const found = locateInWorkspace(uri);
  if (found) return found.root.prefix + found.path;
  return uri.scheme === 'file' ? uri.fsPath.replaceAll(sep, '/') : uri.path;
}

/** The workspace file that rows show as this path. */
export function resolveDisplayPath(path: string): vscode.Uri {
  const root = listWorkspaceRoots().find(({ prefix }) => path.startsWith(prefix));
  if (!root) throw new Error(`${path} is no longer in the workspace.`);
  return joinRootPath(root, path.slice(root.prefix.length));
}

export function joinRootPath(root: Root, path: string): vscode.Uri {
  return root.uri.with({ path: `${root.uri.path.replace(/\/$/, '')}/${path}` });
}
