import * as vscode from 'vscode';
import { findDocument } from '../../../base/workspace/editors';
import { isResultsUri, RESULTS_SCHEME, type ResultsDocuments } from './documents';
import type { StoredDocument } from './stored-document';

/**
 * Presents the results documents to VS Code as files. That gives them Save, the mark for unsaved changes, and hot exit,
 * which keeps those changes over a reload.
 */
export function registerResultsFileSystem(documents: ResultsDocuments): vscode.Disposable {
  const changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  /** The documents whose save under way was not asked for by the user. */
  const automaticSaves = new Set<string>();
  const requireDocument = (uri: vscode.Uri): StoredDocument => {
    const document = documents.find(uri);
    if (!document) throw vscode.FileSystemError.FileNotFound(uri);
    return document;
  };
  const refuse = (): never => {
    throw vscode.FileSystemError.NoPermissions('Editable results can only be edited and saved.');
  };
  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: changes.event,
    watch: () => new vscode.Disposable(() => {}),
    stat(uri) {
      if (/^\/[\da-f]*$/.test(uri.path)) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
      const { text, modified } = requireDocument(uri);
      return { type: vscode.FileType.File, ctime: 0, mtime: modified, size: Buffer.byteLength(text) };
    },
    async readFile(uri) {
      // A replace may have been undone while the document was closed.
      if (!findDocument(uri)) await documents.refresh(uri);
      return Buffer.from(requireDocument(uri).text);
    },
    async writeFile(uri, content) {
      // Auto-save is off for these documents, but VS Code also saves by itself before it runs a task.
      if (automaticSaves.delete(String(uri)))
        throw new Error(
          'Editable results are not saved automatically, as an edit may be half typed. Save them yourself.',
        );
      await documents.save(uri, new TextDecoder().decode(content));
    },
    readDirectory: () => [],
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
  };
  return vscode.Disposable.from(
    changes,
    vscode.workspace.registerFileSystemProvider(RESULTS_SCHEME, provider, { isCaseSensitive: true }),
    documents.onDidReload((uri) => changes.fire([{ type: vscode.FileChangeType.Changed, uri }])),
    vscode.workspace.onWillSaveTextDocument(({ document: { uri }, reason }) => {
      if (isResultsUri(uri) && reason !== vscode.TextDocumentSaveReason.Manual) automaticSaves.add(String(uri));
      else automaticSaves.delete(String(uri));
    }),
  );
}
