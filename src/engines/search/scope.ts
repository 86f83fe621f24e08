import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import * as vscode from 'vscode';
import { PathSet, toPathKey } from '../../base/paths/path-key';
import { findListedSpelling } from '../../base/paths/relative-path';
import { Empty } from '../../base/values/empty';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { listWorkspaceRoots, locateInWorkspace, type Root, toDisplayPath } from '../../base/workspace/roots';
import type { FileList } from './file-list';
import { compileGlobFilter, type Globs } from './globs';
import type { SearchListener } from './ripgrep';
import { readScanOptions, type Visibility } from './scan-settings';
import type { SearchFolder } from './search-file';

/** If more paths than this are given, all are assumed to be files, and the disk is not checked. */
const MAX_STAT_PATHS = 200;

/** Describes which files a search looks at. */
export interface Scope extends Visibility {
  globs: Globs;
  /** The search is limited to these files and folders. */
  paths?: readonly vscode.Uri[];
  /** The search is limited to the files that have a tab. */
  openOnly?: boolean;
}

/** This is the scope of a search that has no toggles. */
export const DEFAULT_SCOPE: Scope = { hidden: true, ignored: false, globs: { include: [], exclude: [] } };

interface ResolvedFolder extends SearchFolder {
  root: Root;
}

/**
 * Resolves a scope to the folders and files that ripgrep is run on. Globs and chosen folders are applied to the file
 * list and not passed to ripgrep, because a glob that ripgrep is given overrides the ignore files.
 */
export async function resolveScope(scope: Scope, list: FileList, listener: SearchListener): Promise<ResolvedFolder[]> {
  const matchesGlobs = compileGlobFilter(scope.globs);
  const chosen = await groupChosenPaths(scope);
  if (!chosen && listWorkspaceRoots().length === 0) throw new Empty('Open a folder to search it.');
  const searchFolders: ResolvedFolder[] = [];
  for (const { root, files, folders } of chosen ??
    listWorkspaceRoots().map((root) => ({ root, files: [], folders: [''] }))) {
    const scanOptions = readScanOptions(root, scope);
    if (!matchesGlobs && folders.includes('') && listWorkspaceRoots().includes(root)) {
      searchFolders.push({ root, scanOptions });
      continue;
    }
    const listed = folders.length > 0 ? await list.listFiles(scanOptions, listener) : [];
    const inFolders = listed.filter((path) => folders.some((folder) => path.startsWith(folder)));
    // A folder that was asked for by name is searched even if it is ignored.
    for (const folder of folders.filter((name) => name && !inFolders.some((path) => path.startsWith(name)))) {
      const ignoredFolderOptions = {
        ...readScanOptions(root, { ...scope, ignored: true }),
        folder: join(root.path, folder),
        includesFile: undefined,
      };
      for (const path of await list.listFiles(ignoredFolderOptions, listener, true)) inFolders.push(folder + path);
    }
    const all = files.length > 0 ? [...new Set([...files, ...inFolders])] : inFolders;
    searchFolders.push({
      root,
      scanOptions,
      files: matchesGlobs ? all.filter((path) => matchesGlobs(path, root)) : all,
    });
  }
  return searchFolders;
}

/**
 * Creates a test of whether an editor's file is in a scope. Ignore files do not apply to a file that is being edited.
 */
export function createScopeTest(scope: Scope): (uri: vscode.Uri) => boolean {
  const matchesGlobs = compileGlobFilter(scope.globs);
  const paths =
    scope.paths && new PathSet(scope.paths.map((uri) => uri.with({ fragment: '' }).toString(true).replace(/\/$/, '')));
  const isChosen = (uri: string): boolean =>
    !paths || paths.has(uri) || (uri.includes('/') && isChosen(uri.replace(/\/[^/]*$/, '')));
  return (uri) => {
    const isUntitled = uri.scheme === 'untitled';
    const found = locateInWorkspace(uri);
    if (!isChosen(uri.toString(true)) || !(found || isUntitled || paths || scope.openOnly)) return false;
    if (found && !scope.hidden && /(^|\/)\./.test(found.path)) return false;
    return matchesGlobs?.(found?.path ?? basename(uri.path), found?.root) ?? true;
  };
}

/**
 * Parses a command's `paths` argument, which lists URIs, absolute paths, or paths relative to the first workspace
 * folder.
 */
export function parsePathsArgument(value: unknown): vscode.Uri[] | undefined {
  if (value === undefined) return undefined;
  return [value].flat().map((each) => {
    if (each instanceof vscode.Uri) return each;
    if (typeof each !== 'string') throw new Error(`The argument "paths" must list paths, not ${JSON.stringify(each)}.`);
    return vscode.Uri.file(isAbsolute(each) ? each : join(listWorkspaceRoots()[0]?.path ?? '', each));
  });
}

/** Describes a scope's paths for the end of a picker's title, as in ` in src`. */
export function describePaths(paths: readonly vscode.Uri[] | undefined): string {
  const [first] = paths ?? [];
  if (!paths || !first) return '';
  return paths.length === 1 ? ` in ${toDisplayPath(first) || basename(first.path)}` : ` in ${paths.length} paths`;
}

interface ChosenPaths {
  root: Root;
  files: string[];
  /** Each folder ends in a slash, except for the root itself, which is the empty string. */
  folders: string[];
}

async function groupChosenPaths({ paths, openOnly }: Scope): Promise<ChosenPaths[] | undefined> {
  if (!paths && !openOnly) return undefined;
  const open = openOnly ? listOpenTabs().flatMap((tab) => getTabUri(tab) ?? []) : undefined;
  const inPaths = (uri: vscode.Uri): boolean =>
    paths?.some(({ path }) => toPathKey(`${uri.path}/`).startsWith(toPathKey(`${path}/`))) ?? true;
  const uris = (open?.filter(inPaths) ?? paths ?? []).filter(({ scheme }) => scheme === 'file');
  const choices = new Map<string, ChosenPaths>();
  for (const uri of uris) {
    const stats = uris.length <= MAX_STAT_PATHS ? statSync(uri.fsPath, { throwIfNoEntry: false }) : undefined;
    const { root, path: written } = locateInWorkspace(uri) ?? locateOutsideWorkspace(uri, stats?.isDirectory());
    const path = stats ? await findListedSpelling(root.path, written) : written;
    const choice = choices.get(root.path) ?? { root, files: [], folders: [] };
    choices.set(root.path, choice);
    if (stats?.isDirectory()) choice.folders.push(path && `${path}/`);
    else if (stats || uris.length > MAX_STAT_PATHS) choice.files.push(path);
  }
  return [...choices.values()];
}

/** Takes a folder outside the workspace for a workspace folder. For a file, that is the folder that it is in. */
function locateOutsideWorkspace(file: vscode.Uri, isFolder = false): { root: Root; path: string } {
  const uri = vscode.Uri.file(isFolder ? resolve(file.fsPath) : dirname(file.fsPath));
  return {
    root: { uri, path: uri.fsPath, prefix: `${toDisplayPath(uri).replace(/\/$/, '')}/` },
    path: isFolder ? '' : basename(file.fsPath),
  };
}
