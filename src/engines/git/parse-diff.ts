// This module parses what `git diff --no-prefix` prints. The libraries for patches do not fit, because they lose the
// exact bytes of lines and names, which staging needs. Text is kept as Latin-1, which has one character for each byte.

/** These options give a diff the form that `parseFileDiffs` reads, whatever the user has configured. */
export const DIFF_OPTIONS = [
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--no-prefix',
  '--full-index',
  '--inter-hunk-context=0',
];

/** The lines under one `@@` heading. Starts are as git prints them: from 1, and the line before if there are none. */
export interface DiffHunk {
  oldStart: number;
  oldCount: number;
  newStart: number;
  newCount: number;
  /** The rest of the heading, in which git names the enclosing function. */
  section: string;
  /** Each line has its sign and any CR, but no LF. Git's note on a missing final newline is a line too. */
  lines: string[];
}

export interface FileDiff {
  /** The file's name as git prints it, which is in quotes if it has unusual characters. */
  name: string;
  /** The name before a rename, in the same form. */
  oldName?: string;
  /** The lines between `diff --git` and the first hunk. */
  header: string[];
  hunks: DiffHunk[];
}

const FILE_HEADING = 'diff --git ';
const HUNK_HEADING = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@(.*)/s;
const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Parses a diff. Files with conflicts are left out. */
export function parseFileDiffs(output: Buffer): FileDiff[] {
  const files: FileDiff[] = [];
  let file: FileDiff | undefined;
  for (const line of output.toString('latin1').split('\n')) {
    if (line.startsWith(FILE_HEADING)) {
      // A name may have spaces, but it is given twice unless the header goes on to say that the file was renamed.
      const names = line.slice(FILE_HEADING.length);
      file = { name: names.slice(0, names.length >> 1), header: [], hunks: [] };
      files.push(file);
    } else if (/^(diff --|\* Unmerged path )/.test(line)) file = undefined;
    else if (file && line !== '') addLine(file, line);
  }
  return files;
}

/** Turns a name as git prints it, in Latin-1, into a path. */
export function unquoteName(name: string): string {
  const unescapeCode = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code);
  const bytes = name.startsWith('"') ? name.slice(1, -1).replace(/\\([0-7]{3}|.)/g, unescapeCode) : name;
  return Buffer.from(bytes, 'latin1').toString();
}

/** Returns the rest of the header line that starts with these words. */
export function findHeaderValue({ header }: FileDiff, words: string): string | undefined {
  return header.find((line) => line.startsWith(`${words} `))?.slice(words.length + 1);
}

export function formatHunk({ oldStart, oldCount, newStart, newCount, section, lines }: DiffHunk): string {
  return `@@ -${oldStart},${oldCount} +${newStart},${newCount} @@${section}\n${lines.join('\n')}\n`;
}

function addLine(file: FileDiff, line: string): void {
  const heading = HUNK_HEADING.exec(line);
  if (heading) {
    const [oldStart = 0, oldCount = 0, newStart = 0, newCount = 0] = heading.slice(1, 5).map((n) => Number(n ?? 1));
    file.hunks.push({ oldStart, oldCount, newStart, newCount, section: heading[5] ?? '', lines: [] });
    return;
  }
  (file.hunks.at(-1)?.lines ?? file.header).push(line);
  const [, side, name = ''] = /^rename (from|to) (.*)/s.exec(line) ?? [];
  if (side) file[side === 'from' ? 'oldName' : 'name'] = name;
}
