import { once } from 'node:events';
import * as vscode from 'vscode';
import { readSettings } from '../../base/settings/settings';
import { listWorkspaceRoots, toRelativePath } from '../../base/workspace/roots';
import type { FileList } from '../search/file-list';
import type { Ripgrep } from '../search/ripgrep';
import { readScanOptions } from '../search/scan-settings';
import { DEFAULT_SCOPE } from '../search/scope';
import { TextIndex } from './text-index';

/** Indexes the folders of this VS Code window, as its settings allow. */
export class WorkspaceTextIndex extends TextIndex {
  private readonly subscriptions: vscode.Disposable;

  constructor(dist: string, storageFolder: string, ripgrep: Ripgrep, files: FileList, log: vscode.LogOutputChannel) {
    super({
      dist,
      storageFolder,
      ripgrep,
      isAllowed: (folder) => isEnabled() && listWorkspaceRoots().some(({ path }) => path === folder),
      onError: (error) => log.warn('The text index failed. Searches read every file until it has recovered.', error),
    });
    this.subscriptions = vscode.Disposable.from(
      files.onEdit((uri) => (uri ? this.recordEdit(uri) : this.expire())),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.closeDisallowed()),
      vscode.workspace.onDidChangeConfiguration(({ affectsConfiguration }) => {
        if (affectsConfiguration('codeTelescope.textIndex')) this.closeDisallowed();
      }),
    );
  }

  /** Brings the index of every workspace folder up to date. An abort ends the wait, and leaves the build running. */
  async buildAll(signal: AbortSignal, onProgress: (fraction: number) => void): Promise<void> {
    if (!isEnabled()) throw new Error('The text index is turned off by the setting codeTelescope.textIndex.enabled.');
    const roots = listWorkspaceRoots();
    if (roots.length === 0) throw new Error('Open a folder to index it.');
    const ended = new AbortController();
    this.watchProgress(ended.signal, (fraction) => fraction !== undefined && onProgress(fraction));
    const built = Promise.all(roots.map((root) => this.build(readScanOptions(root, DEFAULT_SCOPE))));
    await Promise.race([built, once(signal, 'abort')]).finally(() => ended.abort());
    signal.throwIfAborted();
  }

  override dispose(): void {
    this.subscriptions.dispose();
    super.dispose();
  }

  private recordEdit(uri: vscode.Uri): void {
    for (const root of listWorkspaceRoots()) {
      const path = toRelativePath(root.path, uri.fsPath);
      if (path !== undefined) this.recordChange(root.path, path);
    }
  }
}

function isEnabled(): boolean {
  return readSettings().textIndex.enabled;
}
