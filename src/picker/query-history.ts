import type { Store } from '../base/store/store';
import type { Stores } from '../base/store/stores';
import { isRecord } from '../base/values/records';

const QUERIES_PER_FINDER = 100;

/** Each finder's earlier queries in this workspace, newest first. */
export class QueryHistory {
  private readonly store: Store<Record<string, string[]>>;

  constructor(stores: Stores) {
    this.store = stores.workspace({ name: 'history', title: 'query history', version: 1, parse: parseQueries });
  }

  list(finderId: string): string[] {
    return this.store.read()[finderId] ?? [];
  }

  add(finderId: string, query: string): void {
    if (!query.trim()) return;
    this.store.tryUpdate((all) => {
      const others = (all[finderId] ?? []).filter((earlier) => earlier !== query);
      return { ...all, [finderId]: [query, ...others].slice(0, QUERIES_PER_FINDER) };
    });
  }
}

function parseQueries(stored: unknown): Record<string, string[]> {
  const keepStrings = (list: unknown): string[] =>
    Array.isArray(list) ? list.filter((each) => typeof each === 'string') : [];
  return Object.fromEntries(
    Object.entries(isRecord(stored) ? stored : {}).map(([id, list]) => [id, keepStrings(list)]),
  );
}
