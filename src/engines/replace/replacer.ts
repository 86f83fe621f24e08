import { randomBytes } from 'node:crypto';
import type { Span } from '../../../shared/row';
import { WorkerThread } from '../../base/process/worker';
import { type ApplyOptions, type ApplyOutcome, applyPlan } from './apply';
import type { Edit } from './edits/edit';
import type { PastReplace } from './journal/journal-folder';
import type { EditorSearchRequest, EditorSearchResult } from './matching/editor-search';
import type { Rule } from './matching/rule';
import { Plan, type PlanOptions, type Sources } from './plan';
import type { Outcome, RunOptions } from './run';
import { undoFromJournal } from './undo';
import type { ReplaceWorker } from './worker/jobs';

/** The user's regex or script may take this long over one file or document. */
const TIMEOUT_MS = 5000;

/** Plans, applies and undoes replaces. Matching and file work happen in a worker, which starts on first use. */
export class Replacer {
  private readonly worker: ReplaceWorker;
  private queue: Promise<unknown> = Promise.resolve();
  /** This id tells the journals of this window from those of other windows. */
  private readonly window = randomBytes(4).toString('hex');
  private lastUndoId: string | undefined;
  private readonly undoListeners = new Set<() => void>();

  /** `dist` holds the built workers. The undo journals go in `journalFolder`, which other windows may share. */
  constructor(
    dist: string,
    private readonly journalFolder: string,
    timeoutMs = TIMEOUT_MS,
  ) {
    const message = `The pattern or script was stopped after ${timeoutMs / 1000} s. It may backtrack or loop without end.`;
    this.worker = { thread: new WorkerThread(dist, 'replace'), timeout: { ms: timeoutMs, message } };
  }

  /** Creates a plan. Nothing is read until the plan is iterated, and nothing is written until it is applied. */
  plan(rules: readonly Rule[], sources: Sources, options: PlanOptions = {}): Plan {
    return new Plan(this.worker, rules, sources, options);
  }

  /**
   * Saves the closed files, and then hands the edits of open ones to `editors`. Once a file has changed, its part of
   * the plan is out of date and cannot be applied again.
   */
  apply(plan: Plan, options: ApplyOptions = {}): Promise<ApplyOutcome> {
    return this.enqueue(async () => {
      const applied = await applyPlan(this.worker, { folder: this.journalFolder, window: this.window }, plan, options);
      this.lastUndoId = applied.undoId ?? this.lastUndoId;
      return applied;
    });
  }

  /**
   * Undoes the replace with this `undoId`. Without an id, it undoes this window's last replace, or the workspace's last
   * if the window has made none, as after a reload. Returns undefined if the replace is undone already. Throws if its
   * journal cannot be read.
   */
  undo({ undoId, ...options }: RunOptions & { undoId?: string } = {}): Promise<Outcome | undefined> {
    return this.enqueue(async () => {
      const folder = this.journalFolder;
      if (undoId === undefined) this.lastUndoId ??= await this.worker.thread.call('findLatestJournalId', folder);
      const id = undoId ?? this.lastUndoId;
      const outcome = id === undefined ? undefined : await undoFromJournal(this.worker, { folder, id }, options);
      if (outcome?.files) for (const listener of this.undoListeners) listener();
      return outcome;
    });
  }

  /** Calls the listener after each undo that has restored a file. */
  onDidUndo(listener: () => void): { dispose(): void } {
    this.undoListeners.add(listener);
    return { dispose: () => void this.undoListeners.delete(listener) };
  }

  /** Lists the replaces that can still be undone, of this window and of others, the latest first. */
  listPastReplaces(): Promise<PastReplace[]> {
    return this.enqueue(() => this.worker.thread.call('listPastReplaces', this.journalFolder));
  }

  /**
   * Computes the edits of an editor's text. The rules see each of these ascending, disjoint spans as a separate text.
   */
  computeEdits(rules: readonly Rule[], text: string, spans: readonly Span[], signal?: AbortSignal): Promise<Edit[]> {
    const { thread, timeout } = this.worker;
    return thread.call('computeEdits', { rules, text, spans }, { signal, timeout });
  }

  /** Computes what a saved search would change and select in an editor. */
  searchEditor(request: EditorSearchRequest, signal?: AbortSignal): Promise<EditorSearchResult> {
    const { thread, timeout } = this.worker;
    return thread.call('runEditorSearch', request, { signal, timeout });
  }

  /** Ends the worker, once an apply or undo that is under way has ended. */
  dispose(): Promise<void> {
    return this.enqueue(async () => this.worker.thread.dispose());
  }

  /** Starts an operation after all earlier ones have ended, because two operations may be for the same files. */
  private enqueue<T>(run: () => Promise<T>): Promise<T> {
    const result = this.queue.then(run);
    this.queue = result.catch(() => {});
    return result;
  }
}
