import { stat } from 'node:fs';
import type { SourceFile } from '../parsing/source-file';

/**
 * Returns a file's size, modification time and encoding, which show whether it has changed. A missing file gives ''.
 */
export function readFileStamp({ path, encoding = 'utf8' }: SourceFile): Promise<string> {
  // The callback form costs a fraction of `fs/promises`, which matters over many thousands of files.
  return new Promise((resolve) =>
    stat(path, (error, stats) => resolve(error ? '' : `${stats.size} ${stats.mtimeMs} ${encoding}`)),
  );
}
