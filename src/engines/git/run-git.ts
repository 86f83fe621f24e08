// Runs git so that its output has one form, whatever the user's configuration.
import { ProcessError, readProcessOutput, streamProcess } from '../../base/process/child-process';

export interface Repository {
  /** The git executable. */
  program: string;
  /** The absolute path of the working tree. */
  root: string;
}

/** Git cannot be used here, for a plain reason that is no failure. */
export class Unavailable extends Error {}

const ENV: NodeJS.ProcessEnv = {
  // Nobody is there to answer a question.
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GCM_INTERACTIVE: 'never',
  // Some messages are told apart by their words. Unlike LC_ALL, this leaves the locale of hooks alone.
  LANGUAGE: 'en',
  // An editor that git itself started inherits these, and they would point every command at one repository.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_DIFF_OPTS: undefined,
};

const READING = [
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

/** The output of a command that changes nothing, as it comes. Git ends on abort, or when the caller stops reading. */
export function stream(repository: Repository, args: readonly string[], signal?: AbortSignal): AsyncGenerator<Buffer> {
  return streamProcess(repository.program, argsIn(repository, [...READING, ...args]), { env: ENV, signal });
}

/** All the output of a command that changes nothing. */
export function read(repository: Repository, args: readonly string[], signal?: AbortSignal): Promise<string> {
  return readProcessOutput(repository.program, argsIn(repository, [...READING, ...args]), { env: ENV, signal });
}

/**
 * Runs a command that changes the repository, and throws a refusal in git's own words. It takes no signal, as a
 * checkout that is cut short leaves half a tree.
 */
export async function write(repository: Repository, args: readonly string[], input?: string): Promise<void> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of streamProcess(repository.program, argsIn(repository, args), { env: ENV, input }))
      chunks.push(chunk);
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    // Conflicts are told on the standard output, amid a whole status.
    const printed = Buffer.concat(chunks).toString();
    const conflicts = printed.match(/^CONFLICT .*|^.*: needs merge$/gm) ?? [];
    throw new Error([...conflicts, error.stderr].join('\n').trim() || printed.trim() || error.message);
  }
}

/** The hash of the commit that is checked out, or undefined before the first one. */
export async function head(repository: Repository, signal?: AbortSignal): Promise<string | undefined> {
  try {
    return (await read(repository, ['rev-parse', '--quiet', '--verify', 'HEAD'], signal)).trim();
  } catch (error) {
    if (error instanceof ProcessError && error.outcome === 1) return undefined;
    throw error;
  }
}

export function short(hash: string): string {
  return hash.slice(0, 7);
}

/** With `-C` in place of a working folder, a missing folder is not taken for a missing git. */
function argsIn({ root }: Repository, args: readonly string[]): string[] {
  return ['-C', root, '--no-pager', '-c', 'color.ui=false', ...args];
}
