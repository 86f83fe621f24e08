import { Readable } from 'node:stream';
import { stripCellName } from '../../base/text/cell-path';
import type { Skip } from './files/skip';
import type { Rule } from './matching/rule';
import type { Editors } from './run';
import { createUnsavedConflictTest, skipAsUnsaved } from './unsaved-changes';
import type { ReplaceWorker } from './worker/jobs';
import { type FilePlan, getChangePath, type PlanSource, spendBudget, toChangeId } from './worker/plan-files';
import { BATCH_FILES } from './worker/time-slice';

const DEFAULT_MAX_ROWS = 10_000;
/** A plan keeps this many bytes of edits. Past that, files without rows are matched again when they are written. */
const KEPT_EDIT_BYTES = 8 * 2 ** 20;

export type Sources = Iterable<PlanSource> | AsyncIterable<PlanSource>;

export interface PlanOptions {
  signal?: AbortSignal;
  /**
   * How many changes and disputes get a row. The others are only counted, and Replace All applies those changes too.
   */
  maxRows?: number;
  /** These files are left out, also when a link leads to them. The batch script that is running is one. */
  except?: readonly string[];
  /** The open editors. A file whose unsaved changes the replace cannot reach is skipped. */
  editors?: Editors;
}

/**
 * A plan holds what a replace would do. Iterate it once to fill it: it yields the files that have changes or disputes,
 * in batches, and throws on an abort, a timeout or a failing script. Of two paths to one file the first is used, so put
 * open documents first.
 */
export class Plan implements AsyncIterable<FilePlan[]> {
  readonly files = new Map<string, FilePlan>();
  readonly skipped: Skip[] = [];
  /** The totals over all files, including the changes and disputes that have no row. */
  readonly counts = { changes: 0, disputes: 0 };
  /** Whether every source has been planned. */
  complete = false;
  private readonly stream: AsyncGenerator<FilePlan[]>;

  constructor(
    private readonly worker: ReplaceWorker,
    readonly rules: readonly Rule[],
    sources: Sources,
    options: PlanOptions,
  ) {
    this.stream = this.fill(sources, options);
  }

  [Symbol.asyncIterator](): AsyncGenerator<FilePlan[]> {
    return this.stream;
  }

  /** Fills the plan, for a caller that shows no rows. */
  async finish(): Promise<this> {
    for await (const _ of this.stream);
    return this;
  }

  /** Returns the unified diff of a row's change, or of all the changes in a file that has rows. */
  async diff(target: { id: string } | { path: string }, signal?: AbortSignal): Promise<string> {
    const path = 'id' in target ? getChangePath(target.id) : target.path;
    const plan = this.files.get(path);
    if (!plan?.edits) throw new Error(`The plan has no rows for ${path}.`);
    const { relative, encoding, text, digest } = plan;
    const edits = 'id' in target ? plan.edits.filter((edit) => toChangeId(path, edit) === target.id) : plan.edits;
    // An abort would end the worker, and starting another takes longer than a diff does.
    signal?.throwIfAborted();
    return this.worker.thread.call('diffFile', { file: { path, relative, encoding, text, digest }, edits });
  }

  private async *fill(sources: Sources, options: PlanOptions): AsyncGenerator<FilePlan[]> {
    const { signal, maxRows = DEFAULT_MAX_ROWS, except = [], editors } = options;
    const { thread, timeout } = this.worker;
    const budget = { rows: maxRows, bytes: KEPT_EDIT_BYTES };
    const excepted = new Set(except.length > 0 ? await thread.call('getFileIdentities', except, { signal }) : []);
    const seen = new Set<string>();
    const isBlocked = createUnsavedConflictTest(editors);
    for await (const batch of readInBatches(sources)) {
      while (batch.length > 0) {
        const results = await thread.call(
          'planFiles',
          { rules: this.rules, sources: batch, budget },
          { signal, timeout },
        );
        batch.splice(0, results.length);
        const files: FilePlan[] = [];
        for (const result of results) {
          if (!result || except.includes(result.path) || this.files.has(result.path)) continue;
          if ('reason' in result) this.addSkip(result);
          else if (seen.has(result.identity)) this.addSkip(skipAsDuplicate(stripCellName(result.path)));
          else if (excepted.has(result.identity)) continue;
          else if (isBlocked(result.path)) this.addSkip(skipAsUnsaved(result.path));
          else {
            seen.add(result.identity);
            spendBudget(budget, result);
            this.addFile(result);
            files.push(result);
          }
        }
        if (files.length > 0) yield files;
      }
    }
    signal?.throwIfAborted();
    this.complete = true;
  }

  /** Records a skipped file. The cells of a notebook come one after another, and the notebook is listed only once. */
  private addSkip(skip: Skip): void {
    if (this.skipped.at(-1)?.path !== skip.path) this.skipped.push(skip);
  }

  private addFile(file: FilePlan): void {
    this.files.set(file.path, file);
    this.counts.changes += file.counts.changes;
    this.counts.disputes += file.counts.disputes;
  }
}

function skipAsDuplicate(path: string): Skip {
  return { path, reason: 'duplicate', message: 'is a link to a file that is already included' };
}

/**
 * Reads sources ahead while the worker is busy, and yields those that have arrived without waiting for a full batch.
 */
async function* readInBatches(sources: Sources): AsyncGenerator<PlanSource[]> {
  const stream = Readable.from(sources, { highWaterMark: BATCH_FILES });
  for await (const first of stream) {
    const batch: PlanSource[] = [first];
    while (batch.length < BATCH_FILES && stream.readableLength > 0) batch.push(stream.read());
    yield batch;
  }
}
