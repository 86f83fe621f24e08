import * as vscode from 'vscode';
import { locateInWorkspace, toRelativePath } from '../../base/workspace/roots';
import { FileListCache } from './file-list-cache';
import { FolderFiles, type Listing, type ListStorage } from './folder-files';
import { IGNORE_FILES } from './ignore-rules';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';

/**
 * A background check of a list waits this long, also after the previous check, to leave the processor to the picker.
 */
const CHECK_DELAY_MS = 1000;
/** After a file event, the check waits only this long. */
const EVENT_DELAY_MS = 100;
/** This many lists are held in memory for one folder, each for one combination of the toggles. */
const MAX_LISTS_PER_FOLDER = 2;

/**
 * Lists the workspace's files. Each list is cached on disk for the next window, and updated as files are created and
 * deleted.
 */
export class FileList {
  private edits = 0;
  private readonly editEmitter = new vscode.EventEmitter<vscode.Uri | undefined>();
  /** Fires for each edit that is counted, with its file or folder if that is known. */
  readonly onEdit = this.editEmitter.event;
  /** The lists are in order of use, with the most recently used one last. */
  private readonly lists = new Map<string, FolderFiles>();
  private readonly cache: FileListCache;
  private readonly listeners = new Set<() => void>();
  private watcher: vscode.Disposable | undefined;
  private check: { timer: NodeJS.Timeout; abort: AbortController; due: number } | undefined;

  constructor(
    private readonly ripgrep: Ripgrep,
    storageFolder: string,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.cache = new FileListCache(storageFolder);
  }

  /** Counts every change to a workspace file. Cached search results are valid while this count stays the same. */
  get editCount(): number {
    return this.edits;
  }

  /** Counts an edit. Call it with no URI after writing files, as the watcher reports them late or not at all. */
  recordEdit(uri?: vscode.Uri): void {
    this.edits++;
    this.editEmitter.fire(uri);
  }

  /** Yields a folder's files as early as possible. Each listing replaces the one before. */
  async *stream(scanOptions: ScanOptions, listener: SearchListener): AsyncGenerator<Listing> {
    const list = this.getFolderFiles(scanOptions);
    yield* list.stream(listener);
    if (!list.isTrusted) this.scheduleCheck(CHECK_DELAY_MS);
  }

  /** Makes the next `listFiles` of each folder scan it. The watcher reports a new file late, or not at all. */
  expire(): void {
    for (const list of this.lists.values()) list.expire();
  }

  /** Lists a folder's current files. With `fresh`, the folder is scanned even if the cached list seems up to date. */
  listFiles(scanOptions: ScanOptions, listener: SearchListener, fresh = false): Promise<readonly string[]> {
    return this.getFolderFiles(scanOptions).listFiles(listener, fresh);
  }

  /** Calls the listener when a list changes. While there is a listener, a change on disk starts a scan at once. */
  onChange(listener: () => void): vscode.Disposable {
    this.watch();
    this.listeners.add(listener);
    return new vscode.Disposable(() => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) this.stopChecking();
    });
  }

  /** Starts to watch the workspace for changes, unless that has been done already. */
  watch(): void {
    if (this.watcher) return;
    const watcher = vscode.workspace.createFileSystemWatcher('**/*');
    const onCreateOrDelete = (uri: vscode.Uri): void => this.recordChange(uri, true);
    const isIgnoreFile = ({ path }: vscode.Uri): boolean => IGNORE_FILES.some((name) => path.endsWith(`/${name}`));
    this.watcher = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(onCreateOrDelete),
      watcher.onDidDelete(onCreateOrDelete),
      watcher.onDidChange((uri) => this.recordChange(uri, isIgnoreFile(uri))),
      // VS Code reports its own file operations well before the file system watcher does.
      vscode.workspace.onDidCreateFiles(({ files }) => files.forEach(onCreateOrDelete)),
      vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(onCreateOrDelete)),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        files.flatMap((file) => [file.oldUri, file.newUri]).forEach(onCreateOrDelete),
      ),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.recordChange(uri, isIgnoreFile(uri))),
      vscode.workspace.onDidChangeWorkspaceFolders(() => {
        this.lists.clear();
        this.notifyListeners();
      }),
      vscode.workspace.onDidChangeConfiguration(({ affectsConfiguration }) => {
        if (affectsConfiguration('files.exclude') || affectsConfiguration('search')) this.notifyListeners();
      }),
    );
  }

  dispose(): void {
    this.stopChecking();
    this.watcher?.dispose();
  }

  private getFolderFiles(scanOptions: ScanOptions): FolderFiles {
    this.watch();
    const key = JSON.stringify(scanOptions);
    const list = this.lists.get(key) ?? new FolderFiles(scanOptions, this.ripgrep, this.createListStorage(key));
    this.lists.delete(key);
    const siblings = [...this.lists].filter(([, other]) => other.scanOptions.folder === scanOptions.folder);
    for (const [sibling] of siblings.slice(0, 1 - MAX_LISTS_PER_FOLDER)) this.lists.delete(sibling);
    this.lists.set(key, list);
    return list;
  }

  private createListStorage(key: string): ListStorage {
    const warn = (error: unknown): void => this.log.warn('The file list could not be kept for the next window.', error);
    return { read: () => this.cache.read(key), write: (paths) => void this.cache.write(key, paths).catch(warn) };
  }

  private recordChange(uri: vscode.Uri, mayChangeList: boolean): void {
    const found = locateInWorkspace(uri);
    if (!found || /(^|\/)\.git(\/|$)/.test(found.path)) return;
    this.recordEdit(uri);
    if (!mayChangeList) return;
    for (const list of this.lists.values()) {
      const path = toRelativePath(list.scanOptions.folder, uri.fsPath);
      if (path !== undefined && list.recordChange(path)) this.scheduleCheck(EVENT_DELAY_MS);
    }
  }

  private scheduleCheck(delay: number): void {
    const due = Date.now() + delay;
    if (this.listeners.size === 0 || (this.check && this.check.due <= due)) return;
    this.stopChecking();
    const abort = new AbortController();
    this.check = { abort, due, timer: setTimeout(() => void this.checkLists(abort.signal), delay) };
  }

  private async checkLists(signal: AbortSignal): Promise<void> {
    let changed = false;
    for (const [key, list] of [...this.lists]) {
      const before = list.paths;
      // A failure is not reported here. The list is dropped, so the next request scans again and reports it.
      await list.listFiles({ signal }).catch(() => signal.aborted || this.lists.delete(key));
      if (signal.aborted) return;
      changed ||= list.paths !== before;
    }
    this.check = undefined;
    if (changed) this.notifyListeners();
    if ([...this.lists.values()].some((list) => !list.isCurrent && list.paths?.length))
      this.scheduleCheck(CHECK_DELAY_MS);
  }

  private stopChecking(): void {
    clearTimeout(this.check?.timer);
    this.check?.abort.abort();
    this.check = undefined;
  }

  private notifyListeners(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
