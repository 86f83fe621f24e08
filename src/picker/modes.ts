import * as vscode from 'vscode';
import { readPrompt } from '../../shared/modes';
import { applyToggles, getFilterQuery, getSearchQuery } from '../../shared/prompt';
import type { Layout, Options, PickerState, PickerView } from '../../shared/protocol';
import { readOptions } from '../contract/arguments';
import type { Args, FinderEntry, Source } from '../contract/finder';
import { getFinder } from '../contract/registry';
import { describeFinder } from './describe-finder';
import type { Search } from './feed';

/** One of the finders that can answer a prompt. */
export interface Mode {
  source: Source;
  view: PickerView;
  /** The message that is shown when there are no rows. */
  empty: string;
}

/** The finder that was opened, and those that a sign in its prompt switches to. Most finders have only themselves. */
export class Modes {
  /** All that the page needs to know, of the other finders too. */
  readonly view: PickerView;
  private readonly own: Mode;
  private readonly others: readonly Mode[];

  constructor(
    finder: FinderEntry,
    create: (finder: FinderEntry) => Source,
    history: readonly string[],
    layout: Layout,
  ) {
    const createMode = (each: FinderEntry): Mode => {
      const source = create(each);
      const isRestricted = each.asksLanguages && !vscode.workspace.isTrusted;
      const empty = isRestricted ? `${each.empty} Restricted Mode turns most languages off.` : each.empty;
      return { source, empty, view: describeFinder(each, source, history, layout) };
    };
    this.own = createMode(finder);
    const others = finder.modes?.map(({ finder: other, ...sign }) => ({
      sign,
      mode: createMode(resolveFinder(other)),
    }));
    this.others = others?.map(({ mode }) => mode) ?? [];
    this.view = { ...this.own.view, modes: others?.map(({ sign, mode }) => ({ ...sign, view: mode.view })) };
  }

  /** The mode that answers a prompt. The prompt's head is enough to tell. */
  find(prompt: string): Mode {
    const { view } = readPrompt(prompt, this.view);
    return this.others.find((mode) => mode.view === view) ?? this.own;
  }

  /** The text by which the matcher filters the rows. */
  getFilter(state: PickerState): string {
    return getFilterQuery(state, applyToggles(this.view, state.options));
  }

  /**
   * Says what a prompt asks of its mode's finder. In `name@symbol`, the subject is the row that was current when the
   * sign was typed. `reported` still has that row, because the page asks for a search before it reports its state.
   */
  createSearch(
    { query: prompt, options }: Pick<PickerState, 'query' | 'options'>,
    reported: PickerState,
    earlierSubject: Search['subject'],
  ): Omit<Search, 'request'> {
    const { source, empty } = this.find(prompt);
    const { head, query } = getSearchQuery(prompt, applyToggles(this.view, options));
    const search = { source, empty, query, options: this.pickOptions(prompt, options) };
    const name = head.slice(0, -1);
    if (name === '') return search;
    const row = reported.query === name ? reported.current : undefined;
    return { ...search, subject: name === earlierSubject?.name ? earlierSubject : { name, row } };
  }

  /** Leaves out the options of the other modes, which the user cannot see in this one. */
  private pickOptions(prompt: string, options: Options): Options {
    if (this.others.length === 0) return options;
    const { toggles, fields } = this.find(prompt).view;
    return Object.fromEntries([...toggles, ...fields].map(({ id }) => [id, options[id]]));
  }
}

/** The toggles and fields of a finder and of its modes, as its command's arguments set them. */
export function readAllOptions(finder: FinderEntry, args: Args): Options {
  const others = (finder.modes ?? []).map((mode) => resolveFinder(mode.finder));
  return Object.assign({}, ...[...others, finder].map((each) => readOptions(each, args)));
}

export function resolveFinder(finder: string | FinderEntry): FinderEntry {
  return typeof finder === 'string' ? getFinder(finder) : finder;
}
