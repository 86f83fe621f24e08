import * as vscode from 'vscode';
import { LEAVING_ACTIONS } from '../../shared/actions';
import { getErrorMessage } from '../../shared/errors';
import { readPrompt } from '../../shared/modes';
import { parsePathQuery } from '../../shared/path-query';
import { applyToggles } from '../../shared/prompt';
import type { PickerState, PickerView, SessionToHost, ToPage } from '../../shared/protocol';
import { unpackRow } from '../../shared/row';
import { applyKeys, type Key, listActions, type PromptText } from '../../shared/type-ahead';
import { resolveDisplayPath } from '../base/workspace/roots';
import type { Context, FinderEntry, Item, Source } from '../contract/finder';
import type { CommonAction, OpenEditor, OpenPicker } from '../contract/picker-control';
import type { Previews } from '../engines/preview/previews';
import { chooseRows } from './choose-rows';
import { Feed, type Search } from './feed';
import type { Modes } from './modes';
import { PageCalls } from './page-calls';
import { Preloader } from './preloader';

/** The number of a search that the host makes by itself. The page never asks for it, and so ignores its rows. */
const HOST_REQUEST = -1;

/** What a session needs from where it is shown. */
export interface SessionOwner {
  previews: Previews;
  log: vscode.LogOutputChannel;
  commonActions: ReadonlyMap<string, CommonAction>;
  post(message: ToPage): void;
  /** The address at which the page can load a file. */
  asset(uri: vscode.Uri): string;
  /** Takes the picker away. The focus goes to the editor that `openEditor` opens, or else back to where it was. */
  close(openEditor?: OpenEditor): Promise<void>;
  /** The row for an Enter is known, and its action is about to run. */
  answerFound(): void;
  /** An Enter's action has ended. The picker may still be open. */
  actionEnded(): void;
}

/** What a finder is opened with. */
export interface FinderSetup {
  finder: FinderEntry;
  modes: Modes;
  context: Context;
  state: PickerState;
  /** The query came from the editor's selection, and typing replaces it. */
  selected: boolean;
}

type Outcome = Extract<ToPage, { type: 'acted' }>;

/** One opening of one finder: runs its searches and its actions. */
export class Session implements OpenPicker {
  readonly finder: FinderEntry;
  readonly context: Context;
  readonly view: PickerView;
  state: PickerState;
  selected: boolean;
  /** Set while an Enter is being answered or carried out, and resolves when that is over. */
  leaving: Promise<void> | undefined;
  /** What the page will be told when the running action ends. */
  private outcome: Outcome | undefined;
  private readonly modes: Modes;
  private readonly feed: Feed;
  private readonly calls: PageCalls;
  private readonly preloader = new Preloader();
  /** The search whose rows the page wants. It waits while the host answers an Enter with a search of its own. */
  private pageSearch: Search;
  private isAnswering = false;
  private ended = false;

  constructor(
    setup: FinderSetup,
    private readonly owner: SessionOwner,
  ) {
    const { finder, modes, context, state, selected } = setup;
    [this.finder, this.modes, this.context, this.view] = [finder, modes, context, modes.view];
    [this.state, this.selected] = [state, selected];
    const log = (error: unknown): void => this.log(error);
    this.feed = new Feed(owner.post, log);
    this.pageSearch = this.createSearch(0, state);
    this.feed.hold(true);
    this.expect([]);
    this.calls = new PageCalls({
      getSource: () => this.source,
      previews: owner.previews,
      findItem: (id, query) => this.findItems([id], query)[0],
      packPathList: (id) => this.feed.packPathList(id),
      asset: owner.asset,
      log,
    });
  }

  /** The finder whose rows are listed, which is that of a mode while the prompt has its sign. */
  get source(): Source {
    return (this.feed.latest ?? this.pageSearch).source;
  }

  get title(): string {
    return readPrompt(this.state.query, this.view).view.title;
  }

