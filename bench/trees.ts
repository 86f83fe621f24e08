import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CACHE_FOLDER, installDebianPackages, runTool } from '../scripts/tools';
import { listMatchingFiles } from '../src/engines/search/grep';
import { Ripgrep, type ScanOptions } from '../src/engines/search/ripgrep';

export const RIPGREP_PATH = resolve('dist/bin/rg');

/**
 * Returns the folder that `LINUX_TREE` names, or else that of Debian's Linux 6.1 source, which is unpacked on first
 * use.
 */
export function prepareLinuxTree(): string {
  const tree = process.env.LINUX_TREE ?? join(CACHE_FOLDER, 'linux-source-6.1');
  if (existsSync(tree)) return tree;
  const archive = '/usr/src/linux-source-6.1.tar.xz';
  if (!existsSync(archive) && !installDebianPackages('linux-source-6.1')) {
    throw new Error("Install Debian's linux-source-6.1, or set LINUX_TREE to an unpacked Linux 6.1.");
  }
  mkdirSync(CACHE_FOLDER, { recursive: true });
  runTool('tar', ['xf', archive, '-C', CACHE_FOLDER]);
  // The block that Debian appends to this file ignores every path, so it is removed.
  const ignore = join(tree, '.gitignore');
  writeFileSync(ignore, readFileSync(ignore, 'utf8').replace(/# Debian packaging[\s\S]*/, ''));
  return tree;
}

/** These flags make bare ripgrep treat hidden and ignored files as the extension does. */
export const RIPGREP_FLAGS = ['--no-config', '--hidden', '--no-require-git'];

export function runRipgrep(folder: string, ...args: string[]): string {
  return execFileSync(RIPGREP_PATH, [...RIPGREP_FLAGS, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
}

export function listFiles(folder: string): string[] {
  return runRipgrep(folder, '--files').trim().split('\n').sort();
}

export function createScanOptions(folder: string): ScanOptions {
  const ignoreFiles = { local: true, parent: false, global: false };
  return { folder, exclude: [], hidden: true, ignoreFiles, followSymlinks: true, encoding: 'utf8' };
}

/** Yields the files that contain a literal text, found in the way that the extension finds them. */
export async function* findFilesContaining(folder: string, text: string): AsyncGenerator<{ path: string }[]> {
  const query = { text, regex: false, case: 'match', word: false, multiline: false } as const;
  for await (const paths of listMatchingFiles(
    new Ripgrep(resolve('dist')),
    query,
    { scanOptions: createScanOptions(folder) },
    {},
  )) {
    yield paths.map((path) => ({ path: join(folder, path) }));
  }
}

const TYPESCRIPT_PACKAGES = { effect: '3.17.0', rxjs: '7.8.2', zod: '4.1.0' };

/** Returns a folder with the sources of some large TypeScript packages, which are downloaded on first use. */
export function prepareTypescriptTree(): string {
  const tree = join(CACHE_FOLDER, 'typescript-tree');
  if (existsSync(tree)) return tree;
  const download = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  writeFileSync(join(download, 'package.json'), JSON.stringify({ dependencies: TYPESCRIPT_PACKAGES }));
  runTool('npm', ['install', '--ignore-scripts', '--silent'], { cwd: download });
  for (const name of Object.keys(TYPESCRIPT_PACKAGES))
    cpSync(join(download, 'node_modules', name, 'src'), join(tree, name), { recursive: true });
  rmSync(download, { recursive: true });
  return tree;
}
