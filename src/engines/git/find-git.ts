import { statSync } from 'node:fs';
import { posix, win32 } from 'node:path';

/** The machine on which git is looked for. */
interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  isFile(path: string): boolean;
}

const THIS_MACHINE: Machine = { platform: process.platform, env: process.env, isFile };

/**
 * Finds git in the order that VS Code does: the paths in the value of the `git.path` setting, then on Windows the
 * folders that Git for Windows installs to, and then the PATH.
 */
export function resolveGitExecutable(configured: unknown, machine = THIS_MACHINE): string {
  const hints = [configured].flat().filter((hint): hint is string => typeof hint === 'string' && hint !== '');
  const candidates = [...hints.flatMap((hint) => expandHint(hint, machine)), ...listInstallPaths(machine)];
  return candidates.find((path) => machine.isFile(path)) ?? 'git';
}

/** As in a shell, a bare name is looked for on the PATH, and on Windows `.exe` may be left out. */
function expandHint(hint: string, { platform, env }: Machine): string[] {
  const { basename, delimiter, join } = platform === 'win32' ? win32 : posix;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const paths = basename(hint) === hint ? folders.map((folder) => join(folder, hint)) : [hint];
  return platform === 'win32' ? paths.flatMap((path) => [`${path}.exe`, path]) : paths;
}

function listInstallPaths({ platform, env }: Machine): string[] {
  if (platform !== 'win32') return [];
  const userPrograms = env.LocalAppData && win32.join(env.LocalAppData, 'Programs');
  const folders = [env.ProgramW6432, env['ProgramFiles(x86)'], env.ProgramFiles, userPrograms];
  return folders.flatMap((folder) => (folder ? win32.join(folder, 'Git', 'cmd', 'git.exe') : []));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
