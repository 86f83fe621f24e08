// One file can have several paths: through symbolic links, or in another case on Windows and macOS. VS Code gives each
// path an editor of its own, whose unsaved texts then overwrite each other.
import { realpath } from 'node:fs/promises';
import type * as vscode from 'vscode';
import { findListedSpelling, toRelativePath } from '../paths/relative-path';
import { joinRootPath, listWorkspaceRoots, locateInWorkspace } from './roots';

/**
 * Returns the URI by which the workspace knows a file. The URI of a file outside the workspace is returned unchanged.
 */
export async function toWorkspaceUri(uri: vscode.Uri): Promise<vscode.Uri> {
  const located = locateInWorkspace(uri);
  // A link in the workspace is listed under its own name, so a path in the workspace has only its spelling corrected.
  if (located) {
    const path = await findListedSpelling(located.root.path, located.path);
    return path === located.path ? uri : joinRootPath(located.root, path);
  }
  const real = await resolveRealPath(uri);
  if (!real) return uri;
  for (const root of listWorkspaceRoots()) {
    const path = toRelativePath((await resolveRealPath(root.uri)) ?? root.path, real);
    if (path) return joinRootPath(root, await findListedSpelling(root.path, path));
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