  get query(): string {
    return readPrompt(this.state.query, this.view).query;
  }

  /** Whether an action is running. */
  get isBusy(): boolean {
    return this.outcome !== undefined;
  }

  /** Starts the first search, unless an early Enter has done so. */
  start(): void {
    if (!this.feed.latest) this.searchForPage();
  }

  /** The page has the keyboard, so the line is free for the rest of the rows. */
  releaseRows(): void {
    this.feed.hold(false);
  }

  /** Starts afresh for a page that has loaded again. */
  restart(): void {
    this.feed.forgetPage();
    this.pageSearch = this.createSearch(0, this.state);
    this.searchForPage();
  }

  /** The prompt as it will be after these keys. */
  getPromptAfter(keys: readonly Key[]): PromptText {
    return applyKeys({ text: this.state.refine ?? this.state.query, selected: this.selected }, keys);
  }

  /** These keys are on their way to the prompt. */
  expect(keys: readonly Key[]): void {
    if (this.ended) return;
    const { feed } = this;
    const state = this.getStateAfter(keys);
    const { source, view } = this.modes.find(state.query);
    const filter = this.modes.getFilter(state);
    feed.expect(filter);
    feed.extra.expect(source, filter);
    if (keys.length === 0 || !view.roots) return;
    this.preloader.typed(filter, () => this.findItems(feed.rows.rank(filter, view.keepOrder, 1), '')[0]?.location?.uri);
  }

  /** Carries out an Enter, and the keys before it, for which the page has shown no rows. */
  answer(keys: readonly Key[], action: string, ready: Promise<unknown>): void {
    [this.state, this.selected] = [this.getStateAfter(keys), this.getPromptAfter(keys).selected];
    if (action === 'close') return void this.close();
    this.isAnswering = true;
    this.run(action, async (outcome) => {
      await ready;
      const { state, feed } = this;
      const { source, view } = this.modes.find(state.query);
      const filter = this.modes.getFilter(state);
      const search = this.createSearch(HOST_REQUEST, state);
      if (!this.ended && !isSameSearch(feed.latest, search)) feed.search(search);
      if (!this.ended) feed.extra.expect(source, filter);
      const { current, selected } = await chooseRows(feed, {
        ...applyToggles(view, state.options),
        filter,
        start: state.current ?? (filter === '' ? view.startRow : undefined),
        steps: listActions(keys),
        upward: view.layout.prompt === 'bottom',
      });
      if (this.ended) return;
      this.state = outcome.state = { ...state, current };
      const onlyCurrent = view.actions.find(({ id }) => id === action)?.on === 'current';
      if (current !== undefined) await this.act(action, selected.length > 0 && !onlyCurrent ? selected : [current]);
    });
  }

  receive(message: Exclude<SessionToHost, { type: 'answer' }>): void {
    switch (message.type) {
      case 'search':
        this.pageSearch = this.createSearch(message.request, message);
        this.searchForPage();
        break;
      case 'taken':
        this.feed.taken();
        break;
      case 'pathListsTaken':
        this.feed.pathListsTaken(message.ids);
        break;
      case 'state':
        [this.state, this.selected] = [message.state, message.selected];
        this.expect([]);
        break;
      case 'act':
        this.state = message.state;
        this.run(message.action, () => this.act(message.action, message.ids));
        break;
      case 'noRow':
        this.owner.actionEnded();
        break;
      case 'call':
        this.calls.answer(message).then(
          (value) => this.owner.post({ type: 'reply', call: message.call, value }),
          (error) => this.owner.post({ type: 'reply', call: message.call, error: getErrorMessage(error) }),
        );
        break;
      default:
        message satisfies never;
    }
  }

  close(): Promise<void> {
    return this.owner.close();
  }

  closeInto(openEditor: OpenEditor): Promise<void> {
    return this.owner.close(openEditor);
  }

