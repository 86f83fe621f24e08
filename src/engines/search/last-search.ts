/**
 * Remembers the files that the latest text search or replace listed, which a saved search can name as
 * `${resultsFiles}`.
 */
export class LastSearch {
  /** The paths are absolute. */
  files: readonly string[] = [];
}
