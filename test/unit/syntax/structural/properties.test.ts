import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODES } from '../../../../src/engines/syntax/structural/query';
import { found, search } from './search';

const RUNS = { seed: 1, numRuns: 200 };
const LEAVES = ['a', 'b', 'ab', '1', '"a b"', "'a\\n\\u00e9'", '"//"', 'a /* note */'];
const WILDCARDS = ['$$', '$$$', '$$_x', '$$$_x', 'a$$', '0x0', '"a$$"'];

function expressions(leaves: string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const inner = expressions(leaves, depth - 1);
  const list = fc.array(inner, { maxLength: 3 });
  return fc.oneof(
    leaf,
    list.map((items) => `f(${items})`),
    list.map((items) => `[${items}]`),
    list.map((items) => `({${items.map((item, at) => `k${at}: ${item}`)}})`),
    fc.tuple(inner, inner).map(([left, right]) => `(${left} - ${right})`),
    inner.map((body) => `((a) => ${body})`),
    inner.map((value) => `(<A b={${value}}>c</A>)`),
  );
}

const code = fc.array(expressions(LEAVES, 3), { minLength: 1, maxLength: 3 }).map((lines) => lines.join(';\n'));

test.each(MODES)('code matches itself in %s mode', (mode) =>
  fc.assert(
    fc.asyncProperty(code, async (text) => {
      expect(await found(text, text, { mode })).not.toEqual([]);
    }),
    RUNS,
  ),
);

// `search` also checks, for each match, that the file has the required words.
test('an exact match is an ordered one, and an ordered one is included', () =>
  fc.assert(
    fc.asyncProperty(
      expressions([...LEAVES, ...WILDCARDS], 1),
      code,
      fc.boolean(),
      async (pattern, text, caseSensitive) => {
        const matches = (mode: (typeof MODES)[number]) => found(pattern, text, { mode, caseSensitive });
        const ordered = await matches('include-with-order');
        expect(ordered).toEqual(expect.arrayContaining(await matches('exact')));
        expect(await matches('include')).toEqual(expect.arrayContaining(ordered));
      },
    ),
    { ...RUNS, numRuns: 600 },
  ));

test('include matches just when some choice and order of the arguments matches exactly', () => {
  const wanted = fc.array(fc.constantFrom('a', 'a$$', '$$b', '$$', '$$_x', '$$$_x', '$$$_y', 'g($$_x)'), {
    maxLength: 3,
  });
  const given = fc.array(fc.constantFrom('a', 'b', 'ab', 'g(a)', 'g(b)'), { maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(wanted, given, async (shapes, items) => {
      const orders = arrangements(items, shapes.length).map((order) => `f(${order});`);
      const exact = await search(`f(${shapes})`, orders.join(''), { mode: 'exact' });
      const included = await search(`f(${shapes})`, `f(${items})`);
      expect(included.matches.length > 0).toBe(exact.matches.length > 0);
    }),
    { ...RUNS, numRuns: 600 },
  );
});

function arrangements(items: string[], length: number): string[][] {
  if (length === 0) return [[]];
  return items.flatMap((item, at) => arrangements(items.toSpliced(at, 1), length - 1).map((rest) => [item, ...rest]));
}