  loaded(): Promise<void> {
    return this.feed.loaded().then((whole) => {
      if (!whole) throw new vscode.CancellationError();
    });
  }

  refresh(): void {
    this.feed.refresh();
  }

  set(state: Partial<PickerState>): void {
    this.state = { ...this.state, ...state };
    if (this.outcome) this.outcome.state = { ...this.outcome.state, ...state };
  }

  say(note: string): void {
    if (this.outcome) this.outcome.note = note;
  }

  dispose(): void {
    this.ended = true;
    this.feed.dispose();
    this.calls.dispose();
  }

  private getStateAfter(keys: readonly Key[]): PickerState {
    const { state } = this;
    const { text } = this.getPromptAfter(keys);
    if (text === (state.refine ?? state.query)) return state;
    return { ...state, [state.refine === undefined ? 'query' : 'refine']: text, current: undefined };
  }

  private createSearch(request: number, state: Pick<PickerState, 'query' | 'options'>): Search {
    return { request, ...this.modes.createSearch(state, this.state, this.feed.latest?.subject) };
  }

  private searchForPage(): void {
    if (!this.ended && !this.isAnswering) this.feed.search(this.pageSearch);
  }

  /** Runs the work of an action, and tells the page how it ended. */
  private run(action: string, work: (outcome: Outcome) => Promise<void>): void {
    const outcome: Outcome = { type: 'acted' };
    const isLeaving = LEAVING_ACTIONS.includes(action);
    this.outcome = outcome;
    // A slow source must not start while a file opens.
    if (isLeaving) this.feed.extra.hold(true);
    const report = (error: unknown): void => {
      if (error instanceof vscode.CancellationError) return;
      this.log(error);
      if (this.ended) void vscode.window.showErrorMessage(getErrorMessage(error));
      else outcome.error = getErrorMessage(error);
    };
    const finish = (): void => {
      if (this.outcome === outcome) this.outcome = undefined;
      this.owner.post(outcome);
      if (!isLeaving) return;
      this.leaving = undefined;
      if (!this.ended) this.feed.extra.hold(false);
      const missedSearch = this.isAnswering && this.feed.latest?.request !== this.pageSearch.request;
      this.isAnswering = false;
      if (missedSearch) this.searchForPage();
      this.owner.actionEnded();
    };
    const ended = Promise.resolve(outcome).then(work).catch(report).then(finish);
    if (isLeaving) this.leaving = ended;
  }

  private async act(id: string, ids: readonly string[]): Promise<void> {
    if (LEAVING_ACTIONS.includes(id)) this.owner.answerFound();
    const items = this.findItems(ids, this.state.query);
    if (ids.length > 0 && items.length === 0) throw new Error('That row is gone.');
    const own = this.source.actions?.find((action) => action.id === id);
    const common = this.owner.commonActions.get(id);
    if (!own && !common) throw new Error(`There is no action "${id}".`);
    await (own ? own.run(items, this) : common?.(items, this));
  }

  /** The whole items for these rows, at the line and column that the query ends with, if it does. */
  private findItems(ids: readonly string[], query: string): Item[] {
    const { roots } = this.modes.find(query).view;
    const { line, column = 1 } = roots ? parsePathQuery(query, roots) : {};
    return this.feed.find(ids).map((entry) => {
      const item: Item =
        typeof entry === 'string' ? { ...unpackRow(entry), location: { uri: resolveDisplayPath(entry) } } : entry;
      if (!line || !item.location) return item;
      const at = new vscode.Position(line - 1, column - 1);
      return { ...item, location: { uri: item.location.uri, range: new vscode.Range(at, at) } };
    });
  }

  private log(error: unknown): void {
    this.owner.log.error(error instanceof Error ? error : String(error));
  }
}

function isSameSearch(one: Search | undefined, other: Search): boolean {
  const describe = ({ query, subject, options }: Search): string => JSON.stringify([query, subject?.name, options]);
  return one?.source === other.source && describe(one) === describe(other);
}
