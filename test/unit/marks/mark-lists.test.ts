import { expect, test } from 'vitest';
import {
  addMark,
  changeMarksOfBranch,
  getMarksOfBranch,
  MARKS_LIMIT,
  moveMark,
  orderMarksFrom,
  parseMarkLists,
  setMarkLabel,
  withCarets,
  withRenames,
} from '../../../src/engines/marks/mark-lists';

const marked = (...names) => names.reduce((marks, file) => addMark(marks, file), []);
const files = (marks) => marks.map(({ file }) => file).join('');
const abc = marked('a', 'b', 'c');

test('marking again keeps the slot and the label, and takes a new caret only if given one', () => {
  const again = addMark(setMarkLabel(abc, 'a', ' first '), 'a', { line: 3, column: 4 });
  expect(files(again)).toBe('abc');
  expect(addMark(again, 'a')[0]).toEqual({ file: 'a', line: 3, column: 4, label: 'first' });
  expect(setMarkLabel(again, 'a', ' ')[0].label).toBeUndefined();
});

test('a full list says its limit', () => {
  const full = marked(...Array.from({ length: MARKS_LIMIT }, (_, at) => `f${at}`));
  expect(() => addMark(full, 'more')).toThrow(`at most ${MARKS_LIMIT}`);
  expect(addMark(full, 'f1')).toHaveLength(MARKS_LIMIT);
});

test.each([
  ['a', -1, 'abc'],
  ['a', 1, 'bac'],
  ['c', -2, 'cab'],
  ['c', 1, 'abc'],
  ['gone', 1, 'abc'],
])('moving %s by %i gives %s', (file, by, order) => {
  expect(files(moveMark(abc, file, (index) => index + by))).toBe(order);
});

test.each([
  ['b', 1, 'cab'],
  ['a', -1, 'cba'],
  ['unmarked', 1, 'abc'],
  ['unmarked', -1, 'cba'],
])('stepping from %s by %i meets %s', (file, by, order) => {
  expect(files(orderMarksFrom(abc, file, by))).toBe(order);
});

test('a branch starts from the shared list, and neither changes the other after that', () => {
  let lists = changeMarksOfBranch({ shared: abc, branches: [] }, '__proto__', (marks) => addMark(marks, 'd'));
  lists = changeMarksOfBranch(lists, undefined, () => marked('x'));
  lists = parseMarkLists(JSON.parse(JSON.stringify(lists)));
  expect([undefined, '__proto__', 'new'].map((branch) => files(getMarksOfBranch(lists, branch)))).toEqual([
    'x',
    'abcd',
    'x',
  ]);
});

const branched = { shared: abc, branches: ['here', 'there'].map((name) => ({ name, marks: abc })) };

test('a caret reaches every list with its file', () => {
  const lists = withCarets(branched, new Map([['b', { line: 7, column: 2 }]]));
  expect([undefined, 'here', 'there'].map((branch) => getMarksOfBranch(lists, branch)[1].line)).toEqual([7, 7, 7]);
});

test('a rename spares other branches, and leaves one mark when it replaces a marked file', () => {
  const lists = withRenames(branched, 'here', (file) => (file === 'a' ? 'c' : file));
  expect([undefined, 'here', 'there'].map((branch) => files(getMarksOfBranch(lists, branch)))).toEqual([
    'cb',
    'cb',
    'abc',
  ]);
});

test('unreadable entries do not cost the others', () => {
  const shared = [
    { file: 'a', line: 2, column: 3 },
    null,
    { file: 7 },
    { file: 'b', line: 'x', column: -1, label: {} },
  ];
  const branches = [3, { marks: [] }, { name: 'main', marks: ['junk', { file: 'c' }, { file: 'c' }] }];
  expect(parseMarkLists({ shared, branches })).toEqual({
    shared: [shared[0], { file: 'b', line: 1, column: 1 }],
    branches: [{ name: 'main', marks: marked('c') }],
  });
  expect(parseMarkLists('junk')).toEqual({ shared: [], branches: [] });
});
