import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { fileExists } from '../../base/workspace/editors';
import { Visits } from '../../base/workspace/visits';
import type { Action, Context, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createFileRow, type Located } from '../../contract/rows';

const NEEDS = { visits: Visits };

@Finder({
  id: 'recentFiles',
  title: 'Recent Files',
  placeholder: 'Find a file that you have had open',
  needs: NEEDS,
  empty: 'No file has been opened in this workspace yet.',
  paths: true,
  keepOrder: true,
})
export class RecentFileFinder implements Source<Located> {
  readonly actions: Action<Located>[] = [
    {
      id: 'remove',
      title: 'Forget the file',
      keys: ['alt+d'],
      hint: 'forget',
      run: (files, picker) => {
        this.context.visits.forget(files.map(({ location }) => location.uri.toString()));
        picker.say(`Forgot ${formatCount(files.length, 'file')}.`);
        picker.refresh();
      },
    },
  ];

  constructor(private readonly context: Context<typeof NEEDS>) {}

  /** A missing file is left out but not forgotten, as it may come back with its branch. */
  async items(): Promise<Located[]> {
    const uris = this.context.visits.listRecent().map(({ uri }) => vscode.Uri.parse(uri));
    const present = await Promise.all(uris.map(fileExists));
    return uris.filter((_, at) => present[at]).map((uri) => createFileRow(uri));
  }
}
