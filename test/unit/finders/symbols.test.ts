import { expect, test } from 'vitest';
import { createRowIdGenerator } from '../../../src/finders/code/function-row-ids';
import { findSymbols } from '../../../src/finders/language/symbol-rank';

const SYMBOLS = [
  { name: 'Invoice' },
  { name: 'total()', containerName: 'Order' },
  { name: 'subtotal()', containerName: 'Invoice' },
  { name: 'total()', containerName: 'InvoiceLine' },
  { name: 'total()', containerName: 'shop.Invoice' },
  { name: '(*Cart).total', containerName: 'shop' },
  { name: 'prints a total' },
];
const labelOf = ({ name, containerName = '' }) => `${name} ${containerName}`.trim();
/** Answers as a language server does that looks for each word of the query in the names alone. */
const ask = async (query) =>
  SYMBOLS.filter(({ name }) => query.split(' ').some((word) => name.toLowerCase().includes(word.toLowerCase())));
const find = async (query) => (await findSymbols(query, ask, labelOf)).map(({ symbol }) => labelOf(symbol));

test.each([
  ['total Invoice', 'total() shop.Invoice'],
  ['invoice total', 'total() shop.Invoice'],
  ['shop::Invoice::total', 'total() shop.Invoice'],
  ['total Cart', '(*Cart).total shop'],
  ['a total', 'prints a total'],
  ['total', 'total() Order'],
])('the workspace symbols for %j start with %j, and each comes once', async (query, first) => {
  const found = await find(query);
  expect(found[0]).toBe(first);
  expect(found).toEqual([...new Set(found)]);
});

test('a qualified name leaves out the symbols of other containers', async () => {
  expect(await find('Invoice.total')).toEqual(['total() shop.Invoice', 'total() InvoiceLine', 'subtotal() Invoice']);
});

test("a function's row id is its own, and does not depend on the functions round it", () => {
  const idsOf = (path, names) => names.map((name) => ({ name, container: 'A' })).map(createRowIdGenerator(path));
  const ids = idsOf('/a.ts', ['f', 'g', 'g']);
  expect(idsOf('/a.ts', ['added', 'g', 'g', 'f']).slice(1)).toEqual([ids[1], ids[2], ids[0]]);
  expect(new Set([...ids, ...idsOf('/b.ts', ['f', 'g', 'g'])]).size).toBe(6);
});
