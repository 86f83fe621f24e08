import { readdir, realpath } from 'node:fs/promises';
import nativePaths, { basename, dirname, join, relative, sep } from 'node:path';
import { ProcessError } from '../../base/process/child-process';
import { GitUnavailable, type Repository, readGit } from './run-git';

/** The search for nested repositories and submodules goes this many levels below a workspace folder. */
const MAX_NESTING_LEVELS = 2;
const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

/** Returns the given folders, followed by the roots of the working trees that are nested in them. */
export async function addNestedRepositories(folders: readonly string[]): Promise<string[]> {
  const nested = await Promise.all(folders.map((folder) => findRepositoryRoots(folder, MAX_NESTING_LEVELS)));
  return [...new Set([...folders, ...nested.flat()])];
}

/** Finds the repository whose working tree contains a folder. Throws if there is one but git refuses to open it. */
export async function findRepository(
  executable: string,
  folder: string,
  signal?: AbortSignal,
): Promise<Repository | undefined> {
  try {
    const output = await readGit({ executable, root: folder }, ['rev-parse', '--show-toplevel', '--show-cdup'], signal);
    const [topLevel = '', pathToTop = ''] = output.split('\n');
    return { executable, root: await chooseRoot({ folder, pathToTop, topLevel }) };
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    // Until Apple's developer tools are installed, macOS has only a stub in place of git.
    const isMissing = error.outcome === 'missing' || /^(xcode-select|xcrun): /m.test(error.stderr);
    if (isMissing) throw new GitUnavailable('Git was not found. Install it, or set "git.path".');
    if (/not a git repository|cannot change to|must be run in a work tree/i.test(error.stderr)) return undefined;
    throw error;
  }
}

/**
 * Returns the root of a working tree under the path by which VS Code knows its files. Git's `topLevel` has symbolic
 * links resolved, and a mapped network drive replaced with its UNC path. That path is never opened, because VS Code
 * refuses a UNC host that the user has not allowed.
 */
export async function chooseRoot(
  { folder, pathToTop, topLevel }: { folder: string; pathToTop: string; topLevel: string },
  paths = nativePaths,
  resolveLinks: (path: string) => Promise<string> = realpath,
): Promise<string> {
  const [asOpened, top] = [paths.resolve(folder, pathToTop), paths.resolve(topLevel)];
  // Some drives cannot resolve links at all.
  const resolveIfPossible = (path: string): Promise<string> => resolveLinks(path).catch(() => path);
  const isNetworkPath = (path: string): boolean => path.startsWith('\\\\');
  const realTop = isNetworkPath(top) ? top : await resolveIfPossible(top);
  if (paths.relative(await resolveIfPossible(asOpened), realTop) === '') return asOpened;
  if (!isNetworkPath(top) || isNetworkPath(folder)) return top;
  const drive = paths.parse(folder).root;
  const onDrive = paths.relative(await resolveIfPossible(drive), top);
  if (paths.isAbsolute(onDrive)) return asOpened;
  return onDrive.split(paths.sep)[0] === '..' ? top : paths.join(drive, onDrive);
}

/** Returns a file's path relative to the repository's root, after resolving symbolic links to the file's folder. */
export async function getPathInRepository({ root }: Repository, file: string): Promise<string> {
  const folder = relative(await realpath(root), await realpath(dirname(file)));
  return join(folder, basename(file)).replaceAll(sep, '/');
}

async function findRepositoryRoots(folder: string, levels: number): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const subfolders =
    levels > 0 ? entries.filter((entry) => entry.isDirectory() && !SKIPPED_FOLDERS.has(entry.name)) : [];
  const nestedRoots = await Promise.all(
    subfolders.map(({ name }) => findRepositoryRoots(join(folder, name), levels - 1)),
  );
  return [...(entries.some(({ name }) => name === '.git') ? [folder] : []), ...nestedRoots.flat()];
}
