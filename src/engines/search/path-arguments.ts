// Gives ripgrep more paths than a command line holds. It has no option that reads a list of files, but it takes any
// argument from its configuration file, one to a line.
import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One command line gets about this many characters of arguments. Windows allows 32,767 in all, and macOS a million. */
const MAX_COMMAND_LINE_CHARACTERS = process.platform === 'win32' ? 24_000 : 400_000;
/**
 * One ripgrep gets about this many characters of paths, which is some 10,000 files. It looks up every path before it
 * searches the first, so a longer list would delay the first rows.
 */
const MAX_BATCH_CHARACTERS = 400_000;
/** An argument takes this much room beyond its text, for its quotes or its pointer. */
const ARGUMENT_OVERHEAD = 12;

/** Holds what one run of ripgrep needs to search some of the files. */
export interface PathArguments {
  /** These come after all other arguments. */
  args: string[];
  configFile?: string;
}

/**
 * Yields the arguments of each run that it takes to search the files. The other arguments take `usedCharacters` of the
 * command line. A configuration file is removed when the caller moves on.
 */
export async function* passPaths(
  files: readonly string[],
  usedCharacters: number,
  maxCharacters = MAX_COMMAND_LINE_CHARACTERS,
): AsyncGenerator<PathArguments> {
  const room = maxCharacters - usedCharacters;
  for (const batch of splitByLength(files, MAX_BATCH_CHARACTERS)) {
    const needsFile = splitByLength(batch, room).length > 1;
    const listed = needsFile ? batch.filter(fitsOnLine) : [];
    for (const paths of splitByLength(needsFile ? batch.filter((path) => !fitsOnLine(path)) : batch, room))
      yield { args: ['--', ...paths.map((path) => (path === '-' ? './-' : path))] };
    if (listed.length > 0) yield* passInConfigFile(listed);
  }
}

async function* passInConfigFile(paths: readonly string[]): AsyncGenerator<PathArguments> {
  const configFile = join(tmpdir(), `code-telescope-${randomUUID()}.ripgreprc`);
  // If ripgrep cannot read the file, it carries on and searches the whole folder. So the file also defines a file type
  // that the command line uses, without which ripgrep fails. A type does not filter the files that are given by name.
  const lines = ['--type-add=listed:*', ...paths.map((path) => `./${path}`)];
  try {
    await writeFile(configFile, lines.join('\n'), { flag: 'wx', mode: 0o600 });
    yield { args: ['--type=listed'], configFile };
  } finally {
    // A file that is left in the temporary folder is no reason to fail a search.
    await rm(configFile, { force: true }).catch(() => {});
  }
}

/** ripgrep trims each line of its configuration file. */
function fitsOnLine(path: string): boolean {
  return !/\n|\p{White_Space}$/u.test(path);
}

function splitByLength(paths: readonly string[], maxCharacters: number): string[][] {
  const groups: string[][] = [];
  let characters = Number.POSITIVE_INFINITY;
  for (const path of paths) {
    if (characters >= maxCharacters) {
      groups.push([]);
      characters = 0;
    }
    groups.at(-1)?.push(path);
    characters += path.length + ARGUMENT_OVERHEAD;
  }
  return groups;
}
