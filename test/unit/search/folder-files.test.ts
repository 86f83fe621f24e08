import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FileListCache } from '../../../src/engines/search/file-list-cache';
import { FolderFiles } from '../../../src/engines/search/folder-files';
import { Ripgrep } from '../../../src/engines/search/ripgrep';

function createFolder(files) {
  const scratch = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  const folder = join(scratch, 'project');
  const write = (more) => {
    for (const [path, text] of Object.entries(more)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
  };
  write(files);
  const ignoreFiles = { local: true, parent: false, global: false };
  const scanOptions = {
    folder,
    exclude: ['**/vendor'],
    hidden: true,
    ignoreFiles,
    followSymlinks: true,
    encoding: 'utf8',
  };
  const storage = join(scratch, 'cache');
  const cache = new FileListCache(storage);
  const writes = [];
  onTestFinished(() => Promise.all(writes).then(() => rmSync(scratch, { recursive: true, force: true })));
  const listStorage = { read: () => cache.read('key'), write: (paths) => writes.push(cache.write('key', paths)) };
  /** Creates the list as a new window would. */
  const openWindow = async () => {
    await Promise.all(writes);
    return new FolderFiles(scanOptions, new Ripgrep(resolve('dist')), listStorage);
  };
  return { folder, storage, write, openWindow };
}

async function collectCompleteListings(list, listener = {}) {
  const listings = [];
  for await (const { paths, complete } of list.stream(listener)) if (complete) listings.push(paths);
  return listings;
}

test('a later window has the sorted list at once, and then what has changed', async () => {
  const { folder, write, openWindow } = createFolder({ 'b.txt': '', 'a/z.txt': '' });
  expect(await collectCompleteListings(await openWindow())).toEqual([['a/z.txt', 'b.txt']]);
  expect(await collectCompleteListings(await openWindow())).toEqual([['a/z.txt', 'b.txt']]);
  rmSync(join(folder, 'b.txt'));
  write({ 'c.txt': '' });
  expect(await collectCompleteListings(await openWindow())).toEqual([
    ['a/z.txt', 'b.txt'],
    ['a/z.txt', 'c.txt'],
  ]);
  expect((await openWindow()).paths).toEqual(['a/z.txt', 'c.txt']);
});

test.each([
  ['is cut short', (text) => text.slice(0, -2)],
  ['is from another version', (text) => text.replace('"version":1', '"version":2')],
])('a cached list that %s is not used', async (_, damage) => {
  const { storage, openWindow } = createFolder({ 'a.txt': '', 'b.txt': '' });
  await (await openWindow()).listFiles({});
  expect((await openWindow()).paths).toHaveLength(2);
  const file = join(storage, readdirSync(storage)[0]);
  writeFileSync(file, damage(readFileSync(file, 'utf8')));
  expect((await openWindow()).paths).toBeUndefined();
});

test('of two overlapping writes of one list, the later one is cached', async () => {
  const cache = new FileListCache(createFolder({}).storage);
  await Promise.all([cache.write('key', Array(100_000).fill('earlier')), cache.write('key', ['later'])]);
  expect(cache.read('key')).toEqual(['later']);
});

test('it is scanned again only after a change that could show in it', async () => {
  const ignored = { '.gitignore': 'build/\n*.log\n!keep.log\n', 'src/.ignore': 'made/\n', 'src/a.ts': '' };
  const { write, openWindow } = createFolder(ignored);
  const list = await openWindow();
  const before = await list.listFiles({});
  const hidden = ['build/a.js', 'build/.gitignore', 'src/x.log', 'src/made/b.ts', 'lib/vendor/c.js'];
  write(Object.fromEntries(hidden.map((path) => [path, ''])));
  expect(hidden.filter((path) => list.recordChange(path))).toEqual([]);
  expect(list.isCurrent).toBe(true);
  expect(await list.listFiles({}, true)).toBe(before);

  for (const path of ['keep.log', 'made/b.ts']) {
    write({ [path]: '' });
    expect(list.recordChange(path)).toBe(true);
    expect(await list.listFiles({})).toContain(path);
  }
  write({ '.gitignore': '' });
  expect([list.recordChange('.gitignore'), list.recordChange('build/b.js')]).toEqual([true, true]);
  expect(await list.listFiles({})).toContain('build/a.js');
});

test('a caller that gives up does not end the scan for another', async () => {
  const list = await createFolder({ 'a.txt': '' }).openWindow();
  const impatient = new AbortController();
  const [first, second] = [list.listFiles({ signal: impatient.signal }), list.listFiles({})];
  impatient.abort();
  await expect(first).rejects.toThrow();
  expect(await second).toEqual(['a.txt']);
});

test('a missing folder is named, and listed once it is back', async () => {
  const { folder, write, openWindow } = createFolder({ 'a.txt': '' });
  const list = await openWindow();
  rmSync(folder, { recursive: true });
  const warnings = [];
  expect(await list.listFiles({ warn: (text) => warnings.push(text) })).toEqual([]);
  expect(warnings).toEqual([`The folder ${folder} is missing.`]);
  write({ 'b.txt': '' });
  expect(await list.listFiles({})).toEqual(['b.txt']);
});

test('an expired list has the files that no watcher has reported', async () => {
  const { write, openWindow } = createFolder({ 'a.txt': '' });
  const list = await openWindow();
  await list.listFiles({});
  write({ 'b.txt': '' });
  list.expire();
  expect(await list.listFiles({})).toEqual(['a.txt', 'b.txt']);
});
