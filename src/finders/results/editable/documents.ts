import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { getErrorMessage } from '../../../../shared/errors';
import { formatCount } from '../../../../shared/format';
import type { Stores } from '../../../base/store/stores';
import { withProgress } from '../../../base/ui/progress';
import { findDocument, getTabUri, listOpenTabs } from '../../../base/workspace/editors';
import { createEncodingLookup } from '../../../base/workspace/encodings';
import { createReadOnlyTest } from '../../../base/workspace/read-only';
import type { Excerpt } from '../../../engines/editable-results/excerpt';
import { formatResults } from '../../../engines/editable-results/format';
import { type ParsedResults, parseResults } from '../../../engines/editable-results/parse';
import type { FileAccess } from '../../../engines/editable-results/read-sources';
import { refreshVersions, saveBlocks } from '../../../engines/editable-results/save';
import type { Replacer } from '../../../engines/replace/replacer';
import type { FileList } from '../../../engines/search/file-list';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';
import { editors } from '../../common/replace/editors';
import { describeSkips, reportOutcome } from '../../common/replace/report';
import { openDocumentStore, removeOldDocuments, type StoredDocument } from './stored-document';

export const RESULTS_SCHEME = 'code-telescope-results';
/** The manifest gives this ending a language, whose default settings turn off auto-save and all that acts on a save. */
const NAME_ENDING = '.edit-results';
const MAX_NAME_LENGTH = 40;

export interface ResultsServices {
  stores: Stores;
  replacer: Replacer;
  files: FileList;
  log: vscode.LogOutputChannel;
}

/** Holds the results documents, and writes their edits to the files. A document's id is the folder in its URI. */
export class ResultsDocuments {
  private readonly reloaded = new vscode.EventEmitter<vscode.Uri>();
  /** Fires when a document's saved text has changed other than by a save. */
  readonly onDidReload = this.reloaded.event;
  private readonly loaded = new Map<string, StoredDocument>();
  private readonly parsed = new WeakMap<vscode.TextDocument, { version: number; results: ParsedResults }>();
  private queue: Promise<unknown> = Promise.resolve();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly services: ResultsServices) {
    this.listeners = vscode.Disposable.from(
      this.reloaded,
      services.replacer.onDidUndo(() => this.followUndo()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => isResultsUri(uri) && this.loaded.delete(getId(uri))),
    );
  }

  create(title: string, excerpts: Excerpt[]): vscode.Uri {
    const { stores, log } = this.services;
    const name = [...title.replace(/[\s/\\:*?"<>|\p{Cc}]+/gu, ' ')].slice(0, MAX_NAME_LENGTH).join('').trim();
    const path = `/${randomBytes(4).toString('hex')}/${name}${NAME_ENDING}`;
    const uri = vscode.Uri.from({ scheme: RESULTS_SCHEME, path });
    this.store(uri, { text: formatResults(excerpts), modified: Date.now(), excerpts });
    const open = listOpenTabs().flatMap((tab) => getTabUri(tab) ?? []);
    removeOldDocuments(stores, open.filter(isResultsUri).map(getId)).catch((error) => log.warn(getErrorMessage(error)));
    return uri;
  }

  /** Returns undefined if the URI names no document that is stored. */
  find(uri: vscode.Uri): StoredDocument | undefined {
    const id = getId(uri);
    if (!isResultsUri(uri) || !id) return undefined;
    const document = this.loaded.get(id) ?? openDocumentStore(this.services.stores, id).read();
    if (document) this.loaded.set(id, document);
    return document;
  }

  /** Parses an editor's text, once for each of its versions. Returns undefined for any other kind of document. */
  parse(document: vscode.TextDocument): ParsedResults | undefined {
    const { uri, version } = document;
    const stored = this.find(uri);
    if (stored && this.parsed.get(document)?.version !== version)
      this.parsed.set(document, { version, results: parseResults(document.getText(), stored.excerpts) });
    return this.parsed.get(document)?.results;
  }

  /** Writes the edits in this text to the files. It throws unless all are written, so the editor stays unsaved. */
  save(uri: vscode.Uri, text: string): Promise<void> {
    return this.enqueue(async () => {
      const document = this.find(uri);
      if (!document) throw new Error('These results are no longer stored, so nothing was written.');
      const { blocks, problems } = parseResults(text, document.excerpts);
      const [problem] = problems;
      if (problem) throw new Error(`Nothing was written. Line ${problem.at + 1}: ${problem.message}`);
      const { replacer, files, log } = this.services;
      const beforeWriting = (): void => this.store(uri, document);
      const outcome = await withProgress('Writing the edited lines', (signal, onProgress) =>
        saveBlocks(blocks, { ...createFileAccess(), replacer, beforeWriting, signal, onProgress }),
      );
      if (outcome.files > 0 || outcome.failure) files.recordEdit();
      const done = `Changed ${formatCount(outcome.changes, 'line')} in ${formatCount(outcome.files, 'file')}.`;
      const shortfall = outcome.failure ?? (outcome.cancelled ? 'Cancelled.' : describeSkips(outcome.skipped));
      if (outcome.files > 0 || shortfall) reportOutcome(done, outcome, log);
      // After a save that fell short, Revert File must show what the files hold.
      document.text = shortfall ? formatResults(document.excerpts) : text;
      this.store(uri, document);
      if (shortfall) throw new Error(`${shortfall} The edits that were not written stay in this document.`);
    });
  }

  /** Makes a document's saved text show its files as they are, if an undo has taken some back to an earlier version. */
  refresh(uri: vscode.Uri): Promise<void> {
    return this.enqueue(async () => {
      const document = this.find(uri);
      if (!document || !(await refreshVersions(document.excerpts, createFileAccess()))) return;
      document.text = formatResults(document.excerpts);
      // VS Code would take a later time for a conflict with the unsaved edits, and refuse to save them.
      if (!findDocument(uri)?.isDirty) document.modified = Math.max(Date.now(), document.modified + 1);
      this.store(uri, document);
      this.reloaded.fire(uri);
    });
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private followUndo(): void {
    for (const { uri } of vscode.workspace.textDocuments) {
      if (isResultsUri(uri)) this.refresh(uri).catch((error) => this.services.log.error(getErrorMessage(error)));
    }
  }

  private store(uri: vscode.Uri, document: StoredDocument): void {
    openDocumentStore(this.services.stores, getId(uri)).update(() => document);
    this.loaded.set(getId(uri), document);
  }

  private enqueue(run: () => Promise<void>): Promise<void> {
    const result = this.queue.then(run);
    this.queue = result.catch(() => {});
    return result;
  }
}

export function createFileAccess(): FileAccess {
  const isReadOnly = createReadOnlyTest();
  const getEncoding = createEncodingLookup();
  return {
    editors,
    describe(path) {
      const uri = getSearchFileUri({ path });
      return { encoding: getEncoding(uri), isReadOnly: isReadOnly?.(uri) };
    },
  };
}

export function isResultsUri({ scheme }: vscode.Uri): boolean {
  return scheme === RESULTS_SCHEME;
}

/** Returns an empty id for any other path, such as one at which VS Code looks for settings beside a document. */
function getId({ path }: vscode.Uri): string {
  return path.endsWith(NAME_ENDING) ? (/^\/([\da-f]+)\/[^/]+$/.exec(path)?.[1] ?? '') : '';
}
