// The messages between the extension host and the page, and the values that they carry.

import type { ActionInfo } from './actions';
import type { FileMark } from './file-marks';
import type { SeenKey } from './guarded-keys';
import type { RootName } from './path-query';
import type { FileIcons, Grammars, Line, Preview, Theme, ThemeKind, ThemeName } from './preview';
import type { Key, TypeAheadToHost, TypeAheadToPage } from './type-ahead';

/** The values of a picker's toggles and fields, by id. A field that is closed has no value. */
export type Options = Readonly<Record<string, string | boolean | undefined>>;

/** A toggle is a button beside the prompt. With `choices` it steps through them, and the first counts as off. */
export interface Toggle extends ActionInfo {
  icon: string;
  choices?: readonly string[];
  /** While a toggle that has this is on, its finder is live, and the prompt has this placeholder. */
  livePlaceholder?: string;
}

/** A field is a further input under the prompt, which its key opens. */
export interface Field extends ActionInfo {
  placeholder: string;
}

/** The state that the host needs to resume a picker. */
export interface PickerState {
  query: string;
  options: Options;
  /** The text that filters the rows of a frozen live search. It is absent while the search is not frozen. */
  refine?: string;
  /** The id of the current row. */
  current?: string;
}

export interface Layout {
  surface: 'float' | 'classic' | 'ivy';
  prompt: 'top' | 'bottom';
  preview: boolean;
  /** The list's share of the width, or of the height when the panes are stacked, once the user has dragged it. */
  split: number | undefined;
  tabSize: number;
}

/** How tall the page is, and how tall it must be for a useful number of rows, in pixels. */
export interface PageHeight {
  height: number;
  wanted: number;
}

/** The character in a prompt that switches to another finder. */
export interface ModeSign {
  sign: string;
  /** The sign follows a name, as in `main.ts@run`. Otherwise it starts the prompt. */
  afterName?: boolean;
}

/** What the page needs to know of a finder. */
export interface PickerView {
  title: string;
  placeholder: string;
  /** Whether the finder searches anew for each query, as opposed to listing rows once for the matcher to filter. */
  live: boolean;
  multiline: boolean;
  keepOrder: boolean;
  /** Whether rows that are places have a heading for each file. Otherwise each of them names its file. */
  groupByFile: boolean;
  /** Whether the default shortcuts of two keys are on. */
  hasChords?: boolean;
  /** The workspace's roots are given if the query may be a pasted path, with a line and a column. */
  roots?: readonly RootName[];
  /** Whether the query may be a symbol's name with its container. */
  symbols?: boolean;
  /** Whether the preview is only a few lines. */
  briefPreview?: boolean;
  /** The id of the row that the cursor starts on while the query is empty. */
  startRow?: string;
  /** Whether the host sends extra rows for each filter, to be ranked among the listed ones. */
  hasExtraRows?: boolean;
  /** The finders that a sign in the prompt switches to. The first one whose sign is there answers. */
  modes?: readonly (ModeSign & { view: PickerView })[];
  /** The finder's own actions come first, and then the common ones. Each has the keys that the user has set. */
  actions: readonly ActionInfo[];
  toggles: readonly Toggle[];
  fields: readonly Field[];
  /** Earlier queries, newest first. */
  history: readonly string[];
  layout: Layout;
}

export interface Status {
  /** The note is shown beside the count. It may give progress, a limit that was reached or a hint. */
  note?: string;
  /** This text explains why there are no rows. */
  empty?: string;
  error?: string;
}

/** The requests that the page may send to the host, each with the type of its reply. */
export interface Calls {
  preview(input: { id: string; query: string }): Preview;
  page(input: { key: string; page: number }): Line[];
  /** Names the function or class around a line of the preview, or returns the empty string. */
  enclosingName(input: { key: string; line: number }): string;
  theme(input: ThemeName): Theme;
  /** Returns the language of each file, or an empty string where it is not known. */
  languages(input: { paths: string[] }): string[];
  grammars(input: { language: string; known: string[] }): Grammars | undefined;
  icons(input: { kind: ThemeKind }): FileIcons | undefined;
  /** Returns the marks of all changed and unsaved files, as soon as they differ from what the page has. */
  fileMarks(input: { isFirst: boolean }): FileMark[];
  /** Returns the `packPaths` text of a list, deflated. */
  pathList(input: { id: string }): Uint8Array;
}

