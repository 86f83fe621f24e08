import { expect, test } from 'vitest';
import { Matcher } from '../../../shared/match/matcher';
import { buildSymbolFilter } from '../../../shared/qualified-name';

const ROWS = [
  ['total', 'Order src/Invoice.ts:9'],
  ['invoiceTotal', 'src/a.ts:1'],
  ['totalOfInvoice', 'src/a.ts:2'],
  ['subtotal', 'Invoice src/Invoice.ts:2'],
  ['total', 'InvoiceLine src/Invoice.ts:5'],
  ['total', 'Invoice src/Invoice.ts:3'],
  ['total', 'Shop.Cart src/shop.ts:3'],
  ['describe.each', 'src/b.ts:1'],
  ['each', 'src/describe.ts:1'],
].map(([text, detail], at) => ({ id: String(at), text, detail }));

function ranked(filter) {
  const matcher = new Matcher();
  matcher.table.add(ROWS);
  matcher.setQuery(filter);
  matcher.advance();
  return matcher.slice(0, matcher.count).map((row) => `${ROWS[row].text} ${ROWS[row].detail}`);
}

test.each([
  ...['total Invoice', 'Invoice total', 'Invoice.total', 'invoice.total', 'Invoice::total', 'Invoice#total()'].map(
    (query) => [query, 'total Invoice src/Invoice.ts:3'],
  ),
  ['Shop.Cart.total', 'total Shop.Cart src/shop.ts:3'],
  ['Cart.tot', 'total Shop.Cart src/shop.ts:3'],
  ['describe.each', 'describe.each src/b.ts:1'],
  ['shop.ts', 'total Shop.Cart src/shop.ts:3'],
])('%j puts %j first, and loses no row that it matches as typed', (query, first) => {
  expect(ranked(buildSymbolFilter(query))[0]).toBe(first);
  expect(ranked(buildSymbolFilter(query))).toEqual(expect.arrayContaining(ranked(query)));
});

test.each(['total', 'total !Order', "'Invoice.total", 'a | b', '.btn', ''])('%j is matched as typed', (query) => {
  expect(buildSymbolFilter(query)).toBe(query);
});
