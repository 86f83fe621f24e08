import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Matcher } from '../../../shared/match/matcher';
import { getPlacePath, getRowLabel } from '../../../shared/row';
import { getLineText, splitPlacePath, splitPlaceRow } from '../../../webview/components/places/place-parts';
import { PlaceIndex } from '../../../webview/match/place-index';
import { findRun } from '../../../webview/state/file-runs';
import { LineColours } from '../../../webview/state/line-colours';
import { ListLayout } from '../../../webview/state/list-layout';

const SEEDED = { seed: 13, numRuns: 150 };

/** A row as a text search makes it, with `added` as the new text of a replace, or with no path a plain row. */
function makeRow({ path, code, added }, at) {
  if (path === undefined) return { id: String(at), text: code };
  const start = `${path}:${at + 1}:1: `;
  const text = start + code + added;
  const marks = added ? [{ span: [text.length - added.length, text.length], style: 'added' }] : [];
  return { id: String(at), text, marks, place: { path: [0, path.length], end: start.length, line: at + 1 } };
}

function index(rows, filter) {
  const matcher = new Matcher(true);
  const places = new PlaceIndex(matcher);
  for (const batch of [rows.slice(0, 7), rows.slice(7)]) {
    matcher.table.add(batch);
    places.add(batch);
  }
  matcher.setQuery(filter);
  matcher.advance();
  return { matcher, places };
}

const anyRows = fc
  .array(
    fc.record({
      path: fc.constantFrom('a.ts', 'src/a.ts', 'b.ts', undefined),
      codes: fc.array(fc.constantFrom('red', 'rested', 'blue'), { minLength: 1, maxLength: 40, size: 'max' }),
      added: fc.constantFrom('', 'x'.repeat(24), 'x'.repeat(25), 'x'.repeat(81)),
    }),
    { minLength: 1, maxLength: 6 },
  )
  .map((files) => files.flatMap(({ codes, ...file }) => codes.map((code) => ({ ...file, code }))).map(makeRow));

describe('the runs of rows in one file', () => {
  test('are those of the fully sorted list, as far as they are asked for', () => {
    const asked = fc.array(fc.nat(200), { minLength: 1, maxLength: 3 });
    const property = fc.property(anyRows, fc.constantFrom('', 'red', '!blue'), asked, (rows, filter, sizes) => {
      const { places } = index(rows, filter);
      const { matcher } = index(rows, filter);
      const paths = matcher.slice(0, matcher.count).map((row) => getPlacePath(rows[row]));
      const runs = paths.map((path, rank) => {
        const start = paths.findLastIndex((other, at) => at < rank && other !== path) + 1;
        return path && { start, end: [...paths, null].findIndex((other, at) => at > rank && other !== path) };
      });
      for (const size of sizes) {
        const outline = places.outline(filter, size);
        expect(runs.slice(0, size).map((_, rank) => findRun(outline, rank))).toEqual(runs.slice(0, size));
      }
    });
    fc.assert(property, SEEDED);
  });

  test('cost a filter no sort of the whole list', () => {
    const rows = Array.from({ length: 20_000 }, (_, at) =>
      makeRow({ path: `f${at >> 3}.c`, code: 'red', added: '' }, at),
    );
    const { matcher, places } = index(rows, 'red');
    const slice = vi.spyOn(matcher, 'slice');
    places.outline('red', 50);
    expect(slice.mock.calls).toEqual([[0, 66]]);
  });
});

test('the layout gives each slot to one row or heading, with every heading above its rows', () => {
  const property = fc.property(anyRows, fc.boolean(), fc.boolean(), (rows, headings, upward) => {
    const layout = new ListLayout(rows.length, index(rows, '').places.outline('', 1), {
      headings,
      upward,
      columns: 40,
    });
    const paths = rows.map(getPlacePath);
    const slots = rows.flatMap((row, rank) => {
      const width = row.marks?.[0] ? row.marks[0].span[1] - row.marks[0].span[0] : 0;
      const own = Array({ 25: 2, 81: 4 }[width] ?? 1).fill({ rank, isHeading: false });
      const hasHeading = headings && row.place && paths[rank] !== paths[rank + (upward ? 1 : -1)];
      const heading = hasHeading ? [{ rank, isHeading: true }] : [];
      return upward ? [...own, ...heading] : [...heading, ...own];
    });
    expect(layout.slotCount).toBe(slots.length);
    expect(slots.map((_, slot) => layout.rankAt(slot))).toEqual(slots.map(({ rank }) => rank));
    expect(rows.map((_, rank) => layout.slotOf(rank))).toEqual(
      rows.map((_, rank) => slots.findIndex((slot) => slot.rank === rank && !slot.isHeading)),
    );
    expect(layout.listGroups(0, rows.length).map(({ fromSlot, toSlot }) => (upward ? toSlot - 1 : fromSlot))).toEqual(
      slots.flatMap(({ isHeading }, slot) => (isHeading ? slot : [])),
    );
  });
  fc.assert(property, SEEDED);
});

describe("the parts of a place's row", () => {
  const read = (row) =>
    Object.fromEntries(
      Object.entries({ ...splitPlaceRow(row, row.place), ...splitPlacePath(row, row.place) }).map(([name, span]) => [
        name,
        span && getRowLabel(row).slice(...span),
      ]),
    );

  test('of a replacement leave out the arrow, and its line leaves out the new text', () => {
    const marks = [
      { span: [16, 19], style: 'removed' },
      { span: [20, 23], style: 'added' },
    ];
    const row = { text: 'src/a.ts:1:3: f(old→new);', marks, place: { path: [0, 8], end: 14, line: 1 } };
    const parts = { folder: 'src', name: 'a.ts', lead: 'f(', marked: 'old', added: 'new', tail: ');', detail: '' };
    expect(read(row)).toEqual(parts);
    expect(getLineText(row, splitPlaceRow(row, row.place))).toBe('f(old);');
  });

  test("of a problem take no folder from the message, and keep the message's other lines", () => {
    const row = { text: 'No x/y.', detail: 'a.ts:4 Add it.', place: { path: [8, 12], end: 14, line: 4 } };
    expect(read(row)).toEqual({ folder: '', name: 'a.ts', lead: '', tail: 'No x/y.', detail: 'Add it.' });
  });
});

test('a line is highlighted once for each language, in short jobs, and not at all without a language', async () => {
  const host = { call: async (_, { paths }) => paths.map((path) => path.split('.')[1] ?? '') };
  const jobs = [];
  const highlightLines = async (language, texts) => {
    jobs.push([language, texts.length]);
    return texts.map((text) => [[text.length, language]]);
  };
  const colours = new LineColours(host, { highlightLines }, {});
  const linesOf = (path, length) => Array.from({ length }, (_, at) => ({ path, text: `line ${at}` }));
  await colours.load([...linesOf('a.ts', 13), ...linesOf('a.c', 1), ...linesOf('README', 1)]);
  await colours.load(linesOf('b.ts', 13));
  expect(jobs).toEqual([
    ['ts', 12],
    ['ts', 1],
    ['c', 1],
  ]);
  expect(['b.ts', 'a.c', 'README'].map((path) => colours.find({ path, text: 'line 0' }))).toEqual([
    [[6, 'ts']],
    [[6, 'c']],
    undefined,
  ]);
});
