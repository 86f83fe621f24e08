import { expect, test } from 'vitest';
import { revisionsPatch } from '../../../src/engines/git/patches';
import { applyStash, dropStash, stashes } from '../../../src/engines/git/stashes';
import { status } from '../../../src/engines/git/status';
import { sandbox } from './sandbox';

test('has no stashes before the first commit', async () => {
  expect(await stashes(sandbox())).toEqual([]);
});

test('previews and applies untracked files too, and keeps the stash', async () => {
  const repository = sandbox({ 'a.txt': 'one\n' });
  repository.write({ 'a.txt': 'two\n', 'new.txt': 'new\n' });
  repository.git('stash', '--include-untracked', '-m', 'Both');
  const [stash] = await stashes(repository);
  expect(stash).toMatchObject({ name: 'stash@{0}', subject: 'On main: Both' });
  expect((await revisionsPatch(repository, stash.revisions)).text).toMatch(/\+two\n.*\+new\n/s);
  await applyStash(repository, stash);
  expect((await status(repository)).map(({ path }) => path)).toEqual(['a.txt', 'new.txt']);
  expect(await stashes(repository)).toEqual([stash]);
});

test('drops the stash that was listed, though its number has changed', async () => {
  const repository = sandbox({ 'a.txt': '' });
  const save = (message: string) => {
    repository.write({ 'a.txt': message });
    repository.git('stash', '-m', message);
  };
  save('Older');
  const [older] = await stashes(repository);
  save('Newer');
  await dropStash(repository, older);
  await expect(dropStash(repository, older)).rejects.toThrow('is gone');
  expect(await stashes(repository)).toMatchObject([{ subject: 'On main: Newer' }]);
});

test("tells a conflict in git's words", async () => {
  const repository = sandbox({ 'a.txt': 'one\n' });
  repository.write({ 'a.txt': 'stashed\n' });
  repository.git('stash');
  repository.commit('Clash', { 'a.txt': 'committed\n' });
  const [stash] = await stashes(repository);
  await expect(applyStash(repository, stash)).rejects.toThrow(/^CONFLICT \(content\): Merge conflict in a.txt$/);
});
