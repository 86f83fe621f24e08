import type * as vscode from 'vscode';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import { collectEditorTexts } from './editor-texts';
import type { FileList } from './file-list';
import type { Ripgrep } from './ripgrep';
import { readScanOptions } from './scan-settings';
import { resolveScope, type Scope } from './scope';
import type { SearchIndex } from './search-index';
import { TextSearch } from './text-search';

/** Searches the folders and editors of this VS Code window. */
export class WorkspaceTextSearch extends TextSearch<Scope> {
  constructor(
    ripgrep: Ripgrep,
    fileList: FileList,
    private readonly index?: SearchIndex,
  ) {
    super(
      ripgrep,
      {
        adjustScope: fallBackOnOpenEditors,
        getCacheKey,
        resolveScope: (scope, listener) => resolveScope(scope, fileList, listener),
        collectEditorTexts,
        listFiles: (scanOptions, listener) => fileList.listFiles(scanOptions, listener),
        getEditCount() {
          // The file list counts edits only once it watches the workspace.
          fileList.watch();
          return fileList.editCount;
        },
      },
      index,
    );
    // A search with globs reads the file list, and must not miss a file that was made a moment ago.
    fileList.expire();
    // The index must hear of the changes that follow its check of the disk.
    if (index) fileList.watch();
  }

  /** Has the index checked against the disk, so that a search of this scope may not need to wait for that. */
  prepare(scope: Scope): void {
    if (scope.openOnly) return;
    for (const root of listWorkspaceRoots()) this.index?.prepare(readScanOptions(root, scope));
  }
}

/** With no folder open, a search looks at the open editors, as VS Code's own does. */
function fallBackOnOpenEditors(scope: Scope): Scope {
  const hasOnlyEditors = !scope.paths && listWorkspaceRoots().length === 0 && listOpenTabs().some(isFileTab);
  return hasOnlyEditors ? { ...scope, openOnly: true } : scope;
}

function isFileTab(tab: vscode.Tab): boolean {
  const scheme = getTabUri(tab)?.scheme;
  return scheme === 'file' || scheme === 'untitled';
}

/** A search of the open editors is not cached, because tabs open and close without any edit. */
function getCacheKey({ hidden, ignored, openOnly, globs, paths }: Scope): string | undefined {
  return openOnly ? undefined : JSON.stringify([hidden, ignored, globs, paths?.map(({ path }) => path)]);
}
