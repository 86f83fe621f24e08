import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  addNestedRepositories,
  findRepository,
  getPathInRepository,
  resolveGitExecutable,
} from '../../../src/engines/git/find-repository';
import { GitUnavailable } from '../../../src/engines/git/run-git';
import { sandbox, scratch } from './sandbox';

test('finds the repository above a folder, and a worktree as one of its own', async () => {
  const main = sandbox({ 'app/src/a.ts': '' });
  const tree = join(scratch(), 'tree');
  main.git('worktree', 'add', tree);
  expect((await findRepository('git', join(main.root, 'app/src')))?.root).toBe(main.root);
  expect((await findRepository('git', join(tree, 'app')))?.root).toBe(tree);
});

test('keeps the path of a linked repository, and resolves a link into one', async () => {
  const main = sandbox({ 'app/a.ts': '' });
  const links = scratch();
  symlinkSync(main.root, join(links, 'whole'));
  symlinkSync(join(main.root, 'app'), join(links, 'part'));
  expect((await findRepository('git', join(links, 'whole/app')))?.root).toBe(join(links, 'whole'));
  expect((await findRepository('git', join(links, 'part')))?.root).toBe(main.root);
  expect(await getPathInRepository(main, join(links, 'part/a.ts'))).toBe('app/a.ts');
});

test('finds none in a plain, a missing or a bare folder', async () => {
  const inside = join(sandbox().root, '.git');
  for (const folder of [scratch(), join(scratch(), 'gone'), inside])
    expect(await findRepository('git', folder)).toBeUndefined();
});

test('looks two levels down for nested repositories, but not among dependencies', async () => {
  const folder = scratch();
  for (const path of ['one', 'libs/two', 'a/b/deep', 'node_modules/dep']) sandbox(undefined, join(folder, path));
  expect(await addNestedRepositories([folder])).toEqual([folder, join(folder, 'libs/two'), join(folder, 'one')]);
});

test('says that git is missing', async () => {
  const found = findRepository(join(scratch(), 'git'), scratch());
  await expect(found).rejects.toThrow(GitUnavailable);
  await expect(found).rejects.toThrow('Git was not found');
});

test('takes the first of git.path that exists', () => {
  expect(resolveGitExecutable([join(scratch(), 'git'), process.execPath])).toBe(process.execPath);
  expect(resolveGitExecutable(process.execPath)).toBe(process.execPath);
  expect(resolveGitExecutable(null)).toBe('git');
});
