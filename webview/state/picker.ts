import type { SessionToPage } from '../../shared/protocol';
import { applyKeys, type Key, keysOfEdit, type TypeAheadToPage } from '../../shared/type-ahead';
import type { MatcherClient } from '../match/matcher-client';
import type { Host } from '../platform/host';
import { ActionQueue } from './action-queue';
import { List } from './list';
import { type OpenMessage, Store } from './store';
import { type KeyTarget, TypeAhead } from './type-ahead';

/**
 * One open picker in the page. It routes the user's input and the host's messages to the store. Keys pass through the
 * type-ahead, which puts them in order, and actions then pass through the queue, which holds them until the rows come.
 */
export class Picker implements KeyTarget {
  readonly store: Store;
  readonly typeAhead: TypeAhead;
  private readonly queue: ActionQueue;
  /** The JSON of the last `state` message, which is not sent twice. */
  private lastReport = '';

  constructor(
    readonly host: Host,
    private readonly matcher: MatcherClient,
    message: OpenMessage,
  ) {
    this.typeAhead = new TypeAhead(message.round, this, (toHost) => host.post(toHost));
    const store = new Store(message, new List(matcher), this.typeAhead, host);
    this.store = store;
    this.queue = new ActionQueue(store, host);
    store.onType.listen(() => this.queue.cancelMoves());
    store.onChange.listen(() => {
      this.queue.runReadyActions();
      this.reportState();
    });
    matcher.reset({
      onWindow: (window) => store.showMatches(window),
      onRowsTaken: () => host.post({ type: 'taken' }),
      onPathListsTaken: (ids) => host.post({ type: 'pathListsTaken', ids }),
      onError: (error) => store.showOutcome({ error }),
      fetchPathList: (id) => host.call('pathList', { id }),
    });
    store.list.reset(store.filter, message.state.current);
  }

  receive(message: SessionToPage | TypeAheadToPage): void {
    const { store, matcher } = this;
    const isStale = 'request' in message && !store.isLatestRequest(message.request);
    switch (message.type) {
      // Rows go to the matcher, and the store changes only when the matcher has ranked them.
      case 'rows':
        if (isStale) this.host.post({ type: 'taken' });
        else matcher.addRows({ ...message, keepOrder: store.view.keepOrder });
        return;
      case 'snapshot':
        if (isStale) this.host.post({ type: 'taken' });
        else matcher.replaceRows(message);
        return;
      case 'bestPaths':
        if (!isStale) matcher.showBestPaths(message.paths);
        return;
      case 'extraRows':
        if (this.isCurrentRowWanted()) store.list.anchorCursor();
        matcher.setExtraRows(message);
        return;
      case 'loading':
        if (isStale) break;
        // The cursor stays on the row that the user sees, except in a list of files, where a better match should win.
        if (store.isComplete && store.list.count > 0 && !store.view.roots) store.list.anchorCursor();
        matcher.startLoad();
        break;
      case 'status':
        if (!isStale) store.setStatus(message.status);
        break;
      case 'acted':
        store.applyActionResult({ error: message.error, note: message.note }, message.state);
        this.queue.finishRunningAction();
        break;
      default:
        this.typeAhead.receive(message);
    }
    store.notify();
  }

  /** Call this when the user has pressed an action's key or clicked its button. */
  pressAction(id: string): void {
    if (id === 'close' && this.store.state.isHelpOpen) {
      this.store.toggleHelp();
      this.store.notify();
    } else this.typeAhead.press([{ type: 'action', id }]);
  }

  /** Call this when the user has changed the text of the prompt or of the focused field. */
  editText(text: string): void {
    const { store } = this;
    this.typeAhead.press(keysOfEdit(store.focusedText, text), () => store.setFocusedText({ text, selected: false }));
    store.notify();
  }

  /** Replaces characters that the host had guessed wrongly, unless the user has edited them since. */
  retype(from: string, to: string): void {
    const { store } = this;
    const { text } = store.focusedText;
    if (this.typeAhead.state !== 'ready' || store.state.focusedField !== undefined || !text.includes(from)) return;
    store.setFocusedText({ text: text.replace(from, () => to), selected: false });
    store.notify();
  }

  /** Moves the cursor to a clicked row. The click may also toggle the row's selection, and run an action on it. */
  clickRow(rank: number, { toggle, action }: { toggle: boolean; action?: string }): void {
    const { list } = this.store;
    list.moveCursorTo(rank);
    if (toggle) list.toggleCurrentRow();
    if (action) this.pressAction(action);
    this.store.notify();
  }

  previewKeys(keys: readonly Key[]): void {
    this.store.previewKeys(keys);
  }

  applyKeys(keys: readonly Key[]): void {
    const { store } = this;
    let text = store.endKeyPreview();
    for (const key of keys) {
      text = applyKeys(text, [key]);
      if (key.type !== 'action') continue;
      store.setFocusedText(text);
      this.queue.enqueue(key.id);
      // The action may have changed the text, or moved the focus to a field.
      text = store.focusedText;
    }
    store.setFocusedText(text);
  }

  dispose(): void {
    this.queue.dispose();
  }

  /**
   * Whether the user may be about to open the current row, so that a row which comes late must not take the cursor. An
   * extra row that is left from the last key counts only once the user has had time to see it.
   */
  private isCurrentRowWanted(): boolean {
    const { list, filter, rowsMatchPrompt } = this.store;
    if (filter === '' || !rowsMatchPrompt || list.isAwaitingAnchor || !list.isOnCloseMatch) return false;
    return list.currentRow?.path !== undefined || this.queue.hasSeenRows;
  }

  /** Keeps the host's copy of the state up to date, so that the picker can be resumed. */
  private reportState(): void {
    // The host applies the keys that it holds to the state that it knows, so that state must not include a preview.
    if (this.typeAhead.state !== 'ready') return;
    const { pickerState, state } = this.store;
    const message = { type: 'state', state: pickerState, selected: state.isPromptSelected } as const;
    const report = JSON.stringify(message);
    if (report !== this.lastReport) this.host.post(message);
    this.lastReport = report;
  }
}
