import { computeDigest } from '../../../base/text/digest';
import { type DiffHunk, type FileDiff, findHeaderValue, unquoteName } from '../parse-diff';

/** These kinds of change are only a part of the change to a file, and are staged with a patch. */
const PARTIAL_KINDS = ['lines', 'mode', 'renamed'] as const;

type WholeFileKind = 'untracked' | 'added' | 'deleted' | 'binary' | 'link' | 'submodule' | 'type' | 'conflicted';

/** The smallest change that can be staged or unstaged: neighbouring lines, a mode, a rename or a whole file. */
export interface Hunk {
  kind: (typeof PARTIAL_KINDS)[number] | WholeFileKind;
  /** The path relative to the repository's root, with `/` as the separator. */
  path: string;
  /** The path before a staged rename. */
  oldPath?: string;
  staged: boolean;
  /** The diff of the whole file, which an untracked or conflicted file does not have. */
  file?: FileDiff;
  /** The changed lines with their context. Only a change of type has two of these: the old file and the new one. */
  parts: DiffHunk[];
  /** This differs as soon as staging the hunk would have another effect. */
  fingerprint: string;
}

export function isPartOfFile({ kind }: Hunk): boolean {
  return PARTIAL_KINDS.some((partial) => partial === kind);
}

/** Groups hunks by their files, in the order of the paths. */
export function groupByPath(hunks: readonly Hunk[]): [path: string, hunks: Hunk[]][] {
  const groups = new Map<string, Hunk[]>(hunks.map(({ path }) => [path, []]));
  for (const hunk of hunks) groups.get(hunk.path)?.push(hunk);
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Splits the diffs of files into hunks. */
export function splitIntoHunks(files: readonly FileDiff[], staged: boolean): Hunk[] {
  return files.flatMap((file, index): Hunk[] => {
    // Git shows a file that became a link, or the like, as a deletion followed by an addition.
    if (files[index - 1]?.name === file.name) return [];
    const replacement = files[index + 1]?.name === file.name ? files[index + 1] : undefined;
    const [path, oldPath] = [unquoteName(file.name), file.oldName && unquoteName(file.oldName)];
    const create = (kind: Hunk['kind'], parts: DiffHunk[], ...facts: unknown[]): Hunk => {
      const fingerprint = computeDigest(JSON.stringify([kind, file.name, staged, ...facts]));
      return { kind, path, oldPath, staged, file, parts, fingerprint };
    };
    // A header has the hashes of both versions.
    if (replacement) return [create('type', [...file.hunks, ...replacement.hunks], file.header, replacement.header)];
    const wholeKind = findWholeFileKind(file);
    if (wholeKind) return [create(wholeKind, file.hunks, file.header)];
    const newMode = findHeaderValue(file, 'new mode');
    return [
      ...(oldPath ? [create('renamed', [], file.oldName)] : []),
      ...(newMode ? [create('mode', [], newMode)] : []),
      // The start in the new version is left out, because it moves with every edit further up.
      ...file.hunks.map((part) => create('lines', [part], part.oldStart, part.lines)),
    ];
  });
}

function findWholeFileKind(file: FileDiff): WholeFileKind | undefined {
  const hasMode = (mode: string): boolean =>
    file.header.some((line) => /^(index|\w+ file mode) /.test(line) && line.endsWith(` ${mode}`));
  if (hasMode('160000')) return 'submodule';
  if (findHeaderValue(file, 'new file mode')) return 'added';
  if (findHeaderValue(file, 'deleted file mode')) return 'deleted';
  if (findHeaderValue(file, 'Binary files')) return 'binary';
  return hasMode('120000') ? 'link' : undefined;
}
