import { Matcher } from '../../shared/match/matcher';
import type { PathList } from '../engines/search/path-list';
import type { Entry, Item, Snapshot } from './finder';

/** The rows that one run of a finder has given so far. */
export class RowsSoFar {
  items: Item[] = [];
  /** Set once the finder has given a snapshot. */
  pathLists: readonly PathList[] | undefined;

  add(batch: readonly Item[] | Snapshot): void {
    if ('pathLists' in batch) {
      this.items = [...batch.items];
      this.pathLists = batch.pathLists;
    } else for (const item of batch) this.items.push(item);
  }

  /** The rows with these ids, by id. */
  find(ids: ReadonlySet<string>): Map<string, Entry> {
    const found = new Map<string, Entry>();
    for (const item of this.items) {
      if (ids.has(item.id) && !found.has(item.id)) found.set(item.id, item);
      if (found.size === ids.size) return found;
    }
    for (const id of ids) if (!found.has(id) && this.pathLists?.some((list) => list.has(id))) found.set(id, id);
    return found;
  }

  /** The paths of the lists that could be among the first `count` rows, less those that are items too. */
  bestPaths(filter: string, count: number): string[] {
    const best = (this.pathLists ?? []).flatMap((list) => list.rank(filter, count));
    const itemIds = new Set(best.length > 0 ? this.items.map(({ id }) => id) : []);
    return best.filter((path) => !itemIds.has(path));
  }

  /** The ids of the first `count` rows, in the order in which the page shows them. */
  rank(filter: string, keepOrder: boolean, count: number, extraRows: readonly Item[] = []): string[] {
    const matcher = this.match(filter, keepOrder, count, extraRows);
    return matcher.slice(0, Math.min(count, matcher.count)).map((row) => matcher.table.row(row).id);
  }

  /** Whether the first row matches by more than scattered letters. */
  hasCloseMatch(filter: string): boolean {
    const matcher = this.match(filter, false, 1, []);
    return matcher.slice(0, 1).some((row) => !matcher.isScattered(row));
  }

  private match(filter: string, keepOrder: boolean, count: number, extraRows: readonly Item[]): Matcher {
    const matcher = new Matcher(keepOrder);
    matcher.table.add(this.items);
    matcher.table.add(this.bestPaths(filter, count));
    matcher.setExtraRows(extraRows);
    matcher.setQuery(filter);
    matcher.advance();
    return matcher;
  }
}
