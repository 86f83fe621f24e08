import * as vscode from 'vscode';
import { formatNumber } from '../../../shared/format';
import { STORES } from '../../base/store/stores';
import type { Context, Item, Location, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { collectBatches } from '../../engines/search/batches';
import { FileList } from '../../engines/search/file-list';
import { Ripgrep } from '../../engines/search/ripgrep';
import { DEFAULT_SCOPE } from '../../engines/search/scope';
import type { SearchFile } from '../../engines/search/search-file';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { type Definition, getIndexFolder, type IndexStatus, indexFunctions } from '../../engines/syntax/function-index';
import { detectLanguage } from '../../engines/syntax/languages';
import { describeSkippedFiles } from '../../engines/syntax/parsing/skipped-files';
import { Syntax } from '../../engines/syntax/service';
import { combineNotes } from '../common/notes';
import { createRowIdGenerator } from './function-row-ids';

const NEEDS = { files: FileList, ripgrep: Ripgrep, stores: STORES, syntax: Syntax };

/** The boost for a function in the language of the current file. It is enough to win a tie, and little more. */
const LANGUAGE_BOOST = 0.25;

@Finder({
  id: 'functions',
  title: 'Functions',
  placeholder: 'Find a function or method in the workspace',
  needs: NEEDS,
  empty: 'No file in this workspace has a function in a language that is known.',
  symbols: true,
})
export class FunctionFinder implements Source {
  constructor(private readonly context: Context<typeof NEEDS>) {}

  async *items({ signal, note }: Request): AsyncIterable<Item[]> {
    const { ripgrep, files, syntax, stores, editor } = this.context;
    const createNote = combineNotes(note);
    const language = editor && detectLanguage(editor.document.uri.path);
    const workspaceFiles = await collectBatches(
      new WorkspaceTextSearch(ripgrep, files).listFiles(undefined, DEFAULT_SCOPE, {
        signal,
        warn: createNote('warning'),
      }),
    );
    for await (const batch of indexFunctions(syntax, workspaceFiles, {
      folder: getIndexFolder(stores.folder),
      signal,
    })) {
      createNote('index')(describeIndexStatus(batch.status));
      yield batch.files.flatMap(({ file, functions }) => {
        const boost = language && detectLanguage(file.path) === language ? LANGUAGE_BOOST : undefined;
        const nextRowId = createRowIdGenerator(file.path);
        return functions.map((definition) => new FunctionItem(nextRowId(definition), file, definition, boost));
      });
    }
  }
}

/** The row of one function. A large tree has hundreds of thousands, so each stores only what it cannot compute. */
class FunctionItem implements Item {
  readonly text: string;
  private readonly container: string;
  private readonly line: number;
  private readonly column: number;

  constructor(
    readonly id: string,
    private readonly file: SearchFile,
    { name, container, line, column }: Definition,
    readonly boost: number | undefined,
  ) {
    [this.text, this.container, this.line, this.column] = [name, container, line, column];
  }

  get detail(): string {
    return `${this.container} ${this.file.label}:${this.line + 1}`.trim();
  }

  get icon(): string {
    return this.container ? 'symbol-method' : 'symbol-function';
  }

  get location(): Location {
    const { file, line, column, text } = this;
    return { uri: getSearchFileUri(file), range: new vscode.Range(line, column, line, column + text.length) };
  }
}

function describeIndexStatus({ done, total, skipped, storeProblem, saveError }: IndexStatus): string {
  const progress = done < total && `Indexing ${formatNumber(total)} files: ${Math.floor((100 * done) / total)}%.`;
  return [
    progress,
    storeProblem && `The stored index was ${storeProblem}, and is built anew.`,
    describeSkippedFiles(skipped),
    saveError,
  ]
    .filter(Boolean)
    .join(' ');
}
