import type { ActionInfo } from '../../shared/actions';
import { readPrompt } from '../../shared/modes';
import { applyToggles, getFilterQuery, getSearchQuery } from '../../shared/prompt';
import type { Layout, Options, PickerState, PickerView, Status, ToPage } from '../../shared/protocol';
import { applyKeys, type Key, type PromptText } from '../../shared/type-ahead';
import type { MatchWindow } from '../match/messages';
import type { Host } from '../platform/host';
import { Emitter } from './emitter';
import type { List } from './list';
import type { TypeAhead } from './type-ahead';

export type OpenMessage = Extract<ToPage, { type: 'open' }>;

/** Everything that the page draws for an open picker, apart from the rows. */
interface PageState {
  query: string;
  options: Options;
  /** The text that filters the rows of a frozen live search. It is undefined while the search is not frozen. */
  refine: string | undefined;
  /** Whether the prompt's text is selected, so that typing replaces it. */
  isPromptSelected: boolean;
  /** The time of the prompt's last change, from `performance.now()`. */
  typedAt: number;
  /** The id of the field that has the focus. It is undefined while the prompt has the focus. */
  focusedField: string | undefined;
  layout: Layout;
  /** What the finder reports about the latest search. */
  status: Status;
  /** The error or note of the last action, which is shown until the next key. */
  outcome: Status;
  isHelpOpen: boolean;
}

/**
 * The state of one open picker. Anything may read it, and only the named actions of this class and of its `list`
 * change it. An action notifies the listeners of `onChange`, unless its comment leaves that to the caller.
 */
export class Store {
  readonly onChange = new Emitter();
  /** Fires when the prompt's text has changed, before `onChange` does. */
  readonly onType = new Emitter();
  /** The view of the finder that was opened, with those of its modes. */
  private readonly openedView: PickerView;
  private current: PageState;
  /** The number of the latest search that the page has asked the host for. */
  private request = 0;
  /** While keys are being previewed, this is the focused text without them. */
  private textBeforePreview: PromptText | undefined;
  /** The position in the query history, where -1 stands for the draft that the user was typing. */
  private history = { index: -1, draft: '' };

  constructor(
    { view, state: { query, options, refine }, selected }: OpenMessage,
    readonly list: List,
    private readonly typeAhead: Pick<TypeAhead, 'state'>,
    private readonly host: Pick<Host, 'post'>,
  ) {
    this.openedView = view;
    this.current = {
      query,
      options,
      refine,
      isPromptSelected: selected,
      typedAt: 0,
      focusedField: undefined,
      layout: view.layout,
      status: {},
      outcome: {},
      isHelpOpen: false,
    };
  }

  get state(): Readonly<PageState> {
    return this.current;
  }

  /** The view of the finder that answers the prompt, which is that of a mode while the prompt has its sign. */
  get view(): PickerView {
    return readPrompt(this.state.query, this.pickerView).view;
  }

  private get pickerView(): PickerView {
    return applyToggles(this.openedView, this.state.options);
  }

  get isInMode(): boolean {
    return this.view !== this.pickerView;
  }

  get promptText(): string {
    return this.state.refine ?? this.state.query;
  }

  /** The text of the prompt or of the field, whichever has the focus. */
  get focusedText(): PromptText {
    const { focusedField, options, isPromptSelected } = this.state;
    if (focusedField === undefined) return { text: this.promptText, selected: isPromptSelected };
    return { text: String(options[focusedField] ?? ''), selected: false };
  }

  /** The part of the prompt that the matcher filters the rows by. */
  get filter(): string {
    return getFilterQuery(this.state, this.pickerView);
  }

  /** The part of the state that the host keeps, for its actions and to resume the picker. */
  get pickerState(): PickerState {
    const { query, options, refine } = this.state;
    const { list } = this;
    const current = this.rowsMatchPrompt && !list.isAwaitingAnchor ? list.currentRow?.id : list.anchor;
    return { query, options, refine, current };
  }

  /** Whether the matcher has every row of the latest search. It may not have ranked them for the prompt yet. */
  get hasAllRows(): boolean {
    const { window, loadId } = this.list.matcher;
    return window?.loadId === loadId && window.done;
  }

  /** Whether the rows on screen are for the prompt as it is now. More of them may be on their way. */
  get rowsMatchPrompt(): boolean {
    const { window, loadId } = this.list.matcher;
    return window?.loadId === loadId && window.filter === this.filter;
  }

  /** Whether the list is final for the prompt, with the cursor in its place. `aria-busy` is the opposite of this. */
  get isComplete(): boolean {
    return this.hasOwnRows && this.hasExtraRows;
  }

  /** Whether the rows that are still to come would leave the cursor where it is, so that keys need not wait for them. */
  get isCursorFinal(): boolean {
    return this.hasOwnRows && (this.hasExtraRows || this.list.isOnCloseMatch);
  }

  private get hasExtraRows(): boolean {
    return !this.view.hasExtraRows || this.list.matcher.window?.extraRowsFilter === this.filter;
  }

  private get hasOwnRows(): boolean {
    return this.typeAhead.state !== 'waiting' && this.rowsMatchPrompt && this.hasAllRows && !this.list.isAwaitingAnchor;
  }

  isLatestRequest(request: number): boolean {
    return request === this.request;
  }

