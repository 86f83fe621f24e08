// This module runs git such that its output has the same format whatever the user has configured.
import { ProcessError, readProcessOutput, streamProcess } from '../../base/process/child-process';

export interface Repository {
  /** The git executable. */
  executable: string;
  /** The absolute path of the working tree. */
  root: string;
}

/** Git cannot be used here for an ordinary reason, such as a folder with no repository. It is not a failure. */
export class GitUnavailable extends Error {}

const GIT_ENV: NodeJS.ProcessEnv = {
  // Git must never prompt, because there is no terminal in which to answer.
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GCM_INTERACTIVE: 'never',
  // Some errors are recognised by their English text. Unlike LC_ALL, LANGUAGE leaves the locale of hooks alone.
  LANGUAGE: 'en',
  // VS Code inherits these variables when git starts it as an editor. They would point every command at one repository.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_DIFF_OPTS: undefined,
};

const READ_OPTIONS = [
  '--no-optional-locks',
  '--literal-pathspecs',
  ...[
    'core.quotePath=false',
    'diff.autoRefreshIndex=false',
    'diff.suppressBlankEmpty=false',
    'i18n.logOutputEncoding=UTF-8',
    'log.showRoot=true',
    'log.showSignature=false',
  ].flatMap((setting) => ['-c', setting]),
];

/** Streams the output of a read-only command. The process ends on abort, or when the caller stops reading. */
export function streamGit(
  repository: Repository,
  args: readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<Buffer> {
  return streamProcess(repository.executable, withRepositoryArgs(repository, [...READ_OPTIONS, ...args]), {
    env: GIT_ENV,
    signal,
  });
}

/** Returns the whole output of a read-only command. */
export function readGit(
  repository: Repository,
  args: readonly string[],
  signal?: AbortSignal,
  input?: string,
): Promise<string> {
  return readProcessOutput(repository.executable, withRepositoryArgs(repository, [...READ_OPTIONS, ...args]), {
    env: GIT_ENV,
    input,
    signal,
  });
}

/**
 * Runs a command that changes the repository, and throws git's own message if it fails. It cannot be aborted, because
 * an interrupted checkout leaves the working tree half changed.
 */
export async function runGitWrite(
  repository: Repository,
  args: readonly string[],
  input?: string | Uint8Array,
): Promise<void> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of streamProcess(repository.executable, withRepositoryArgs(repository, args), {
      env: GIT_ENV,
      input,
    }))
      chunks.push(chunk);
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    // Git reports conflicts on standard output, in the middle of a full status.
    const stdout = Buffer.concat(chunks).toString();
    const conflicts = stdout.match(/^CONFLICT .*|^.*: needs merge$/gm) ?? [];
    throw new Error([...conflicts, error.stderr].join('\n').trim() || stdout.trim() || error.message);
  }
}

/**
 * Runs a command that changes these paths. They go on standard input, which has no length limit. With no paths it does
 * nothing, because git would act on every file.
 */
export async function runGitOnPaths(
  repository: Repository,
  command: string[],
  paths: readonly string[],
): Promise<void> {
  const args = ['--literal-pathspecs', ...command, '--pathspec-from-file=-', '--pathspec-file-nul'];
  if (paths.length > 0) await runGitWrite(repository, args, paths.join('\0'));
}

/** Returns the hash of the commit that is checked out, or undefined if there are no commits yet. */
export async function readHeadHash(repository: Repository, signal?: AbortSignal): Promise<string | undefined> {
  try {
    return (await readGit(repository, ['rev-parse', '--quiet', '--verify', 'HEAD'], signal)).trim();
  } catch (error) {
    if (error instanceof ProcessError && error.outcome === 1) return undefined;
    throw error;
  }
}

export function shortenHash(hash: string): string {
  return hash.slice(0, 7);
}

/** The folder is passed with `-C`, because Node reports a missing working directory as if git were missing. */
function withRepositoryArgs({ root }: Repository, args: readonly string[]): string[] {
  return ['-C', root, '--no-pager', '-c', 'color.ui=false', ...args];
}
