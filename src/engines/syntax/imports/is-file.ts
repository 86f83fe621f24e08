import { statSync } from 'node:fs';

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // `statSync` still throws for a path that leads through a file, and for one that may not be read.
    return false;
  }
}
