import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CACHE, exec, installDebian } from '../scripts/tools';
import { listMatchingFiles } from '../src/engines/search/grep';
import { Ripgrep, type ScanOptions } from '../src/engines/search/ripgrep';

export const RG = resolve('dist/bin/rg');

/** Debian's Linux 6.1 source, or the tree that `LINUX_TREE` names. */
export function linuxTree(): string {
  const tree = process.env.LINUX_TREE ?? join(CACHE, 'linux-source-6.1');
  if (existsSync(tree)) return tree;
  const archive = '/usr/src/linux-source-6.1.tar.xz';
  if (!existsSync(archive) && !installDebian('linux-source-6.1')) {
    throw new Error("Install Debian's linux-source-6.1, or set LINUX_TREE to an unpacked Linux 6.1.");
  }
  mkdirSync(CACHE, { recursive: true });
  exec('tar', ['xf', archive, '-C', CACHE]);
  // Debian's last block ignores everything.
  const ignore = join(tree, '.gitignore');
  writeFileSync(ignore, readFileSync(ignore, 'utf8').replace(/# Debian packaging[\s\S]*/, ''));
  return tree;
}

export function ripgrep(folder: string, ...args: string[]): string {
  const all = ['--no-config', '--hidden', '--no-require-git', ...args];
  return execFileSync(RG, all, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
}

export function listFiles(folder: string): string[] {
  return ripgrep(folder, '--files').trim().split('\n').sort();
}

export function createScanOptions(folder: string): ScanOptions {
  const ignoreFiles = { local: true, parent: false, global: false };
  return { folder, exclude: [], hidden: true, ignoreFiles, followSymlinks: true, encoding: 'utf8' };
}

/** The files with a literal in them, found as the extension finds them. */
export async function* filesHolding(folder: string, text: string): AsyncGenerator<{ path: string }[]> {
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

/** The sources of some large TypeScript packages. */
export function typescriptTree(): string {
  const tree = join(CACHE, 'typescript-tree');
  if (existsSync(tree)) return tree;
  const download = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  writeFileSync(join(download, 'package.json'), JSON.stringify({ dependencies: TYPESCRIPT_PACKAGES }));
  exec('npm', ['install', '--ignore-scripts', '--silent'], { cwd: download });
  for (const name of Object.keys(TYPESCRIPT_PACKAGES))
    cpSync(join(download, 'node_modules', name, 'src'), join(tree, name), { recursive: true });
  rmSync(download, { recursive: true });
  return tree;
}
