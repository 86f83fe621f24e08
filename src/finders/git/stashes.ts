import type * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { confirm } from '../../base/ui/dialogs';
import type { Action, Context, Picker, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import { openChanges } from '../../engines/git/diff-editor';
import { formatAge } from '../../engines/git/format-age';
import { listChanges, readRevisionsPatch } from '../../engines/git/patches';
import { applyStash, dropStash, listStashes, type Stash } from '../../engines/git/stashes';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { COPY_HASH, changeEachAndRefresh, OPEN_DIFF } from './actions';
import { createPatchPreview } from './patch-preview';
import { RepositoryFollower } from './repository-follower';
import { type GitRow, joinWithDots } from './rows';

type StashRow = GitRow & Stash;

@Finder({
  id: 'stash',
  title: 'Stashes',
  verb: 'apply',
  placeholder: 'Apply a stash',
  empty: 'Nothing is stashed.',
  keepOrder: true,
})
export class StashFinder implements Source<StashRow> {
  readonly actions: Action<StashRow>[] = [
    { id: 'accept', title: 'Apply the stash, and keep it', keys: ['enter'], hint: 'apply', run: applyStashes },
    { ...OPEN_DIFF, run: (rows, picker) => this.openDiffs(rows, picker) },
    { id: 'remove', title: 'Drop the stash', keys: ['alt+d'], hint: 'drop', run: dropStashes },
    COPY_HASH,
  ];
  private readonly follower: RepositoryFollower;

  constructor(context: Context) {
    this.follower = new RepositoryFollower(context, 'refs');
  }

  async items(request: Request): Promise<StashRow[]> {
    const rows = await this.follower.listRows(request, async (repository) =>
      (await listStashes(repository, request.signal)).map((stash) => createStashRow(repository, stash)),
    );
    return makeIdsUnique(rows);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.follower.watch(refresh);
  }

  async preview({ repository, name, revisions }: StashRow, signal: AbortSignal): Promise<PreviewSpec> {
    return createPatchPreview(
      joinWithDots(repository.name, name),
      await readRevisionsPatch(repository, revisions, signal),
    );
  }

  private async openDiffs(rows: StashRow[], picker: Picker): Promise<void> {
    await picker.close();
    for (const { repository, revisions, name, subject } of rows) {
      const changes = await Promise.all(revisions.map((revision) => listChanges(repository, revision)));
      await openChanges(repository, changes.flat(), { name, subject });
    }
  }
}

function createStashRow(repository: NamedRepository, stash: Stash): StashRow {
  return {
    ...stash,
    id: repository.name + stash.hash,
    text: `${stash.name} ${stash.subject}`,
    marks: [{ span: [0, stash.name.length], style: 'dim' }],
    detail: repository.name,
    badge: formatAge(stash.time),
    repository,
  };
}

async function applyStashes(rows: StashRow[], picker: Picker): Promise<void> {
  for (const row of rows) await applyStash(row.repository, row);
  if (rows.length > 0) await picker.close();
}

async function dropStashes(rows: StashRow[], picker: Picker): Promise<void> {
  const countText = formatCount(rows.length, 'stash', 'stashes');
  const names = rows.map(({ repository, text }) => joinWithDots(repository.name, text));
  if (!(await confirm(`Drop ${countText}?`, 'Drop', names.join('\n')))) return;
  await changeEachAndRefresh(rows, picker, (row) => dropStash(row.repository, row));
  picker.say(`Dropped ${countText}.`);
}
