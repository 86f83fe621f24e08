import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nameGuardedKey } from '../../../shared/guarded-keys';
import { applyKeys, canHostAnswer, keysOfEdit, listActions } from '../../../shared/type-ahead';
import { TypedEdits } from '../../../src/picker/type-ahead/typed-edits';

const keysOf = (words) =>
  words.split(' ').map((word) => (word.length === 1 ? { type: 'text', text: word } : { type: 'action', id: word }));

test("the keys of a text box's edit make that edit", () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '😀'), maxLength: 6 });
  const check = (before, selected, after) =>
    applyKeys({ text: before, selected }, keysOfEdit({ text: before, selected }, after)).text === after;
  fc.assert(fc.property(text, fc.boolean(), text, check), { seed: 1 });
});

test.each([
  ['a b accept', true],
  ['a down selectDown up openBeside', true],
  ['a pageDown b accept', true],
  ['regex a close', true],
  ['a b', false],
  ['a pageDown accept', false],
  ['a selectDown b accept', false],
  ['regex a accept', false],
])('the host can answer "%s": %s', (words, expected) => {
  expect(canHostAnswer(keysOf(words))).toBe(expected);
});

test('typing cancels the moves before it', () => {
  expect(listActions(keysOf('a down regex b up'))).toEqual(['regex', 'up']);
});

test.each([
  ['Z on a German layout', { keyCode: 90, code: 'KeyY', shiftKey: true }, 'shift+z'],
  ['/ on a German layout', { keyCode: 55, code: 'Digit7', shiftKey: true }, 'shift+[Digit7]'],
  ['F5', { keyCode: 116, code: 'F5', shiftKey: false }, undefined],
])('the guard has a name for %s', (_, press, name) => {
  expect(nameGuardedKey(press)).toBe(name);
});

describe('typing that reached the editor', () => {
  const change = (rangeOffset, rangeLength, text) => ({ rangeOffset, rangeLength, text });
  const takenBack = ({ text, regions }) =>
    regions.reduceRight((rest, { start, end, original }) => rest.slice(0, start) + original + rest.slice(end), text);
  const BACKSPACE = { type: 'backspace' };

  test.each([
    ['over two selections', 'one two', [3, 7], [[true, change(4, 3, 'b'), change(0, 3, 'b')]], keysOf('b')],
    ['a bracket that is closed', 'f', [1], [[true, change(1, 0, '()')]], keysOf('(')],
    ['Enter, with its indent', '{}', [1], [[true, change(1, 0, '\n  \n')]], keysOf('accept')],
    [
      'Ctrl+Enter',
      'ab\n',
      [1],
      [
        [true, change(1, 0, 'x')],
        [false, change(3, 0, '\n')],
      ],
      keysOf('x openBeside'),
    ],
    [
      'a composition, even where a step leaves the caret in place',
      'ab',
      [1],
      [
        [true, change(1, 0, 'n')],
        [false, change(1, 1, 'に')],
        [true, change(1, 1, 'にほ')],
      ],
      [...keysOf('n'), BACKSPACE, ...keysOf('に'), BACKSPACE, { type: 'text', text: 'にほ' }],
    ],
    [
      'a quote that is typed over its closed twin',
      '',
      [0],
      [
        [true, change(0, 0, '""')],
        [true, change(1, 1, '"')],
      ],
      keysOf('" "'),
    ],
    ['a paste', 'ab', [1], [[false, change(1, 0, 'copied')]], [{ type: 'text', text: 'copied' }]],
    ['Backspace into the old text', 'ab', [2], [[false, change(1, 1, '')]], [BACKSPACE]],
    [
      'a tag that is closed',
      '<b',
      [2],
      [
        [true, change(2, 0, '>')],
        [false, change(3, 0, '</b>')],
      ],
      keysOf('>'),
    ],
    [
      'a suggestion with its import',
      '\nre',
      [3],
      [
        [true, change(3, 0, 'a')],
        [false, change(1, 3, 'readFile'), change(0, 0, 'import { readFile };')],
      ],
      keysOf('a accept'),
    ],
  ])('is taken back: %s', (_, text, carets, events, keys) => {
    const edits = new TypedEdits(text, carets);
    edits.clipboard = 'copied';
    expect(events.flatMap(([byKeyboard, ...changes]) => edits.add(changes, byKeyboard))).toEqual(keys);
    expect(takenBack(edits)).toBe(text);
  });

  test('gives no keys for a composition that is typed again after it was taken back, and takes that back too', () => {
    const edits = new TypedEdits('one', [3]);
    edits.add([change(3, 0, 'n')], true);
    edits.add([change(3, 1, 'に')], true);
    edits.forget([change(3, 1, '')]);
    expect(edits.add([change(2, 1, 'に')], true)).toEqual([]);
    expect(takenBack(edits)).toBe('one');
  });

  test("leaves another extension's edits, at the caret too", () => {
    const edits = new TypedEdits('one  two', [8]);
    edits.add([change(8, 0, 'x')], true);
    expect(edits.add([change(9, 0, ' // note'), change(3, 1, '')], false)).toEqual([]);
    expect(takenBack(edits)).toBe('one two // note');
  });

  test('is taken back whole, wherever it went', () => {
    const step = fc.tuple(fc.nat(), fc.nat(3), fc.string({ maxLength: 3 }));
    const check = (text, steps) => {
      const edits = new TypedEdits(text, []);
      for (const [at, length, typed] of steps) {
        const offset = at % (edits.text.length + 1);
        edits.add([change(offset, Math.min(length, edits.text.length - offset), typed)], true);
      }
      return takenBack(edits) === text;
    };
    fc.assert(fc.property(fc.string(), fc.array(step), check), { seed: 1, numRuns: 1000 });
  });
});
