import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  checkOutBranch,
  createBranch,
  deleteBranch,
  listBranches,
  readBranchLog,
} from '../../../src/engines/git/branches';
import type { Repository } from '../../../src/engines/git/run-git';
import { sandbox, scratch } from './sandbox';

const named = async (repository: Repository, wanted: string) =>
  (await listBranches(repository)).find(({ name }) => name === wanted);

test('checks out a remote branch as a local one that tracks it, once', async () => {
  const origin = sandbox({ 'a.txt': '' });
  origin.git('branch', 'fix/one');
  const repository = sandbox({ 'b.txt': '' });
  repository.git('remote', 'add', '--fetch', 'origin', origin.root);
  repository.git('remote', 'set-head', 'origin', 'main');
  expect((await listBranches(repository)).map(({ name }) => name)).toEqual(['main', 'origin/fix/one', 'origin/main']);
  await checkOutBranch(repository, await named(repository, 'origin/fix/one'));
  repository.commit('Ahead');
  await checkOutBranch(repository, await named(repository, 'main'));
  await checkOutBranch(repository, await named(repository, 'origin/fix/one'));
  expect(await named(repository, 'fix/one')).toMatchObject({
    current: true,
    upstream: 'refs/remotes/origin/fix/one',
    tracking: 'ahead 1',
  });
});

test('takes no branch for a tag, a file or an option', async () => {
  const repository = sandbox({ twin: '' });
  repository.git('tag', 'twin');
  repository.commit('Second');
  repository.git('branch', 'twin');
  repository.git('update-ref', 'refs/heads/--force', 'HEAD');
  expect(await readBranchLog(repository, await named(repository, 'twin'))).toHaveLength(2);
  await checkOutBranch(repository, await named(repository, 'twin'));
  expect(repository.git('symbolic-ref', 'HEAD')).toBe('refs/heads/twin');
  await deleteBranch(repository, await named(repository, '--force'));
  await expect(createBranch(repository, '--force')).rejects.toThrow('not a valid branch name');
  expect((await listBranches(repository)).map(({ name }) => name)).toEqual(['main', 'twin']);
});

test("forces nothing, and refuses in git's words", async () => {
  const repository = sandbox({ 'a.txt': 'one\n' });
  await createBranch(repository, 'side');
  repository.commit('Side', { 'a.txt': 'two\n' });
  repository.git('switch', 'main');
  repository.write({ 'a.txt': 'dirty\n' });
  const side = await named(repository, 'side');
  await expect(checkOutBranch(repository, side)).rejects.toThrow('would be overwritten by checkout');
  await expect(deleteBranch(repository, side)).rejects.toThrow('not fully merged');
  await expect(createBranch(repository, 'side')).rejects.toThrow('already exists');
});

test('knows the worktree that has a branch, and has no current one when detached', async () => {
  const repository = sandbox({ 'a.txt': '' });
  const tree = join(scratch(), 'side');
  repository.git('worktree', 'add', tree);
  repository.git('switch', '--detach');
  expect(await listBranches(repository)).toMatchObject([
    { name: 'main', current: false, worktree: '' },
    { name: 'side', current: false, worktree: tree },
  ]);
  await expect(checkOutBranch(repository, await named(repository, 'side'))).rejects.toThrow(tree);
});
