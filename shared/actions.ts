export interface ActionInfo {
  /** The id is the name under which `codeTelescope.keys` rebinds the action. */
  id: string;
  title: string;
  keys: readonly string[];
  /** The footer shows this word as a hint for the action. Without it, the footer leaves the action out. */
  hint?: string;
  /** The action's hint or switch is shown only while the input field with this id is shown. */
  needs?: string;
  /**
   * This says which rows the action receives. `selected`, the default, is the selected rows or else the current row.
   * `listed` is the selected rows or else all listed rows. `current` is only the current row, and `none` is no row.
   */
  on?: 'selected' | 'listed' | 'current' | 'none';
}

/** Every picker has these actions. This table drives the keys, the help overlay and the keys page of the docs. */
export const ACTIONS = {
  down: { title: 'Move down', keys: ['down', 'ctrl+j'] },
  up: { title: 'Move up', keys: ['up', 'ctrl+k'] },
  pageDown: { title: 'Move down a page', keys: ['pagedown'] },
  pageUp: { title: 'Move up a page', keys: ['pageup'] },
  nextFile: { title: 'Move to the next file', keys: ['alt+n'] },
  previousFile: { title: 'Move to the previous file', keys: ['alt+shift+n'] },
  accept: { title: 'Open the row, or the selected rows', keys: ['enter'], hint: 'open' },
  openBeside: { title: 'Open to the side', keys: ['ctrl+enter', 'cmd+enter'] },
  close: { title: 'Close the picker', keys: ['escape'], on: 'none' },
  selectDown: { title: 'Select the row and move down', keys: ['tab'], hint: 'select' },
  selectUp: { title: 'Select the row and move up', keys: ['shift+tab'] },
  selectAll: { title: 'Select all rows, or none', keys: ['alt+a'] },
  selectFile: { title: "Select the file's rows, or unselect them", keys: ['alt+shift+a'] },
  copyPaths: { title: 'Copy the paths', keys: ['alt+y'] },
  sendToResults: {
    title: 'Send the selected rows, or all, to the Results view',
    keys: ['alt+q', 'ctrl+q'],
    on: 'listed',
  },
  editResults: { title: 'Edit the lines of the selected rows, or all, in one document', keys: ['alt+e'], on: 'listed' },
  searchWithin: { title: 'Search text in the selected files, or all listed', keys: ['alt+g'], on: 'listed' },
  queryFiles: { title: 'Find files with this query', keys: ['alt+i'], on: 'none' },
  queryText: { title: 'Search text with this query', keys: ['alt+shift+i'], on: 'none' },
  mark: { title: 'Mark the file with Harpoon', keys: ['alt+m'] },
  refine: { title: 'Freeze the rows of a live search and filter them', keys: ['ctrl+f', 'ctrl+space'] },
  historyBack: { title: 'Recall an earlier query', keys: ['alt+up'] },
  historyForward: { title: 'Recall a later query', keys: ['alt+down'] },
  newLine: { title: 'Start a new line in the prompt', keys: ['shift+enter'] },
  previewDown: { title: 'Scroll the preview down', keys: ['ctrl+d'] },
  previewUp: { title: 'Scroll the preview up', keys: ['ctrl+u'] },
  previewLeft: { title: 'Scroll the preview left', keys: ['ctrl+h'] },
  previewRight: { title: 'Scroll the preview right', keys: ['ctrl+l'] },
  togglePreview: { title: 'Show or hide the preview', keys: ['alt+p'] },
  help: { title: 'Show or hide the keys', keys: ['ctrl+/', 'alt+/'], hint: 'keys' },
} as const satisfies Record<string, Omit<ActionInfo, 'id'>>;

export type ActionId = keyof typeof ACTIONS;

/** These actions close the picker, so keys that are typed after one of them are meant for the editor. */
export const LEAVING_ACTIONS: readonly string[] = ['accept', 'openBeside', 'close'] satisfies ActionId[];

/** An action that was typed before the list had loaded waits this long for it, and then takes the best row so far. */
export const MAX_WAIT_FOR_ROWS_MS = 3000;

export const COMMON_ACTIONS: readonly ActionInfo[] = Object.entries(ACTIONS).map(([id, info]) => ({ id, ...info }));
