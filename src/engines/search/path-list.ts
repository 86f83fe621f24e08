import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Matcher } from '../../../shared/match/matcher';

/** A warm-up adds this many paths to the matcher in each turn of the event loop. */
const PATHS_PER_TURN = 4000;

const listsByPaths = new WeakMap<readonly string[], PathList>();

/**
 * Holds the paths of one workspace folder, as rows show them. It takes far less memory than a row for each path. It
 * stays the same object from one opening of the picker to the next, so that its hash and its matcher are computed once.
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
    const cached = listsByPaths.get(sorted);
    if (cached?.prefix === prefix) return cached;
    const list = new PathList(sorted, prefix, complete);
    listsByPaths.set(sorted, list);
    return list;
  }

  /** The id is the same for every list of the same paths, in any window. */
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

  /** Returns the best `count` matches of a query, in rank order. */
  rank(filter: string, count: number): string[] {
    if (filter === '') return this.paths.slice(0, count);
    const { matcher } = this;
    this.addToMatcher(this.paths.length);
    matcher.setQuery(filter);
    matcher.advance();
    return matcher.slice(0, Math.min(count, matcher.count)).map((row) => this.paths[row] as string);
  }

  /** Does the work of a first `rank` beforehand, a slice at a time. */
  async warmUp(): Promise<void> {
    while (this.matcher.table.count < this.paths.length) {
      this.addToMatcher(PATHS_PER_TURN);
      await nextTurn();
    }
    // A first query makes V8 compile the matcher's loops, and reading `id` computes the hash.
    if (this.id) this.rank('index', 1);
  }

  private addToMatcher(count: number): void {
    const { table } = this.matcher;
    if (table.count < this.paths.length) table.add(this.paths.slice(table.count, table.count + count));
  }
}
