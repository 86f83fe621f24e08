// A workspace's store is found by its path. This finds it again after the workspace has moved.

import { cpSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { StoreFormat } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';

/** The folder of each workspace's stores, by the workspace's fingerprint. */
const ADDRESSES: StoreFormat<Record<string, unknown>> = {
  name: 'harpoon-workspaces',
  title: 'list of workspaces with marks',
  version: 1,
  parse: (stored) => (isRecord(stored) ? stored : {}),
};

/** What a folder keeps when it is moved or renamed on its disk. The time tells it from a later user of its inode. */
export function fingerprintOf(folder: string): string {
  const { ino, birthtimeNs } = statSync(folder, { bigint: true });
  return `${ino}-${birthtimeNs}`;
}

/** Takes over the store of this name from the workspace's last address, unless it has one here, and notes the new address. */
export function moveIn(stores: Pick<Stores, 'folder' | 'global'>, name: string, fingerprint: string): void {
  const addresses = stores.global(ADDRESSES);
  const last = addresses.read()[fingerprint];
  if (last === stores.folder) return;
  const fileIn = (folder: string): string => join(folder, `${name}.json`);
  const here = fileIn(stores.folder);
  if (typeof last === 'string' && existsSync(fileIn(last))) cpSync(fileIn(last), here, { force: false });
  if (existsSync(here)) addresses.tryUpdate((all) => ({ ...all, [fingerprint]: stores.folder }));
}
