import { ACTIONS } from '../../../shared/actions';
import type { Action, Item } from '../../contract/finder';
import { defineFinder } from '../../contract/registry';

const PREFIXES = [
  ['>', 'Commands', 'Run a command, as in >reload window.'],
  ['@', 'Symbols in this file', 'Go to a symbol in the current file, as in @total.'],
  ['#', 'Workspace symbols', 'Go to a symbol in any file, as in #Invoice.total.'],
  [':', 'Go to line', 'Go to a line of the current file, as in :120 or :120:8.'],
  ['%', 'Text', 'Search the text of every file, as in %not found.'],
] as const;

const ROWS: (Item & { prefix: string; help: string })[] = [
  ...PREFIXES.map(([prefix, detail, help]) => ({ id: prefix, text: prefix, detail, prefix, help })),
  {
    id: 'name@',
    text: 'name@',
    detail: 'Symbols in the file of that name',
    prefix: '',
    help: 'Type a file name, then @ and a symbol in it, as in invoice@total.',
  },
];

const findRow = (item: Item | undefined): (typeof ROWS)[number] | undefined => ROWS.find(({ id }) => id === item?.id);

/** Enter puts the prefix in the prompt, and the picker stays open. */
const CHOOSE: Action = {
  ...ACTIONS.accept,
  id: 'accept',
  title: 'Use the prefix',
  hint: 'use',
  on: 'current',
  run: ([item], picker) => picker.set({ query: findRow(item)?.prefix ?? '', current: undefined }),
};

export const PREFIX_HELP = defineFinder({
  id: 'prefixes',
  title: 'Prefixes',
  empty: 'There are no prefixes.',
  keepOrder: true,
  briefPreview: true,
  create: () => ({
    actions: [CHOOSE],
    items: () => ROWS.map((row) => ({ ...row, columns: [] })),
    preview: (item) => ({ kind: 'message', text: findRow(item)?.help ?? '' }),
  }),
});
