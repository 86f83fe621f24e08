import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import { parseTypedRule } from '../../../src/engines/replace/formats/selection-rules';
import { createSearchRule } from '../../../src/engines/replace/formats/text-search';
import { computeEdits, computeEditsInSpans } from '../../../src/engines/replace/matching/rule';
import { replaced, search } from './workspace';

describe('rules', () => {
  it('do what String.replace does, each on the output of the last', () => {
    const find = fc.constantFrom('a', 'b+', 'a*', '(a)(b)?', '^', '$', '(?<n>.)c', '\\n', '(?=b)');
    const forms = fc.constantFrom('a', 'b', '$&', '$1', '$2', '$10', '$01', '$0', '$`', "$'", '$$', '\n');
    const steps = fc.array(fc.tuple(find, fc.string({ unit: forms, maxLength: 2 })), { maxLength: 3 });
    const property = fc.property(
      fc.string({ unit: fc.constantFrom(...'abc\n'), maxLength: 7 }),
      steps,
      (text, pairs) => {
        const edits = computeEdits(
          pairs.map(([from, to]) => parseTypedRule(from, to)),
          text,
        );
        expect(applyEdits(text, edits)).toBe(
          pairs.reduce((now, [from, to]) => now.replace(new RegExp(from, 'g'), to), text),
        );
        for (const [at, edit] of edits.slice(1).entries()) {
          expect(edit.start).toBeGreaterThan(edits[at]?.start ?? 0);
          expect(edit.start).toBeGreaterThanOrEqual(edits[at]?.end ?? 0);
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  it('keep apart the edits that do not overlap', () => {
    expect(computeEdits([parseTypedRule('a', 'bb'), parseTypedRule('b+|c', 'x')], 'a c')).toEqual([
      { start: 0, end: 1, text: 'x' },
      { start: 2, end: 3, text: 'x' },
    ]);
  });

  it('keep each ending in a match that spans lines', () => {
    expect(replaced([parseTypedRule('[^]+', '<$&>')], 'a\r\nb\nc\r\n')).toBe('<a\r\nb\nc\r\n>');
    expect(replaced([parseTypedRule('\\n', '')], 'a\r\nb\nc')).toBe('abc');
  });

  it("give a line break in a selection its line's ending", () => {
    expect(computeEditsInSpans([parseTypedRule('^a', '\\n')], 'aaa\r\n', [[1, 3]])).toEqual([
      { start: 1, end: 2, text: '\r\n' },
    ]);
  });
});

describe('a text search', () => {
  it.each([
    ['(\\w+) (\\w+)', '\\u$2 \\U$1', {}, 'ab cd', 'Cd AB'],
    ['(?<n>\\w+)', '\\u\\L$<n> ${n}$0 ${other}', {}, 'aBC', 'Abc aBCaBC ${other}'],
    ['a\\s+', '', {}, 'a \nb', '\nb'],
    ['a\\s+', '', { multiline: true }, 'a \r\nb', 'b'],
    ['^', '>', {}, 'a\n\nb\n', '>a\n>\n>b\n'],
    ['a\\-b', '\\\\n\\t', {}, 'a-b', '\\n\t'],
    ['a.', '$&\\n', { regex: false }, 'a. ab', '$&\\n ab'],
    ['a\r\nb', 'x', { regex: false }, 'a\nb a\r\nb', 'x x'],
    ['caf', 'x', { regex: false, wholeWord: true }, 'caf café écaf', 'x café écaf'],
  ])('replaces %j with %j', (pattern, replacement, query, text, result) => {
    expect(replaced(search(pattern, replacement, query), text)).toBe(result);
  });

  it('preserves case', () => {
    const query = { pattern: 'foo-bar', regex: false, matchCase: false, wholeWord: false, multiline: false };
    const rule = createSearchRule(query, 'new-one', true);
    expect(replaced([rule], 'foo-bar FOO-BAR Foo-Bar')).toBe('new-one NEW-ONE New-One');
  });
});
