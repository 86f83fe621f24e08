import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findLineOfRow, findRowOfLine } from '../../../webview/components/preview/wrapped-lines';
import { shortenFolder } from '../../../webview/components/row-parts/shorten-folder';
import { chooseSplit } from '../../../webview/state/split';

describe('a shortened folder', () => {
  const show = (folder, ...rest) => {
    const parts = shortenFolder(folder, ...rest);
    const shown = parts.map(([start, end]) => (start > 0 ? '…' : '') + folder.slice(start, end)).join('');
    return parts.at(-1)?.[1] === folder.length ? shown : `${shown}…`;
  };
  const FOLDER = 'packages/server/billing/src/main/java';

  test.each([
    [40, FOLDER],
    [32, 'packages/server/…/src/main/java'],
    [16, 'packages/…/java'],
    [8, '…/java'],
  ])('loses its middle first, in %i characters', (width, expected) => expect(show(FOLDER, width)).toBe(expected));

  test('keeps the name that tells it from a namesake, and the one that is matched', () => {
    expect(show(FOLDER, 20, [], ['packages/server/shipping/src/main/java'])).toBe('…/billing/…/java');
    expect(show(FOLDER, 20, [[9, 12]])).toBe('…/server/…/java');
  });

  test('is cut inside a long name, but not inside a character', () => {
    expect(show('abcdefghijklmnop', 7)).toBe('abc…nop');
    expect(show('😀'.repeat(10), 7)).toBe('😀…😀');
  });

  test('fits, unless it has matched letters, which always stay', () => {
    const folders = fc.array(fc.stringMatching(/^[ab]{1,12}$/), { minLength: 1 }).map((names) => names.join('/'));
    const property = fc.property(folders, fc.integer({ min: 5, max: 40 }), fc.nat(), (folder, width, seed) => {
      const at = seed % folder.length;
      expect(show(folder, width).length).toBeLessThanOrEqual(width);
      expect(shortenFolder(folder, width, [[at, at + 1]]).some(([start, end]) => start <= at && at < end)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test('the panes stack where they cannot both have about 80 columns, unless the page is too low', () => {
  const stacks = (columns, rows) => chooseSplit({ columns, rows }, {}).isStacked;
  expect([stacks(165, 30), stacks(130, 30), stacks(130, 15), stacks(70, 15), stacks(70, 10)]).toEqual([
    false,
    true,
    false,
    true,
    false,
  ]);
});

test('the split follows the content until the user drags it', () => {
  const share = (view, dragged) => chooseSplit({ columns: 200, rows: 30 }, view, dragged).share;
  expect(share({ briefPreview: true })).toBeGreaterThan(share({}));
  expect(share({ roots: [] })).toBeLessThan(share({}));
  expect(share({ briefPreview: true }, 0.2)).toBe(0.2);
});

test('the rows of wrapped lines lead back to those lines', () => {
  const extraRows = new Map([
    [3, 1],
    [1, 2],
  ]);
  expect([0, 1, 2, 3, 4].map((line) => findRowOfLine(extraRows, line))).toEqual([0, 1, 4, 5, 7]);
  expect([0, 1, 2, 3, 4, 5, 6, 7].map((row) => findLineOfRow(extraRows, row))).toEqual([0, 1, 1, 1, 2, 3, 3, 4]);
});
