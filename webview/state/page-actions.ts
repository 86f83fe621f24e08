// The actions that the page carries out by itself.
import type { ActionId } from '../../shared/actions';
import { encodeLineBreaks } from '../../shared/prompt';
import type { Picker } from './picker';

export interface Verb {
  /** It waits until rows answer the prompt. */
  needsRows: boolean;
  run(): void;
}

const MOVES: Partial<Record<ActionId, (picker: Picker, down: number) => void>> = {
  down: ({ list }, down) => list.step(down),
  up: ({ list }, down) => list.step(-down),
  pageDown: ({ list }, down) => list.moveTo(list.cursor + down * list.pageSize),
  pageUp: ({ list }, down) => list.moveTo(list.cursor - down * list.pageSize),
  selectDown: ({ list }) => {
    list.toggle(list.current?.id);
    list.step(1);
  },
  selectUp: ({ list }) => {
    list.toggle(list.current?.id);
    list.step(-1);
  },
  selectAll: (picker) => {
    const { selected, ranking } = picker.list;
    if (selected.size > 0) return selected.clear();
    picker.queue.during(
      ranking.ids().then((ids) => {
        for (const id of ids) selected.add(id);
      }),
    );
  },
};

const OTHERS: Partial<Record<ActionId, (picker: Picker) => void>> = {
  refine: (picker) => picker.toggleRefine(),
  historyBack: ({ queue }) => queue.recall(1),
  historyForward: ({ queue }) => queue.recall(-1),
  // The only way to edit a text box that its undo knows of.
  newLine: () => document.execCommand('insertText', false, encodeLineBreaks('\n')),
  previewDown: () => scrollPreview(0, 0.5),
  previewUp: () => scrollPreview(0, -0.5),
  previewLeft: () => scrollPreview(-0.25, 0),
  previewRight: () => scrollPreview(0.25, 0),
  togglePreview: (picker) => {
    picker.arrange({ preview: !picker.layout.preview });
    picker.keepLayout();
  },
  help: (picker) => {
    picker.helping = !picker.helping;
  },
};

/** The verb for an action, a toggle or a field; undefined if the action is the host's. */
export function pageVerb(picker: Picker, id: string): Verb | undefined {
  const { view, options, layout } = picker;
  const move = MOVES[id as ActionId];
  // With the prompt at the bottom, the best row is the lowest.
  if (move) return { needsRows: true, run: () => move(picker, layout.prompt === 'top' ? 1 : -1) };
  const other = OTHERS[id as ActionId];
  if (other) return { needsRows: false, run: () => other(picker) };

  const toggle = view.toggles.find((each) => each.id === id);
  if (toggle) {
    const choices: readonly (string | boolean)[] = toggle.choices ?? [false, true];
    const next = choices[(choices.indexOf(options[id] ?? false) + 1) % choices.length];
    return { needsRows: false, run: () => picker.setOption(id, next) };
  }
  return view.fields.some((each) => each.id === id)
    ? { needsRows: false, run: () => visitField(picker, id) }
    : undefined;
}

/** A field's key shows it and goes there. Pressed there, it goes back to the prompt, and puts an empty field away. */
function visitField(picker: Picker, id: string): void {
  const value = picker.options[id];
  const leaving = picker.field === id;
  picker.field = leaving ? undefined : id;
  if (leaving ? value === '' : value === undefined) picker.setOption(id, leaving ? undefined : '');
}

/** By these shares of its size. While the help is up, the same keys scroll that. */
function scrollPreview(across: number, down: number): void {
  const pane = document.querySelector('.help') ?? document.querySelector('.preview .scroller');
  pane?.scrollBy(across * pane.clientWidth, down * pane.clientHeight);
}
