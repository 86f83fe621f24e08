import { Readable } from 'node:stream';
import { stripCellName } from '../../base/text/cell-path';
import type { Skip } from './files/skip';
import type { Rule } from './matching/rule';
import type { Editors } from './run';
import { isUnderUnsavedWork, unsavedElsewhere } from './unsaved-changes';
import type { Worker } from './worker/jobs';
import { changeId, type FilePlan, type PlanSource, pathOfChange, useRoom } from './worker/plan-files';
import { BATCH_FILES } from './worker/time-slice';

const DEFAULT_MAX_ROWS = 10_000;
/** Bytes of edits that a plan keeps. Past this, files without rows are matched again when they are written. */
const KEPT_EDIT_BYTES = 8 * 2 ** 20;

export type Sources = Iterable<PlanSource> | AsyncIterable<PlanSource>;

export interface PlanOptions {
  signal?: AbortSignal;
  /** How many changes and disputes get a row. The others are counted, and applied with "all". */
  maxRows?: number;
  /** Files to leave out under whatever path they come, such as the script that is running. */
  except?: readonly string[];
  /** The open editors. A file whose unsaved changes the replace cannot reach is skipped. */
  editors?: Editors;
}

/**
 * What a replace would do. Iterate it once to fill it: it yields the files that have changes or disputes, in batches,
 * and throws on an abort, a timeout or a failing script. Of two paths to one file the first counts, so put open
 * documents first.
 */
export class Plan implements AsyncIterable<FilePlan[]> {
  readonly files = new Map<string, FilePlan>();
  readonly skipped: Skip[] = [];
  /** Over all files, with a row or not. */
  readonly counts = { changes: 0, disputes: 0 };
  /** Whether every source has been planned. */
  complete = false;
  private readonly stream: AsyncGenerator<FilePlan[]>;

  constructor(
    private readonly worker: Worker,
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

  /** The unified diff of a row's change, or of all the changes in a file that has rows. */
  async diff(of: { id: string } | { path: string }, signal?: AbortSignal): Promise<string> {
    const path = 'id' in of ? pathOfChange(of.id) : of.path;
    const plan = this.files.get(path);
    if (!plan?.edits) throw new Error(`The plan has no rows for ${path}.`);
    const { relative, encoding, text, digest } = plan;
    const edits = 'id' in of ? plan.edits.filter((edit) => changeId(path, edit) === of.id) : plan.edits;
    // An abort would end the worker, and starting another takes longer than a diff does.
    signal?.throwIfAborted();
    return this.worker.thread.call('diffFile', { file: { path, relative, encoding, text, digest }, edits });
  }

  private async *fill(sources: Sources, options: PlanOptions): AsyncGenerator<FilePlan[]> {
    const { signal, maxRows = DEFAULT_MAX_ROWS, except = [], editors } = options;
    const { thread, timeout } = this.worker;
    const room = { rows: maxRows, bytes: KEPT_EDIT_BYTES };
    const excepted = new Set(except.length > 0 ? await thread.call('identities', except, { signal }) : []);
    const seen = new Set<string>();
    const isBlocked = isUnderUnsavedWork(editors);
    for await (const batch of batchesOf(sources)) {
      while (batch.length > 0) {
        const answers = await thread.call(
          'planFiles',
          { rules: this.rules, sources: batch, room },
          { signal, timeout },
        );
        batch.splice(0, answers.length);
        const files: FilePlan[] = [];
        for (const answer of answers) {
          if (!answer || except.includes(answer.path) || this.files.has(answer.path)) continue;
          if ('reason' in answer) this.skip(answer);
          else if (seen.has(answer.identity)) this.skip(duplicate(stripCellName(answer.path)));
          else if (excepted.has(answer.identity)) continue;
          else if (isBlocked(answer.path)) this.skip(unsavedElsewhere(answer.path));
          else {
            seen.add(answer.identity);
            useRoom(room, answer);
            this.add(answer);
            files.push(answer);
          }
        }
        if (files.length > 0) yield files;
      }
    }
    signal?.throwIfAborted();
    this.complete = true;
  }

  /** The cells of a notebook come one after another, and the notebook is listed once. */
  private skip(skip: Skip): void {
    if (this.skipped.at(-1)?.path !== skip.path) this.skipped.push(skip);
  }

  private add(file: FilePlan): void {
    this.files.set(file.path, file);
    this.counts.changes += file.counts.changes;
    this.counts.disputes += file.counts.disputes;
  }
}

function duplicate(path: string): Skip {
  return { path, reason: 'duplicate', message: 'is a link to a file that is already included' };
}

/** Reads ahead while the worker is busy, and hands over what has come without waiting for a full batch. */
async function* batchesOf(sources: Sources): AsyncGenerator<PlanSource[]> {
  const stream = Readable.from(sources, { highWaterMark: BATCH_FILES });
  for await (const first of stream) {
    const batch: PlanSource[] = [first];
    while (batch.length < BATCH_FILES && stream.readableLength > 0) batch.push(stream.read());
    yield batch;
  }
}
