// This module moves hunks into and out of the index. None of its commands writes to the working tree.
import { findHeaderValue, formatHunk } from '../parse-diff';
import { type Repository, runGitOnPaths, runGitWrite } from '../run-git';
import { groupByPath, type Hunk, isPartOfFile } from './hunk';
import { readFileStamp, readTrackedHunks } from './read-hunks';

/** The user's settings could make git mend whitespace, or match lines that differ in it. */
const APPLY_ARGS = ['apply', '--cached', '-p0', '--whitespace=nowarn', '--no-ignore-whitespace'];

/** Stages unstaged hunks. If one of them is no longer as it was listed, it throws and stages none. */
export async function stageHunks(repository: Repository, listed: readonly Hunk[]): Promise<void> {
  const conflict = listed.find(({ kind }) => kind === 'conflicted');
  if (conflict) throw new Error(`${conflict.path} has conflicts. Resolve them, and stage it in Changed Files.`);
  const untracked = listed.filter(({ kind }) => kind === 'untracked');
  const tracked = listed.filter(({ kind }) => kind !== 'untracked');
  const hunks = await findCurrentHunks(repository, tracked, false);
  for (const hunk of untracked)
    if ((await readFileStamp(repository, hunk.path)).stamp !== hunk.fingerprint) throw createStaleError(hunk);
  await applyToIndex(repository, hunks.filter(isPartOfFile), false);
  // A plain `add` refuses a tracked file in an ignored folder.
  await runGitOnPaths(repository, ['add', '--update'], listWholeFilePaths(hunks));
  await runGitOnPaths(repository, ['add'], listWholeFilePaths(untracked));
}

/** Unstages staged hunks. If one of them is no longer as it was listed, it throws and unstages none. */
export async function unstageHunks(repository: Repository, listed: readonly Hunk[]): Promise<void> {
  const hunks = await findCurrentHunks(repository, listed, true);
  await applyToIndex(repository, hunks.filter(isPartOfFile), true);
  await runGitOnPaths(repository, ['reset', '--quiet'], listWholeFilePaths(hunks));
}

/** Finds the hunks in a new diff. Git by itself would apply an old hunk wherever its context happens to fit. */
async function findCurrentHunks(repository: Repository, listed: readonly Hunk[], staged: boolean): Promise<Hunk[]> {
  if (listed.length === 0) return [];
  const current = new Map((await readTrackedHunks(repository, staged)).map((hunk) => [hunk.fingerprint, hunk]));
  return listed.map((hunk) => {
    const found = current.get(hunk.fingerprint);
    if (!found) throw createStaleError(hunk);
    return found;
  });
}

function createStaleError({ path, staged }: Hunk): Error {
  return new Error(`A hunk of ${path} has changed since it was listed, so it was not ${staged ? 'un' : ''}staged.`);
}

function listWholeFilePaths(hunks: readonly Hunk[]): string[] {
  return hunks.filter((hunk) => !isPartOfFile(hunk)).flatMap(({ path, oldPath }) => (oldPath ? [oldPath, path] : path));
}

async function applyToIndex(repository: Repository, hunks: readonly Hunk[], reverse: boolean): Promise<void> {
  const patch = groupByPath(hunks)
    .map(([, chosen]) => formatPatch(chosen, reverse))
    .join('');
  if (patch === '') return;
  await runGitWrite(repository, [...APPLY_ARGS, ...(reverse ? ['--reverse'] : [])], Buffer.from(patch, 'latin1'));
}

/** Writes the patch that has only these hunks of one file. */
function formatPatch(chosen: readonly Hunk[], reverse: boolean): string {
  const file = chosen[0]?.file;
  if (!file) return '';
  const has = (kind: Hunk['kind']): boolean => chosen.some((hunk) => hunk.kind === kind);
  const name = quote(file.name);
  const oldName = has('renamed') && file.oldName ? quote(file.oldName) : name;
  let patch = `diff --git ${oldName} ${name}\n`;
  if (has('mode')) for (const words of ['old mode', 'new mode']) patch += `${words} ${findHeaderValue(file, words)}\n`;
  if (has('renamed')) patch += `rename from ${oldName}\nrename to ${name}\n`;
  if (has('lines')) patch += `--- ${oldName}\n+++ ${name}\n`;
  const chosenParts = new Set(chosen.flatMap(({ parts }) => parts));
  // Git looks for a hunk at its line in the result, where the hunks that are left out must not count.
  let skippedGrowth = 0;
  for (const part of file.hunks) {
    if (!chosenParts.has(part)) skippedGrowth += part.newCount - part.oldCount;
    else if (reverse) patch += formatHunk({ ...part, oldStart: part.oldStart + skippedGrowth });
    else patch += formatHunk({ ...part, newStart: part.newStart - skippedGrowth });
  }
  return patch;
}

/** A name that git prints without quotes needs no escapes, but it may have spaces at its ends. */
function quote(name: string): string {
  return name.startsWith('"') ? name : `"${name}"`;
}
