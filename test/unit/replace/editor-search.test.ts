import { describe, expect, it } from 'vitest';
import type { Span } from '../../../shared/row';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import { parseSavedSearch, resolveEditorSearch } from '../../../src/engines/replace/formats/saved-search';
import { runEditorSearch } from '../../../src/engines/replace/matching/editor-search';

/** In a marked text, `¦` is a cursor and `«…»` is a selection. */
function search(args: object, marked: string) {
  const offsetOf = (at: number): number => marked.slice(0, at).replace(/[¦«»]/g, '').length;
  const selections = Array.from(
    marked.matchAll(/¦|«[^»]*»/g),
    (mark): Span => [offsetOf(mark.index), offsetOf(mark.index + mark[0].length)],
  );
  const text = marked.replace(/[¦«»]/g, '');
  const editor = { path: '/a', text, selections };
  const resolved = resolveEditorSearch(parseSavedSearch('editor', args, { trusted: true }), { editor });
  const result = runEditorSearch({ search: resolved, text, selections });
  return { ...result, text: applyEdits(text, result.edits) };
}

/** The text afterwards, with the selections marked if the search set any. */
function run(args: object, marked: string): string {
  const { text, selections = [] } = search(args, marked);
  const lines = text.split('\n');
  const insert = ({ line, column }, mark: string): void => {
    lines[line] = lines[line].slice(0, column) + mark + lines[line].slice(column);
  };
  for (const [start, end] of selections.toReversed()) {
    insert(end, '»');
    insert(start, '«');
  }
  return lines.join('\n').replaceAll('«»', '¦');
}

