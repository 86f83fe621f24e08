import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { getErrorCode } from '../shared/errors';

/** This folder keeps large downloads between runs and checkouts. */
export const CACHE_FOLDER = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'code-telescope');
/** An install waits this long for another one to release a lock. */
const LOCK_LIMIT_MS = 15 * 60_000;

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
  runApt('update');
  runApt('install', '--no-install-recommends', ...packages);
  return true;
}

/** apt can wait for only one of its locks by itself, so it is run again while another install holds any of them. */
function runApt(...args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive', LC_ALL: 'C' };
  waitForLock("apt's lock", () => {
    const { status, stderr } = spawnSync('apt-get', ['-y', '-qq', ...args], {
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status === 0 || /Could not get lock|Unable to lock/.test(stderr)) return status === 0;
    throw new Error(`apt-get ${args.join(' ')} failed:\n${stderr}`);
  });
}

/**
 * Calls `install` to fill an empty folder, unless it has been filled before. If another process is filling it, this one
 * waits. An install that was cut short starts again.
 */
export function installOnce(folder: string, title: string, install: () => void): void {
  const [doneMarker, lock] = [join(folder, 'installed'), `${folder}.lock`];
  if (existsSync(doneMarker)) return;
  mkdirSync(dirname(folder), { recursive: true });
  waitForLock(lock, () => takeLock(lock));
  try {
    if (existsSync(doneMarker)) return;
    console.log(`Installing ${title} in ${folder}. This takes a minute or two, once.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    install();
    writeFileSync(doneMarker, '');
  } finally {
    rmSync(lock, { force: true });
  }
}

/** A lock is a symbolic link to its owner's process id, because a link and its content are made in one step. */
function takeLock(lock: string): boolean {
  try {
    symlinkSync(String(process.pid), lock);
    return true;
  } catch (error) {
    if (getErrorCode(error) !== 'EEXIST') throw error;
  }
  try {
    process.kill(Number(readlinkSync(lock)), 0);
  } catch (error) {
    if (getErrorCode(error) === 'ESRCH') rmSync(lock, { force: true });
  }
  return false;
}

function waitForLock(name: string, tryToTake: () => boolean): void {
  for (const deadline = Date.now() + LOCK_LIMIT_MS; !tryToTake(); ) {
    if (Date.now() > deadline) throw new Error(`Another install has held ${name} for too long.`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
  }
}

/** Installs npm packages in a folder of their own, for any platform, and runs none of their scripts. */
export function installNpmPackages(folder: string, ...packages: string[]): void {
  if (!existsSync(join(folder, 'package.json'))) writeFileSync(join(folder, 'package.json'), '{}');
  const flags = ['--force', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  // npm passes this project's folder to the scripts that it runs.
  const { npm_config_local_prefix, ...env } = process.env;
  runTool('npm', ['install', ...flags, ...packages], { cwd: folder, env });
}
