import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listBranches, readDetachedHash } from '../../../src/engines/git/branches';
import { readHunks } from '../../../src/engines/git/hunks/read-hunks';
import { RepositoryWatcher } from '../../../src/engines/git/repository-watcher';
import { listStashes } from '../../../src/engines/git/stashes';
import { sandbox, scratch } from './sandbox';

async function notices(repository, change, withIndex = true) {
  const watcher = new RepositoryWatcher(withIndex);
  await watcher.startRead([repository]);
  await change(watcher);
  return watcher.hasChanged();
}

test('notices commits, checkouts, staging and stashes, also from a linked worktree', async () => {
  const main = sandbox({ a: '' });
  const tree = { executable: 'git', root: join(scratch(), 'tree') };
  main.git('worktree', 'add', tree.root);
  main.write({ a: 'changed' });
  expect(await notices(main, () => main.git('add', 'a'))).toBe(true);
  main.write({ a: 'changed again' });
  expect(await notices(main, () => main.git('add', 'a'), false)).toBe(false);
  expect(await notices(tree, () => main.git('stash'))).toBe(true);
  expect(await notices(tree, () => main.git('branch', 'deep/er/topic'))).toBe(true);
  expect(await notices(main, () => main.git('switch', 'deep/er/topic'), false)).toBe(true);
  expect(await notices(main, () => main.commit('Second'), false)).toBe(true);
});

test('does not take our own reads for changes', async () => {
  const repository = sandbox({ a: 'same' });
  // A plain `git status` would now write the file's new time to the index.
  repository.write({ a: 'same' });
  const readAll = () => Promise.all([readHunks, listBranches, listStashes].map((read) => read(repository)));
  expect(await notices(repository, readAll)).toBe(false);
});

test('notices an edit unless git ignores the file', async () => {
  const repository = sandbox({ '.gitignore': '*.log\n' });
  const edit =
    (...paths) =>
    (watcher) => {
      for (const path of paths) watcher.fileEdited(join(repository.root, path));
    };
  expect(await notices(repository, edit('a.log', ':(é).log', '.git/index.lock', '../outside'))).toBe(false);
  expect(await notices(repository, edit('a.log', 'a.ts'))).toBe(true);
});

test('tells when HEAD is detached', async () => {
  const repository = sandbox();
  expect(await readDetachedHash(repository)).toBeUndefined();
  repository.commit('First');
  repository.git('switch', '--detach');
  expect(await readDetachedHash(repository)).toBe(repository.git('rev-parse', 'HEAD'));
});
