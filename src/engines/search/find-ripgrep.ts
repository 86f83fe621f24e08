import { accessSync, chmodSync, constants, existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { getErrorMessage } from '../../../shared/errors';
import { readProcessOutput } from '../../base/process/child-process';

/** VS Code 1.100 has this major version of ripgrep. */
const OLDEST_VERSION = 13;
const PROGRAM = process.platform === 'win32' ? 'rg.exe' : 'rg';
const PLATFORM = `${process.platform}-${process.arch}`;

export interface RipgrepProgram {
  path: string;
  /** This is the major version. */
  version: number;
}

/**
 * Finds a ripgrep that runs on this machine: the extension's own, VS Code's, or the one on the `PATH`. The universal
 * package has none of its own, and that of a package for another platform does not start.
 */
export async function findRipgrep(dist: string, appRoot: string | undefined, searchPath = ''): Promise<RipgrepProgram> {
  const own = join(dist, 'bin', PROGRAM);
  // A relative entry would be looked up in the folder that is searched, and so run a program of the workspace.
  const onPath = searchPath
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
    .filter(isAbsolute);
  const others = [...(appRoot ? listEditorFolders(appRoot) : []), ...onPath].map((folder) => join(folder, PROGRAM));
  const faults: string[] = [];
  for (const program of new Set([own, ...others])) {
    if (!existsSync(program)) continue;
    try {
      if (program === own) ensureExecutable(own);
      return { path: program, version: await readVersion(program) };
    } catch (error) {
      faults.push(`${program} cannot be used: ${getErrorMessage(error).split('\n', 1)[0]}`);
    }
  }
  const advice = `Install Code Telescope's package for this platform (${PLATFORM}), or put ripgrep ${OLDEST_VERSION} or later on the PATH.`;
  throw new Error(['Searching needs ripgrep, and none was found that runs here.', advice, ...faults].join(' '));
}

/** VS Code's ripgrep has moved between packages, and the desktop app keeps it beside its archive of modules. */
function listEditorFolders(appRoot: string): string[] {
  const packages = [`ripgrep-universal/bin/${PLATFORM}`, `ripgrep-${PLATFORM}/bin`, 'ripgrep/bin'];
  return ['node_modules.asar.unpacked', 'node_modules'].flatMap((modules) =>
    packages.map((folder) => join(appRoot, modules, '@vscode', folder)),
  );
}

/** A VSIX that was built or unpacked on Windows has lost the program's execute permission. */
function ensureExecutable(program: string): void {
  try {
    accessSync(program, constants.X_OK);
  } catch {
    chmodSync(program, 0o755);
  }
}

/** Returns the program's major version, and throws if it is not one that the searches can use. */
async function readVersion(program: string): Promise<number> {
  const version = /^ripgrep (\d+)/.exec(await readProcessOutput(program, ['--version']))?.[1];
  if (!version) throw new Error('It is not ripgrep.');
  if (Number(version) < OLDEST_VERSION) throw new Error(`It is version ${version}.`);
  return Number(version);
}
