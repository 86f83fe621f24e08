import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { type Action, type Context, Empty, type Picker, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import { createHunkSearch } from '../../engines/git/hunks/hunk-text';
import { stageHunks, unstageHunks } from '../../engines/git/hunks/stage-hunks';
import { limitPatch } from '../../engines/git/patches';
import type { PreviewSpec } from '../../engines/preview/spec';
import { limitRows } from '../common/limit-rows';
import { combineNotes } from '../common/notes';
import { changeEachAndRefresh, STAGE_KEY, UNSTAGE_KEY } from './actions';
import { createHunkRow, type HunkRow, type ListedHunk, listHunks } from './hunk-rows';
import { createPatchPreview } from './patch-preview';
import { RepositoryFollower } from './repository-follower';
import { joinWithDots } from './rows';

@Finder({
  id: 'gitHunks',
  title: 'Hunks',
  placeholder: 'Find a change by words in its lines or its path',
  empty: 'Nothing has changed since the last commit.',
  live: true,
})
export class HunkFinder implements Source<HunkRow> {
  readonly actions: Action<HunkRow>[] = [
    { ...STAGE_KEY, title: 'Stage the hunk', run: (rows, picker) => this.moveHunks(rows, picker, 'stage') },
    { ...UNSTAGE_KEY, title: 'Unstage the hunk', run: (rows, picker) => this.moveHunks(rows, picker, 'unstage') },
  ];
  private readonly follower: RepositoryFollower;
  /** The hunks are read once for all queries, until they are out of date. */
  private reading: { abort: AbortController; result: Promise<{ hunks: ListedHunk[]; note: string }> } | undefined;

  constructor(context: Context) {
    this.follower = new RepositoryFollower(context, 'changes');
  }

  async *items(request: Request): AsyncIterable<HunkRow[]> {
    if (!this.reading) {
      const abort = new AbortController();
      this.reading = { abort, result: this.readHunks({ ...request, signal: abort.signal }) };
    }
    const { hunks, note } = await this.reading.result;
    const noteOn = combineNotes(request.note);
    noteOn('git')(note);
    const search = createHunkSearch(request.query);
    const matches = hunks.flatMap((listed) => {
      const match = search(listed.content, `${listed.displayPath} ${listed.text}`);
      return match ? { listed, match } : [];
    });
    if (matches.length === 0 && hunks.length > 0) throw new Empty('No hunk has these words.');
    yield* limitRows([matches], noteOn('limit'), ({ listed, match }) => [createHunkRow(listed, match)]);
  }

  watch(refresh: () => void): vscode.Disposable {
    const watcher = this.follower.watch(() => this.reload({ refresh }));
    return vscode.Disposable.from(watcher, { dispose: () => this.reading?.abort.abort() });
  }

  preview({ listed: { hunk, content, text, uri, displayPath }, shownText }: HunkRow): PreviewSpec {
    const title = joinWithDots(displayPath, hunk.kind === 'untracked' ? text : hunk.staged ? 'staged' : 'not staged');
    const patch = limitPatch(Buffer.from(content.patch));
    if (content.patch !== '') return createPatchPreview(title, patch, { path: displayPath, find: shownText });
    if (hunk.kind === 'deleted') return { kind: 'message', title, text: 'The file is deleted.' };
    return { kind: 'file', uri, title, banner: `The whole file is shown: ${text}.` };
  }

  private async readHunks(request: Request): Promise<{ hunks: ListedHunk[]; note: string }> {
    let note = '';
    const keepNote = (text: string): void => {
      note = text;
    };
    const hunks = await this.follower.listRows({ ...request, note: keepNote }, listHunks);
    return { hunks: makeIdsUnique(hunks), note };
  }

  private reload(picker: Pick<Picker, 'refresh'>): void {
    this.reading?.abort.abort();
    this.reading = undefined;
    picker.refresh();
  }

  private async moveHunks(rows: HunkRow[], picker: Picker, verb: 'stage' | 'unstage'): Promise<void> {
    const chosen = rows.map(({ listed }) => listed).filter(({ hunk }) => hunk.staged === (verb === 'unstage'));
    if (chosen.length === 0) return picker.say(`Nothing to ${verb}.`);
    const repositories = new Set(chosen.map(({ repository }) => repository));
    await changeEachAndRefresh(repositories, { refresh: () => this.reload(picker) }, (repository) => {
      const hunks = chosen.filter((listed) => listed.repository === repository).map(({ hunk }) => hunk);
      return (verb === 'stage' ? stageHunks : unstageHunks)(repository, hunks);
    });
    picker.say(`${verb === 'stage' ? 'Staged' : 'Unstaged'} ${formatCount(chosen.length, 'hunk')}.`);
  }
}
