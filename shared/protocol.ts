import type { ActionInfo } from './actions';
import type { RootName } from './paths';
import type { FileIcons, Grammars, Line, Preview, Theme, ThemeKind, ThemeName } from './preview';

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
}

export type Call = { [Name in keyof Calls]: { name: Name; input: Parameters<Calls[Name]>[0] } }[keyof Calls];

/**
 * Requests are numbered by the page. The host answers request 0, the opening state, unasked. Rows are the JSON of
 * `PackedRow[]`, deflated if it is long: one small value is far cheaper than many to copy from process to frame to worker.
 */
export type ToPage =
  | { type: 'open'; view: PickerView; state: PickerState; selected: boolean; typeAhead: boolean }
  | { type: 'typed'; text: string; actions: string[]; last: boolean }
  | { type: 'loading'; request: number }
  | { type: 'rows'; request: number; rows: string | Uint8Array; reset: boolean; done: boolean }
  | { type: 'status'; request: number; status: Status }
  | { type: 'acted'; error?: string; note?: string; state?: Partial<PickerState> }
  | { type: 'reply'; call: number; value?: unknown; error?: string }
  | { type: 'idle' };

export type ToHost =
  | { type: 'ready' }
  | { type: 'focused' }
  | { type: 'search'; request: number; query: string; options: Options }
  | { type: 'taken' }
  | { type: 'state'; state: PickerState }
  | { type: 'layout'; layout: Pick<Layout, 'preview' | 'split'> }
  | { type: 'act'; action: string; ids: string[]; state: PickerState }
  | { type: 'stray'; text: string }
  | ({ type: 'call'; call: number } & Call);

/** Every message names the opening that it belongs to, and either side drops those of an earlier one. */
export type Addressed<Message> = Message & { session: number };
