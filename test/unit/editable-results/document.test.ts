import { describe, expect, test } from 'vitest';
import { createExcerpt } from '../../../src/engines/editable-results/excerpt';
import { formatResults } from '../../../src/engines/editable-results/format';
import { getChanges, parseResults } from '../../../src/engines/editable-results/parse';
import { lineAt } from './support';

const TEXT = `${Array.from({ length: 30 }, (_, at) => `line ${String.fromCharCode(97 + (at % 26))}`).join('\n')}\n`;
const excerptOf = (label, places, context = 0, text = TEXT) =>
  createExcerpt({ path: `/${label}`, label }, text, places, context);
const EXCERPTS = [excerptOf('a.ts', [10, 11, 20].map(lineAt)), excerptOf('b.ts', [10].map(lineAt))];
const DOCUMENT = `───┐¹ a.ts
10 │line j
11 │line k
┄┄┄┄
20 │line t
───┘¹
───┐² b.ts
10 │line j
───┘²
`;
const numbers = ({ lines }) => lines.map(({ line }) => line + 1);

describe('a new document', () => {
  test('has a block for each file', () => expect(formatResults(EXCERPTS)).toBe(DOCUMENT));

  test('shows a line once and whole, with its context, and all the lines of a match or of a file', () => {
    const range = (line, endLine, column) => ({ start: { line, column: 2 }, end: { line: endLine, column } });
    expect(numbers(excerptOf('a', [30, 1, 1, 3].map(lineAt), 1))).toEqual([1, 2, 3, 4, 29, 30]);
    expect(numbers(excerptOf('a', [range(1, 3, 1), range(9, 11, 0)]))).toEqual([2, 3, 4, 10, 11]);
    expect(numbers(excerptOf('a', [undefined], 0, 'a\r\nb\rc\n'))).toEqual([1, 2, 3]);
    expect(numbers(excerptOf('a', [lineAt(9)], 0, ''))).toEqual([1]);
    expect(excerptOf('a', [lineAt(1)], 0, ' x'.repeat(9000)).lines[0].text).toHaveLength(18_000);
  });

  test('reads back unchanged when the files hold its own marks, or have the same name', () => {
    const excerpts = [0, 1].map(() => excerptOf('same', [undefined], 0, `${DOCUMENT}\u2028 \n`));
    const { blocks, problems } = parseResults(formatResults(excerpts), excerpts);
    expect([problems, blocks.map(getChanges)]).toEqual([[], [{}, {}]]);
  });
});

test.each([
  ['a line after the one before a gap', 'line k\n', 'line k\nnew\n', { 1: ['line k', 'new'] }],
  ['a line before the one after a gap', '20 │', '\n  new\n20 │', { 2: ['', '  new', 'line t'] }],
  ['a line typed over, number and all', '20 │line t', '1: new', { 2: ['1: new'] }],
  ['a line added, and the next one deleted', 'k\n┄┄┄┄\n20 │line t', 'k\nnew\n┄┄┄┄', { 1: ['line k', 'new'], 2: [] }],
  ['lines deleted with their dotted line', '11 │line k\n┄┄┄┄\n20 │line t\n', '', { 1: [], 2: [] }],
  ['a dotted line deleted', '┄┄┄┄\n', '', {}],
  ['swapped neighbours', '10 │line j\n11 │line k', '11 │line k\n10 │line j', { 0: [], 1: ['line k', 'line j'] }],
  ['a duplicate', '20 │line t\n', '$&$&', { 2: ['line t', 'line t'] }],
  ['a join', 'j\n11 │', 'j ', { 0: ['line j line k'], 1: [] }],
  ['other spaces after the numbers', / │/g, '\t│', {}],
  ['other line endings', /\n/g, '\r\n', {}],
])('reads %s', (_, from, to, changes) => {
  const { blocks, problems } = parseResults(DOCUMENT.replace(from, to), EXCERPTS);
  expect([problems, blocks.map(getChanges)]).toEqual([[], [changes, {}]]);
});

test.each([/───┐¹.*┘¹\n/s, /───┐¹.*line t\n/s])('leaves out a file whose block is deleted by %s', (block) => {
  const { blocks, problems } = parseResults(DOCUMENT.replace(block, ''), EXCERPTS);
  expect([problems, blocks.map(({ excerpt }) => excerpt.label)]).toEqual([[], ['b.ts']]);
});

test.each([
  ["a heading with another file's name", 'a.ts', 'b.ts', 1, 'heading of a.ts has been changed'],
  ['a heading typed over', '───┐² b.ts', 'b.ts', 7, "neither a file's heading"],
  ['a deleted heading', '───┐² b.ts\n', '', 7, 'heading above this line is missing'],
  ['two blocks run together', '───┘¹\n───┐² b.ts\n', '', 7, 'closes the block of a.ts'],
  ["one file's line under another's heading", /10 │line j\n11.*b\.ts\n/s, '', 3, 'closes the block of a.ts'],
  ['a deleted end of the document', /┄.*/s, '', 4, 'closes the block of a.ts'],
  ['text on a closing line', '┘²', '┘²;', 9, 'closes the block of b.ts'],
  ['a duplicated block', /───┐².*/s, '$&$&', 10, 'second heading'],
  ['text between blocks', '┘¹\n', '┘¹\nnote\n', 7, "neither a file's heading"],
  ['a number that is not shown', '20 │', '21 │', 5, 'Line 21 of a.ts is not in these results'],
  ["a number turned into another line's", '20 │', '10 │', 5, 'renumbered'],
  ['a line moved past a dotted line', '11 │line k\n┄┄┄┄', '┄┄┄┄\n11 │line k', 4, 'moved past a dotted line'],
  ['text before a number', '11 │', '// 11 │', 3, 'start of this line has been changed'],
  ['a deleted bar', '11 │', '11 ', 3, 'after the number of line 11 is missing'],
  ['a join that keeps a number', 'j\n11', 'j 11', 2, "Another line's number"],
  ['a join with a dotted line', 'k\n', 'k', 3, 'joined with a dotted line'],
  ['text on a dotted line', '┄\n', '┄;\n', 4, 'start of this line has been changed'],
  ['a dotted line typed over', '┄┄┄┄', 'new', 4, 'dotted line (┄) is missing'],
  ['a new line that could be in either run', /10 │.*line t/s, 'new', 2, 'where this new line belongs'],
])('refuses %s, at its line', (_, from, to, line, message) => {
  const [problem] = parseResults(DOCUMENT.replace(from, to), EXCERPTS).problems;
  expect([problem.at + 1, problem.message]).toEqual([line, expect.stringContaining(message)]);
});

test('knows how to restore headings whose names were swapped, but not one that holds a line', () => {
  const fixes = (text) => parseResults(text, EXCERPTS).problems.map(({ fix }) => fix);
  const swapped = DOCUMENT.replace(/[ab]\.ts/g, (name) => (name === 'a.ts' ? 'b.ts' : 'a.ts'));
  expect(fixes(swapped)).toEqual(['───┐¹ a.ts', '───┐² b.ts']);
  expect(fixes(DOCUMENT.replace('a.ts\n', 'a.ts'))).toEqual([undefined]);
});
