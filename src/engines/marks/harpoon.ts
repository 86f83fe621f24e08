import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { readSettings } from '../../base/settings/settings';
import type { Store, StoreFormat } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import type { Location } from '../../base/workspace/location';
import { listWorkspaceRoots, toDisplayPath } from '../../base/workspace/roots';
import { toWorkingFileUri } from '../git/diff-editor';
import { readCurrentBranch, watchBranch } from './current-branch';
import {
  addMark,
  type Caret,
  changeMarksOfBranch,
  getMarksOfBranch,
  type MarkLists,
  type Marks,
  parseMarkLists,
  withCarets,
  withRenames,
} from './mark-lists';
import { getPathAfterRenames, getWorkspaceFingerprint, toCaret, toStoredPath } from './mark-locations';
import { recoverMovedStore } from './moved-workspace';

/** The position of a moving caret is saved at most once in this interval. */
const CARET_SAVE_INTERVAL_MS = 1000;

const STORE_FORMAT: StoreFormat<MarkLists> = {
  name: 'harpoon',
  title: 'Harpoon marks',
  version: 1,
  parse: parseMarkLists,
};

/** Holds the workspace's marks, and keeps them up to date with carets, renames, checkouts and other windows. */
export class Harpoon {
  private readonly changeEmitter = new vscode.EventEmitter<Marks>();
  readonly onChange = this.changeEmitter.event;
  private readonly store: Store<MarkLists>;
  private readonly listeners: vscode.Disposable;
  /** The marks as they were last read, so that a caret movement does not have to read the store. */
  private cachedMarks: Marks = [];
  /** The carets that have not been saved yet, by stored path. */
  private readonly unsavedCarets = new Map<string, Caret>();
  private saveTimer: NodeJS.Timeout | undefined;
  private checkoutWatcher: { close(): void } | undefined;

  constructor(
    private readonly stores: Stores,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const { window, workspace } = vscode;
    this.store = stores.workspace(STORE_FORMAT);
    this.listeners = vscode.Disposable.from(
      this.changeEmitter,
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.trackCaret(textEditor)),
      window.onDidChangeActiveTextEditor(() => this.saveCarets()),
      window.onDidChangeWindowState(({ focused }) => focused && this.list()),
      workspace.onDidRenameFiles(({ files }) => this.followRenames(files)),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('codeTelescope.harpoon') && this.list()),
    );
    // The keybindings and the status bar need the marks, but reading them must not slow down activation.
    setImmediate(() => {
      this.recoverMovedMarks();
      this.list();
    });
  }

  /** The branch whose marks are in use, or undefined if marks are not kept per branch. */
  get branch(): string | undefined {
    return readSettings().harpoon.perBranch ? readWorkspaceBranch() : undefined;
  }

  /** Reads the current marks from the store, and fires `onChange` if they have changed. */
  list(): Marks {
    const marks = getMarksOfBranch(withCarets(this.store.read(), this.unsavedCarets), this.branch);
    const changed = JSON.stringify(marks) !== JSON.stringify(this.cachedMarks);
    this.cachedMarks = marks;
    this.watchCheckouts();
    if (changed) this.changeEmitter.fire(marks);
    return marks;
  }

  /** Changes the current marks and returns them. Throws if the change cannot be saved. */
  change(change: (marks: Marks) => Marks): Marks {
    this.saveCarets();
    this.store.update((lists) => changeMarksOfBranch(lists, this.branch, change));
    this.recoverMovedMarks();
    return this.list();
  }

  /**
   * Marks each file at the start of its range, or else at its caret if it is visible. Returns a confirmation to show to
   * the user.
   */
  add(locations: readonly Location[]): string {
    if (locations.some(({ uri }) => uri.scheme === 'untitled')) throw new Error('Save the file before marking it.');
    const deleted = locations.find(({ uri }) => toWorkingFileUri(uri) !== uri && !existsSync(uri.fsPath));
    if (deleted)
      throw new Error(
        `${toDisplayPath(toWorkingFileUri(deleted.uri))} is only in git's history, so it cannot be marked.`,
      );
    const carets = new Map(locations.map((location) => [toStoredPath(location.uri), findCaret(location)]));
    const countBefore = this.list().length;
    const marks = this.change((earlier) =>
      [...carets].reduce((all, [file, caret]) => addMark(all, file, caret), earlier),
    );
    if (carets.size > 1) return `Marked ${carets.size} files.`;
    const slot = marks.findIndex(({ file }) => carets.has(file)) + 1;
    return `${marks.length > countBefore ? 'Marked' : 'Already marked'} in slot ${slot}.`;
  }

  dispose(): void {
    this.saveCarets();
    this.checkoutWatcher?.close();
    this.listeners.dispose();
  }

  private trackCaret({ document, selection }: vscode.TextEditor): void {
    // A position in an old version of a file does not apply to the file on disk.
    if (toWorkingFileUri(document.uri) !== document.uri) return;
    const file = toStoredPath(document.uri);
    if (!this.cachedMarks.some((mark) => mark.file === file)) return;
    this.unsavedCarets.set(file, toCaret(selection.active));
    this.saveTimer ??= setTimeout(() => this.saveCarets(), CARET_SAVE_INTERVAL_MS);
  }

  private saveCarets(): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    if (this.unsavedCarets.size > 0) this.store.tryUpdate((lists) => withCarets(lists, this.unsavedCarets));
    this.unsavedCarets.clear();
  }

  private followRenames(renames: vscode.FileRenameEvent['files']): void {
    this.saveCarets();
    const applyRenames = (lists: MarkLists): MarkLists =>
      withRenames(lists, readWorkspaceBranch(), (file) => getPathAfterRenames(file, renames));
    const lists = this.store.read();
    if (JSON.stringify(applyRenames(lists)) === JSON.stringify(lists)) return;
    this.store.tryUpdate(applyRenames);
    this.list();
  }

  private watchCheckouts(): void {
    const [root] = listWorkspaceRoots();
    if (root && readSettings().harpoon.perBranch) this.checkoutWatcher ??= watchBranch(root.path, () => this.list());
  }

  private recoverMovedMarks(): void {
    try {
      const fingerprint = getWorkspaceFingerprint();
      if (fingerprint) recoverMovedStore(this.stores, STORE_FORMAT.name, fingerprint);
    } catch (error) {
      this.log.warn(`Harpoon cannot tell whether this workspace has moved: ${getErrorMessage(error)}`);
    }
  }
}

function readWorkspaceBranch(): string | undefined {
  const [root] = listWorkspaceRoots();
  return root && readCurrentBranch(root.path);
}

function findCaret({ uri, range }: Location): Caret | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (candidate) => String(candidate?.document.uri) === String(uri),
  );
  const position = range?.start ?? editor?.selection.active;
  return position && toCaret(position);
}
