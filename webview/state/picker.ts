import type { ActionInfo } from '../../shared/actions';
import { getFinderQuery } from '../../shared/path-query';
import { getFilterQuery } from '../../shared/prompt';
import type { Layout, Options, PickerState, PickerView, SessionToPage, Status, ToPage } from '../../shared/protocol';
import { applyKeys, type Key, keysOfEdit, type PromptText, type TypeAheadToPage } from '../../shared/type-ahead';
import type { Ranking } from '../match/matcher-client';
import type { View } from '../match/messages';
import type { Host } from '../platform/host';
import { Queue } from './action-queue';
import { Changes } from './emitter';
import { List } from './list';
import { type KeyTarget, TypeAhead } from './type-ahead';

type Opening = Extract<ToPage, { type: 'open' }>;

/** One opening of a finder, as the page has it. The components draw this and call its methods. */
export class Picker implements KeyTarget {
  readonly changes = new Changes();
  readonly view: PickerView;
  readonly list: List;
  readonly queue = new Queue(this);
  readonly typeAhead: TypeAhead;
  query: string;
  options: Options;
  refine: string | undefined;
  layout: Layout;
  status: Status = {};
  /** What the last action had to say, until the next key. */
  outcome: Status = {};
  helping = false;
  /** The field that has the focus, if not the prompt. */
  field: string | undefined;
  /** The prompt's text is a seed, which typing replaces. */
  seeded: boolean;
  /** When the prompt last changed, by `performance.now()`. */
  typedAt = 0;
  /** The text without the keys that are only being previewed, while there are such. */
  private beforePreview: PromptText | undefined;
  /** The latest search that the page asked for. */
  private request = 0;
  private reported = '';

  constructor(
    readonly host: Host,
    ranking: Ranking,
    { view, state, selected, round }: Opening,
  ) {
    this.view = view;
    this.layout = view.layout;
    this.query = state.query;
    this.options = state.options;
    this.refine = state.refine;
    this.seeded = selected;
    this.typeAhead = new TypeAhead(round, this, (message) => host.post(message));
    ranking.restart({
      view: (shown) => this.onView(shown),
      taken: () => host.post({ type: 'taken' }),
      pathListsTaken: (ids) => host.post({ type: 'pathListsTaken', ids }),
      fetchPathList: (id) => host.call('pathList', { id }),
      failed: (error) => this.tell({ error }),
    });
    this.list = new List(ranking);
    this.list.reset(this.filter, state.current);
  }

  /** The prompt's text. */
  get text(): string {
    return this.refine ?? this.query;
  }

  get state(): PickerState {
    const { query, options, refine } = this;
    const { list } = this;
    return { query, options, refine, current: this.answered && !list.seeking ? list.current?.id : list.anchor };
  }

  /** The matcher has every row of the latest search, though it may not have ranked them for the prompt yet. */
  get hasAllRows(): boolean {
    const { view, load } = this.list.ranking;
    return view?.load === load && view.done;
  }

  /** The rows on screen answer the prompt, if only in part. */
  get answered(): boolean {
    const { view, load } = this.list.ranking;
    return view?.load === load && view.filter === this.filter;
  }

  get complete(): boolean {
    return this.typeAhead.state !== 'waiting' && this.answered && this.hasAllRows && !this.list.seeking;
  }

  /** Whether an action is worth showing as the fields stand. A field that is open needs no hint. */
  offers({ id, needs }: ActionInfo): boolean {
    const isOpen = (field: string): boolean =>
      this.view.fields.some((each) => each.id === field) && this.options[field] !== undefined;
    return !isOpen(id) && (needs === undefined || isOpen(needs));
  }

  receive(message: SessionToPage | TypeAheadToPage): void {
    switch (message.type) {
      case 'loading':
        if (message.request === this.request) this.list.ranking.load++;
        break;
      case 'rows':
        if (message.request !== this.request) this.host.post({ type: 'taken' });
        else this.list.ranking.add({ ...message, keepOrder: this.view.keepOrder });
        return;
      case 'snapshot':
        if (message.request !== this.request) this.host.post({ type: 'taken' });
        else this.list.ranking.replace(message);
        return;
      case 'bestPaths':
        if (message.request === this.request) this.list.ranking.showBestPaths(message.paths);
        return;
      case 'status':
        if (message.request === this.request) this.status = message.status;
        break;
      case 'acted':
        this.outcome = { error: message.error, note: message.note };
        if (message.state) this.restore(message.state);
        this.queue.acted();
        break;
      default:
        this.typeAhead.receive(message);
    }
    this.changed();
  }

