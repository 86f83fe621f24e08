import { formatCount } from '../../../shared/format';
import { EXTENSION } from '../../base/services/services';
import { confirm } from '../../base/ui/dialogs';
import type { Action, Context, Picker, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { distinct } from '../../contract/rows';
import { openChanges } from '../../engines/git/diff-editor';
import { age } from '../../engines/git/format-age';
import { changesOf, revisionsPatch } from '../../engines/git/patches';
import { applyStash, dropStash, type Stash, stashes } from '../../engines/git/stashes';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { COPY_HASH, changeEach, dotted, type GitItem, OPEN_DIFF, patchPreview, rowsOfAll } from './common';

const NEEDS = { extension: EXTENSION };

type StashRow = GitItem & Stash;

@Finder({
  id: 'stash',
  title: 'Stashes',
  needs: NEEDS,
  verb: 'apply',
  placeholder: 'Apply a stash',
  empty: 'Nothing is stashed.',
  keepOrder: true,
})
export class StashFinder implements Source<StashRow> {
  readonly actions: Action<StashRow>[] = [
    { id: 'accept', title: 'Apply the stash, and keep it', keys: ['enter'], hint: 'apply', run: apply },
    { ...OPEN_DIFF, run: (rows, picker) => this.openDiffs(rows, picker) },
    { id: 'remove', title: 'Drop the stash', keys: ['alt+d'], hint: 'drop', run: drop },
    COPY_HASH,
  ];

  constructor(private readonly context: Context<typeof NEEDS>) {}

  async items(request: Request): Promise<StashRow[]> {
    const rows = await rowsOfAll(this.context, request, async (repository) =>
      (await stashes(repository, request.signal)).map((stash) => rowOf(repository, stash)),
    );
    return distinct(rows);
  }

  async preview({ repository, name, revisions }: StashRow, signal: AbortSignal): Promise<PreviewSpec> {
    return patchPreview(dotted(repository.name, name), await revisionsPatch(repository, revisions, signal));
  }

  private async openDiffs(rows: StashRow[], picker: Picker): Promise<void> {
    await picker.close();
    for (const { repository, revisions, name, subject } of rows) {
      const changes = await Promise.all(revisions.map((revision) => changesOf(repository, revision)));
      await openChanges(this.context.extension, repository, changes.flat(), { name, subject });
    }
  }
}

function rowOf(repository: NamedRepository, stash: Stash): StashRow {
  return {
    ...stash,
    id: repository.name + stash.hash,
    text: `${stash.name} ${stash.subject}`,
    marks: [{ span: [0, stash.name.length], style: 'dim' }],
    detail: repository.name,
    badge: age(stash.time),
    repository,
  };
}

async function apply(rows: StashRow[], picker: Picker): Promise<void> {
  for (const row of rows) await applyStash(row.repository, row);
  if (rows.length > 0) await picker.close();
}

async function drop(rows: StashRow[], picker: Picker): Promise<void> {
  const what = formatCount(rows.length, 'stash', 'stashes');
  const names = rows.map(({ repository, text }) => dotted(repository.name, text));
  if (!(await confirm(`Drop ${what}?`, 'Drop', names.join('\n')))) return;
  await changeEach(rows, picker, (row) => dropStash(row.repository, row));
  picker.say(`Dropped ${what}.`);
}
