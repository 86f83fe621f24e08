/** One version of a file in git. The URIs of diff editors hold it as JSON, so its field names must stay. */
export interface FileVersion {
  /** The hash of the file's blob, or of the commit for a submodule. */
  hash: string;
  submodule: boolean;
}

/** The change to one file between two versions. */
export interface Change {
  /** The path relative to the repository's root, with `/` as the separator. */
  path: string;
  /** The path before a rename. */
  oldPath?: string;
  /** The old version, which a new file does not have. */
  before?: FileVersion;
  /** The new version, which a deleted file does not have. */
  after?: FileVersion;
}

export const SUBMODULE_MODE = '160000';

/** Returns undefined for a mode of all zeros, which git prints for a file that does not exist. */
export function parseVersion(mode = '', hash = ''): FileVersion | undefined {
  return /^0*$/.test(mode) ? undefined : { hash, submodule: mode === SUBMODULE_MODE };
}

/** Returns the path, or both paths of a rename, because git detects a rename only if it is given both. */
export function getChangePaths({ path, oldPath }: Change): string[] {
  return oldPath === undefined ? [path] : [oldPath, path];
}

/**
 * Parses the change that starts at an index in the fields of `--raw -z` output, and returns it with the index that
 * follows it. Returns undefined if some of its fields have not arrived yet.
 */
export function parseRawChange(fields: readonly string[], index: number): { change: Change; next: number } | undefined {
  const [oldMode, newMode, oldHash, newHash, status = ''] = fields[index]?.replace(/^\n?:/, '').split(' ') ?? [];
  const next = index + (/^[RC]/.test(status) ? 3 : 2);
  const path = fields[next - 1];
  if (path === undefined) return undefined;
  const oldPath = status.startsWith('R') ? fields[index + 1] : undefined;
  const before = status.startsWith('C') ? undefined : parseVersion(oldMode, oldHash);
  return { change: { path, oldPath, before, after: parseVersion(newMode, newHash) }, next };
}
