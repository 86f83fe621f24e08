import { type ActionInfo, LEAVING_ACTIONS, MAX_WAIT_FOR_ROWS_MS } from '../../shared/actions';
import { canHostAnswer, type Key, MOVES } from '../../shared/type-ahead';
import { pageVerb } from './page-actions';
import type { Picker } from './picker';

/** Rows that have answered the prompt for this long have been seen, and may be acted on though more are coming. */
const SEEN_MS = 300;

interface Waiting {
  id: string;
  since: number;
  /** The user had rows for this prompt in view when they pressed the key. */
  seen: boolean;
}

/**
 * The actions that the user has asked for, run in order, each once the rows that it needs are there. So Enter right
 * after a query acts on that query's best row, and never on what was left on screen from the one before.
 */
export class Queue {
  private waiting: Waiting[] = [];
  /** Whether the host is carrying out an action. */
  private running = false;
  private answeredAt: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private draining = false;
  private recalled = { index: -1, draft: '' };

  constructor(private readonly picker: Picker) {}

  push(id: string): void {
    const now = performance.now();
    this.picker.outcome = {};
    // The host closes the picker as soon as it hears of the key. Esc only calls off what is waiting.
    if (id === 'close') this.waiting = [];
    else this.waiting.push({ id, since: now, seen: now - (this.answeredAt ?? now) >= SEEN_MS });
    this.picker.changed();
  }

  /** Typing puts the cursor back on the top row, which cancels the moves that are waiting. */
  typed(): void {
    this.answeredAt = undefined;
    this.waiting = this.waiting.filter(({ id }) => !MOVES.includes(id));
  }

  acted(): void {
    this.running = false;
  }

  /** Holds back the host's actions until this work is done. */
  during(work: Promise<unknown>): void {
    this.running = true;
    void work.then(() => {
      this.acted();
      this.picker.changed();
    });
  }

  /** Steps through the earlier queries, and back to what was being typed. */
  recall(by: 1 | -1): void {
    const { history } = this.picker.view;
    const { text } = this.picker;
    if (text !== history[this.recalled.index]) this.recalled = { index: -1, draft: text };
    this.recalled.index = Math.max(-1, Math.min(history.length - 1, this.recalled.index + by));
    this.picker.type(history[this.recalled.index] ?? this.recalled.draft);
  }

  drain(): void {
    if (this.draining) return;
    this.draining = true;
    if (!this.picker.answered || this.picker.list.count === 0) this.answeredAt = undefined;
    else this.answeredAt ??= performance.now();
    for (let [next] = this.waiting; next && this.isReady(next); [next] = this.waiting) {
      this.waiting.shift();
      this.run(next.id);
    }
    this.leaveEnterToHost();
    this.draining = false;
    clearTimeout(this.timer);
    if (this.waiting.length > 0) this.timer = setTimeout(() => this.picker.changed(), SEEN_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  /** The host has the rows before the page does, so an Enter that is waiting for them is answered sooner there. */
  private leaveEnterToHost(): void {
    const { list, host, state, hasAllRows } = this.picker;
    const keys = this.waiting.map(({ id }): Key => ({ type: 'action', id }));
    if (hasAllRows || this.running || list.chosen || list.selected.size > 0 || !canHostAnswer(keys)) return;
    const action = this.waiting.splice(0).at(-1)?.id ?? 'accept';
    this.running = true;
    host.post({ type: 'answer', action, keys: keys.slice(0, -1), state: { ...state, current: list.anchor } });
  }

  private isReady({ id, since, seen }: Waiting): boolean {
    const { picker } = this;
    const { list, view } = picker;
    const needsRows = pageVerb(picker, id)?.needsRows;
    if (needsRows === false) return true;
    if (needsRows === undefined && this.running) return false;
    const on = this.infoOf(id)?.on;
    if (on === 'none') return true;
    if (!picker.answered || (list.count > 0 && !list.current)) return false;
    if (picker.complete) return true;
    if (list.count === 0 || on === 'listed' || id === 'selectAll') return false;
    return seen || list.chosen || (view.live && !list.seeking) || performance.now() - since >= MAX_WAIT_FOR_ROWS_MS;
  }

  private run(id: string): void {
    const { picker } = this;
    const verb = pageVerb(picker, id);
    const info = this.infoOf(id);
    if (verb || !info) {
      verb?.run();
      return;
    }
    const { list } = picker;
    const current = list.current ? [list.current.id] : [];
    const selected = info.on === 'current' ? [] : [...list.selected];
    if (info.on === 'none') this.send(id, []);
    else if (selected.length > 0) this.send(id, selected);
    else if (current.length === 0) {
      if (LEAVING_ACTIONS.includes(id)) picker.host.post({ type: 'noRow' });
    } else if (info.on !== 'listed') this.send(id, current);
    else {
      this.running = true;
      void list.ranking.ids().then((ids) => this.send(id, ids));
    }
  }

  private send(action: string, ids: string[]): void {
    const { host, list, state } = this.picker;
    this.running = true;
    if (ids.length > 0) list.hold();
    if (ids.some((id) => list.selected.has(id))) list.selected.clear();
    host.post({ type: 'act', action, ids, state });
  }

  private infoOf(id: string): ActionInfo | undefined {
    return this.picker.view.actions.find((action) => action.id === id);
  }
}
