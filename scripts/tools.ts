import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

/** This folder keeps large downloads between runs and checkouts. */
export const CACHE_FOLDER = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'code-telescope');

/** Runs a program, shows its output, and throws if it fails. On Windows, npm and code are scripts that need a shell. */
export function runTool(program: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  const shell = process.platform === 'win32' && !program.endsWith('.exe');
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  const { status, error } = spawnSync(program, quoted, { stdio: 'inherit', shell, ...options });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? `exit code ${status}`}`);
}

export function which(name: string): string | undefined {
  const names = process.platform === 'win32' ? [`${name}.exe`, `${name}.cmd`] : [name];
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.flatMap((folder) => names.map((each) => join(folder, each))).find((path) => existsSync(path));
}

/** Installs packages with apt-get if this process runs as root on a system that has it, and returns whether it did. */
export function installDebianPackages(...packages: string[]): boolean {
  if (process.getuid?.() !== 0 || !which('apt-get')) return false;
  runTool('apt-get', ['update', '-qq']);
  runTool('apt-get', ['install', '-y', '-qq', ...packages], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
  return true;
}
