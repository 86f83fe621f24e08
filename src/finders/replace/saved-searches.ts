import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import type { Context, Item, Picker, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { parseSavedSearch } from '../../engines/replace/formats/saved-search';
import { type NamedSearch, readConfiguredSearches } from './settings';

interface SearchItem extends Item {
  search: NamedSearch;
  problem?: string;
}

@Finder({
  id: 'savedSearches',
  title: 'Saved Searches',
  placeholder: 'Find a saved search to run',
  verb: 'run',
  empty: 'No searches are saved in the settings under codeTelescope.savedSearches.',
})
export class SavedSearchFinder implements Source<SearchItem> {
  constructor(private readonly context: Context) {}

  items(): SearchItem[] {
    return readConfiguredSearches(this.context.editor?.document).map((search) => {
      const { name, kind, key, value } = search;
      const row = { id: key, search, text: name, badge: kind === 'files' ? 'across files' : 'in this file' };
      try {
        const {
          title = name,
          description,
          replace,
        } = parseSavedSearch(kind, value, { trusted: vscode.workspace.isTrusted, key }).args;
        return { ...row, text: title, detail: description, icon: replace === undefined ? 'search' : 'replace' };
      } catch (error) {
        return { ...row, problem: getErrorMessage(error), icon: 'error', color: 'problemsErrorIcon.foreground' };
      }
    });
  }

  preview({ search, problem }: SearchItem): PreviewSpec {
    return {
      kind: 'text',
      title: search.key,
      banner: problem,
      language: 'json',
      text: JSON.stringify(search.value, null, 2),
    };
  }

  async accept({ search: { name, kind }, problem }: SearchItem, picker: Picker): Promise<void> {
    if (problem) throw new Error(problem);
    await picker.close();
    await vscode.commands.executeCommand('code-telescope.search.saved', { name, kind });
  }
}
