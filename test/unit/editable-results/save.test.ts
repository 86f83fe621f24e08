import { chmodSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { getCurrentLine } from '../../../src/engines/editable-results/excerpt';
import { formatResults } from '../../../src/engines/editable-results/format';
import { refreshVersions } from '../../../src/engines/editable-results/save';
import { notebook, project } from '../replace/project';
import { openResults } from './support';

const skips = ({ skipped }) => skipped.map(({ path, reason }) => `${basename(path)} ${reason}`).sort();

test('a file that cannot be written is named, the others are written, and its edits are written later', async () => {
  const names = ['good', 'changed', 'locked', 'gone', 'unedited'];
  const p = project(Object.fromEntries(names.map((name) => [name, name === 'unedited' ? 'x\n' : 'cat\nend\n'])));
  const results = await openResults(p, Object.fromEntries(names.map((name) => [name, [1]])));
  p.write('changed', 'cat\nend\nmore\n');
  p.write('unedited', 'y\n');
  chmodSync(p.path('locked'), 0o444);
  rmSync(p.path('gone'));
  const edited = results.text.replaceAll('cat', 'dog');
  const outcome = await results.save(edited);
  expect([outcome.files, outcome.changes]).toEqual([1, 1]);
  expect(skips(outcome)).toEqual(['changed changed', 'gone missing', 'locked read-only']);
  expect(['good', 'changed', 'locked'].map(p.read)).toEqual(['dog\nend\n', 'cat\nend\nmore\n', 'cat\nend\n']);
  chmodSync(p.path('locked'), 0o644);
  expect((await results.save(edited)).files).toBe(1);
  expect(p.read('locked')).toBe('dog\nend\n');
});

test('follows the lines that a save has moved, and the undo of that save', async () => {
  const p = project({ a: 'one\ntwo\nthree\n' });
  const results = await openResults(p, { a: [1, 3] });
  const edited = results.text.replace('one', 'one\nhalf');
  await results.save(edited);
  expect(getCurrentLine(results.excerpts[0], 1)).toBe(3);
  expect(await results.save(edited)).toEqual({ files: 0, changes: 0, skipped: [], cancelled: false });
  await p.replacer.undo();
  expect(await refreshVersions(results.excerpts, results.access)).toBe(true);
  expect(formatResults(results.excerpts)).toBe(results.text);
  await results.save(edited.replace('three', '3'));
  expect(p.read('a')).toBe('one\nhalf\ntwo\n3\n');
});

test('after a crash in a save, nothing is written twice; if the excerpts cannot be stored, nothing is written', async () => {
  const p = project({ a: 'one\n' });
  const results = await openResults(p, { a: [1] });
  const edited = results.text.replace('one', 'one\ntwo');
  await expect(results.save(edited, { beforeWriting: () => JSON.parse('') })).rejects.toThrow();
  expect(p.read('a')).toBe('one\n');
  let stored = [];
  await results.save(edited, { beforeWriting: () => (stored = structuredClone(results.excerpts)) });
  results.excerpts = stored;
  expect([(await results.save(edited)).skipped, p.read('a')]).toEqual([[], 'one\ntwo\n']);
});

test('edits the cells of a closed notebook and of an open one', async () => {
  const p = project({ 'a.ipynb': notebook(['x\ncat', 'cat\ny']), 'b.ipynb': notebook(['old']) });
  p.openNotebook('b.ipynb', ['cat']);
  const results = await openResults(p, { 'a.ipynb//cell-1': [2], 'a.ipynb//cell-2': [1], 'b.ipynb//cell-1': [1] });
  await results.save(results.text.replaceAll('cat', 'dog\n"new"'));
  expect(p.read('a.ipynb')).toBe(notebook(['x\ndog\n"new"', 'dog\n"new"\ny']));
  expect([p.cells('b.ipynb'), p.read('b.ipynb')]).toEqual([['dog\n"new"'], notebook(['old'])]);
});

test('keeps invalid bytes and each line ending, and refuses to let two endings become one', async () => {
  const p = project({ bad: Buffer.from('\xff cat\r\ncat\ngo\nz\r', 'latin1'), cr: 'a\rcat\nb' });
  const results = await openResults(p, { bad: [undefined], cr: [2] });
  const outcome = await results.save(results.text.replaceAll('cat', '').replace('3 │go\n', ''));
  expect([p.bytes('bad').toString('latin1'), skips(outcome)]).toEqual(['\xff \r\n\nz\r', ['cr failed']]);
});

test('leaves out and names what it cannot show', async () => {
  const p = project({ binary: '\0\0\0a\0\0', huge: '\n'.repeat(100_001), 'a.ipynb': notebook(['x']), fine: 'x' });
  const rows = Object.fromEntries(['binary', 'huge', 'a.ipynb', 'fine'].map((name) => [name, [undefined]]));
  const results = await openResults(p, rows);
  expect(skips(results)).toEqual(['a.ipynb failed', 'binary binary', 'huge too large']);
  expect(results.excerpts.map(({ label }) => label)).toEqual(['fine']);
});

test('writes 20,000 rows', async () => {
  const p = project({ a: 'cat\nx\n'.repeat(20_000) });
  const results = await openResults(p, { a: Array.from({ length: 20_000 }, (_, at) => 2 * at + 1) });
  expect((await results.save(results.text.replaceAll('cat', 'dog'))).changes).toBe(20_000);
  expect(p.read('a') === 'dog\nx\n'.repeat(20_000)).toBe(true);
});
