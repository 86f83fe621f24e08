// Windows and macOS take several spellings of a path for the same file. Like VS Code, this goes by the system, and does
// not ask each volume.

/** Tells whether paths and globs ignore letter case, as they do in VS Code's searches everywhere but on Linux. */
export function ignoresPathCase(platform = process.platform): boolean {
  return platform === 'win32' || platform === 'darwin';
}

/**
 * Spells a path that was read from the disk as VS Code's editors do. macOS may store `é` as `e` and an accent, and VS
 * Code composes the two. On other systems, the two spellings are different files.
 */
export function toEditorSpelling(path: string, platform = process.platform): string {
  return platform === 'darwin' ? path.normalize() : path;
}

/** Returns a key that is the same for every spelling of a path. */
export function toPathKey(path: string, platform = process.platform): string {
  return ignoresPathCase(platform) ? toEditorSpelling(path, platform).toLowerCase() : path;
}

/** Holds paths, and finds each under any of its spellings. */
export class PathSet {
  private readonly keys = new Set<string>();

  constructor(
    paths: Iterable<string> = [],
    private readonly platform = process.platform,
  ) {
    for (const path of paths) this.add(path);
  }

  add(path: string): void {
    this.keys.add(toPathKey(path, this.platform));
  }

  has(path: string): boolean {
    return this.keys.size > 0 && this.keys.has(toPathKey(path, this.platform));
  }
}
