// Long path lists, kept in the browser's storage so that a new page need not be sent them again.
import { createStore, delMany, get, set, type UseStore, update } from 'idb-keyval';

const KEPT_LISTS = 8;
/** The key of the ids of the kept lists, with the one that was used last at the end. */
const RECENT = 'recent';

let store: UseStore | undefined;

/** A list's deflated `packPaths` text. Storage can be denied or cleared, so any failure means that it is not here. */
export async function readKeptList(id: string): Promise<Uint8Array | undefined> {
  try {
    const bytes = await get<Uint8Array>(id, openStore());
    if (bytes) markUsed(id).catch(() => {});
    return bytes;
  } catch {
    return undefined;
  }
}

export async function keepList(id: string, bytes: Uint8Array): Promise<void> {
  try {
    await markUsed(id);
    await set(id, bytes, openStore());
  } catch {
    // The host sends the list again next time.
  }
}

async function markUsed(id: string): Promise<void> {
  let dropped: string[] = [];
  const moveToEnd = (ids: string[] = []): string[] => {
    const all = [...ids.filter((each) => each !== id), id];
    dropped = all.splice(0, all.length - KEPT_LISTS);
    return all;
  };
  await update(RECENT, moveToEnd, openStore());
  await delMany(dropped, openStore());
}

/** The database's name holds the version of the format. */
function openStore(): UseStore {
  store ??= createStore('code-telescope-path-lists-1', 'lists');
  return store;
}
