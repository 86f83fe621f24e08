import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Context, Request } from '../../contract/finder';
import { readDetachedHash } from '../../engines/git/branches';
import { collectResults } from '../../engines/git/collect-results';
import { toWorkingFileUri } from '../../engines/git/diff-editor';
import { RepositoryWatcher } from '../../engines/git/repository-watcher';
import { shortenHash } from '../../engines/git/run-git';
import {
  findRepositoryOfFile,
  findWorkspaceRepositories,
  type NamedRepository,
} from '../../engines/git/workspace-repositories';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';
import { combineNotes } from '../common/notes';
import { joinWithDots } from './rows';

/** Keeps the rows of an open git finder up to date, and says beside them when HEAD is detached. */
export class RepositoryFollower {
  private readonly watcher: RepositoryWatcher;
  private runningReads = 0;

  /** Rows that show `changes` depend on the index and the working tree, as well as on the `refs`. */
  constructor(
    private readonly context: Context,
    private readonly shows: 'refs' | 'changes',
  ) {
    this.watcher = new RepositoryWatcher(shows === 'changes');
  }

  /** Lists the rows of the workspace's repositories, and of the active file's. */
  async listRows<T>(
    request: Request,
    list: (repository: NamedRepository, request: Request) => Promise<T[]>,
  ): Promise<T[]> {
    this.runningReads++;
    try {
      const { repositories, note } = await this.followAll(request);
      const listing = { ...request, note };
      return await collectResults(repositories, (repository) => list(repository, listing), listing);
    } finally {
      this.runningReads--;
    }
  }

  /** Finds the same repositories, which are about to be read. The `note` that it returns keeps its own in view. */
  async followAll(request: Request): Promise<{ repositories: NamedRepository[]; note: Request['note'] }> {
    const noteOn = combineNotes(request.note);
    const file = toWorkingFileUri(this.context.editor?.document.uri);
    const repositories = await findWorkspaceRepositories({ ...request, note: noteOn('search') }, file).catch(
      rethrowUnavailableAsEmpty,
    );
    await this.follow(repositories, { ...request, note: noteOn('head') });
    return { repositories, note: noteOn('rows') };
  }

  /** Finds the repository of a file, which is about to be read, and the file's path in it. */
  async followFile(
    file: vscode.Uri | undefined,
    request: Request,
  ): Promise<{ repository: NamedRepository; path: string }> {
    const found = await findRepositoryOfFile(file, request.signal).catch(rethrowUnavailableAsEmpty);
    await this.follow([found.repository], request);
    return found;
  }

  watch(refresh: () => void): vscode.Disposable {
    const closed = new AbortController();
    // A refresh ends the read that is running, so a file that is written all the time could keep any from finishing.
    void this.watcher.watch(refresh, () => this.runningReads > 0, closed.signal);
    const files = this.shows === 'changes' ? vscode.workspace.createFileSystemWatcher('**/*') : undefined;
    for (const event of files ? [files.onDidCreate, files.onDidChange, files.onDidDelete] : [])
      event(({ fsPath }) => this.watcher.fileEdited(fsPath));
    return new vscode.Disposable(() => {
      closed.abort();
      files?.dispose();
    });
  }

  private async follow(repositories: readonly NamedRepository[], { note, signal }: Request): Promise<void> {
    await this.watcher.startRead(repositories);
    note(await describeDetachedHeads(repositories, signal));
  }
}

async function describeDetachedHeads(repositories: readonly NamedRepository[], signal: AbortSignal): Promise<string> {
  const hashes = await Promise.all(repositories.map((repository) => readDetachedHash(repository, signal)));
  const detached = repositories.flatMap(({ name }, index) => (hashes[index] ? { name, hash: hashes[index] } : []));
  const [first] = detached;
  if (!first) return '';
  if (detached.length === 1) return joinWithDots(first.name, `HEAD is detached at ${shortenHash(first.hash)}.`);
  const others = formatCount(detached.length - 1, 'other repository', 'other repositories');
  return `HEAD is detached in ${first.name} and ${others}.`;
}
