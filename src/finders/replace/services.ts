import type * as vscode from 'vscode';
import type { Replacer } from '../../engines/replace/replacer';
import type { FileList } from '../../engines/search/file-list';
import type { LastSearch } from '../../engines/search/last-search';
import type { Ripgrep } from '../../engines/search/ripgrep';
import type { SearchIndex } from '../../engines/search/search-index';

/** These are the services that the replace commands need. */
export interface ReplaceServices {
  replacer: Replacer;
  files: FileList;
  lastSearch: LastSearch;
  log: vscode.LogOutputChannel;
  ripgrep: Ripgrep;
  textIndex: SearchIndex;
}
