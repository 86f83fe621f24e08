import type { TextQuery } from './query';
import type { ScanOptions, SearchListener } from './ripgrep';

/** Names the files to search: all that a scan finds, or only `files`. Paths are relative to the folder and use `/`. */
export interface FolderTarget {
  scanOptions: ScanOptions;
  files?: readonly string[];
}

/** Holds what an index knows of a search, as of its last check against the disk. */
export interface Narrowed {
  /** These are the target's files in which ripgrep may find a match. */
  files: readonly string[];
  /** This counts the files of the whole folder. */
  fileCount: number;
  /** These are all of the folder's notebooks. */
  notebooks: readonly string[];
  /** The encoding survey need look only at these files of the folder. They are absent if they are too many to name. */
  suspects?: readonly string[];
}

/** Rules out the files that cannot match. A search has the same results with it as without. */
export interface SearchIndex {
  /** Makes the next search wait until the index has been checked against the disk. */
  expire(): void;
  /** Starts that check, so that it may be over by the time that a query has been typed. */
  prepare(scanOptions: ScanOptions): void;
  /** Returns undefined if the index cannot help, so that the whole target must be searched. */
  narrow(target: FolderTarget, query: TextQuery, listener: SearchListener): Promise<Narrowed | undefined>;
  /** Tells the index that a search is running, until the returned function is called. */
  beginSearch(scanOptions: ScanOptions): () => void;
}
