import { type ActionInfo, LEAVING_ACTIONS, MAX_WAIT_FOR_ROWS_MS } from '../../shared/actions';
import { canHostAnswer, type Key, MOVES } from '../../shared/type-ahead';
import type { Host } from '../platform/host';
import { findPageAction } from './page-actions';
import type { Store } from './store';

/** Rows that have been on screen for this long count as seen, so an action may use them while more are coming. */
const SEEN_AFTER_MS = 300;

interface QueuedAction {
  id: string;
  queuedAt: number;
  /** Whether the user had seen rows for this prompt when they pressed the key. */
  hadSeenRows: boolean;
}

/**
 * Runs the user's actions in order, each as soon as the rows that it needs are there. An Enter right after a query
 * therefore acts on that query's best row, and never on a row that the previous query has left on screen.
 */
export class ActionQueue {
  private queued: QueuedAction[] = [];
  /** Whether one of the host's actions is in progress, which the next must wait for. */
  private isActionRunning = false;
  /** The number of the page's own actions that are in progress. The host's actions wait for these too. */
  private unfinishedPageActions = 0;
  /** The time since which rows for the current prompt have been on screen. */
  private rowsShownAt: number | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  /** An action changes the store, which calls `runReadyActions` again. This flag makes that inner call do nothing. */
  private isDraining = false;

  constructor(
    private readonly store: Store,
    private readonly host: Pick<Host, 'post'>,
  ) {}

  /** Whether rows for the current prompt have been on screen for long enough to be read. */
  get hasSeenRows(): boolean {
    return this.rowsShownAt !== undefined && performance.now() - this.rowsShownAt >= SEEN_AFTER_MS;
  }

  enqueue(id: string): void {
    // The host closes the picker as soon as it hears of an Esc, so the page only cancels the queued actions.
    if (id === 'close') this.queued = [];
    else this.queued.push({ id, queuedAt: performance.now(), hadSeenRows: this.hasSeenRows });
    // Clearing the last outcome notifies the store's listeners, which runs this action if it is ready.
    this.store.showOutcome({});
  }

  /** Call this when the prompt has changed. Typing puts the cursor back on the top row, so queued moves are void. */
  cancelMoves(): void {
    this.rowsShownAt = undefined;
    this.queued = this.queued.filter(({ id }) => !MOVES.includes(id));
  }

  finishRunningAction(): void {
    this.isActionRunning = false;
  }

  /** Call this after every change of the store. */
  runReadyActions(): void {
    if (this.isDraining) return;
    this.isDraining = true;
    if (!this.store.rowsMatchPrompt || this.store.list.count === 0) this.rowsShownAt = undefined;
    else this.rowsShownAt ??= performance.now();
    for (let [next] = this.queued; next && this.isReady(next); [next] = this.queued) {
      this.queued.shift();
      this.runAction(next.id);
    }
    this.leaveEnterToHost();
    this.isDraining = false;
    clearTimeout(this.retryTimer);
    // An action also becomes ready by waiting long enough, which no change of the store announces.
    if (this.queued.length > 0) this.retryTimer = setTimeout(() => this.store.notify(), SEEN_AFTER_MS);
  }

  dispose(): void {
    clearTimeout(this.retryTimer);
  }

  private get isBusy(): boolean {
    return this.isActionRunning || this.unfinishedPageActions > 0;
  }

  /** The host has the rows before the page does, so it can answer an Enter that is waiting for them sooner. */
  private leaveEnterToHost(): void {
    const { list, pickerState, hasAllRows } = this.store;
    const keys = this.queued.map(({ id }): Key => ({ type: 'action', id }));
    if (hasAllRows || this.isBusy || list.hasUserMoved || list.selected.size > 0 || !canHostAnswer(keys)) return;
    const action = this.queued.splice(0).at(-1)?.id ?? 'accept';
    this.isActionRunning = true;
    this.host.post({
      type: 'answer',
      action,
      keys: keys.slice(0, -1),
      state: { ...pickerState, current: list.anchor },
    });
  }

  private isReady({ id, queuedAt, hadSeenRows }: QueuedAction): boolean {
    const { store } = this;
    const { list, view } = store;
    const pageAction = findPageAction(store, id);
    if (pageAction && !pageAction.needsRows) return true;
    if (!pageAction && this.isBusy) return false;
    const target = this.findActionInfo(id)?.on;
    if (target === 'none') return true;
    if (!store.rowsMatchPrompt || (list.count > 0 && !list.currentRow)) return false;
    if (store.isComplete) return true;
    // From here on the list is still loading, which rules out the actions that work on all of it.
    if (list.count === 0 || target === 'listed' || id === 'selectAll' || id === 'selectFile') return false;
    if (store.isCursorFinal) return true;
    const hasWaitedEnough = performance.now() - queuedAt >= MAX_WAIT_FOR_ROWS_MS;
    return hadSeenRows || list.hasUserMoved || (view.live && !list.isAwaitingAnchor) || hasWaitedEnough;
  }

  private runAction(id: string): void {
    const pageAction = findPageAction(this.store, id);
    const info = this.findActionInfo(id);
    if (pageAction) {
      const work = pageAction.run();
      if (work) this.holdHostActionsDuring(work);
    } else if (info) this.runHostAction(info);
  }

  private holdHostActionsDuring(work: Promise<void>): void {
    this.unfinishedPageActions++;
    void work.then(() => {
      this.unfinishedPageActions--;
      this.store.notify();
    });
  }

  /** Chooses the rows that one of the host's actions works on, and sends the action with them. */
  private runHostAction({ id, on: target }: ActionInfo): void {
    const { list } = this.store;
    const selected = target === 'current' ? [] : [...list.selected];
    if (target === 'none') this.sendAction(id, []);
    else if (selected.length > 0) this.sendAction(id, selected);
    else if (!list.currentRow) {
      if (LEAVING_ACTIONS.includes(id)) this.host.post({ type: 'noRow' });
    } else if (target !== 'listed') this.sendAction(id, [list.currentRow.id]);
    else {
      this.isActionRunning = true;
      void list.matcher.fetchMatchIds().then((ids) => this.sendAction(id, ids));
    }
  }

  private sendAction(action: string, ids: string[]): void {
    const { list, pickerState } = this.store;
    this.isActionRunning = true;
    if (ids.length > 0) list.anchorCursor();
    if (ids.some((id) => list.selected.has(id))) list.clearSelection();
    this.host.post({ type: 'act', action, ids, state: pickerState });
  }

  private findActionInfo(id: string): ActionInfo | undefined {
    return this.store.view.actions.find((action) => action.id === id);
  }
}
