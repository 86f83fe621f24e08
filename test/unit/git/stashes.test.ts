import { expect, test } from 'vitest';
import { readRevisionsPatch } from '../../../src/engines/git/patches';
import { applyStash, dropStash, listStashes } from '../../../src/engines/git/stashes';
import { readStatus } from '../../../src/engines/git/status';
import { sandbox } from './sandbox';

test('has no stashes before the first commit', async () => {
  expect(await listStashes(sandbox())).toEqual([]);
});

test('previews and applies untracked files too, and keeps the stash', async () => {
  const repository = sandbox({ 'a.txt': 'one\n' });
  repository.write({ 'a.txt': 'two\n', 'new.txt': 'new\n' });
  repository.git('stash', '--include-untracked', '-m', 'Both');
  const [stash] = await listStashes(repository);
  expect(stash).toMatchObject({ name: 'stash@{0}', subject: 'On main: Both' });
  expect((await readRevisionsPatch(repository, stash.revisions)).text).toMatch(/\+two\n.*\+new\n/s);
  await applyStash(repository, stash);
  expect((await readStatus(repository)).map(({ path }) => path)).toEqual(['a.txt', 'new.txt']);
  expect(await listStashes(repository)).toEqual([stash]);
});

test('drops the stash that was listed, though its number has changed', async () => {
  const repository = sandbox({ 'a.txt': '' });
  const save = (message: string) => {
    repository.write({ 'a.txt': message });
    repository.git('stash', '-m', message);
  };
  save('Older');
  const [older] = await listStashes(repository);
  save('Newer');
  await dropStash(repository, older);
  await expect(dropStash(repository, older)).rejects.toThrow('is gone');
  expect(await listStashes(repository)).toMatchObject([{ subject: 'On main: Newer' }]);
});

test("tells a conflict in git's words", async () => {
  const repository = sandbox({ 'a.txt': 'one\n' });
  repository.write({ 'a.txt': 'stashed\n' });
  repository.git('stash');
  repository.commit('Clash', { 'a.txt': 'committed\n' });
  const [stash] = await listStashes(repository);
  await expect(applyStash(repository, stash)).rejects.toThrow(/^CONFLICT \(content\): Merge conflict in a.txt$/);
});
