import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../../src/base/store/store';
import { addVisit, computeFrecency, parseVisits } from '../../../src/base/workspace/frecency';

const FORMAT = { name: 'visits', title: 'list of visits', version: 1, parse: parseVisits };
const ONE = { uri: 'file:///a', at: 1, weight: 1 };

function storeWith(content) {
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'visits.json');
  writeFileSync(path, content);
  const warnings = [];
  return { path, warnings, store: new Store(path, FORMAT, (warning) => warnings.push(warning)) };
}

test('version 1 opens, less any entry that cannot be read', () => {
  const { store } = storeWith('{"version":1,"value":[{"uri":"file:///a","at":1,"weight":1},{"uri":5}]}');
  expect(store.read()).toEqual([ONE]);
});

test('a file that is cut short is set aside, with a message, and the next change is kept', () => {
  const { store, path, warnings } = storeWith('{"version":1,"value":[{"ur');
  store.update((visits) => [...visits, ONE]);
  expect([store.read(), warnings]).toEqual([[ONE], [expect.stringContaining('could not be read')]]);
  expect(readFileSync(`${path}.damaged`, 'utf8')).toBe('{"version":1,"value":[{"ur');
});

test("a newer version's file is never written over, and is mentioned once", () => {
  const { store, path, warnings } = storeWith('{"version":2,"value":"new"}');
  expect(store.read()).toEqual([]);
  store.tryUpdate(() => [ONE]);
  expect(() => store.update(() => [ONE])).toThrow('A newer Code Telescope');
  expect([readFileSync(path, 'utf8'), warnings.length]).toEqual(['{"version":2,"value":"new"}', 1]);
});

test('often beats lately, until it is long ago', () => {
  const DAY = 24 * 3600 * 1000;
  const often = [0, 1, 2].reduce((visits) => addVisit(visits, 'often', 0), []);
  const bestAfter = (days) => [...computeFrecency(addVisit(often, 'lately', days * DAY), days * DAY).keys()][0];
  expect([bestAfter(1), bestAfter(30)]).toEqual(['often', 'lately']);
});
