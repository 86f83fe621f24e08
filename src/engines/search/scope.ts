import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import * as vscode from 'vscode';
import { Empty } from '../../base/values/empty';
import { openTabs, uriOfTab } from '../../base/workspace/editors';
import { locate, pathOf, type Root, workspaceRoots } from '../../base/workspace/roots';
import type { FileList } from './file-list';
import { type Globs, globFilter } from './globs';
import type { Listener, Walk } from './ripgrep';
import { type Visibility, walkOf } from './walks';

/** Beyond this many paths, they are taken for files without a look at the disk. */
const STAT_LIMIT = 200;

/** Which files a search looks at. */
export interface Scope extends Visibility {
  globs: Globs;
  /** Only these files and folders. */
  paths?: readonly vscode.Uri[];
  /** Only the files that have a tab. */
  openOnly?: boolean;
}

/** What a search with no toggles looks at. */
export const EVERYWHERE: Scope = { hidden: true, ignored: false, globs: { include: [], exclude: [] } };

/** A scope's part in one folder: all that the walk finds, or just `files`. */
export interface Area {
  root: Root;
  walk: Walk;
  files?: readonly string[];
}

/**
 * A scope as folders for ripgrep. Globs and folders are applied to the file list and not passed on, as a glob that
 * ripgrep is given overrides the ignore files.
 */
export async function areasOf(scope: Scope, list: FileList, listener: Listener): Promise<Area[]> {
  const passes = globFilter(scope.globs);
  const chosen = choose(scope);
  if (!chosen && workspaceRoots().length === 0) throw new Empty('Open a folder to search it.');
  const areas: Area[] = [];
  for (const { root, files, folders } of chosen ??
    workspaceRoots().map((root) => ({ root, files: [], folders: [''] }))) {
    const walk = walkOf(root, scope);
    if (!passes && folders.includes('')) {
      areas.push({ root, walk });
      continue;
    }
    const listed = folders.length > 0 ? await list.all(walk, listener) : [];
    const inFolders = listed.filter((path) => folders.some((folder) => path.startsWith(folder)));
    // A folder that was asked for by name is searched even if it is ignored.
    for (const folder of folders.filter((name) => name && !inFolders.some((path) => path.startsWith(name)))) {
      const inner = { ...walkOf(root, { ...scope, ignored: true }), folder: join(root.path, folder), keeps: undefined };
      for (const path of await list.all(inner, listener, true)) inFolders.push(folder + path);
    }
    const all = files.length > 0 ? [...new Set([...files, ...inFolders])] : inFolders;
    areas.push({ root, walk, files: passes ? all.filter((path) => passes(path, root)) : all });
  }
  return areas;
}

/** Gives a test of whether an editor's file is in a scope. Ignore files do not count for a file that is being edited. */
export function isInScope(scope: Scope): (uri: vscode.Uri) => boolean {
  const passes = globFilter(scope.globs);
  const paths =
    scope.paths && new Set(scope.paths.map((uri) => uri.with({ fragment: '' }).toString().replace(/\/$/, '')));
  const isChosen = (uri: string): boolean =>
    !paths || paths.has(uri) || (uri.includes('/') && isChosen(uri.replace(/\/[^/]*$/, '')));
  return (uri) => {
    const isUntitled = uri.scheme === 'untitled';
    const found = locate(uri);
    if (!isChosen(uri.toString()) || !(found || isUntitled || paths || scope.openOnly)) return false;
    if (found && !scope.hidden && /(^|\/)\./.test(found.path)) return false;
    return passes?.(found?.path ?? basename(uri.path), found?.root) ?? true;
  };
}

/** The `paths` argument of a command: URIs, or paths that are absolute or start at the first workspace folder. */
export function pathsArgument(value: unknown): vscode.Uri[] | undefined {
  if (value === undefined) return undefined;
  return [value].flat().map((each) => {
    if (each instanceof vscode.Uri) return each;
    if (typeof each !== 'string') throw new Error(`The argument "paths" must list paths, not ${JSON.stringify(each)}.`);
    return vscode.Uri.file(isAbsolute(each) ? each : join(workspaceRoots()[0]?.path ?? '', each));
  });
}

/** A title's ending for a scope's paths. */
export function describePaths(paths: readonly vscode.Uri[] | undefined): string {
  const [first] = paths ?? [];
  if (!paths || !first) return '';
  return paths.length === 1 ? ` in ${pathOf(first) || basename(first.path)}` : ` in ${paths.length} paths`;
}

interface Choice {
  root: Root;
  files: string[];
  /** Each ends in a slash, but for the root itself, which is empty. */
  folders: string[];
}

function choose({ paths, openOnly }: Scope): Choice[] | undefined {
  if (!paths && !openOnly) return undefined;
  const open = openOnly ? openTabs().flatMap((tab) => uriOfTab(tab) ?? []) : undefined;
  const inPaths = (uri: vscode.Uri): boolean =>
    paths?.some(({ path }) => `${uri.path}/`.startsWith(`${path}/`)) ?? true;
  const uris = (open?.filter(inPaths) ?? paths ?? []).filter(({ scheme }) => scheme === 'file');
  const choices = new Map<string, Choice>();
  for (const uri of uris) {
    const stats = uris.length <= STAT_LIMIT ? statSync(uri.fsPath, { throwIfNoEntry: false }) : undefined;
    const { root, path } = locate(uri) ?? outside(uri);
    const choice = choices.get(root.path) ?? { root, files: [], folders: [] };
    choices.set(root.path, choice);
    if (stats?.isDirectory()) choice.folders.push(path && `${path}/`);
    else if (stats || uris.length > STAT_LIMIT) choice.files.push(path);
  }
  return [...choices.values()];
}

/** A file outside the workspace, as if its folder were in it. */
function outside(file: vscode.Uri): { root: Root; path: string } {
  const uri = vscode.Uri.file(dirname(file.fsPath));
  return { root: { uri, path: uri.fsPath, prefix: `${pathOf(uri).replace(/\/$/, '')}/` }, path: basename(file.fsPath) };
}
