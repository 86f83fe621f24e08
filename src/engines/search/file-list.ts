import * as vscode from 'vscode';
import { locateInWorkspace, toRelativePath } from '../../base/workspace/roots';
import { FileListCache } from './file-list-cache';
import { FolderFiles, type Listing, type ListStorage } from './folder-files';
import { IGNORE_FILES } from './ignore-rules';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';

/** The wait before a list is checked out of sight, and between two checks, which leaves the processor to the picker. */
const CHECK_DELAY_MS = 1000;
const EVENT_DELAY_MS = 100;
/** Lists held in memory for one folder: a few settings of the toggles. */
const LISTS_PER_FOLDER = 2;

/** The workspace's files. Each list is kept on disk for the next window, and kept right as files come and go. */
export class FileList {
  /** Counts every change to a workspace file. What was learnt from their text holds while it stays the same. */
  editCount = 0;
  /** The one that was used last comes last. */
  private readonly lists = new Map<string, FolderFiles>();
  private readonly kept: FileListCache;
  private readonly listeners = new Set<() => void>();
  private watcher: vscode.Disposable | undefined;
  private check: { timer: NodeJS.Timeout; abort: AbortController; due: number } | undefined;

  constructor(
    private readonly ripgrep: Ripgrep,
    storageFolder: string,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.kept = new FileListCache(storageFolder);
  }

  /** A folder's files as fast as they can be had. Each listing replaces the one before. */
  async *stream(scanOptions: ScanOptions, listener: SearchListener): AsyncGenerator<Listing> {
    const list = this.listOf(scanOptions);
    yield* list.stream(listener);
    if (!list.isTrusted) this.checkSoon(CHECK_DELAY_MS);
  }

  /** A folder's files as they are now. With `fresh`, nothing is taken on trust. */
  listFiles(scanOptions: ScanOptions, listener: SearchListener, fresh = false): Promise<readonly string[]> {
    return this.listOf(scanOptions).listFiles(listener, fresh);
  }

  /** While anyone listens, a change on disk is followed up at once. */
  onChange(listener: () => void): vscode.Disposable {
    this.watch();
    this.listeners.add(listener);
    return new vscode.Disposable(() => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) this.stopChecking();
    });
  }

  watch(): void {
    if (this.watcher) return;
    const watcher = vscode.workspace.createFileSystemWatcher('**/*');
    const onMove = (uri: vscode.Uri): void => this.notice(uri, true);
    const isIgnoreFile = ({ path }: vscode.Uri): boolean => IGNORE_FILES.some((name) => path.endsWith(`/${name}`));
    this.watcher = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(onMove),
      watcher.onDidDelete(onMove),
      watcher.onDidChange((uri) => this.notice(uri, isIgnoreFile(uri))),
      // The editor knows of its own doings well before the watcher does.
      vscode.workspace.onDidCreateFiles(({ files }) => files.forEach(onMove)),
      vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(onMove)),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        files.flatMap((file) => [file.oldUri, file.newUri]).forEach(onMove),
      ),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.notice(uri, isIgnoreFile(uri))),
      vscode.workspace.onDidChangeWorkspaceFolders(() => {
        this.lists.clear();
        this.announce();
      }),
      vscode.workspace.onDidChangeConfiguration(({ affectsConfiguration }) => {
        if (affectsConfiguration('files.exclude') || affectsConfiguration('search')) this.announce();
      }),
    );
  }

  dispose(): void {
    this.stopChecking();
    this.watcher?.dispose();
  }

  private listOf(scanOptions: ScanOptions): FolderFiles {
    this.watch();
    const key = JSON.stringify(scanOptions);
    const list = this.lists.get(key) ?? new FolderFiles(scanOptions, this.ripgrep, this.keeperOf(key));
    this.lists.delete(key);
    const siblings = [...this.lists].filter(([, other]) => other.scanOptions.folder === scanOptions.folder);
    for (const [sibling] of siblings.slice(0, 1 - LISTS_PER_FOLDER)) this.lists.delete(sibling);
    this.lists.set(key, list);
    return list;
  }

  private keeperOf(key: string): ListStorage {
    const warn = (error: unknown): void => this.log.warn('The file list could not be kept for the next window.', error);
    return { read: () => this.kept.read(key), write: (paths) => void this.kept.write(key, paths).catch(warn) };
  }

  private notice(uri: vscode.Uri, mayChangeList: boolean): void {
    const found = locateInWorkspace(uri);
    if (!found || /(^|\/)\.git(\/|$)/.test(found.path)) return;
    this.editCount++;
    if (!mayChangeList) return;
    for (const list of this.lists.values()) {
      const path = toRelativePath(list.scanOptions.folder, uri.fsPath);
      if (path !== undefined && list.recordChange(path)) this.checkSoon(EVENT_DELAY_MS);
    }
  }

  private checkSoon(delay: number): void {
    const due = Date.now() + delay;
    if (this.listeners.size === 0 || (this.check && this.check.due <= due)) return;
    this.stopChecking();
    const abort = new AbortController();
    this.check = { abort, due, timer: setTimeout(() => void this.checkAll(abort.signal), delay) };
  }

  private async checkAll(signal: AbortSignal): Promise<void> {
    let changed = false;
    for (const [key, list] of [...this.lists]) {
      const before = list.paths;
      // The next request scans again, and it is the one to report a failure.
      await list.listFiles({ signal }).catch(() => signal.aborted || this.lists.delete(key));
      if (signal.aborted) return;
      changed ||= list.paths !== before;
    }
    this.check = undefined;
    if (changed) this.announce();
    if ([...this.lists.values()].some((list) => !list.isCurrent && list.paths?.length)) this.checkSoon(CHECK_DELAY_MS);
  }

  private stopChecking(): void {
    clearTimeout(this.check?.timer);
    this.check?.abort.abort();
    this.check = undefined;
  }

  private announce(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
