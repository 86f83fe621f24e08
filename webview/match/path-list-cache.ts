// Caches long path lists in IndexedDB, so that the host need not send them again to each new page.
import { createStore, delMany, get, set, type UseStore, update } from 'idb-keyval';

const MAX_CACHED_LISTS = 8;
/** The ids of the cached lists are stored under this key, with the most recently used one last. */
const RECENT_IDS_KEY = 'recent';

let store: UseStore | undefined;

/** Reads a list's deflated `packPaths` text. The browser may deny or clear storage, so any failure is a cache miss. */
export async function readCachedPathList(id: string): Promise<Uint8Array | undefined> {
  try {
    const bytes = await get<Uint8Array>(id, openStore());
    if (bytes) markListUsed(id).catch(() => {});
    return bytes;
  } catch {
    return undefined;
  }
}

export async function cachePathList(id: string, bytes: Uint8Array): Promise<void> {
  try {
    await markListUsed(id);
    await set(id, bytes, openStore());
  } catch {
    // The host sends the list again next time.
  }
}

/** Makes a list the most recently used one, and evicts the lists that no longer fit. */
async function markListUsed(id: string): Promise<void> {
  let evicted: string[] = [];
  const moveToEnd = (ids: string[] = []): string[] => {
    const all = [...ids.filter((each) => each !== id), id];
    evicted = all.splice(0, all.length - MAX_CACHED_LISTS);
    return all;
  };
  await update(RECENT_IDS_KEY, moveToEnd, openStore());
  await delMany(evicted, openStore());
}

/** The database's name holds the version of the format. */
function openStore(): UseStore {
  store ??= createStore('code-telescope-path-lists-1', 'lists');
  return store;
}
