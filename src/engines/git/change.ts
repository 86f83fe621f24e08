/** What git holds for a file at one time. */
export interface Version {
  /** The hash of its content, or for a submodule that of its commit. */
  hash: string;
  submodule: boolean;
}

export interface Change {
  /** From the repository's root, with `/`. */
  path: string;
  /** The path that it had before a rename. */
  from?: string;
  /** Undefined for a new file. */
  before?: Version;
  /** Undefined for a deleted file. */
  after?: Version;
}

export const SUBMODULE_MODE = '160000';

export function versionOf(mode = '', hash = ''): Version | undefined {
  return /^0*$/.test(mode) ? undefined : { hash, submodule: mode === SUBMODULE_MODE };
}

/** Both paths of a rename, which git only sees as one if it is given both. */
export function pathsOf({ path, from }: Change): string[] {
  return from === undefined ? [path] : [from, path];
}

/** Reads the change that starts at a field of `--raw -z` output, unless some of its fields have yet to come. */
export function changeAt(fields: readonly string[], at: number): { change: Change; next: number } | undefined {
  const [oldMode, newMode, oldHash, newHash, status = ''] = fields[at]?.replace(/^\n?:/, '').split(' ') ?? [];
  const next = at + (/^[RC]/.test(status) ? 3 : 2);
  const path = fields[next - 1];
  if (path === undefined) return undefined;
  const from = status.startsWith('R') ? fields[at + 1] : undefined;
  const before = status.startsWith('C') ? undefined : versionOf(oldMode, oldHash);
  return { change: { path, from, before, after: versionOf(newMode, newHash) }, next };
}
