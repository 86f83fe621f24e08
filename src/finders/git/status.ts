import type * as vscode from 'vscode';
import { openLocation } from '../../base/workspace/open-location';
import type { Action, Context, Picker, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import { openStatusDiff } from '../../engines/git/diff-editor';
import { readStatusPatch } from '../../engines/git/patches';
import { readStatus } from '../../engines/git/status';
import type { PreviewSpec } from '../../engines/preview/spec';
import { OPEN_DIFF } from './actions';
import { createPatchPreview } from './patch-preview';
import { RepositoryFollower } from './repository-follower';
import { createStatusRow, STAGE, type StatusRow, UNSTAGE } from './status-rows';

@Finder({
  id: 'gitStatus',
  title: 'Changed Files',
  placeholder: 'Find a changed file',
  empty: 'Nothing has changed since the last commit.',
})
export class StatusFinder implements Source<StatusRow> {
  readonly actions: Action<StatusRow>[] = [
    STAGE,
    UNSTAGE,
    { ...OPEN_DIFF, run: (rows, picker) => this.openDiffs(rows, picker) },
  ];
  private readonly follower: RepositoryFollower;

  constructor(context: Context) {
    this.follower = new RepositoryFollower(context, 'changes');
  }

  async items(request: Request): Promise<StatusRow[]> {
    const rows = await this.follower.listRows(request, async (repository) =>
      (await readStatus(repository, request.signal)).map((file) => createStatusRow(repository, file)),
    );
    // After `git rm --cached`, git lists a file twice: as deleted and as untracked.
    return makeIdsUnique(rows);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.follower.watch(refresh);
  }

  async preview({ repository, file, location, text }: StatusRow, signal: AbortSignal): Promise<PreviewSpec> {
    if (file.kind === 'untracked') return { kind: 'file', uri: location.uri, banner: 'Untracked: all of it is new.' };
    return createPatchPreview(text, await readStatusPatch(repository, file, signal));
  }

  async accept(row: StatusRow, picker: Picker): Promise<void> {
    if (row.file.kind === 'deleted' || row.file.submodule) return this.openDiffs([row], picker);
    await picker.close();
    await openLocation(row.location, { keep: true });
  }

  private async openDiffs(rows: StatusRow[], picker: Picker): Promise<void> {
    const submodule = rows.find(({ file }) => file.submodule);
    if (submodule) throw new Error(`${submodule.text} is a submodule, not a file.`);
    await picker.close();
    for (const { repository, file } of rows) await openStatusDiff(repository, file);
  }
}
