import { type Change, pathsOf, SUBMODULE_MODE, versionOf } from './change';
import { type Repository, read, write } from './run-git';

/** How a file differs from HEAD. Its new content is on disk, so it has no `after`. */
export interface Status extends Change {
  kind: 'modified' | 'added' | 'deleted' | 'renamed' | 'untracked' | 'conflicted';
  staged: boolean;
  unstaged: boolean;
  submodule: boolean;
}

/** The fields before the path, by the first character of an entry of `--porcelain=v2`. */
const FIELDS: Record<string, number> = { 1: 8, 2: 9, u: 10, '?': 1 };

/** Every changed file, by path, so that staging one does not move it. */
export async function status(
  repository: Repository,
  signal?: AbortSignal,
  untracked: 'all' | 'no' = 'all',
): Promise<Status[]> {
  const args = ['-c', 'status.renames=true', 'status', '--porcelain=v2', '-z', `--untracked-files=${untracked}`];
  const entries = (await read(repository, args, signal)).split('\0').values();
  const files: Status[] = [];
  for (const entry of entries) {
    const fields = entry.split(' ');
    const [type = '', letters = '', , headMode, , , headHash] = fields;
    const path = fields.slice(FIELDS[type] ?? fields.length).join(' ');
    // A header has no path, and the only folders listed are nested repositories, which have a status of their own.
    if (path === '' || path.endsWith('/')) continue;
    const file = { path, staged: false, unstaged: true, submodule: false };
    if (type === '?') files.push({ ...file, kind: 'untracked' });
    else if (type === 'u') files.push({ ...file, kind: 'conflicted', before: versionOf(fields[4], fields[8]) });
    else {
      files.push({
        path,
        from: type === '2' ? entries.next().value : undefined,
        before: versionOf(headMode, headHash),
        kind: kindOf(letters),
        staged: !letters.startsWith('.'),
        unstaged: !letters.endsWith('.'),
        submodule: fields.slice(3, 6).includes(SUBMODULE_MODE),
      });
    }
  }
  return files.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}

export async function stage(repository: Repository, files: readonly Status[]): Promise<void> {
  const untracked = files.filter(({ kind }) => kind === 'untracked').map(({ path }) => path);
  // The old path of a staged rename is in neither the index nor the tree, and git would refuse it.
  const tracked = files
    .filter(({ kind, unstaged }) => unstaged && kind !== 'untracked')
    .flatMap((file) => (file.staged ? [file.path] : pathsOf(file)));
  // A plain `add` refuses a tracked file in an ignored folder.
  await writePaths(repository, ['add', '--update'], tracked);
  await writePaths(repository, ['add'], untracked);
}

/** Unlike `restore --staged`, a reset also works before the first commit. */
export function unstage(repository: Repository, files: readonly Status[]): Promise<void> {
  return writePaths(repository, ['reset', '--quiet'], files.filter(({ staged }) => staged).flatMap(pathsOf));
}

function kindOf(letters: string): Status['kind'] {
  if (letters.includes('D')) return 'deleted';
  if (letters.includes('R')) return 'renamed';
  return letters.includes('A') ? 'added' : 'modified';
}

/** Paths go by the standard input, which has room for any number. With none, git would act on every file. */
async function writePaths(repository: Repository, command: string[], paths: readonly string[]): Promise<void> {
  const args = ['--literal-pathspecs', ...command, '--pathspec-from-file=-', '--pathspec-file-nul'];
  if (paths.length > 0) await write(repository, args, paths.join('\0'));
}
