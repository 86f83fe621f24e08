import { homedir } from 'node:os';
import { sep } from 'node:path';

/** Replaces the `~` of `~`, `~/path` or `~\path` with the user's home folder. Any other path is returned as it is. */
export function expandHome(path: string): string {
  if (path.startsWith('~\\')) return homedir() + sep + path.slice(2);
  return path === '~' || path.startsWith('~/') ? homedir() + path.slice(1) : path;
}
