// Writes the blocks of a results document to their files, as one replace.
import { isDeepStrictEqual } from 'node:util';
import { stripCellName } from '../../base/text/cell-path';
import { computeDigest } from '../../base/text/digest';
import { replaceLoneCr } from '../../base/text/line-ends';
import type { ApplyOutcome } from '../replace/apply';
import { type Skip, skipAsChanged, skipForError } from '../replace/files/skip';
import type { Replacer } from '../replace/replacer';
import type { RunOptions } from '../replace/run';
import type { PlanSource } from '../replace/worker/plan-files';
import { type Excerpt, findVersion, rememberVersion, setCurrentVersion, type Version } from './excerpt';
import { computeLineEdits } from './line-edits';
import { type Block, getChanges } from './parse';
import { createSourceReader, type FileAccess } from './read-sources';

export interface SaveOptions extends FileAccess, Pick<RunOptions, 'signal' | 'onProgress'> {
  replacer: Replacer;
  /**
   * Stores the excerpts. It is called before any file is written, so that after a crash each file has a version that is
   * known. If it throws, nothing is written.
   */
  beforeWriting?(): void;
}

interface PendingWrite {
  excerpt: Excerpt;
  source: PlanSource;
  version: Version;
  changedLines: number;
}

/**
 * Writes each block that differs from its file's current version, and brings the excerpts' versions up to date. The
 * outcome's `changes` counts lines.
 */
export async function saveBlocks(blocks: readonly Block[], options: SaveOptions): Promise<ApplyOutcome> {
  const { replacer, editors, signal, onProgress } = options;
  const { writes, skipped } = await prepareWrites(blocks, options);
  if (writes.length === 0) return { files: 0, changes: 0, skipped, cancelled: false };
  for (const { excerpt, version } of writes) rememberVersion(excerpt, version);
  options.beforeWriting?.();
  const sources = writes.map(({ source }) => source);
  const plan = await replacer.plan([], sources, { editors, signal, maxRows: 0 }).finish();
  const outcome = await replacer.apply(plan, { editors, signal, onProgress });

  // A skip names a whole notebook even if some of its cells were written, and a run that stopped early names nothing.
  const skippedPaths = new Set(outcome.skipped.map(({ path }) => path));
  const stoppedEarly = outcome.cancelled || outcome.failure !== undefined;
  const inDoubt: Excerpt[] = [];
  for (const { excerpt, version } of writes) {
    if (stoppedEarly || skippedPaths.has(stripCellName(excerpt.path))) inDoubt.push(excerpt);
    else setCurrentVersion(excerpt, version);
  }
  await refreshVersions(inDoubt, options);
  const written = writes.filter(({ excerpt, version }) => excerpt.current === version);
  const changes = written.reduce((sum, { changedLines }) => sum + changedLines, 0);
  return { ...outcome, changes, skipped: [...skipped, ...outcome.skipped] };
}

/** Finds out which of their versions these files have now, as after an undo. Returns whether any has another. */
export async function refreshVersions(excerpts: readonly Excerpt[], access: FileAccess): Promise<boolean> {
  const read = createSourceReader(access);
  let hasChanged = false;
  for (const excerpt of excerpts.filter(({ others }) => others.length > 0)) {
    // A file that cannot be read is reported by the next save that is to write it.
    const file = await read(excerpt.path).catch(() => undefined);
    const version = file && findVersion(excerpt, file.text);
    if (!version || version === excerpt.current) continue;
    setCurrentVersion(excerpt, version);
    hasChanged = true;
  }
  return hasChanged;
}

async function prepareWrites(
  blocks: readonly Block[],
  options: SaveOptions,
): Promise<{ writes: PendingWrite[]; skipped: Skip[] }> {
  const read = createSourceReader(options);
  const writes: PendingWrite[] = [];
  const skipped: Skip[] = [];
  for (const block of blocks) {
    options.signal?.throwIfAborted();
    const { excerpt } = block;
    const changes = getChanges(block);
    if (isDeepStrictEqual(changes, excerpt.current.changes)) continue;
    try {
      const { text, source } = await read(excerpt.path);
      const found = findVersion(excerpt, text);
      if (!found) {
        skipped.push(skipAsChanged(excerpt.path, 'search'));
        continue;
      }
      const { edits, digest, changedLines } = computeLineEdits(excerpt, text, found.changes, changes);
      const version = { digest, changes };
      const given = { edits, digest: computeDigest(replaceLoneCr(text)) };
      const isWritten = digest === found.digest;
      setCurrentVersion(excerpt, isWritten ? version : found);
      if (!isWritten) writes.push({ excerpt, source: { ...source, given }, version, changedLines });
    } catch (error) {
      skipped.push(skipForError(excerpt.path, error));
    }
  }
  return { writes, skipped };
}
