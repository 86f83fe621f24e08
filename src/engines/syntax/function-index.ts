import { join } from 'node:path';
import { getErrorMessage } from '../../../shared/errors';
import { type Definition, unpackDefinitions } from './functions/definition';
import { readFileStamp } from './functions/file-stamp';
import type { IndexEntry } from './functions/job';
import {
  getShardNumber,
  readShard,
  removeShards,
  SHARD_COUNT,
  type Shard,
  type ShardProblem,
  writeShard,
} from './functions/shards';
import { detectLanguage } from './languages';
import { FUNCTION_RULES } from './languages/functions';
import { toSourceFile } from './parsing/file-batches';
import { countSkippedFile, type SkippedCounts } from './parsing/skipped-files';
import type { SourceFile } from './parsing/source-file';
import type { Syntax } from './service';

export type { Definition };

/** A long build is saved this often, so that closing the window loses little of it. */
const SAVE_EVERY_MS = 15_000;

export interface IndexOptions {
  /** The folder that holds this workspace's index. It is created if it is missing. */
  folder: string;
  signal: AbortSignal;
  /** Whether to discard the stored index first. */
  rebuild?: boolean;
}

/** The state of the whole run so far, so a caller needs only the latest status. */
export interface IndexStatus {
  /** The number of files finished. `total` counts all files in a language that has functions. */
  done: number;
  total: number;
  /** The number of files that had to be read, because they are new, changed or unsaved. */
  read: number;
  skipped: SkippedCounts;
  /** Why the stored index, or a part of it, could not be used and is being rebuilt. */
  storeProblem?: ShardProblem;
  /** Why the index could not be written. The list of functions is still complete. */
  saveError?: string;
}

interface IndexBatch<F> {
  /** The files that have functions. No file appears twice in a run. */
  files: { file: F; functions: Definition[] }[];
  status: IndexStatus;
}

/**
 * Yields the functions in a workspace: first those stored for unchanged files, then the rest as they are parsed.
 * `files` is the whole workspace, in the order to read it in, and any other file is dropped from the index. What was
 * read is stored even if the run is aborted, except for unsaved text. Nothing stays in memory between runs.
 */
export async function* indexFunctions<F extends SourceFile>(
  syntax: Syntax,
  files: readonly F[],
  { folder, signal, rebuild }: IndexOptions,
): AsyncGenerator<IndexBatch<F>> {
  const sources = files.filter(({ path }) => hasFunctions(path));
  const groups = Array.from({ length: SHARD_COUNT }, (): F[] => []);
  for (const file of sources) groups[getShardNumber(file.path)]?.push(file);

  const status: IndexStatus = { done: 0, total: sources.length, read: 0, skipped: {} };
  const shards: Shard[] = [];
  const changed = new Set<number>();
  const unread = new Set(sources);
  const noteSaveError = (error: unknown): void => {
    status.saveError = `The function index could not be saved: ${getErrorMessage(error)}`;
  };
  const save = async (): Promise<void> => {
    for (const shard of changed) await writeShard(folder, shard, shards[shard] ?? new Map()).catch(noteSaveError);
    changed.clear();
  };

  try {
    if (rebuild) await removeShards(folder).catch(noteSaveError);
    const loadShard = async (shard: number): Promise<{ stored: Shard | ShardProblem; current: [F, IndexEntry][] }> => {
      const stored = rebuild || shard >= SHARD_COUNT ? new Map() : await readShard(folder, shard);
      return {
        stored,
        current: typeof stored === 'string' ? [] : await findUnchangedFiles(groups[shard] ?? [], stored),
      };
    };
    // The next two shards are read from disk while this one is unpacked.
    const prefetched = [loadShard(0), loadShard(1)];
    for (let shard = 0; shard < SHARD_COUNT; shard++) {
      signal.throwIfAborted();
      const { stored, current } = await (prefetched.shift() ?? loadShard(shard));
      prefetched.push(loadShard(shard + 2));
      const isUnusable = typeof stored === 'string';
      if (isUnusable) status.storeProblem = stored;
      shards[shard] = new Map(current.map(([{ path }, entry]) => [path, entry]));
      if (isUnusable || current.length < stored.size) changed.add(shard);
      const usable = current.filter(([file]) => file.text === undefined);
      for (const [file] of usable) unread.delete(file);
      if (isUnusable || usable.length > 0) yield recordBatch(usable, status);
    }

    let savedAt = Date.now();
    for await (const batch of syntax.runOnFiles(
      'functions',
      [...unread],
      (batchFiles) => ({ files: batchFiles.map(toSourceFile) }),
      signal,
    )) {
      const entries: [F, IndexEntry][] = [];
      for (const [index, file] of batch.files.entries()) {
        const entry = batch.output?.[index] ?? { stamp: await readFileStamp(file), functions: '', skip: 'failed' };
        entries.push([file, entry]);
        // Unsaved text is not stored. Nor is an unreadable file, which can become readable with no change to its stamp.
        if (file.text !== undefined || entry.skip === 'unreadable') continue;
        const shard = getShardNumber(file.path);
        shards[shard]?.set(file.path, entry);
        changed.add(shard);
      }
      status.read += entries.length;
      yield recordBatch(entries, status);
      if (Date.now() - savedAt < SAVE_EVERY_MS) continue;
      await save();
      savedAt = Date.now();
    }
  } finally {
    await save();
  }
  yield recordBatch([], status);
}

/** Returns the folder of a workspace's index, given the folder of everything that is stored for the workspace. */
export function getIndexFolder(workspaceStore: string): string {
  return join(workspaceStore, 'functions');
}

function hasFunctions(path: string): boolean {
  const language = detectLanguage(path);
  return language !== undefined && (language === 'c' || language in FUNCTION_RULES);
}

/** Returns the files whose stored entries are still up to date, with those entries. */
async function findUnchangedFiles<F extends SourceFile>(files: F[], stored: Shard): Promise<[F, IndexEntry][]> {
  const known = files.filter(({ path }) => stored.has(path));
  const stamps = await Promise.all(known.map(readFileStamp));
  return known.flatMap((file, index): [F, IndexEntry][] => {
    const entry = stored.get(file.path);
    return entry && entry.stamp === stamps[index] ? [[file, entry]] : [];
  });
}

/** Adds the entries to the counts in `status`, and returns them as a batch. */
function recordBatch<F>(entries: [F, IndexEntry][], status: IndexStatus): IndexBatch<F> {
  status.done += entries.length;
  for (const [, { skip }] of entries) if (skip) status.skipped = countSkippedFile(status.skipped, skip);
  const files = entries.flatMap(([file, { functions }]) =>
    functions ? [{ file, functions: unpackDefinitions(functions) }] : [],
  );
  return { files, status: { ...status } };
}
