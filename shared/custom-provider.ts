// These are the types of Code Telescope's custom finders. This file imports nothing, so it can be copied beside a
// finder.

/** The extension exports this API to other extensions. */
export interface CodeTelescopeApi {
  /**
   * Adds a finder until the result is disposed of. Throws if the finder's shape is wrong or its id is already
   * registered.
   */
  registerFinder<Row extends string | FinderRow>(finder: CustomFinder<Row>): { dispose(): void };
}

/** This is the short form of a finder. Each method receives the same row objects that `items` returned. */
export interface CustomFinder<Row extends string | FinderRow = FinderRow> {
  id: `custom.${string}`;
  /** The title defaults to the id without `custom.`. */
  title?: string;
  /** The placeholder is shown while the prompt is empty. */
  placeholder?: string;
  /** This message is shown when there are no rows, and should say why that may be. */
  empty?: string;
  /**
   * If true, `items` is called again at every keystroke and answers the query itself. Its rows are not filtered
   * fuzzily.
   */
  live?: boolean;
  /** If true, rows that match equally well stay in their order. Otherwise the shortest comes first. */
  keepOrder?: boolean;
  /** Returns the rows as an array, or as a stream of rows or of arrays of rows, such as a generator gives. */
  items(request: FinderRequest): Awaitable<Iterable<Row | readonly Row[]> | AsyncIterable<Row | readonly Row[]>>;
  /** Returns the row's preview. If this method is missing or returns nothing, the row's file is shown. */
  preview?(row: Row, signal: AbortSignal): Awaitable<FinderPreview | undefined>;
  /** Runs when Enter is pressed, once the picker has closed. If this method is missing, Enter opens the row's file. */
  accept?(row: Row): unknown;
  actions?: readonly FinderAction<Row>[];
}

export interface FinderRequest {
  /** The query is the prompt's text for a live finder, and is otherwise empty. */
  query: string;
  /** This is the path of the finder's workspace folder. It is undefined in an empty window. */
  folder: string | undefined;
  /** The signal is aborted when the rows are no longer wanted. */
  signal: AbortSignal;
  /** Shows progress, a limit or a hint beside the count. */
  note(text: string): void;
}

/** A row with a `path` can be previewed, opened, opened to the side and marked, with no further code. */
export interface FinderRow extends Partial<Place> {
  /** The text is shown, and is matched against the query. */
  text: string;
  /** The detail is shown dimmed after the text, and is matched too. */
  detail?: string;
  /** The badge is a short note at the far end of the row. It is not matched. */
  badge?: string;
  /** The icon is a codicon name, such as `git-branch`. */
  icon?: string;
  /** The id keeps the cursor on a row whose text changes when the list is loaded again. */
  id?: string;
  /** The finder can keep any value of its own here. */
  data?: unknown;
}

export interface Place {
  /** The path is absolute, or relative to the finder's workspace folder. */
  path: string | Uri;
  /** The line counts from 1. */
  line?: number;
  /** The column counts from 1. */
  column?: number;
}

/** A preview is plain text, text in a VS Code language with a line to centre, a unified diff, or a file. */
export type FinderPreview = string | { text: string; language?: string; line?: number } | { diff: string } | Place;

export interface FinderAction<Row = FinderRow> {
  /**
   * `codeTelescope.keys` rebinds the action as `<the finder's id>.<this id>`. The id defaults to the action's position,
   * counted from 1.
   */
  id?: string;
  title: string;
  /** Each key is written like `alt+r`. */
  keys: string | readonly string[];
  /** Runs the action on the selected rows, or else on the current row. The picker stays open. */
  run(rows: Row[], picker: FinderPicker): unknown;
}

export interface FinderPicker {
  /** Closes the picker, and resolves once the editor has the focus back. */
  close(): Promise<void>;
  /** Loads the rows again. */
  refresh(): void;
  /** Shows a message beside the count, to confirm what was done. */
  say(text: string): void;
}

/**
 * This is the long form of a finder. Its data becomes options, and each option becomes a text to show and a value to
 * act on.
 */
export interface CustomFinderDefinition<Data = unknown, Option = unknown, Value = unknown> {
  fuzzyAdapterType: `custom.${string}`;
  backend: {
    querySelectableOptions(): Awaitable<Data>;
    getPreviewData?(value: Value): Awaitable<PreviewData | undefined>;
    onSelect(value: Value): Awaitable<SelectResult | undefined> | Awaitable<void>;
    supportsDynamicSearch?: boolean;
    /** Returns the data for each query that is not empty, if `supportsDynamicSearch` is true. */
    searchOnDynamicMode?(query: string): Awaitable<Data>;
  };
  ui: {
    dataAdapter: {
      parseOptions(data: Data): readonly Option[];
      getDisplayText(option: Option): string;
      /** Returns the value to act on. If this method is missing, the value is the display text. */
      getSelectionValue?(option: Option): Value;
      /** Replaces fuzzy matching. It receives the query in lower case. */
      filterOption?(option: Option, query: string): boolean;
    };
  };
}

export interface PreviewData {
  /** The file at `path` is shown if the kind is `image`, or there is no text. */
  content: string | { path?: string; content?: string; kind?: 'text' | 'image' };
  language?: string;
}

export interface SelectResult {
  action: 'openFile' | 'showMessage' | 'none';
  path?: string | Uri;
  /** The data is the message to show, or the file to open if there is no `path`. */
  data?: unknown;
}

/** A `vscode.Uri` satisfies this type. */
export interface Uri {
  readonly scheme: string;
  readonly path: string;
  readonly fsPath: string;
}

type Awaitable<T> = T | PromiseLike<T>;
