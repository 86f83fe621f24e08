import { setTimeout as pause } from 'node:timers/promises';
import { toRelativePath } from '../../base/paths/relative-path';
import { readRepositoryStamp } from './git-directory';
import { type Repository, readGit } from './run-git';

const CHECK_INTERVAL_MS = 300;
/** The pause after a check is at least this many times as long as the check took, as it may on a network drive. */
const PAUSE_PER_CHECK_TIME = 10;

/**
 * Tells when what was read from some repositories is out of date. It looks at the times of a few files in `.git`,
 * which runs no program and works on any drive. Edits in the working tree are reported to it by its owner.
 */
export class RepositoryWatcher {
  private baseline: { repositories: readonly Repository[]; stamp: string } | undefined;
  private readonly editedFiles = new Set<string>();

  /** With `withIndex`, staging counts as a change too. */
  constructor(private readonly withIndex: boolean) {}

  /** Call this just before reading the repositories. Whatever changes from then on is reported. */
  async startRead(repositories: readonly Repository[]): Promise<void> {
    this.editedFiles.clear();
    this.baseline = { repositories, stamp: await this.readStamp(repositories) };
  }

  /** Records that a file in the working tree was created, changed or deleted. */
  fileEdited(path: string): void {
    if (!/[\\/]\.git([\\/]|$)/.test(path)) this.editedFiles.add(path);
  }

  /** Checks until the signal aborts, except while `isPaused`. It calls `onChange` at most once for each read. */
  async watch(onChange: () => void, isPaused: () => boolean, signal: AbortSignal): Promise<void> {
    for (let took = 0; ; ) {
      await pause(Math.max(CHECK_INTERVAL_MS, took * PAUSE_PER_CHECK_TIME), undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      const [{ baseline }, start] = [this, performance.now()];
      const isOutdated = !isPaused() && (await this.hasChanged(signal));
      took = isOutdated ? 0 : performance.now() - start;
      if (!isOutdated || baseline !== this.baseline || signal.aborted) continue;
      this.baseline = undefined;
      onChange();
    }
  }

  /** Tells whether the repositories have changed since `startRead`. Each edit is looked at only once. */
  async hasChanged(signal?: AbortSignal): Promise<boolean> {
    if (!this.baseline) return false;
    const { repositories, stamp } = this.baseline;
    const edited = [...this.editedFiles];
    this.editedFiles.clear();
    if ((await this.readStamp(repositories)) !== stamp) return true;
    const unclaimed = new Set(edited);
    // A file belongs to the innermost repository that holds it.
    for (const repository of repositories.toSorted((a, b) => b.root.length - a.root.length)) {
      const paths = [...unclaimed].flatMap((file) => {
        const path = toRelativePath(repository.root, file);
        return path !== undefined && unclaimed.delete(file) ? path : [];
      });
      if (paths.length > 0 && !(await areAllIgnored(repository, paths, signal))) return true;
    }
    return false;
  }

  private async readStamp(repositories: readonly Repository[]): Promise<string> {
    return (await Promise.all(repositories.map(({ root }) => readRepositoryStamp(root, this.withIndex)))).join('\n');
  }
}

/** A build may write ignored files all the time. If git cannot tell, the files count as not ignored. */
async function areAllIgnored(repository: Repository, paths: readonly string[], signal?: AbortSignal): Promise<boolean> {
  // This command refuses literal pathspecs, so `./` keeps a leading colon from being read as magic.
  const input = paths.map((path) => `./${path}\0`).join('');
  const args = ['--no-literal-pathspecs', 'check-ignore', '--stdin', '-z'];
  return (await readGit(repository, args, signal, input).catch(() => '')).length === input.length;
}