export type Call = { [Name in keyof Calls]: { name: Name; input: Parameters<Calls[Name]>[0] } }[keyof Calls];

/** Names a list of paths that the page may have cached. A short list comes with its `packPaths` text. */
export interface PathListName {
  id: string;
  packed?: string;
}

/** A batch of rows to add to the list. */
export interface RowBatch {
  /** The JSON of `Row[]`, deflated if it is long. A single value is cheap to copy to a worker. */
  rows: string | Uint8Array;
  /** Whether the batch replaces the earlier rows. */
  reset: boolean;
  done: boolean;
}

/** All the rows of a list of files, in place of any earlier ones. */
export interface RowSnapshot {
  /** The JSON of `Row[]`. These rows come before the paths, and each hides the path that equals its id. */
  items: string;
  /** The lists are undefined while the first scan is running. */
  pathLists: PathListName[] | undefined;
  /** The paths that match the prompt best, which stand in for the lists until the page has those. */
  bestPaths: string[];
  done: boolean;
}

/** The extra rows for a filter, in place of any earlier ones. */
export interface ExtraRowSet {
  filter: string;
  /** The JSON of `Row[]`. */
  rows: string;
  done: boolean;
}

/** A session is one opening of a finder. The page numbers its searches, and the host answers request 0 unasked. */
export type SessionToPage =
  | { type: 'loading'; request: number }
  | ({ type: 'rows'; request: number } & RowBatch)
  | ({ type: 'snapshot'; request: number } & RowSnapshot)
  | { type: 'bestPaths'; request: number; paths: string[] }
  | ({ type: 'extraRows' } & ExtraRowSet)
  | { type: 'status'; request: number; status: Status }
  | { type: 'acted'; error?: string; note?: string; state?: Partial<PickerState> };

export type ToPage =
  | {
      type: 'open';
      view: PickerView;
      state: PickerState;
      /** Whether the prompt's text starts selected, so that typing replaces it. */
      selected: boolean;
      round: number;
    }
  | { type: 'takeFocus' }
  /** The page is about to be removed, and is to say when it has passed on its keys. */
  | { type: 'sendKeys' }
  /** The guard has misread the first keys for the prompt, which the page is to put right. */
  | { type: 'retype'; from: string; to: string }
  | { type: 'reply'; call: number; value?: unknown; error?: string }
  /** No finder is open, though the page stays loaded. */
  | { type: 'idle' }
  | SessionToPage
  | TypeAheadToPage;

export type SessionToHost =
  | { type: 'search'; request: number; query: string; options: Options }
  /** The page has taken a batch or a snapshot of rows, so the host may send the next. */
  | { type: 'taken' }
  /** The page ranks these path lists by itself from now on. */
  | { type: 'pathListsTaken'; ids: string[] }
  | { type: 'state'; state: PickerState; selected: boolean }
  | { type: 'act'; action: string; ids: string[]; state: PickerState }
  /** The rows for an Enter have not reached the page, so the host is to choose among them, after these keys. */
  | { type: 'answer'; action: string; keys: Key[]; state: PickerState }
  /** An Enter has found no row. */
  | { type: 'noRow' }
  | ({ type: 'call'; call: number } & Call);

/** The page itself, or one of its two workers. */
export type ErrorSource = 'page' | 'matcher' | 'highlighter';

export type ToHost =
  | { type: 'ready' }
  | { type: 'layout'; layout: Pick<Layout, 'preview' | 'split'> }
  | ({ type: 'height' } & PageHeight)
  /** What a key press says about the keyboard. `isFirst` is set for the first press since the finder opened. */
  | { type: 'keySeen'; seen: SeenKey; isFirst: boolean }
  /** The page or one of its workers has met an error, which the host writes to the extension's log. */
  | { type: 'error'; source: ErrorSource; text: string }
  | SessionToHost
  | TypeAheadToHost;

/** The page asks for a file that it cannot fetch by itself. Files belong to the page, and to no session. */
export interface ResourceRequest {
  type: 'readResource';
  url: string;
}

export interface ResourceReply {
  type: 'resource';
  url: string;
  bytes?: Uint8Array<ArrayBuffer>;
  error?: string;
}

/** Every message names the session that it belongs to, and both sides drop the messages of an earlier one. */
export type Addressed<Message> = Message & { session: number };
