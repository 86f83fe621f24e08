/** What the latest text search or replace listed, which a saved search can name as `${resultsFiles}`. */
export class LastSearch {
  /** Absolute paths. */
  files: readonly string[] = [];
}
