import { existsSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { ProcessError } from '../../base/process/child-process';
import { GitUnavailable, type Repository, readGit } from './run-git';

/** The search for nested repositories and submodules goes this many levels below a workspace folder. */
const MAX_NESTING_LEVELS = 2;
const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

/**
 * Returns the first path in the value of the `git.path` setting that exists, or else `git`, to be found on the PATH.
 */
export function resolveGitExecutable(configured: unknown): string {
  return [configured].flat().find((path): path is string => typeof path === 'string' && existsSync(path)) ?? 'git';
}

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
    // Git resolves symbolic links, but VS Code knows a file by the path under which its folder was opened.
    const rootAsOpened = resolve(folder, pathToTop);
    return {
      executable,
      root: (await realpath(rootAsOpened)) === (await realpath(topLevel)) ? rootAsOpened : resolve(topLevel),
    };
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    if (error.outcome === 'missing') throw new GitUnavailable('Git was not found. Install it, or set "git.path".');
    if (/not a git repository|cannot change to|must be run in a work tree/i.test(error.stderr)) return undefined;
    throw error;
  }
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
