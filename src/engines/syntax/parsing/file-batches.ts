import type { SourceFile } from './source-file';

/** A list of files, or a stream of such lists. */
export type Files<F> = readonly F[] | AsyncIterable<readonly F[]>;

/** Yields the files in lists of at most `size`, each as soon as its files have arrived. */
export async function* splitIntoBatches<F>(files: Files<F>, size: number): AsyncGenerator<F[], undefined> {
  for await (const list of Symbol.asyncIterator in files ? files : [files]) {
    for (let start = 0; start < list.length; start += size) yield list.slice(start, start + size);
  }
}

/** Copies only what a worker needs of a file, so that the caller's other fields are not sent to the thread. */
export function toSourceFile({ path, encoding, text }: SourceFile): SourceFile {
  return { path, encoding, text };
}
