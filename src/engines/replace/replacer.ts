import { randomBytes } from 'node:crypto';
import type { Span } from '../../../shared/row';
import { WorkerThread } from '../../base/process/worker';
import { type Applied, type ApplyOptions, apply } from './apply';
import type { Edit } from './edits/edit';
import type { PastReplace } from './journal/journal-folder';
import type { EditorSearchRequest, EditorSearchResult } from './matching/editor-search';
import type { Rule } from './matching/rule';
import { Plan, type PlanOptions, type Sources } from './plan';
import type { Outcome, RunOptions } from './run';
import { undo } from './undo';
import type { Worker } from './worker/jobs';

/** How long the user's regex or script may take over one file or document. */
const TIMEOUT_MS = 5000;

/** Plans, applies and undoes replaces. Matching and file work happen in a worker, which starts on first use. */
export class Replacer {
  private readonly worker: Worker;
  private running: Promise<unknown> = Promise.resolve();
  /** Tells this window's journals from those of other windows. */
  private readonly window = randomBytes(4).toString('hex');
  private lastUndoId: string | undefined;

  /** `dist` holds the built workers. The undo journals go in `journalFolder`, which other windows may share. */
  constructor(
    dist: string,
    private readonly journalFolder: string,
    timeoutMs = TIMEOUT_MS,
  ) {
    const message = `The pattern or script was stopped after ${timeoutMs / 1000} s. It may backtrack or loop without end.`;
    this.worker = { thread: new WorkerThread(dist, 'replace'), timeout: { ms: timeoutMs, message } };
  }

  /** Nothing is read until the plan is iterated, and nothing is written until it is applied. */
  plan(rules: readonly Rule[], sources: Sources, options: PlanOptions = {}): Plan {
    return new Plan(this.worker, rules, sources, options);
  }

  /** Saves the closed files, and then hands the edits of open ones to `editors`. A file that changes spends its plan. */
  apply(plan: Plan, options: ApplyOptions = {}): Promise<Applied> {
    return this.inTurn(async () => {
      const applied = await apply(this.worker, { folder: this.journalFolder, window: this.window }, plan, options);
      this.lastUndoId = applied.undoId ?? this.lastUndoId;
      return applied;
    });
  }

  /**
   * Undoes the replace with this `undoId`. Without one, that is this window's last replace, or the workspace's last if
   * the window has made none, as after a reload. Undefined if it is undone already. Throws if its journal cannot be read.
   */
  undo({ undoId, ...options }: RunOptions & { undoId?: string } = {}): Promise<Outcome | undefined> {
    return this.inTurn(async () => {
      const folder = this.journalFolder;
      if (undoId === undefined) this.lastUndoId ??= await this.worker.thread.call('latestJournalId', folder);
      const id = undoId ?? this.lastUndoId;
      return id === undefined ? undefined : undo(this.worker, { folder, id }, options);
    });
  }

  /** The replaces that can still be undone, of this window and of others, the latest first. */
  pastReplaces(): Promise<PastReplace[]> {
    return this.inTurn(() => this.worker.thread.call('listPastReplaces', this.journalFolder));
  }

  /** The edits of an editor's text, with each of these ascending, disjoint spans taken as a text of its own. */
  edits(rules: readonly Rule[], text: string, spans: readonly Span[], signal?: AbortSignal): Promise<Edit[]> {
    const { thread, timeout } = this.worker;
    return thread.call('edits', { rules, text, spans }, { signal, timeout });
  }

  /** What a saved search would change and select in an editor. */
  searchEditor(request: EditorSearchRequest, signal?: AbortSignal): Promise<EditorSearchResult> {
    const { thread, timeout } = this.worker;
    return thread.call('runEditorSearch', request, { signal, timeout });
  }

  /** Ends the worker, once an apply or undo that is under way has ended. */
  dispose(): Promise<void> {
    return this.inTurn(async () => this.worker.thread.dispose());
  }

  /** Runs do not overlap, as they may be for the same files. */
  private inTurn<T>(run: () => Promise<T>): Promise<T> {
    const result = this.running.then(run);
    this.running = result.catch(() => {});
    return result;
  }
}
