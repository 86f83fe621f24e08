import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { FileReader } from '../../../src/engines/text-index/file-reader';
import { KIND } from '../../../src/engines/text-index/file-table';
import { FolderIndex } from '../../../src/engines/text-index/folder-index';
import { getIndexPath, readIndexFile } from '../../../src/engines/text-index/index-file';
import { buildQuery, createProject } from './support';

/** The padding gives each file a signature that is exact enough to predict. */
const pad = (text) => text.padEnd(2000, '\n');
const FILES = { a: pad('the needle'), b: pad('only straw'), c: pad('just grass') };

async function createIndexed(files = FILES) {
  const project = createProject(files);
  const index = project.openIndex();
  await index.build(project.scanOptions);
  return { ...project, index, indexPath: getIndexPath(project.storageFolder, project.folder) };
}

test('leaves ripgrep the files that may match, and every notebook', async () => {
  const { index, sift } = await createIndexed({ ...FILES, 'n.ipynb': pad('{}'), binary: '\0needle' });
  expect(await sift(index, 'NEEDLE')).toEqual(['a', 'n.ipynb']);
  expect(await sift(index, 'straw|(just)\\s+grass', { regex: true })).toEqual(['b', 'c', 'n.ipynb']);
  expect(await sift(index, '\\w+', { regex: true })).toBeUndefined();
});

describe('never misses', () => {
  test('a file that took the place of another with the same size and time', async () => {
    const project = createProject(FILES);
    for (const name of ['a', 'b']) utimesSync(project.path(name), 1000.5, 1000.5);
    const index = project.openIndex();
    await index.build(project.scanOptions);
    renameSync(project.path('a'), project.path('b'));
    expect((await project.search(index, buildQuery('needle'))).rows).toEqual(['b:0:4: the needle']);
  });

  test('a file that is no longer ignored', async () => {
    const { index, write, search } = await createIndexed({ ...FILES, '.gitignore': 'a' });
    write({ '.gitignore': '' });
    expect((await search(index, buildQuery('needle'))).rows).toEqual(['a:0:4: the needle']);
  });

  test('a change that the watcher reports while a sweep is trusted', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    try {
      const { index, folder, write, sift } = await createIndexed();
      write({ b: pad('needle too') });
      expect(await sift(index, 'needle')).toEqual(['a']);
      index.recordChange(folder, 'b');
      expect(await sift(index, 'needle')).toEqual(['a', 'b']);
      write({ 'new/d': 'needle' });
      index.recordChange(folder, 'new');
      expect(await sift(index, 'needle')).toEqual(['a', 'b', 'new/d']);
      // Once the sweep is old, a change is found with no report.
      write({ c: pad('needle now') });
      vi.setSystemTime(Date.now() + 20_000);
      expect(await sift(index, 'needle')).toEqual(['a', 'b', 'c', 'new/d']);
    } finally {
      vi.useRealTimers();
    }
  });

  test('a second write in one tick of the clock, as a file is not read until its tick is over', () => {
    const { folder, storageFolder, path } = createProject(FILES);
    const nextSecond = Math.ceil(Date.now() / 1000);
    utimesSync(path('a'), nextSecond, nextSecond);
    vi.useFakeTimers({ toFake: ['performance'] });
    try {
      const index = new FolderIndex(folder, join(storageFolder, 'index'));
      index.beginSweep('');
      index.checkFiles(['a', 'b']);
      index.endSweep();
      const unreadAfter = (ms) => vi.advanceTimersByTime(ms) && index.takeUnread().left;
      expect([0, 100, 1800, 200].map(unreadAfter)).toEqual([2, 1, 1, 0]);
    } finally {
      vi.useRealTimers();
    }
  });
});

test('keeps no signature of a file that changed between the sweep and the read', () => {
  const { folder, path, write } = createProject(FILES);
  const file = { path: 'a', stamp: statSync(path('a')) };
  expect(new FileReader().read(folder, file).signature).toBeDefined();
  write({ a: 'changed' });
  expect(new FileReader().read(folder, file)).toEqual({ kind: KIND.unread });
});

describe('on disk', () => {
  test('serves another window, which finds what changed in between', async () => {
    const { openIndex, write, sift } = await createIndexed();
    write({ c: pad('needle now') });
    expect(await sift(openIndex(), 'needle')).toEqual(['a', 'c']);
  });

  test.each([
    ['is cut short', (bytes) => bytes.subarray(0, -9)],
    ['is empty', () => ''],
    ['has lost its signatures', (bytes) => bytes.fill(0, bytes.length - 40)],
  ])('mends itself if it %s', async (_, damage) => {
    const { indexPath, openIndex, scanOptions, search } = await createIndexed();
    writeFileSync(indexPath, damage(readFileSync(indexPath)));
    expect(readIndexFile(indexPath)).toBeUndefined();
    const index = openIndex();
    index.prepare(scanOptions);
    expect((await search(index, buildQuery('needle'))).rows).toEqual(['a:0:4: the needle']);
    await expect.poll(() => readIndexFile(indexPath), { timeout: 30_000 }).toBeDefined();
  });

  test('is whole after two windows have built it at once', async () => {
    const { openIndex, scanOptions, storageFolder, sift } = createProject(FILES);
    await Promise.all([openIndex().build(scanOptions), openIndex().build(scanOptions)]);
    expect(readdirSync(storageFolder)).toHaveLength(1);
    expect(await sift(openIndex(), 'needle')).toEqual(['a']);
  });

  test('is removed when it has long been unused, as is a half-written one', async () => {
    const { index, indexPath, storageFolder } = await createIndexed();
    for (const [name, days] of Object.entries({ old: 31, recent: 29, 'left.tmp': 1, 'writing.tmp': 0 })) {
      const time = Date.now() / 1000 - days * 86_400;
      writeFileSync(join(storageFolder, name), '');
      utimesSync(join(storageFolder, name), time, time);
    }
    await index.removeUnused();
    expect(readdirSync(storageFolder).filter((name) => !indexPath.endsWith(name))).toEqual(['recent', 'writing.tmp']);
    expect(statSync(indexPath).size).toBeGreaterThan(0);
  });
});

test('is built after a slow search of a large folder', async () => {
  const { openIndex, scanOptions, storageFolder, folder, path, sift } = createProject({ ...FILES, large: '' });
  truncateSync(path('large'), 100e6);
  const index = openIndex();
  expect(await sift(index, 'needle')).toBeUndefined();
  vi.spyOn(performance, 'now').mockReturnValueOnce(performance.now() - 1000);
  index.beginSearch(scanOptions)();
  vi.restoreAllMocks();
  await expect.poll(() => existsSync(getIndexPath(storageFolder, folder)), { timeout: 50_000 }).toBe(true);
  expect(await sift(index, 'needle')).toEqual(['a']);
});

test('is neither used nor built where it is not allowed', async () => {
  const { openIndex, scanOptions, sift } = await createIndexed();
  const index = openIndex({ isAllowed: () => false });
  await index.build(scanOptions);
  expect(await sift(index, 'needle')).toBeUndefined();
});
