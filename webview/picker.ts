import { type ActionInfo, LEAVING_ACTIONS } from '../shared/actions';
import { parsePathQuery, soughtIn } from '../shared/paths';
import { joinTyped } from '../shared/prompt';
import type { Layout, Options, PickerState, PickerView, Status, ToPage } from '../shared/protocol';
import { symbolFilter } from '../shared/qualified-name';
import { Changes } from './changes';
import type { Host } from './host';
import { List } from './list';
import type { View } from './match/messages';
import type { Ranking } from './match/ranking';
import { Queue } from './queue';

type Opening = Extract<ToPage, { type: 'open' }>;

/** One opening of a finder, as the page has it. The components draw this and call its methods. */
export class Picker {
  readonly changes = new Changes();
  readonly view: PickerView;
  readonly list: List;
  readonly queue = new Queue(this);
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
  /** The type-ahead box's text, until the box has handed over. */
  private ahead: { text: string; selected: boolean } | undefined;
  /** The latest search that the page asked for. */
  private request = 0;
  private reported = '';

  constructor(
    readonly host: Host,
    ranking: Ranking,
    { view, state, selected, typeAhead }: Opening,
  ) {
    this.view = view;
    this.layout = view.layout;
    this.query = state.query;
    this.options = state.options;
    this.refine = state.refine;
    this.seeded = selected;
    this.ahead = typeAhead ? { text: this.text, selected } : undefined;
    ranking.restart({
      view: (shown) => this.onView(shown),
      taken: () => host.post({ type: 'taken' }),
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
    return { query, options, refine, current: this.list.current?.id };
  }

  get handedOver(): boolean {
    return this.ahead === undefined;
  }

  /** The rows on screen answer the prompt, if only in part. */
  get answered(): boolean {
    const { view, load } = this.list.ranking;
    return this.handedOver && view?.load === load && view.filter === this.filter;
  }

  get complete(): boolean {
    return this.answered && this.list.ranking.view?.done === true && !this.list.seeking;
  }

  /** Whether an action is worth showing as the fields stand. A field that is open needs no hint. */
  offers({ id, needs }: ActionInfo): boolean {
    const isOpen = (field: string): boolean =>
      this.view.fields.some((each) => each.id === field) && this.options[field] !== undefined;
    return !isOpen(id) && (needs === undefined || isOpen(needs));
  }

  receive(message: Exclude<ToPage, { type: 'open' | 'idle' | 'reply' }>): void {
    switch (message.type) {
      case 'typed':
        this.takeTyped(message);
        break;
      case 'loading':
        if (message.request === this.request) this.list.ranking.load++;
        break;
      case 'rows':
        if (message.request !== this.request) this.host.post({ type: 'taken' });
        else this.list.ranking.add({ ...message, keepOrder: this.view.keepOrder });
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
        message satisfies never;
    }
    this.changed();
  }

  type(text: string): void {
    if (text === this.text) return;
    const { sought } = this;
    if (this.refine === undefined) this.query = text;
    else this.refine = text;
    this.seeded = false;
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
    const { state } = this;
    const report = JSON.stringify(state);
    if (report !== this.reported && this.answered) this.host.post({ type: 'state', state });
    if (this.answered) this.reported = report;
  }

  dispose(): void {
    this.list.ranking.restart();
    this.queue.dispose();
  }

  private get filter(): string {
    const { live, roots } = this.view;
    if (live) return this.refine ?? '';
    if (this.view.symbols) return symbolFilter(this.query);
    return roots ? parsePathQuery(this.query, roots).filter : this.query;
  }

  /** The part of the query that the finder itself answers. */
  private get sought(): string {
    return soughtIn(this.query, this.view);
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

  private restore({ query = this.query, options = this.options, current }: Partial<PickerState>): void {
    const { outcome } = this;
    const search = options !== this.options || soughtIn(query, this.view) !== this.sought;
    [this.query, this.options] = [query, options];
    this.restart(search, current);
    this.outcome = outcome;
  }

  private takeTyped({ text, actions, last }: Extract<ToPage, { type: 'typed' }>): void {
    const { ahead } = this;
    if (!ahead) return;
    // After Enter in the box, what reached the page was typed for the editor.
    const accepted = actions.some((action) => LEAVING_ACTIONS.includes(action));
    const after = accepted && this.text.startsWith(ahead.text) ? this.text.slice(ahead.text.length) : '';
    this.type(accepted ? text : joinTyped(ahead.text, text, this.text, ahead.selected));
    this.ahead = last ? undefined : { text, selected: ahead.selected && text === ahead.text };
    this.queue.prepend(actions, after);
  }

  private onView(view: View): void {
    this.list.follow(view);
    this.changed();
  }
}
