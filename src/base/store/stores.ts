import { createHash } from 'node:crypto';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { defineServiceKey } from '../services/services';
import { Store, type StoreFormat } from './store';

/** Where the extension keeps things. */
export interface Stores {
  /** This workspace's folder, which may not exist yet. */
  readonly folder: string;
  workspace<T>(format: StoreFormat<T>): Store<T>;
  global<T>(format: StoreFormat<T>): Store<T>;
}

export const STORES = defineServiceKey<Stores>('stores');

/**
 * A workspace's folder is named after its file, or else its first folder. VS Code's own `storageUri` will not do: a
 * remote window gets another one while the host before it still holds the lock, and an empty window gets none.
 */
export function createStores({ globalStorageUri }: vscode.ExtensionContext): Stores {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  const identity = workspaceFile && workspaceFile.scheme !== 'untitled' ? workspaceFile : workspaceFolders?.[0]?.uri;
  const name = identity ? createHash('sha256').update(identity.toString()).digest('hex').slice(0, 16) : 'none';
  const folder = join(globalStorageUri.fsPath, 'workspaces', name);
  const open = <T>(parent: string, format: StoreFormat<T>): Store<T> =>
    new Store(join(parent, `${format.name}.json`), format, (text) => void vscode.window.showWarningMessage(text));
  return {
    folder,
    workspace: (format) => open(folder, format),
    global: (format) => open(globalStorageUri.fsPath, format),
  };
}
