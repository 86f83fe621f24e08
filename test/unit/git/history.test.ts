import { expect, test } from 'vitest';
import { formatAge } from '../../../src/engines/git/format-age';
import { streamFileHistory, streamHistory } from '../../../src/engines/git/history';
import { mergeNewestFirst } from '../../../src/engines/git/merge-newest-first';
import { listChanges, PATCH_LIMIT_BYTES, readCommitPatch } from '../../../src/engines/git/patches';
import { all, importHistory, sandbox } from './sandbox';

test('has no history before the first commit', async () => {
  const repository = sandbox();
  expect(await all(streamHistory(repository))).toEqual([]);
  expect(await all(streamFileHistory(repository, 'a.txt'))).toEqual([]);
});

test('lists what leads to a detached HEAD, beside a file named HEAD', async () => {
  const repository = sandbox({ HEAD: '' });
  repository.commit('Café');
  repository.git('tag', 'v1');
  repository.commit('Later');
  repository.git('switch', '--detach', 'v1');
  expect(await all(streamHistory(repository))).toMatchObject([
    { subject: 'Café', author: 'Test', refs: 'HEAD, tag: v1' },
    { subject: 'First', parent: undefined },
  ]);
});

test('gives the first of 100,000 commits before the rest, and ends on abort', async () => {
  const repository = sandbox();
  importHistory(repository.root, 100_000);
  const abort = new AbortController();
  const commits = streamHistory(repository, abort.signal);
  const { value: first } = await commits.next();
  expect(first[0].subject).toBe('Commit 100000');
  expect(first.length).toBeLessThan(2000);
  abort.abort();
  await expect(commits.next()).rejects.toThrow('aborted');
  expect((await all(streamHistory(repository))).length).toBe(100_000);
});

test('follows a file through renames, committed or staged, under the name that it had', async () => {
  const repository = sandbox({ 'a[1].txt': '1\n2\n3\n4\n', 'a1.txt': '' });
  repository.commit('Edit', { 'a[1].txt': '1\n2\n3\n4\n5\n', 'a1.txt': 'other\n' });
  repository.commit('Unrelated', { 'a1.txt': 'again\n' });
  repository.git('mv', 'a[1].txt', 'é.txt');
  repository.commit('Rename');
  repository.git('mv', 'é.txt', 'c.txt');
  const commits = await all(streamFileHistory(repository, 'c.txt'));
  expect(commits.map(({ subject, change }) => [subject, change?.oldPath, change?.path])).toEqual([
    ['Rename', 'a[1].txt', 'é.txt'],
    ['Edit', undefined, 'a[1].txt'],
    ['First', undefined, 'a[1].txt'],
  ]);
  const patches = await Promise.all(commits.map((commit) => readCommitPatch(repository, commit)));
  expect(patches.map(({ text }) => text.match(/^diff .*/gm))).toEqual([
    ['diff --git a/a[1].txt b/é.txt'],
    ['diff --git a/a[1].txt b/a[1].txt'],
    ['diff --git a/a[1].txt b/a[1].txt'],
  ]);
});

test('shows a merge as what it brought in, and a root commit as all new', async () => {
  const repository = sandbox({ 'a.txt': 'a\n' });
  repository.git('switch', '-c', 'side');
  repository.commit('Side', { 'b.txt': 'b\n' });
  repository.git('switch', 'main');
  repository.git('merge', '--no-ff', '-m', 'Merge\n\n@@ -1 +1 @@', 'side');
  const commits = await all(streamHistory(repository));
  const root = commits.find(({ parent }) => !parent);
  expect(await listChanges(repository, commits[0])).toMatchObject([{ path: 'b.txt', before: undefined }]);
  expect(await listChanges(repository, root)).toMatchObject([{ path: 'a.txt', before: undefined }]);
  expect((await readCommitPatch(repository, commits[0])).text).toMatch(/^commit \w+\n.* {4}@@ -1 \+1 @@\n.*\+b\n$/s);
});

test('cuts a huge diff at a whole line', async () => {
  const repository = sandbox({ 'big.txt': 'é line\n'.repeat(300_000) });
  const { text, truncated } = await readCommitPatch(repository, (await all(streamHistory(repository)))[0]);
  expect(truncated).toBe(true);
  expect(text.slice(-8)).toBe('+é line\n');
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(PATCH_LIMIT_BYTES);
});

test('merges histories by time, and ends them all when reading stops', async () => {
  let ended = 0;
  async function* times(...batches: number[][]) {
    try {
      yield* batches;
    } finally {
      ended++;
    }
  }
  const merged = () => mergeNewestFirst([times([9, 6], [], [2]), times(), times([8], [7, 1])], Number);
  expect(await all(merged())).toEqual([9, 8, 7, 6, 2, 1]);
  ended = 0;
  for await (const _ of merged()) break;
  expect(ended).toBe(3);
});

test.each([
  [-5, 'just now'],
  [60, '1 minute ago'],
  [3 * 86_400, '3 days ago'],
  [800 * 86_400, '2 years ago'],
])('%i seconds is "%s"', (seconds, words) => expect(formatAge(0, seconds)).toBe(words));
