import { homedir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { EXTENSION } from '../../base/services/services';
import { readScriptText } from '../../base/workspace/editors';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import type { Action, Context, FinderEntry, Item, Picker, Request, Source } from '../../contract/finder';
import { defineFinder } from '../../contract/registry';
import { createFileRow, createHitRow } from '../../contract/rows';
import { mapBatches } from '../../engines/search/batches';
import { FileList } from '../../engines/search/file-list';
import type { SearchListener } from '../../engines/search/ripgrep';
import { Ripgrep } from '../../engines/search/ripgrep';
import { DEFAULT_SCOPE } from '../../engines/search/scope';
import type { SearchFile } from '../../engines/search/search-file';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { describeSkippedFiles } from '../../engines/syntax/parsing/skipped-files';
import { runScript, type Script, type ScriptBatch, type ScriptSettings } from '../../engines/syntax/script/run-script';
import { limitRows } from '../common/limit-rows';
import { combineNotes } from '../common/notes';

const NEEDS = { extension: EXTENSION, files: FileList, ripgrep: Ripgrep };

export const SCRIPTS_FOLDER = '.vscode/code-telescope';

type ScriptFile = SearchFile & { relativePath: string };
type ListedFile = ScriptBatch<ScriptFile>['files'][number];

/** Creates the finder that lists a script's results. It runs the script's current text, saved or not. */
export function createScriptResultsFinder(document: vscode.TextDocument): FinderEntry {
  if (!vscode.workspace.isTrusted) throw new Error('A script search runs code, so it needs a trusted workspace.');
  const title = basename(document.uri.path);
  const create = (context: Context<typeof NEEDS>): Source =>
    new ScriptResults(context, {
      path: getScriptPath(document.uri),
      text: readScriptText(document),
    });
  return defineFinder({
    id: 'scriptResults',
    title,
    needs: NEEDS,
    empty: 'The script matched nothing.',
    keepOrder: true,
    create,
  });
}

/**
 * Returns the path from which a script's imports are resolved. An untitled script is taken to be in the workspace root.
 */
function getScriptPath({ fsPath }: vscode.Uri): string {
  return isAbsolute(fsPath) ? fsPath : join(listWorkspaceRoots()[0]?.path ?? homedir(), fsPath);
}

export class ScriptResults implements Source {
  readonly actions: Action[] = [
    {
      id: 'export',
      title: 'Export the results as JSON',
      keys: ['alt+j'],
      hint: 'export',
      on: 'none',
      run: (_, picker) => this.export(picker),
    },
  ];
  private listedFiles: ListedFile[] = [];

  constructor(
    private readonly context: Context<typeof NEEDS>,
    private readonly script: Script,
  ) {}

  items({ signal, note }: Request): AsyncIterable<Item[]> {
    const createNote = combineNotes(note);
    const list = (settings: ScriptSettings) => this.listCandidates(settings, { signal, warn: createNote('warning') });
    const run = runScript(this.context.extension.asAbsolutePath('dist'), this.script, list, signal);
    this.listedFiles = [];
    const listedFiles = mapBatches(run, ({ files, tested, skipped }) => {
      createNote('run')(`Tested ${formatCount(tested, 'file')}. ${describeSkippedFiles(skipped) ?? ''}`.trim());
      this.listedFiles.push(...files);
      return files;
    });
    return limitRows(listedFiles, createNote('limit'), ({ file, hits }) => {
      const uri = getSearchFileUri(file);
      return hits.length === 0 ? [createFileRow(uri)] : hits.map((hit) => createHitRow(uri, file.label, hit));
    });
  }

  /** Opens the results in a new editor, once they are all there. */
  async export(picker: Picker): Promise<void> {
    await picker.loaded();
    const results = this.listedFiles.map(({ file, matches, hits }) => ({
      path: file.label,
      fileMatches: matches,
      lines: hits.map(({ start, excerpt }) => ({ line: start.line + 1, text: excerpt })),
    }));
    await picker.close();
    const content = `${JSON.stringify(results, null, 2)}\n`;
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'json', content }));
  }

  private async *listCandidates(
    { includeNodeModules }: ScriptSettings,
    listener: SearchListener,
  ): AsyncGenerator<ScriptFile[]> {
    const search = new WorkspaceTextSearch(this.context.ripgrep, this.context.files);
    const isPackage = ({ relative }: SearchFile): boolean => /(^|\/)node_modules\//.test(relative);
    // Nearly every project ignores `node_modules`, so a second pass lists it without the other ignored files.
    for (const ignored of includeNodeModules ? [false, true] : [false]) {
      yield* mapBatches(search.listFiles(undefined, { ...DEFAULT_SCOPE, ignored }, listener), (files) =>
        files.filter((file) => isPackage(file) === ignored).map((file) => ({ ...file, relativePath: file.relative })),
      );
    }
  }
}
