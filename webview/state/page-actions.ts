// The actions that the page carries out without the host.
import type { ActionId } from '../../shared/actions';
import { encodeLineBreaks } from '../../shared/prompt';
import type { List } from './list';
import type { Store } from './store';

/** An action that finishes later returns a promise, and the host's actions wait for that. */
type Completion = void | Promise<void>;

interface PageAction {
  /** Whether the action must wait until the rows match the prompt. */
  needsRows: boolean;
  run(): Completion;
}

/** `down` is the change of rank that moves the cursor one row down the screen. */
const LIST_ACTIONS: Partial<Record<ActionId, (list: List, down: 1 | -1) => Completion>> = {
  down: (list, down) => list.stepCursor(down),
  up: (list, down) => list.stepCursor(-down),
  pageDown: (list, down) => list.moveCursorTo(list.cursor + down * list.pageSize),
  pageUp: (list, down) => list.moveCursorTo(list.cursor - down * list.pageSize),
  nextFile: (list) => list.stepToFile(1),
  previousFile: (list) => list.stepToFile(-1),
  selectDown: (list) => {
    list.toggleCurrentRow();
    list.stepCursor(1);
  },
  selectUp: (list) => {
    list.toggleCurrentRow();
    list.stepCursor(-1);
  },
  selectFile: (list) => list.toggleCurrentFile(),
  selectAll: (list) => (list.selected.size > 0 ? list.clearSelection() : list.selectAll()),
};

const OTHER_ACTIONS: Partial<Record<ActionId, (store: Store) => void>> = {
  refine: (store) => store.toggleRefine(),
  historyBack: (store) => store.stepThroughHistory(1),
  historyForward: (store) => store.stepThroughHistory(-1),
  // `execCommand` is the only way to edit an input that the browser records for undo.
  newLine: () => void document.execCommand('insertText', false, encodeLineBreaks('\n')),
  previewDown: () => scrollPreview(0, 0.5),
  previewUp: () => scrollPreview(0, -0.5),
  previewLeft: () => scrollPreview(-0.25, 0),
  previewRight: () => scrollPreview(0.25, 0),
  togglePreview: (store) => {
    store.setLayout({ preview: !store.state.layout.preview });
    store.saveLayout();
  },
  help: (store) => store.toggleHelp(),
};

/** Finds what the page does for the id of an action, a toggle or a field. Returns undefined for the host's actions. */
export function findPageAction(store: Store, id: string): PageAction | undefined {
  const { view, list, state } = store;
  const listAction = LIST_ACTIONS[id as ActionId];
  // With the prompt at the bottom, the best row is the lowest one.
  if (listAction) return { needsRows: true, run: () => listAction(list, state.layout.prompt === 'top' ? 1 : -1) };
  const otherAction = OTHER_ACTIONS[id as ActionId];
  if (otherAction) return { needsRows: false, run: () => otherAction(store) };

  const toggle = view.toggles.find((each) => each.id === id);
  if (toggle) {
    const choices: readonly (string | boolean)[] = toggle.choices ?? [false, true];
    const next = choices[(choices.indexOf(state.options[id] ?? false) + 1) % choices.length];
    return { needsRows: false, run: () => store.setOption(id, next) };
  }
  const isField = view.fields.some((each) => each.id === id);
  return isField ? { needsRows: false, run: () => store.toggleField(id) } : undefined;
}

/** Scrolls the preview by these fractions of its width and height. While the help is open, this scrolls the help. */
function scrollPreview(widths: number, heights: number): void {
  const pane = document.querySelector('.help') ?? document.querySelector('.preview .scroller');
  pane?.scrollBy(widths * pane.clientWidth, heights * pane.clientHeight);
}
