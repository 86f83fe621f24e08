import type { ActionInfo } from './actions';
import type { RootName } from './path-query';
import type { FileIcons, Grammars, Line, Preview, Theme, ThemeKind, ThemeName } from './preview';
import type { Key, TypeAheadToHost, TypeAheadToPage } from './type-ahead';

/** The values of a picker's toggles and fields, by id. A field that is not shown has none. */
export type Options = Readonly<Record<string, string | boolean | undefined>>;

/** A switch beside the prompt. With `choices` it steps through them, and the first counts as off. */
export interface Toggle extends ActionInfo {
  icon: string;
  choices?: readonly string[];
}

/** A further line of input under the prompt, shown by its key. */
export interface Field extends ActionInfo {
  placeholder: string;
}

/** All that `resume` needs to bring a picker back. */
export interface PickerState {
  query: string;
  options: Options;
  /** While a live search is frozen: the text that filters its rows. */
  refine?: string;
  /** The id of the current row. */
  current?: string;
}

export interface Layout {
  prompt: 'top' | 'bottom';
  preview: boolean;
  /** The list's share of the width, or of the height when stacked. */
  split: number;
  tabSize: number;
}

/** What the page needs to know of a finder. */
export interface PickerView {
  title: string;
  placeholder: string;
  /** The finder answers the query itself. */
  live: boolean;
  multiline: boolean;
  keepOrder: boolean;
  /** Given if the query may be a pasted path, with a line and column. */
  roots?: readonly RootName[];
  /** The query may be a symbol's name with its container. */
  symbols?: boolean;
  /** The finder's own, then the common ones, with the user's keys. */
  actions: readonly ActionInfo[];
  toggles: readonly Toggle[];
  fields: readonly Field[];
  /** Earlier queries, newest first. */
  history: readonly string[];
  layout: Layout;
}

export interface Status {
  /** Beside the count: progress, a limit that was reached, a hint. */
  note?: string;
  /** Why there are no rows. */
  empty?: string;
  error?: string;
}

/** What the page may ask the host, and get an answer to. */
export interface Calls {
  preview(input: { id: string; query: string }): Preview;
  page(input: { key: string; page: number }): Line[];
  theme(input: ThemeName): Theme;
  grammars(input: { language: string; known: string[] }): Grammars | undefined;
  icons(input: { kind: ThemeKind }): FileIcons | undefined;
  /** The `packPaths` text of a list, deflated. */
  pathList(input: { id: string }): Uint8Array;
}

export type Call = { [Name in keyof Calls]: { name: Name; input: Parameters<Calls[Name]>[0] } }[keyof Calls];

/** A list of paths that the page may have from an earlier opening. A short one comes with its `packPaths` text. */
export interface PathListName {
  id: string;
  packed?: string;
}

/** Rows to add to a list. They are the JSON of `Row[]`, deflated if it is long: one value is cheap to copy to a worker. */
export interface RowBatch {
  rows: string | Uint8Array;
  reset: boolean;
  done: boolean;
}

/** All the rows of a list of files, in place of any earlier ones. */
export interface RowSnapshot {
  /** The JSON of `Row[]`. They come before the paths, and hide those that are their ids. */
  items: string;
  /** Undefined while a first scan is running. */
  pathLists: PathListName[] | undefined;
  /** The paths that match the prompt best, which stand in for the lists until the page has those. */
  bestPaths: string[];
  done: boolean;
}

/** What one opening of a finder tells the page. The page numbers requests; the host answers request 0 unasked. */
export type SessionToPage =
  | { type: 'loading'; request: number }
  | ({ type: 'rows'; request: number } & RowBatch)
  | ({ type: 'snapshot'; request: number } & RowSnapshot)
  | { type: 'bestPaths'; request: number; paths: string[] }
  | { type: 'status'; request: number; status: Status }
  | { type: 'acted'; error?: string; note?: string; state?: Partial<PickerState> };

export type ToPage =
  | {
      type: 'open';
      view: PickerView;
      state: PickerState;
      selected: boolean;
      round: number;
      /** What the host knows of the keyboard layout, by the names of guarded keys. */
      learnedKeys: Record<string, string>;
    }
  | { type: 'takeFocus' }
  | { type: 'reply'; call: number; value?: unknown; error?: string }
  | { type: 'idle' }
  | SessionToPage
  | TypeAheadToPage;

export type SessionToHost =
  | { type: 'search'; request: number; query: string; options: Options }
  | { type: 'taken' }
  | { type: 'pathListsTaken'; ids: string[] }
  | { type: 'state'; state: PickerState; selected: boolean }
  | { type: 'act'; action: string; ids: string[]; state: PickerState }
  /** The rows for an Enter have not reached the page, so the host is to choose among them, after these keys. */
  | { type: 'answer'; action: string; keys: Key[]; state: PickerState }
  /** An Enter has found no row. */
  | { type: 'noRow' }
  | ({ type: 'call'; call: number } & Call);

export type ToHost =
  | { type: 'ready' }
  | { type: 'layout'; layout: Pick<Layout, 'preview' | 'split'> }
  /** A guarded key has typed something else than the host expects of it. */
  | { type: 'keyText'; name: string; text: string }
  /** The page or one of its workers has met an error, which the host writes to the extension's log. */
  | { type: 'error'; source: 'page' | 'matcher' | 'highlighter'; text: string }
  | SessionToHost
  | TypeAheadToHost;

/** Every message names the opening that it belongs to, and either side drops those of an earlier one. */
export type Addressed<Message> = Message & { session: number };
