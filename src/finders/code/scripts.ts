import * as vscode from 'vscode';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import type { Context, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createFileRow, type Located } from '../../contract/rows';
import { collectBatches } from '../../engines/search/batches';
import { FileList } from '../../engines/search/file-list';
import { Ripgrep } from '../../engines/search/ripgrep';
import { DEFAULT_SCOPE } from '../../engines/search/scope';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { createScriptResultsFinder, SCRIPTS_FOLDER } from './script-results';

const NEEDS = { files: FileList, ripgrep: Ripgrep };

/** The scope of script searches: `*.jsps.ts` and `*.jsps.js`, in upper or lower case. */
const SCOPE = { ...DEFAULT_SCOPE, globs: { include: ['*.[jJ][sS][pP][sS].[jJtT][sS]'], exclude: [] } };

@Finder({
  id: 'scripts',
  title: 'Script Searches',
  placeholder: 'Find a script to run',
  needs: NEEDS,
  verb: 'run',
  empty: 'There is no *.jsps.ts file yet. "New Script Search" writes one.',
})
export class ScriptFinder implements Source<Located> {
  constructor(private readonly context: Context<typeof NEEDS>) {}

  async items({ signal, note }: Request): Promise<Located[]> {
    const search = new WorkspaceTextSearch(this.context.ripgrep, this.context.files);
    const find = (paths?: vscode.Uri[]) =>
      collectBatches(search.listFiles(undefined, { ...SCOPE, paths }, { signal, warn: note }));
    // Many projects ignore .vscode, but ripgrep searches an ignored folder if it is given by name.
    const folders = listWorkspaceRoots().map(({ uri }) => vscode.Uri.joinPath(uri, SCRIPTS_FOLDER));
    const files = [...(await find()), ...(await find(folders))];
    return [...new Map(files.map((file) => [file.path, createFileRow(getSearchFileUri(file))])).values()];
  }

  async accept({ location }: Located): Promise<void> {
    this.context.open(createScriptResultsFinder(await vscode.workspace.openTextDocument(location.uri)));
  }
}
