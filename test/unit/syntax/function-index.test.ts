import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type IndexOptions, indexFunctions } from '../../../src/engines/syntax/function-index';
import { MAX_PARSED_BYTES } from '../../../src/engines/syntax/parsing/skipped-files';
import type { SourceFile } from '../../../src/engines/syntax/parsing/source-file';
import { all, never, service, workspace } from './support';

const SOURCES = { 'a.c': 'void a(void) {}', 'b.py': 'def b(): pass', 'notes.txt': 'def no(): pass' };

function project(contents: Record<string, string> = SOURCES) {
  const { root, files } = workspace(contents);
  const folder = join(root, 'index');
  const open = async (list: SourceFile[] = files, options: Partial<IndexOptions> = {}) => {
    const batches = await all(indexFunctions(service(), list, { folder, signal: never, ...options }));
    const names = batches.flatMap((batch) => batch.files).flatMap(({ functions }) => functions.map(({ name }) => name));
    return { names, ...batches.at(-1)?.status };
  };
  const stored = () => readdirSync(folder).map((name) => join(folder, name));
  return { root, files, folder, open, stored };
}

test('a second run reads nothing, unless it is a rebuild', async () => {
  const { files, open } = project();
  expect(await open()).toEqual({ names: ['a', 'b'], done: 2, total: 2, read: 2, skipped: {} });
  const again = await open();
  expect(again.names.sort()).toEqual(['a', 'b']);
  expect(again).toMatchObject({ done: 2, read: 0 });
  expect(await open(files, { rebuild: true })).toMatchObject({ names: ['a', 'b'], read: 2 });
});

test('only a changed file is read again, after the stored ones are given', async () => {
  const { root, open } = project();
  await open();
  writeFileSync(join(root, 'a.c'), 'void renamed(void) {}');
  expect(await open()).toMatchObject({ names: ['b', 'renamed'], read: 1 });
  expect(await open()).toMatchObject({ read: 0 });
});

test('files that are deleted or no longer listed are dropped', async () => {
  const { root, files, open, stored } = project();
  await open();
  rmSync(join(root, 'a.c'));
  expect(await open(files.slice(0, 1))).toMatchObject({ names: [], skipped: { unreadable: 1 } });
  for (const path of stored()) expect(readFileSync(path, 'utf8')).not.toMatch(/a\.c|b\.py/);
});

test('unsaved text is used and not stored', async () => {
  const { files, open } = project({ 'a.c': 'void saved(void) {}' });
  await open();
  expect(await open(files.map((file) => ({ ...file, text: 'void draft(void) {}' })))).toMatchObject({
    names: ['draft'],
  });
  expect(await open()).toMatchObject({ names: ['saved'], read: 0 });
});

test.each([
  ['emptied', 'damaged', () => ''],
  ['cut short', 'damaged', (text: string) => text.slice(0, -5)],
  ['altered', 'damaged', (text: string) => text.replace('"a\\t', '"z\\t')],
  ['of another version', 'outdated', (text: string) => text.replace(/ \d+ /, ' 0 ')],
])('an index that is %s is reported as %s and rebuilt', async (_, storeProblem, spoil) => {
  const { open, stored } = project({ 'a.c': 'void a(void) {}' });
  await open();
  for (const path of stored()) writeFileSync(path, spoil(readFileSync(path, 'utf8')));
  expect(await open()).toMatchObject({ names: ['a'], storeProblem });
  expect(await open()).toEqual({ names: ['a'], done: 1, total: 1, read: 0, skipped: {} });
});

test('an aborted build keeps what it has read', async () => {
  const { files, folder, open } = project(
    Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`${n}.c`, `void f${n}(void) {}`])),
  );
  const stop = new AbortController();
  let done = 0;
  const build = async () => {
    for await (const { status } of indexFunctions(service(), files, { folder, signal: stop.signal })) {
      done = status.done;
      stop.abort(new Error('closed'));
    }
  };
  await expect(build()).rejects.toThrow('closed');
  expect(done).toBeGreaterThan(0);
  const { names, read } = await open();
  expect(read).toBe(200 - done);
  expect(new Set(names).size).toBe(200);
});

test('a file over the limit is counted on every run', async () => {
  const { open } = project({ 'a.js': ' '.repeat(MAX_PARSED_BYTES + 1) });
  expect(await open()).toMatchObject({ skipped: { tooLarge: 1 } });
  expect(await open()).toMatchObject({ skipped: { tooLarge: 1 }, read: 0 });
});

test('an index that cannot be saved still gives its functions, and says so', async () => {
  const { folder, open } = project();
  writeFileSync(folder, '');
  expect(await open()).toMatchObject({ names: ['a', 'b'], saveError: expect.stringContaining('could not be saved') });
});
