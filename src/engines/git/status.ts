import { type Change, getChangePaths, parseVersion, SUBMODULE_MODE } from './change';
import { type Repository, readGit, runGitOnPaths } from './run-git';

/** How a file differs from HEAD. The new content is on disk, so `after` is never set. */
export interface FileStatus extends Change {
  kind: 'modified' | 'added' | 'deleted' | 'renamed' | 'untracked' | 'conflicted';
  staged: boolean;
  unstaged: boolean;
  submodule: boolean;
}

/** The number of fields before the path in an entry of `--porcelain=v2`, by the entry's first character. */
const FIELDS_BEFORE_PATH: Record<string, number> = { 1: 8, 2: 9, u: 10, '?': 1 };

/** Lists every changed file. The list is sorted by path, so that staging a file does not move its row. */
export async function readStatus(
  repository: Repository,
  signal?: AbortSignal,
  untracked: 'all' | 'no' = 'all',
): Promise<FileStatus[]> {
  const args = ['-c', 'status.renames=true', 'status', '--porcelain=v2', '-z', `--untracked-files=${untracked}`];
  const entries = (await readGit(repository, args, signal)).split('\0').values();
  const files: FileStatus[] = [];
  for (const entry of entries) {
    const fields = entry.split(' ');
    const [type = '', statusCode = '', , headMode, , , headHash] = fields;
    const path = fields.slice(FIELDS_BEFORE_PATH[type] ?? fields.length).join(' ');
    // A header has no path. The only folders that git lists are nested repositories, which have their own status.
    if (path === '' || path.endsWith('/')) continue;
    const file = { path, staged: false, unstaged: true, submodule: false };
    if (type === '?') files.push({ ...file, kind: 'untracked' });
    else if (type === 'u') files.push({ ...file, kind: 'conflicted', before: parseVersion(fields[4], fields[8]) });
    else {
      files.push({
        path,
        oldPath: type === '2' ? entries.next().value : undefined,
        before: parseVersion(headMode, headHash),
        kind: parseStatusKind(statusCode),
        staged: !statusCode.startsWith('.'),
        unstaged: !statusCode.endsWith('.'),
        submodule: fields.slice(3, 6).includes(SUBMODULE_MODE),
      });
    }
  }
  return files.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}

export async function stageFiles(repository: Repository, files: readonly FileStatus[]): Promise<void> {
  const untracked = files.filter(({ kind }) => kind === 'untracked').map(({ path }) => path);
  // The old path of a staged rename is in neither the index nor the working tree, so git would refuse it.
  const tracked = files
    .filter(({ kind, unstaged }) => unstaged && kind !== 'untracked')
    .flatMap((file) => (file.staged ? [file.path] : getChangePaths(file)));
  // A plain `add` refuses a tracked file in an ignored folder.
  await runGitOnPaths(repository, ['add', '--update'], tracked);
  await runGitOnPaths(repository, ['add'], untracked);
}

/** Unstages files with `reset`, which unlike `restore --staged` also works before the first commit. */
export function unstageFiles(repository: Repository, files: readonly FileStatus[]): Promise<void> {
  return runGitOnPaths(repository, ['reset', '--quiet'], files.filter(({ staged }) => staged).flatMap(getChangePaths));
}

function parseStatusKind(statusCode: string): FileStatus['kind'] {
  if (statusCode.includes('D')) return 'deleted';
  if (statusCode.includes('R')) return 'renamed';
  return statusCode.includes('A') ? 'added' : 'modified';
}
