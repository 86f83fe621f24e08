import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Matcher } from '../../../shared/match/matcher';

/** Paths that are laid out for matching between two turns of the event loop. */
const SLICE_PATHS = 4000;

const listsByPaths = new WeakMap<readonly string[], PathList>();

/**
 * The files of one workspace folder, as rows show them. It costs a fraction of as many rows, and it stays the same
 * object from one opening to the next, so that its hash and its matcher are worked out once.
 */
export class PathList {
  readonly paths: readonly string[];
  private hash: string | undefined;
  private readonly matcher = new Matcher();

  /** A list that is not `complete` is the part that a scan has found so far. */
  private constructor(
    sorted: readonly string[],
    private readonly prefix: string,
    readonly complete: boolean,
  ) {
    this.paths = prefix ? sorted.map((path) => prefix + path) : sorted;
  }

  /** `sorted` must be in the order of `Array.prototype.sort`, and must not change. */
  static of(sorted: readonly string[], prefix = '', complete = true): PathList {
    const known = listsByPaths.get(sorted);
    if (known?.prefix === prefix) return known;
    const list = new PathList(sorted, prefix, complete);
    listsByPaths.set(sorted, list);
    return list;
  }

  /** The same for every list of the same paths, in any window. */
  get id(): string {
    this.hash ??= createHash('sha1').update(this.paths.join('\0')).digest('hex');
    return this.hash;
  }

  has(path: string): boolean {
    let [low, high] = [0, this.paths.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.paths[middle] as string) < path) low = middle + 1;
      else high = middle;
    }
    return this.paths[low] === path;
  }

  /** The best matches of a query, in rank order. */
  rank(filter: string, count: number): string[] {
    if (filter === '') return this.paths.slice(0, count);
    const { matcher } = this;
    this.layOut(this.paths.length);
    matcher.setQuery(filter);
    matcher.advance();
    return matcher.slice(0, Math.min(count, matcher.count)).map((row) => this.paths[row] as string);
  }

  /** Does the work of a first `rank` beforehand, a slice at a time. */
  async warmUp(): Promise<void> {
    while (this.matcher.table.count < this.paths.length) {
      this.layOut(SLICE_PATHS);
      await nextTurn();
    }
    // The first query compiles the matcher's loops.
    if (this.id) this.rank('index', 1);
  }

  private layOut(count: number): void {
    const { table } = this.matcher;
    if (table.count < this.paths.length) table.add(this.paths.slice(table.count, table.count + count));
  }
}