  /** The user has pressed an action's key, or clicked on it. */
  press(action: string): void {
    if (action === 'close' && this.helping) {
      this.helping = false;
      this.changed();
    } else this.typeAhead.press([{ type: 'action', id: action }]);
  }

  /** The user has changed the text of the prompt or the field that has the focus. */
  edit(text: string): void {
    this.typeAhead.press(keysOfEdit(this.activeText, text), () => this.setActiveText({ text, selected: false }));
    this.changed();
  }

  previewKeys(keys: readonly Key[]): void {
    this.beforePreview ??= this.activeText;
    this.setActiveText(applyKeys(this.beforePreview, keys));
  }

  applyKeys(keys: readonly Key[]): void {
    let text = this.beforePreview ?? this.activeText;
    this.beforePreview = undefined;
    for (const key of keys) {
      text = applyKeys(text, [key]);
      if (key.type !== 'action') continue;
      this.setActiveText(text);
      this.queue.push(key.id);
      text = this.activeText;
    }
    this.setActiveText(text);
  }

  type(text: string): void {
    if (text === this.text) return;
    const { sought } = this;
    if (this.refine === undefined) this.query = text;
    else this.refine = text;
    this.seeded = false;
    this.typedAt = performance.now();
    this.queue.typed();
    this.restart(this.sought !== sought);
  }

  setOption(id: string, value: Options[string]): void {
    this.options = { ...this.options, [id]: value };
    this.restart(true);
  }

  toggleRefine(): void {
    this.refine = this.refine === undefined ? '' : undefined;
    this.seeded = false;
    this.restart(false);
  }

  arrange(change: Partial<Layout>): void {
    this.layout = { ...this.layout, ...change };
    this.changed();
  }

  keepLayout(): void {
    this.host.post({ type: 'layout', layout: this.layout });
  }

  tell(outcome: Status): void {
    this.outcome = outcome;
    this.changed();
  }

  /** Runs what was waiting for this change, redraws, and keeps the host up to date for `resume`. */
  changed(): void {
    this.queue.drain();
    this.changes.emit();
    // The host applies the keys that it holds to the state that it knows, so a preview must stay out of that.
    if (this.typeAhead.state !== 'ready') return;
    const message = { type: 'state', state: this.state, selected: this.seeded } as const;
    const report = JSON.stringify(message);
    if (report !== this.reported) this.host.post(message);
    this.reported = report;
  }

  dispose(): void {
    this.queue.dispose();
  }

  private get filter(): string {
    return getFilterQuery(this, this.view);
  }

  /** The text of the prompt or the field that has the focus. */
  private get activeText(): PromptText {
    const { field, options, text, seeded } = this;
    return field === undefined ? { text, selected: seeded } : { text: String(options[field] ?? ''), selected: false };
  }

  private setActiveText({ text, selected }: PromptText): void {
    if (this.field === undefined) {
      this.type(text);
      this.seeded = selected;
    } else if (text !== this.activeText.text) this.setOption(this.field, text);
  }

  /** The part of the query that the finder itself answers. */
  private get sought(): string {
    return getFinderQuery(this.query, this.view);
  }

  private restart(search: boolean, anchor?: string): void {
    this.outcome = {};
    if (search) {
      this.list.selected.clear();
      this.list.ranking.load++;
      this.host.post({ type: 'search', request: ++this.request, query: this.query, options: this.options });
    }
    this.list.reset(this.filter, anchor);
    this.changed();
  }

  private restore(state: Partial<PickerState>): void {
    const { query = this.query, options = this.options, refine = this.refine, current } = state;
    const { outcome } = this;
    const search =
      JSON.stringify(options) !== JSON.stringify(this.options) || getFinderQuery(query, this.view) !== this.sought;
    this.seeded &&= query === this.query;
    [this.query, this.options, this.refine] = [query, options, refine];
    this.beforePreview = undefined;
    this.restart(search, current);
    this.outcome = outcome;
  }

  private onView(view: View): void {
    this.list.follow(view);
    this.changed();
  }
}