  /** An action is hidden while a field that it needs is closed. A field's own action is hidden while it is open. */
  isActionShown({ id, needs }: ActionInfo): boolean {
    const isOpen = (field: string): boolean =>
      this.view.fields.some((each) => each.id === field) && this.state.options[field] !== undefined;
    return !isOpen(id) && (needs === undefined || isOpen(needs));
  }

  notify(): void {
    this.onChange.emit();
  }

  /** Sets the text of the prompt or of the focused field. The listeners are notified only if the text differs. */
  setFocusedText({ text, selected }: PromptText): void {
    const { focusedField } = this.state;
    if (focusedField === undefined) {
      this.setPromptText(text);
      this.update({ isPromptSelected: selected });
    } else if (text !== this.focusedText.text) this.setOption(focusedField, text);
  }

  /** Shows the focused text as it will be after these keys, in place of an earlier preview. */
  previewKeys(keys: readonly Key[]): void {
    this.textBeforePreview ??= this.focusedText;
    this.setFocusedText(applyKeys(this.textBeforePreview, keys));
  }

  /** Returns the focused text without the previewed keys. The caller is to set the text that follows from it. */
  endKeyPreview(): PromptText {
    const text = this.textBeforePreview ?? this.focusedText;
    this.textBeforePreview = undefined;
    return text;
  }

  /** Goes to an earlier query with 1, and towards the user's draft with -1. */
  stepThroughHistory(step: 1 | -1): void {
    const queries = this.view.history;
    if (this.promptText !== queries[this.history.index]) this.history = { index: -1, draft: this.promptText };
    this.history.index = Math.max(-1, Math.min(queries.length - 1, this.history.index + step));
    this.setPromptText(queries[this.history.index] ?? this.history.draft);
  }

  setOption(id: string, value: Options[string]): void {
    this.update({ options: { ...this.state.options, [id]: value } });
    this.refreshRows({ search: true });
  }

  toggleRefine(): void {
    this.update({ refine: this.state.refine === undefined ? '' : undefined, isPromptSelected: false });
    this.refreshRows({ search: false });
  }

  /** Records that a field has the focus, or the prompt if the id is undefined. */
  focusField(id: string | undefined): void {
    this.update({ focusedField: id });
    this.notify();
  }

  /**
   * Opens a field and focuses it. If it has the focus already, this goes back to the prompt and closes the field if it
   * is empty. The caller notifies.
   */
  toggleField(id: string): void {
    const value = this.state.options[id];
    const hadFocus = this.state.focusedField === id;
    this.update({ focusedField: hadFocus ? undefined : id });
    if (hadFocus && value === '') this.setOption(id, undefined);
    else if (!hadFocus && value === undefined) this.setOption(id, '');
  }

  /** The caller notifies. */
  toggleHelp(): void {
    this.update({ isHelpOpen: !this.state.isHelpOpen });
  }

  setLayout(change: Partial<Layout>): void {
    this.update({ layout: { ...this.state.layout, ...change } });
    this.notify();
  }

  /** Asks the host to store the layout for later pickers. The state does not change. */
  saveLayout(): void {
    this.host.post({ type: 'layout', layout: this.state.layout });
  }

  /** The caller notifies. */
  setStatus(status: Status): void {
    this.update({ status });
  }

  showOutcome(outcome: Status): void {
    this.update({ outcome });
    this.notify();
  }

  showMatches(window: MatchWindow): void {
    this.list.followAnchor({ ...window, done: window.done && this.hasExtraRows });
    this.notify();
  }

  /** Takes the outcome of one of the host's actions, and the state that the action asks for. The caller notifies. */
  applyActionResult(outcome: Status, state: Partial<PickerState> | undefined): void {
    if (state) this.restorePickerState(state);
    this.update({ outcome });
  }

  private update(change: Partial<PageState>): void {
    this.current = { ...this.current, ...change };
  }

  private setPromptText(text: string): void {
    if (text === this.promptText) return;
    const { query, refine } = this.state;
    this.update(refine === undefined ? { query: text } : { refine: text });
    this.update({ isPromptSelected: false, typedAt: performance.now() });
    this.onType.emit();
    this.refreshRows({ search: this.needsNewSearch(query, this.state.query) });
  }

  private restorePickerState(state: Partial<PickerState>): void {
    const before = this.state;
    const { query = before.query, options = before.options, refine = before.refine, current } = state;
    const search =
      JSON.stringify(options) !== JSON.stringify(before.options) || this.needsNewSearch(before.query, query);
    this.update({ query, options, refine, isPromptSelected: before.isPromptSelected && query === before.query });
    this.textBeforePreview = undefined;
    this.refreshRows({ search, anchor: current });
  }

  /** Whether two queries differ in the part that the finder answers, as opposed to the part that the matcher does. */
  private needsNewSearch(oldQuery: string, newQuery: string): boolean {
    const [before, after] = [oldQuery, newQuery].map((query) => getSearchQuery(query, this.pickerView));
    return before?.head !== after?.head || before?.query !== after?.query;
  }

  /** Ranks the rows again, with the cursor on the top row or on `anchor`. With `search`, the host sends new rows. */
  private refreshRows({ search, anchor }: { search: boolean; anchor?: string }): void {
    this.update({ outcome: {} });
    if (search) {
      const { query, options } = this.state;
      this.list.clearSelection();
      this.list.matcher.startLoad();
      this.host.post({ type: 'search', request: ++this.request, query, options });
    }
    this.list.reset(this.filter, anchor ?? (this.filter === '' ? this.view.startRow : undefined));
    this.notify();
  }
}
