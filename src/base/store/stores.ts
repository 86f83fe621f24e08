import { createHash } from 'node:crypto';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { defineServiceKey } from '../services/services';
import { Store, type StoreFormat } from './store';

/** Opens the stores of the current workspace, and those that all workspaces share. */
export interface Stores {
  /** This folder holds the current workspace's stores. It may not exist yet. */
  readonly folder: string;
  workspace<T>(format: StoreFormat<T>): Store<T>;
  global<T>(format: StoreFormat<T>): Store<T>;
}

export const STORES = defineServiceKey<Stores>('stores');

/**
 * Creates the window's stores. A workspace's storage folder is named after its `.code-workspace` file, or else its
 * first folder. VS Code's own `storageUri` is not used, because a remote window gets a different one while the previous
 * extension host still holds the lock, and an empty window gets none.
 */
export function createStores({ globalStorageUri }: vscode.ExtensionContext): Stores {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  const identity = workspaceFile && workspaceFile.scheme !== 'untitled' ? workspaceFile : workspaceFolders?.[0]?.uri;
  const name = identity ? createHash('sha256').update(identity.toString()).digest('hex').slice(0, 16) : 'none';
  const folder = join(globalStorageUri.fsPath, 'workspaces', name);
  const openStore = <T>(parent: string, format: StoreFormat<T>): Store<T> =>
    new Store(join(parent, `${format.name}.json`), format, (text) => void vscode.window.showWarningMessage(text));
  return {
    folder,
    workspace: (format) => openStore(folder, format),
    global: (format) => openStore(globalStorageUri.fsPath, format),
  };
}
