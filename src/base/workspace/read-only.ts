import picomatch from 'picomatch';
import * as vscode from 'vscode';
import { locateInWorkspace } from './roots';

/**
 * Creates a test of whether a file matches `files.readonlyInclude` and not `files.readonlyExclude`. As in VS Code, a
 * glob is tried on the path from the workspace folder and on the absolute path. Returns undefined if no file is
 * included.
 */
export function createReadOnlyTest(): ((uri: vscode.Uri) => boolean) | undefined {
  const scopes = [undefined, ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri)];
  const byFolder = new Map(
    scopes.map((scope) => [
      scope?.fsPath,
      { include: readGlobs('readonlyInclude', scope), exclude: readGlobs('readonlyExclude', scope) },
    ]),
  );
  if ([...byFolder.values()].every(({ include }) => !include)) return undefined;
  return (uri) => {
    if (uri.scheme !== 'file') return false;
    const found = locateInWorkspace(uri);
    const { include, exclude } = byFolder.get(found?.root.path) ?? {};
    const paths = [uri.fsPath.replaceAll('\\', '/'), ...(found ? [found.path] : [])];
    return paths.some((path) => include?.(path)) && !paths.some((path) => exclude?.(path));
  };
}

function readGlobs(setting: string, scope: vscode.Uri | undefined): ((path: string) => boolean) | undefined {
  const rules = vscode.workspace.getConfiguration('files', scope).get<Record<string, unknown>>(setting) ?? {};
  const globs = Object.keys(rules).filter((glob) => glob !== '' && rules[glob] === true);
  return globs.length > 0 ? picomatch(globs, { dot: true, nonegate: true }) : undefined;
}
