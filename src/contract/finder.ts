// The contract between the picker and a finder.

import type * as vscode from 'vscode';
import type { ActionInfo } from '../../shared/actions';
import type { Field, ModeSign, Options, PickerState, Toggle } from '../../shared/protocol';
import type { Row } from '../../shared/row';
import type { Needs, Provided } from '../base/services/services';
import type { Location } from '../base/workspace/location';
import type { PreviewSpec } from '../engines/preview/spec';
import type { PathList } from '../engines/search/path-list';

export { Empty } from '../base/values/empty';
export type { Location };

/** A row with a location gets preview, open, open beside and mark for free. */
export interface Item extends Row {
  location?: Location;
}

/** A row that the picker has. A bare string is a file from a path list. */
export type Entry = Item | string;

/** All of a finder's rows, in place of those that it gave before. An item hides the path that is its id. */
export interface Snapshot {
  items: readonly Item[];
  pathLists: readonly PathList[];
}

export type Entries<T extends Item = Item> =
  readonly T[] | PromiseLike<readonly T[]> | AsyncIterable<readonly T[] | Snapshot>;

export interface Request {
  /** The prompt's text for a live finder, a pasted path for one that takes `paths`, and otherwise empty. */
  query: string;
  options: Options;
  /** For a mode whose sign follows a name: that name, and the id of the row that was current when the sign was typed. */
  subject?: { name: string; row: string | undefined };
  signal: AbortSignal;
  /** Shows progress, a limit or a hint beside the count. */
  note(text: string): void;
}

/** The open picker, as an action sees it. */
export interface Picker {
  readonly state: PickerState;
  /** Resolves once the editor has the focus back. */
  close(): Promise<void>;
  /** Resolves once the latest search has run to its end, and rejects if it fails or the picker closes. */
  loaded(): Promise<void>;
  /** Loads the rows again, keeping the current one. */
  refresh(): void;
  /** Changes the query, the options or the current row. */
  set(state: Partial<PickerState>): void;
  /** Confirms what was done, beside the count. */
  say(text: string): void;
}

/** Something that a key does. What it throws is shown in the picker, which stays open unless the action closes it. */
export interface Action<T extends Item = Item> extends ActionInfo {
  run(items: T[], picker: Picker): unknown;
}

/** One opening of a finder. */
export interface Source<T extends Item = Item> {
  /** Replaces the title that the finder declares. */
  readonly title?: string;
  /** Replaces the placeholder that the finder declares. */
  readonly placeholder?: string;
  /** The id of the row that the cursor starts on if the query is empty. Without such a row, it starts on the first. */
  readonly startRow?: string;
  readonly actions?: readonly Action<T>[];
  items(request: Request): Entries<T>;
  /**
   * Adds the rows of a slower source to a list of files, for the filter in the prompt. Each list that it yields replaces
   * the one before. A file comes before an extra row that matches no better, and no key waits for them while a file
   * matches well.
   */
  extraRows?(filter: string, signal: AbortSignal): AsyncIterable<readonly T[]>;
  /** Says what to preview for a row. By default, that is the row's location. */
  preview?(item: T, signal: AbortSignal): PreviewSpec | PromiseLike<PreviewSpec>;
  /** What Enter does, after which the picker closes. By default, it opens the row's location. */
  accept?(item: T, picker: Picker): unknown;
  /** Calls `refresh` when the rows are out of date. What it returns is disposed of when the picker closes. */
  watch?(refresh: () => void): vscode.Disposable;
}

/** What a finder's command was given, or what another part of the extension hands to the finder. */
export type Args = Readonly<Record<string, unknown>>;

/** Opens a finder in the picker, in place of any that is open. A built-in finder can be named by its id. */
export type OpenFinder = (finder: string | FinderEntry, args?: Args) => void;

export type NoNeeds = Record<never, never>;

/** What a finder is made with: the services that it names in its `needs`, and what it was opened with. */
export type Context<N extends Needs = NoNeeds> = Provided<N> & Invocation;

interface Invocation {
  open: OpenFinder;
  /** Makes a built-in finder without showing it, for a finder that uses its rows. */
  create(id: string, args?: Args): Source;
  /** The editor that was active before the picker opened. */
  editor: vscode.TextEditor | undefined;
  /** The caller's own object, which it may pass again. A finder neither changes it nor keeps anything by it. */
  args: Args;
  /** New each time the command runs, and the same when the picker is resumed: the key for what a resume must keep. */
  resumeKey: object;
}

export interface FinderInfo {
  /** The finder's command is `code-telescope.fuzzy.<id>`. */
  id: string;
  title: string;
  /** The message that is shown when there are no rows. */
  empty: string;
  /** The rows come from other extensions, most of which Restricted Mode turns off. */
  asksLanguages?: boolean;
  placeholder?: string;
  /** A word for what Enter does, if not "open". */
  verb?: string;
  /** The finder takes the query and is asked again at every key, instead of being filtered fuzzily. */
  live?: boolean;
  /** The query may have several lines. */
  multiline?: boolean;
  /** Makes the first query out of the editor's selection. */
  seed?(selected: string): string;
  /** The query may be a pasted `path:line:column`. */
  paths?: boolean;
  /** The rows read `name container`, so the query may be a qualified name such as `Invoice.total`. */
  symbols?: boolean;
  /** Rows that match equally well stay in the finder's order, instead of shortest first. */
  keepOrder?: boolean;
  /** The preview is only a few lines, so the list gets most of the room. */
  briefPreview?: boolean;
  toggles?: readonly Toggle[];
  fields?: readonly Field[];
  /** The values that the toggles and fields start with. */
  defaults?: Options;
}

export interface FinderDefinition<N extends Needs> extends FinderInfo {
  /** The services that its context has, by their classes or keys. */
  needs?: N;
  create(context: Context<N>): Source;
  /** The finders that a sign in the prompt switches to. A built-in finder can be named by its id. */
  modes?: readonly (ModeSign & { finder: string | FinderEntry })[];
  /** Gives another finder for its command to open with these arguments, if there is one. */
  redirect?(services: Provided<N>, args: Args): FinderEntry | undefined;
  /** Prepares what a first opening needs. It is called once, when the window is idle. */
  warmUp?(services: Provided<N>, signal: AbortSignal): Promise<void>;
}

export type FinderEntry = FinderDefinition<Needs>;
