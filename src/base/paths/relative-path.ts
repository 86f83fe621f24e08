import { readdir } from 'node:fs/promises';
import { join, posix, win32 } from 'node:path';
import { ignoresPathCase, toEditorSpelling, toPathKey } from './path-key';

/**
 * Makes a path relative to a folder, with `/` as its separator. Returns undefined if the path is outside the folder.
 */
export function toRelativePath(folder: string, path: string, platform = process.platform): string | undefined {
  const { isAbsolute, relative, resolve, sep } = platform === 'win32' ? win32 : posix;
  // Node ignores case in Windows paths by itself, but takes macOS for Linux.
  const isMac = platform === 'darwin';
  const rest = isMac ? relative(toPathKey(folder, platform), toPathKey(path, platform)) : relative(folder, path);
  const names = rest.split(sep);
  if (names[0] === '..' || isAbsolute(rest)) return undefined;
  return (isMac && rest ? resolve(path).split(sep).slice(-names.length) : names).join('/');
}

/**
 * Spells a relative path as a listing of its folder would. Unlike `realpath`, this keeps the names of symbolic links,
 * and works on every kind of drive. A name that the listing lacks stays as it is.
 */
export async function findListedSpelling(folder: string, path: string, platform = process.platform): Promise<string> {
  if (!ignoresPathCase(platform)) return path;
  const spelled: string[] = [];
  for (const name of path.split('/')) {
    const listed = await readdir(join(folder, ...spelled)).catch((): string[] => []);
    const key = toPathKey(name, platform);
    spelled.push(listed.includes(name) ? name : (listed.find((each) => toPathKey(each, platform) === key) ?? name));
  }
  return toEditorSpelling(spelled.join('/'), platform);
}
