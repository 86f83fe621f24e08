// Keeps each results document in a file of its own, so that it can still be saved after a reload.
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Store } from '../../../base/store/store';
import type { Stores } from '../../../base/store/stores';
import { isRecord } from '../../../base/values/records';
import type { Excerpt } from '../../../engines/editable-results/excerpt';

const FOLDER = 'editable-results';
/** A document that has no tab is kept for this long after its last save. */
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;

export interface StoredDocument {
  /** The document's saved text. VS Code keeps the unsaved one. */
  text: string;
  /** The time at which the text last changed other than by a save. VS Code loads the document again when it grows. */
  modified: number;
  excerpts: Excerpt[];
}

export function openDocumentStore(stores: Stores, id: string): Store<StoredDocument | undefined> {
  return stores.workspace({
    name: `${FOLDER}/${id}`,
    title: 'editable results',
    version: 1,
    parse: (stored) => (isStoredDocument(stored) ? stored : undefined),
  });
}

export async function removeOldDocuments(stores: Stores, openIds: readonly string[]): Promise<void> {
  const folder = join(stores.folder, FOLDER);
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    const isOpen = openIds.some((id) => name === `${id}.json`);
    if (!isOpen && (await stat(path)).mtimeMs < Date.now() - KEEP_MS) await rm(path, { force: true });
  }
}

function isStoredDocument(stored: unknown): stored is StoredDocument {
  return isRecord(stored) && typeof stored.text === 'string' && Array.isArray(stored.excerpts);
}
