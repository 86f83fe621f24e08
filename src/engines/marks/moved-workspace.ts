// A workspace's stores are found by the workspace's path. This module finds them again after the workspace moves.

import { cpSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { StoreFormat } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';

/** This global store maps each workspace's fingerprint to the folder of its stores. */
const STORE_FOLDERS_FORMAT: StoreFormat<Record<string, unknown>> = {
  name: 'harpoon-workspaces',
  title: 'list of workspaces with marks',
  version: 1,
  parse: (stored) => (isRecord(stored) ? stored : {}),
};

/**
 * Returns an identifier that a folder keeps when it is moved or renamed on its disk. The creation time distinguishes
 * the folder from a later one that reuses its inode.
 */
export function getFolderFingerprint(folder: string): string {
  const { ino, birthtimeNs } = statSync(folder, { bigint: true });
  return `${ino}-${birthtimeNs}`;
}

/**
 * Copies the named store from the workspace's previous store folder, unless the current folder already has it. Then
 * records the current folder for the next move.
 */
export function recoverMovedStore(stores: Pick<Stores, 'folder' | 'global'>, name: string, fingerprint: string): void {
  const storeFolders = stores.global(STORE_FOLDERS_FORMAT);
  const previousFolder = storeFolders.read()[fingerprint];
  if (previousFolder === stores.folder) return;
  const getStoreFile = (folder: string): string => join(folder, `${name}.json`);
  const currentFile = getStoreFile(stores.folder);
  if (typeof previousFolder === 'string' && existsSync(getStoreFile(previousFolder)))
    cpSync(getStoreFile(previousFolder), currentFile, { force: false });
  if (existsSync(currentFile)) storeFolders.tryUpdate((all) => ({ ...all, [fingerprint]: stores.folder }));
}