describe.each(['\n', '\r\n'])('with the line ending %j', (ending) => {
  const check = (args: object, before: string, after: string): void =>
    expect(run(args, before.replaceAll('\n', ending))).toBe(after.replaceAll('\n', ending));

  it.each([
    ['document', 'ab\n¦ ab', '«ab»\n «ab»', 'X\n X'],
    ['selections', 'ab\n«ab» ab', 'ab\n«ab» ab', 'ab\nX ab'],
    ['line', 'ab\nab ¦ab\nab', 'ab\n«ab» «ab»\nab', 'ab\nX X\nab'],
    ['nextSelect', 'ab ¦\nab ab', 'ab \n«ab» ab', 'ab \n«X» ab'],
    ['nextSelect', 'ab\n«ab» ab', 'ab\nab «ab»', 'ab\nab «X»'],
    ['nextSelect', 'ab\nab¦', '«ab»\nab', '«X»\nab'],
    ['nextMoveCursor', 'ab\n¦ab ab', 'ab\nab¦ ab', 'ab\nX¦ ab'],
    ['nextDontMoveCursor', 'ab\n¦ab ab', 'ab\n¦ab ab', 'ab\n¦X ab'],
    ['nextDontMoveCursor', 'ab ab ¦.', 'ab ab ¦.', 'X ab ¦.'],
    ['previousSelect', 'ab ab\n«ab»', 'ab «ab»\nab', 'ab «X»\nab'],
    ['previousSelect', '¦ab\nab', 'ab\n«ab»', 'ab\n«X»'],
    ['previousMoveCursor', 'ab\nab¦ ab', 'ab\n¦ab ab', 'ab\n¦X ab'],
    ['previousDontMoveCursor', 'ab\nab ¦ab', 'ab\nab ¦ab', 'ab\nX ¦ab'],
    ['onceIncludeCurrentWord', 'ab a¦b ab\na¦b', 'ab «ab» ab\n«ab»', 'ab X ab\nX'],
    ['onceExcludeCurrentWord', 'a¦b ab ab\na¦b\nab', 'ab «ab» ab\nab\nab', 'ab X ab\nab\nab'],
    ['once', '¦ ¦ ab ab', '  «ab» ab', '  X ab'],
    ['matchAroundCursor', 'ab a¦b ¦ ab\nab¦', 'ab «ab»  ab\n«ab»', 'ab X  ab\nX'],
  ])('%s in %j', (restrictFind, before, selected, replaced) => {
    check({ find: 'ab', restrictFind }, before, selected);
    check({ find: 'ab', replace: 'X', restrictFind }, before, replaced);
  });

  it.each([
    [{ find: '$', isRegex: true, restrictFind: 'nextMoveCursor' }, 'a¦\nb', 'a\nb¦'],
    [{ find: '^', isRegex: true, restrictFind: 'previousMoveCursor' }, 'a\n¦b', '¦a\nb'],
    [{ find: 'b', matchWholeWord: true, restrictFind: 'once' }, 'a¦b b', 'ab «b»'],
    [{ find: '^b', isRegex: true, restrictFind: 'nextSelect' }, 'a¦b\nb', 'ab\n«b»'],
    [{ find: '<[^>]*>', isRegex: true, restrictFind: 'matchAroundCursor' }, '<a> <b\n¦c>', '<a> «<b\nc>»'],
    [{ find: ['c', 'b'], restrictFind: 'nextSelect' }, '¦a b c', 'a «b» c'],
    [{ restrictFind: 'nextSelect' }, 'a¦b c ab', 'ab c «ab»'],
    [{ find: 'x', replace: '${lineNumber}.${matchNumber}', restrictFind: 'line' }, 'x\n¦x\nx\nx¦', 'x\n2.1\nx\n4.2'],
    [
      { find: ['a', '$'], isRegex: true, replace: ['b\\nb', ';'], restrictFind: 'selections' },
      '«a» a\n«a»',
      'b;\nb; a\nb;\nb;',
    ],
  ])('%j in %j', check);

  it.each([
    [{ replace: '${matchNumber}.' }, '¦\n ¦ a', '1.¦\n 2.¦ a'],
    [{ replace: 'x\ny', restrictFind: 'selections' }, '\na ¦', '\na x\ny¦'],
    [{ replace: '<$1>' }, '¦', '<>¦'],
    [{ replace: '<$1>' }, 'a¦b ¦ ab', '<ab>¦ <>¦ <ab>'],
    [{ replace: 'f(arg)', cursorMoveSelect: 'arg', restrictFind: 'once' }, 'arg ¦', 'arg f(«arg»)'],
  ])('%j inserts in %j', check);

  it.each([
    ['document', 'to ¦a\na', '«to» <«to»>\n<«to»>'],
    ['line', 'to\nto ¦a\na', 'to\n«to» <«to»>\na'],
    ['selections', 'to «a to» a', 'to <«to»> «to» a'],
    ['nextSelect', '¦to\na to a', 'to\n<«to»> to a'],
    ['once', 'to ¦a a to', 'to <«to»> a to'],
    ['document', '¦to', 'to'],
  ])('cursorMoveSelect keeps to %s in %j', (restrictFind, before, after) => {
    check({ find: 'a', replace: '<to>', cursorMoveSelect: 'to', restrictFind }, before, after);
  });

  it.each([
    [{ cursorMoveSelect: '()' }, '¦a', 'f«()»'],
    [{ cursorMoveSelect: '(' }, '¦a', 'f«(»)'],
    [{ cursorMoveSelect: '$', restrictFind: 'line' }, '¦a;\nb', 'f();¦\nb'],
    [{ cursorMoveSelect: ';', restrictFind: 'once' }, '; ¦a;;\n;', '; f()«;»;\n;'],
  ])('%j after a regex replace in %j', (args, before, after) => {
    check({ find: 'a', isRegex: true, replace: 'f()', ...args }, before, after);
  });
});

it.each([
  [{}, 0],
  [{ reveal: 'first' }, 0],
  [{ reveal: 'next' }, 2],
  [{ reveal: 'last' }, 3],
  [{ replace: 'b\n' }, undefined],
  [{ replace: 'b\n', reveal: 'last' }, 5],
])('%j scrolls to line %s', (args, line) => {
  expect(search({ find: 'a', ...args }, 'a\n¦\na\na').reveal?.[0].line).toBe(line);
});

it('counts a match that is replaced by itself, and none where nothing matches', () => {
  expect(search({ find: 'a', replace: 'a' }, '¦a')).toMatchObject({ matches: 1, edits: [] });
  expect(search({ find: 'b', restrictFind: 'nextSelect' }, '¦a')).toEqual({ matches: 0, edits: [], text: 'a' });
});
