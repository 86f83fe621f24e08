// One file can have several paths: through symbolic links, or in another case on Windows and macOS. VS Code gives each
// path an editor of its own, whose unsaved texts then overwrite each other.
import { realpath } from 'node:fs/promises';
import type * as vscode from 'vscode';
import { joinRootPath, listWorkspaceRoots, locateInWorkspace, toRelativePath } from './roots';

/** The path by which the workspace knows a file. For a file that is not in the workspace, it is the one given. */
export async function toWorkspaceUri(uri: vscode.Uri): Promise<vscode.Uri> {
  const real = await realPathOf(uri);
  if (!real) return uri;
  const located = locateInWorkspace(uri);
  for (const root of located ? [located.root] : listWorkspaceRoots()) {
    const path = toRelativePath((await realPathOf(root.uri)) ?? root.path, real);
    // A link in the workspace is listed under its own name, so there only the case is put right.
    if (path && (!located || path.toLowerCase() === located.path.toLowerCase())) return joinRootPath(root, path);
  }
  return uri;
}

/** The one of the open files that is this same file, or else the file by the path that the workspace knows. */
export async function preferOpenUri(uri: vscode.Uri, open: readonly vscode.Uri[]): Promise<vscode.Uri> {
  if (uri.scheme !== 'file' || open.some((other) => other.toString() === uri.toString())) return uri;
  const [real, ...others] = await Promise.all([uri, ...open].map(realPathOf));
  return (real && open[others.indexOf(real)]) || toWorkspaceUri(uri);
}

async function realPathOf(uri: vscode.Uri): Promise<string | undefined> {
  return uri.scheme === 'file' ? realpath(uri.fsPath).catch(() => undefined) : undefined;
}
