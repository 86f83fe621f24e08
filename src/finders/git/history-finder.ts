// What the two finders of commits share.

import { formatNumber } from '../../../shared/format';
import type { Mark } from '../../../shared/row';
import { EXTENSION } from '../../base/services/services';
import type { Context, Picker, Request, Source } from '../../contract/finder';
import { openChanges } from '../../engines/git/diff-editor';
import { age } from '../../engines/git/format-age';
import type { Commit } from '../../engines/git/history';
import { changesOf, commitPatch } from '../../engines/git/patches';
import { short } from '../../engines/git/run-git';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { COPY_HASH, dotted, type GitItem, patchPreview } from './common';

export const HISTORY_NEEDS = { extension: EXTENSION };

const HISTORY_LIMIT_COMMITS = 250_000;

export abstract class HistoryFinder implements Source<CommitRow> {
  readonly actions = [COPY_HASH];

  constructor(protected readonly context: Context<typeof HISTORY_NEEDS>) {}

  protected abstract commits(request: Request): AsyncIterable<CommitRow[]>;

  async *items(request: Request): AsyncIterable<CommitRow[]> {
    let room = HISTORY_LIMIT_COMMITS;
    for await (const rows of this.commits(request)) {
      yield rows.slice(0, room);
      room -= rows.length;
      if (room < 0) return request.note(`Only the newest ${formatNumber(HISTORY_LIMIT_COMMITS)} commits are listed.`);
    }
  }

  async preview({ repository, commit }: CommitRow, signal: AbortSignal): Promise<PreviewSpec> {
    const title = dotted(repository.name, short(commit.hash), commit.change?.path);
    return patchPreview(title, await commitPatch(repository, commit, signal));
  }

  async accept({ repository, commit }: CommitRow, picker: Picker): Promise<void> {
    const name = short(commit.hash);
    const changes = commit.change ? [commit.change] : await changesOf(repository, commit);
    if (changes.length === 0) throw new Error(`Commit ${name} changes no files.`);
    await picker.close();
    await openChanges(this.context.extension, repository, changes, { name, subject: commit.subject });
  }
}

/** A history is long, so a row holds only its commit, and works out what it shows when it is asked. */
export class CommitRow implements GitItem {
  readonly id: string;

  constructor(
    readonly repository: NamedRepository,
    readonly commit: Commit,
  ) {
    // Worktrees and clones have commits in common.
    this.id = repository.name + commit.hash;
  }

  get hash(): string {
    return this.commit.hash;
  }

  get text(): string {
    return `${short(this.hash)} ${this.commit.subject}`;
  }

  get detail(): string {
    return dotted(this.repository.name, this.commit.author, this.commit.refs);
  }

  get badge(): string {
    return age(this.commit.time);
  }

  get marks(): Mark[] {
    return [{ span: [0, short(this.hash).length], style: 'dim' }];
  }
}

export async function* rowsOf(
  repository: NamedRepository,
  commits: AsyncIterable<Commit[]>,
): AsyncGenerator<CommitRow[]> {
  for await (const batch of commits) yield batch.map((commit) => new CommitRow(repository, commit));
}
