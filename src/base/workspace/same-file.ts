// One file can have several paths: through symbolic links, or in another case on Windows and macOS. VS Code gives each
// path an editor of its own, whose unsaved texts then overwrite each other.
import { realpath } from 'node:fs/promises';
import type * as vscode from 'vscode';
import { joinRootPath, listWorkspaceRoots, locateInWorkspace, toRelativePath } from './roots';

/**
 * Returns the URI by which the workspace knows a file. The URI of a file outside the workspace is returned unchanged.
 */
export async function toWorkspaceUri(uri: vscode.Uri): Promise<vscode.Uri> {
  const real = await resolveRealPath(uri);
  if (!real) return uri;
  const located = locateInWorkspace(uri);
  for (const root of located ? [located.root] : listWorkspaceRoots()) {
    const path = toRelativePath((await resolveRealPath(root.uri)) ?? root.path, real);
    // A link in the workspace is listed under its own name, so for a path in the workspace only the letter case is
    // corrected.
    if (path && (!located || path.toLowerCase() === located.path.toLowerCase())) return joinRootPath(root, path);
  }
  return uri;
}

/** Returns the URI in `open` that leads to the same file, or else the URI by which the workspace knows the file. */
export async function preferOpenUri(uri: vscode.Uri, open: readonly vscode.Uri[]): Promise<vscode.Uri> {
  if (uri.scheme !== 'file' || open.some((other) => other.toString() === uri.toString())) return uri;
  const [real, ...others] = await Promise.all([uri, ...open].map(resolveRealPath));
  return (real && open[others.indexOf(real)]) || toWorkspaceUri(uri);
}

async function resolveRealPath(uri: vscode.Uri): Promise<string | undefined> {
  return uri.scheme === 'file' ? realpath(uri.fsPath).catch(() => undefined) : undefined;
}
