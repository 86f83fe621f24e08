import { existsSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { ProcessError } from '../../base/process/child-process';
import { type Repository, read, Unavailable } from './run-git';

/** Levels of folders below a workspace folder in which nested repositories and submodules are looked for. */
const NESTING_LEVELS = 2;
const NEVER_ENTERED = new Set(['.git', 'node_modules']);

/** The executable for a value of `git.path`: the first of its paths that exists, or else the one on the PATH. */
export function programOf(configured: unknown): string {
  return [configured].flat().find((path): path is string => typeof path === 'string' && existsSync(path)) ?? 'git';
}

/** These folders, and after them those a little way below that are the top of a working tree. */
export async function withNested(folders: readonly string[]): Promise<string[]> {
  const nested = await Promise.all(folders.map((folder) => topsIn(folder, NESTING_LEVELS)));
  return [...new Set([...folders, ...nested.flat()])];
}

/** The repository whose working tree holds a folder. Throws if there is one that git refuses to open. */
export async function repositoryAt(
  program: string,
  folder: string,
  signal?: AbortSignal,
): Promise<Repository | undefined> {
  try {
    const found = await read({ program, root: folder }, ['rev-parse', '--show-toplevel', '--show-cdup'], signal);
    const [top = '', up = ''] = found.split('\n');
    // Git resolves symbolic links, but editors know a file by the path under which its folder was opened.
    const asOpened = resolve(folder, up);
    return { program, root: (await realpath(asOpened)) === (await realpath(top)) ? asOpened : resolve(top) };
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    if (error.outcome === 'missing') throw new Unavailable('Git was not found. Install it, or set "git.path".');
    if (/not a git repository|cannot change to|must be run in a work tree/i.test(error.stderr)) return undefined;
    throw error;
  }
}

/** The path by which a repository knows a file, whatever links lead to the file's folder. */
export async function pathIn({ root }: Repository, file: string): Promise<string> {
  const folder = relative(await realpath(root), await realpath(dirname(file)));
  return join(folder, basename(file)).replaceAll(sep, '/');
}

async function topsIn(folder: string, levels: number): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const inner = levels > 0 ? entries.filter((entry) => entry.isDirectory() && !NEVER_ENTERED.has(entry.name)) : [];
  const below = await Promise.all(inner.map(({ name }) => topsIn(join(folder, name), levels - 1)));
  return [...(entries.some(({ name }) => name === '.git') ? [folder] : []), ...below.flat()];
}
