import { stat } from 'node:fs';
import type { SourceFile } from '../parsing/source-file';

/** Changes when what is read from a file does. It is empty for a file that is not there. */
export function stampOf({ path, encoding = 'utf8' }: SourceFile): Promise<string> {
  // The callback form costs a fraction of `fs/promises`, which tells over many thousands of files.
  return new Promise((resolve) =>
    stat(path, (error, stats) => resolve(error ? '' : `${stats.size} ${stats.mtimeMs} ${encoding}`)),
  );
}
