import type * as vscode from 'vscode';
import type { Engine } from '../../engines/replace/engine/engine';
import type { FileList } from '../../engines/search/file-list';
import type { LastSearch } from '../../engines/search/last-search';
import type { Ripgrep } from '../../engines/search/ripgrep';

/** What the replace commands need. */
export interface ReplaceServices {
  engine: Engine;
  files: FileList;
  lastSearch: LastSearch;
  log: vscode.LogOutputChannel;
  ripgrep: Ripgrep;
}
