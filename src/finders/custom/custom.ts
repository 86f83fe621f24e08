import { basename } from 'node:path';
import * as vscode from 'vscode';
import { openLocation } from '../../base/workspace/open-location';
import { readTextArgument } from '../../contract/arguments';
import type { Context, Item, Picker, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { CustomFinders } from '../../engines/user-code/custom-finders';
import type { ListedFinder } from '../../engines/user-code/finder-folder';
import { createFinderEntry } from './custom-source';

const NEEDS = { customFinders: CustomFinders };

type FinderListRow = Item & { finder: ListedFinder };

@Finder({
  id: 'custom',
  title: 'Custom Finders',
  placeholder: 'Find one of your own finders',
  needs: NEEDS,
  empty: 'There are no custom finders yet. Run "New Custom Finder" to write one.',
  keepOrder: true,
  // This must stay synchronous, because keys typed after a shortcut are captured only once the picker has opened.
  redirect({ customFinders }, args) {
    const id = readTextArgument('finder', args.finder);
    customFinders.retry();
    return id === undefined ? undefined : createFinderEntry(customFinders.getById(id));
  },
})
export class CustomFinderList implements Source<FinderListRow> {
  constructor(private readonly context: Context<typeof NEEDS>) {}

  items(): FinderListRow[] {
    const rows = this.context.customFinders.list().map(createFinderRow);
    return rows.sort((a, b) => Number('error' in a.finder) - Number('error' in b.finder));
  }

  preview({ finder, location }: FinderListRow): PreviewSpec {
    const banner = 'error' in finder ? finder.error.message : undefined;
    if (location) return { kind: 'file', ...location, banner };
    return { kind: 'message', text: banner ?? 'Another extension provides this finder.' };
  }

  /** Opens the finder. For a broken one, it opens the file, so that the user can fix it. */
  async accept({ finder, location }: FinderListRow, picker: Picker): Promise<void> {
    if ('id' in finder) return this.context.open(createFinderEntry(finder));
    if (!location) throw finder.error;
    await picker.close();
    await openLocation(location);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.context.customFinders.watch(refresh);
  }
}

function createFinderRow(finder: ListedFinder): FinderListRow {
  const location = finder.file ? { uri: vscode.Uri.file(finder.file) } : undefined;
  if ('error' in finder) {
    const text = finder.error.message;
    return { id: finder.file ?? text, text, icon: 'error', color: 'problemsErrorIcon.foreground', location, finder };
  }
  const { id, file = id } = finder;
  const badge = location ? basename(file) : 'extension';
  return { id: file, text: createFinderEntry(finder).title, detail: id, badge, icon: 'telescope', location, finder };
}
