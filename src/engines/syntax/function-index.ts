import { join } from 'node:path';
import { getErrorMessage } from '../../../shared/errors';
import { type Definition, unpack } from './functions/definition';
import { stampOf } from './functions/file-stamp';
import type { Entry } from './functions/job';
import { type Fault, readShard, removeShards, SHARDS, type Shard, shardOf, writeShard } from './functions/shards';
import { languageOf } from './languages';
import { FUNCTION_RULES } from './languages/functions';
import { sourceOf } from './parsing/file-batches';
import { type Skipped, withSkip } from './parsing/skipped-files';
import type { SourceFile } from './parsing/source-file';
import type { Syntax } from './service';

export type { Definition };

/** A long build is saved this often, so that closing the window loses little of it. */
const SAVE_EVERY_MS = 15_000;

export interface IndexOptions {
  /** Where this workspace's index is kept. It is made if need be. */
  folder: string;
  signal: AbortSignal;
  /** Throws away what is stored. */
  rebuild?: boolean;
}

/** How a run stands as a whole, so that the latest is all a caller needs. */
export interface IndexStatus {
  /** Files dealt with, out of those in a language that has functions. */
  done: number;
  total: number;
  /** Files that had to be read, because they are new, changed or unsaved. */
  read: number;
  skipped: Skipped;
  /** The stored index, or a part of it, was of no use and is being rebuilt. */
  fault?: Fault;
  /** Why the index could not be written. The functions are complete all the same. */
  saveError?: string;
}

export interface IndexBatch<F> {
  /** Only files that have functions. No file comes twice in a run. */
  files: { file: F; functions: Definition[] }[];
  status: IndexStatus;
}

/**
 * The functions in a workspace: first those stored for unchanged files, then the rest as they are read. `files` is the
 * whole workspace, in the order to read it in; what it lacks is dropped from the index. What was read is stored even if
 * the run is cut short, except for unsaved text. Nothing stays in memory between runs.
 */
export async function* indexFunctions<F extends SourceFile>(
  syntax: Syntax,
  files: readonly F[],
  { folder, signal, rebuild }: IndexOptions,
): AsyncGenerator<IndexBatch<F>> {
  const sources = files.filter(({ path }) => hasFunctions(path));
  const groups = Array.from({ length: SHARDS }, (): F[] => []);
  for (const file of sources) groups[shardOf(file.path)]?.push(file);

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
    const open = async (shard: number): Promise<{ stored: Shard | Fault; current: [F, Entry][] }> => {
      const stored = rebuild || shard >= SHARDS ? new Map() : await readShard(folder, shard);
      return { stored, current: typeof stored === 'string' ? [] : await unchanged(groups[shard] ?? [], stored) };
    };
    // The disk works on the next shards while this one is unpacked.
    const ahead = [open(0), open(1)];
    for (let shard = 0; shard < SHARDS; shard++) {
      signal.throwIfAborted();
      const { stored, current } = await (ahead.shift() ?? open(shard));
      ahead.push(open(shard + 2));
      const faulty = typeof stored === 'string';
      if (faulty) status.fault = stored;
      shards[shard] = new Map(current.map(([{ path }, entry]) => [path, entry]));
      if (faulty || current.length < stored.size) changed.add(shard);
      const usable = current.filter(([file]) => file.text === undefined);
      for (const [file] of usable) unread.delete(file);
      if (faulty || usable.length > 0) yield report(usable, status);
    }

    let savedAt = Date.now();
    for await (const batch of syntax.runOnFiles(
      'functions',
      [...unread],
      (some) => ({ files: some.map(sourceOf) }),
      signal,
    )) {
      const entries: [F, Entry][] = [];
      for (const [at, file] of batch.files.entries()) {
        const entry = batch.output?.[at] ?? { stamp: await stampOf(file), functions: '', skip: 'failed' };
        entries.push([file, entry]);
        // A file can become readable with no change to its stamp.
        if (file.text !== undefined || entry.skip === 'unreadable') continue;
        const shard = shardOf(file.path);
        shards[shard]?.set(file.path, entry);
        changed.add(shard);
      }
      status.read += entries.length;
      yield report(entries, status);
      if (Date.now() - savedAt < SAVE_EVERY_MS) continue;
      await save();
      savedAt = Date.now();
    }
  } finally {
    await save();
  }
  yield report([], status);
}

/** Where a workspace's index is, in the folder of what is stored for it. */
export function indexFolder(workspaceStore: string): string {
  return join(workspaceStore, 'functions');
}

function hasFunctions(path: string): boolean {
  const language = languageOf(path);
  return language !== undefined && (language === 'c' || language in FUNCTION_RULES);
}

/** The files whose stored entries still hold, with those entries. */
async function unchanged<F extends SourceFile>(files: F[], stored: Shard): Promise<[F, Entry][]> {
  const known = files.filter(({ path }) => stored.has(path));
  const stamps = await Promise.all(known.map(stampOf));
  return known.flatMap((file, at): [F, Entry][] => {
    const entry = stored.get(file.path);
    return entry && entry.stamp === stamps[at] ? [[file, entry]] : [];
  });
}

/** Counts the entries into the status, and makes a batch of them. */
function report<F>(entries: [F, Entry][], status: IndexStatus): IndexBatch<F> {
  status.done += entries.length;
  for (const [, { skip }] of entries) if (skip) status.skipped = withSkip(status.skipped, skip);
  const files = entries.flatMap(([file, { functions }]) => (functions ? [{ file, functions: unpack(functions) }] : []));
  return { files, status: { ...status } };
}
