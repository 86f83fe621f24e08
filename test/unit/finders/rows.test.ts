import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findSymbolName } from '../../../src/finders/language/symbol-name';
import { MAX_PIECE_CHARS, splitLine } from '../../../src/finders/workbench/split-line';

describe('the pieces of a line', () => {
  const texts = (line) => [...splitLine(line)].map(({ text }) => text);

  test('are the line itself without its blanks, if it is short', () => {
    expect([...splitLine('\t a  b ')]).toEqual([{ text: 'a  b', column: 2 }]);
    expect(texts('  ')).toEqual([]);
  });

  test('break between words', () => {
    expect(texts(`${'x'.repeat(MAX_PIECE_CHARS - 3)} needle`)).toEqual(['x'.repeat(MAX_PIECE_CHARS - 3), 'needle']);
  });

  test('are short, lose nothing, and know their columns', () => {
    const run = fc.tuple(fc.constantFrom('a', ' ', '\t', '😀', '\u2028'), fc.nat(300));
    const lines = fc.array(run).map((runs) => runs.map(([char, times]) => char.repeat(times)).join(''));
    const holds = fc.property(lines, (line) => {
      expect(texts(line).join('').replace(/\s/g, '')).toBe(line.replace(/\s/g, ''));
      for (const { text, column } of splitLine(line)) {
        expect(line.startsWith(text, column)).toBe(true);
        expect([...text].length).toBeLessThanOrEqual(MAX_PIECE_CHARS);
      }
    });
    fc.assert(holds, { seed: 1 });
  });
});

test.each([
  ['port', ['export const port = 1'], 0, 13],
  ['area()', ['  area(): number {'], 0, 2],
  ['Shape.area(int)', ['int area(int side) {'], 0, 4],
  ['größe', ['let größer, größe'], 0, 12],
  ['cache', ['@cache', 'def cache():'], 1, 4],
  ['missing', ['class Other {', '}'], undefined, undefined],
])('the name of %s is found in its declaration', (name, lines, line, column) => {
  const [start] = findSymbolName(name, lines, { line: 0, column: 0 }, lines.length - 1) ?? [];
  expect([start?.line, start?.column]).toEqual([line, column]);
});
