import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { readSettings } from '../../base/settings/settings';
import type { Store, StoreFormat } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import type { Location } from '../../base/workspace/location';
import { listWorkspaceRoots, toDisplayPath } from '../../base/workspace/roots';
import { branchOf, watchBranch } from './current-branch';
import {
  add,
  type Caret,
  changeList,
  type Lists,
  listOf,
  type Marks,
  parseLists,
  withCarets,
  withRenames,
} from './mark-lists';
import { afterRenames, caretAt, fileOf, workingFile, workspaceFingerprint } from './mark-locations';
import { moveIn } from './moved-workspace';

/** A moving caret is written no more often than this. */
const CARET_SAVE_MS = 1000;

const FORMAT: StoreFormat<Lists> = { name: 'harpoon', title: 'Harpoon marks', version: 1, parse: parseLists };

/** The workspace's marks, kept in step with carets, renames, checkouts and other windows. */
export class Harpoon {
  private readonly changes = new vscode.EventEmitter<Marks>();
  readonly onChange = this.changes.event;
  private readonly store: Store<Lists>;
  private readonly listeners: vscode.Disposable;
  /** The list as it was last read, for what happens at every key. */
  private known: Marks = [];
  /** Carets that are yet to be written, by file. */
  private readonly carets = new Map<string, Caret>();
  private timer: NodeJS.Timeout | undefined;
  private checkouts: { close(): void } | undefined;

  constructor(
    private readonly stores: Stores,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const { window, workspace } = vscode;
    this.store = stores.workspace(FORMAT);
    this.listeners = vscode.Disposable.from(
      this.changes,
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.track(textEditor)),
      window.onDidChangeActiveTextEditor(() => this.saveCarets()),
      window.onDidChangeWindowState(({ focused }) => focused && this.list()),
      workspace.onDidRenameFiles(({ files }) => this.follow(files)),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('codeTelescope.harpoon') && this.list()),
    );
    // The keys and the status bar need the list, but its reading has no place in activation.
    setImmediate(() => {
      this.moveIn();
      this.list();
    });
  }

  /** The branch whose list is in use, if lists are kept by branch. */
  get branch(): string | undefined {
    return readSettings().harpoon.perBranch ? checkedOut() : undefined;
  }

  /** The marks in use, read afresh. */
  list(): Marks {
    const marks = listOf(withCarets(this.store.read(), this.carets), this.branch);
    const changed = JSON.stringify(marks) !== JSON.stringify(this.known);
    this.known = marks;
    this.watchCheckouts();
    if (changed) this.changes.fire(marks);
    return marks;
  }

  /** Throws if the change cannot be kept. */
  change(change: (marks: Marks) => Marks): Marks {
    this.saveCarets();
    this.store.update((lists) => changeList(lists, this.branch, change));
    this.moveIn();
    return this.list();
  }

  /** Marks files, each at its range or else at its caret if it is on screen, and says so. */
  add(locations: readonly Location[]): string {
    if (locations.some(({ uri }) => uri.scheme === 'untitled')) throw new Error('Save the file before marking it.');
    const deleted = locations.find(({ uri }) => workingFile(uri) !== uri && !existsSync(uri.fsPath));
    if (deleted)
      throw new Error(`${toDisplayPath(workingFile(deleted.uri))} is only in git's history, so it cannot be marked.`);
    const carets = new Map(locations.map((location) => [fileOf(location.uri), caretIn(location)]));
    const before = this.list().length;
    const marks = this.change((earlier) => [...carets].reduce((all, [file, caret]) => add(all, file, caret), earlier));
    if (carets.size > 1) return `Marked ${carets.size} files.`;
    const slot = marks.findIndex(({ file }) => carets.has(file)) + 1;
    return `${marks.length > before ? 'Marked' : 'Already marked'} in slot ${slot}.`;
  }

  dispose(): void {
    this.saveCarets();
    this.checkouts?.close();
    this.listeners.dispose();
  }

  private track({ document, selection }: vscode.TextEditor): void {
    // A place in an old version of a file is no place in the file.
    if (workingFile(document.uri) !== document.uri) return;
    const file = fileOf(document.uri);
    if (!this.known.some((mark) => mark.file === file)) return;
    this.carets.set(file, caretAt(selection.active));
    this.timer ??= setTimeout(() => this.saveCarets(), CARET_SAVE_MS);
  }

  private saveCarets(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.carets.size > 0) this.store.tryUpdate((lists) => withCarets(lists, this.carets));
    this.carets.clear();
  }

  private follow(renames: vscode.FileRenameEvent['files']): void {
    this.saveCarets();
    const renamed = (lists: Lists): Lists => withRenames(lists, checkedOut(), (file) => afterRenames(file, renames));
    const lists = this.store.read();
    if (JSON.stringify(renamed(lists)) === JSON.stringify(lists)) return;
    this.store.tryUpdate(renamed);
    this.list();
  }

  private watchCheckouts(): void {
    const [root] = listWorkspaceRoots();
    if (root && readSettings().harpoon.perBranch) this.checkouts ??= watchBranch(root.path, () => this.list());
  }

  private moveIn(): void {
    try {
      const fingerprint = workspaceFingerprint();
      if (fingerprint) moveIn(this.stores, FORMAT.name, fingerprint);
    } catch (error) {
      this.log.warn(`Harpoon cannot tell whether this workspace has moved: ${getErrorMessage(error)}`);
    }
  }
}

function checkedOut(): string | undefined {
  const [root] = listWorkspaceRoots();
  return root && branchOf(root.path);
}

function caretIn({ uri, range }: Location): Caret | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((each) => String(each?.document.uri) === String(uri));
  const position = range?.start ?? editor?.selection.active;
  return position && caretAt(position);
}
