// This module holds what the finders of commits share.

import type * as vscode from 'vscode';
import { formatNumber } from '../../../shared/format';
import type { Mark } from '../../../shared/row';
import type { Context, Picker, Request, Source } from '../../contract/finder';
import { openChanges } from '../../engines/git/diff-editor';
import { formatAge } from '../../engines/git/format-age';
import type { Commit } from '../../engines/git/history';
import { listPreviewedChanges, readCommitPatch } from '../../engines/git/patches';
import { shortenHash } from '../../engines/git/run-git';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { combineNotes } from '../common/notes';
import { COPY_HASH } from './actions';
import { createPatchPreview } from './patch-preview';
import { RepositoryFollower } from './repository-follower';
import { type GitRow, joinWithDots } from './rows';

const HISTORY_LIMIT_COMMITS = 250_000;

export abstract class HistoryFinder implements Source<CommitRow> {
  readonly actions = [COPY_HASH];
  protected readonly follower: RepositoryFollower;

  constructor(protected readonly context: Context) {
    this.follower = new RepositoryFollower(context, 'refs');
  }

  protected abstract streamRows(request: Request): AsyncIterable<CommitRow[]>;

  async *items(request: Request): AsyncIterable<CommitRow[]> {
    let remaining = HISTORY_LIMIT_COMMITS;
    const noteOn = combineNotes(request.note);
    for await (const rows of this.streamRows({ ...request, note: noteOn('git') })) {
      yield rows.slice(0, remaining);
      remaining -= rows.length;
      if (remaining < 0)
        return noteOn('limit')(`Only the newest ${formatNumber(HISTORY_LIMIT_COMMITS)} commits are listed.`);
    }
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.follower.watch(refresh);
  }

  async preview({ repository, commit }: CommitRow, signal: AbortSignal): Promise<PreviewSpec> {
    const title = joinWithDots(repository.name, shortenHash(commit.hash), (commit.change ?? commit.lines)?.path);
    return createPatchPreview(title, await readCommitPatch(repository, commit, signal), { find: commit.changedText });
  }

  async accept({ repository, commit }: CommitRow, picker: Picker): Promise<void> {
    const name = shortenHash(commit.hash);
    const changes = await listPreviewedChanges(repository, commit);
    if (changes.length === 0) throw new Error(`Commit ${name} changes no files.`);
    await picker.close();
    await openChanges(repository, changes, { name, subject: commit.subject });
  }
}

/** A history can be very long, so a row stores only its commit and computes what it shows on demand. */
export class CommitRow implements GitRow {
  readonly id: string;

  constructor(
    readonly repository: NamedRepository,
    readonly commit: Commit,
  ) {
    // The id includes the repository, because worktrees and clones have commits in common.
    this.id = repository.name + commit.hash;
  }

  get hash(): string {
    return this.commit.hash;
  }

  get text(): string {
    return `${shortenHash(this.hash)} ${this.commit.subject}`;
  }

  get detail(): string {
    return joinWithDots(this.repository.name, this.commit.author, this.commit.refs);
  }

  get badge(): string {
    return formatAge(this.commit.time);
  }

  get columns(): number[] {
    return [shortenHash(this.hash).length + 1];
  }

  get marks(): Mark[] {
    return [{ span: [0, shortenHash(this.hash).length], style: 'dim' }];
  }
}

export async function* toCommitRows(
  repository: NamedRepository,
  commits: AsyncIterable<Commit[]>,
): AsyncGenerator<CommitRow[]> {
  for await (const batch of commits) yield batch.map((commit) => new CommitRow(repository, commit));
}
