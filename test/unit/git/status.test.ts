import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readStatusPatch } from '../../../src/engines/git/patches';
import type { Repository } from '../../../src/engines/git/run-git';
import { readStatus, stageFiles, unstageFiles } from '../../../src/engines/git/status';
import { sandbox } from './sandbox';

const summary = async (repository: Repository) =>
  (await readStatus(repository)).map(({ path, oldPath, kind, staged, unstaged }) =>
    [kind, oldPath, path, staged && 'staged', unstaged && 'unstaged'].filter(Boolean).join(' '),
  );

test('lists each kind of change once, a rename too', async () => {
  const repository = sandbox({ 'gone.txt': 'gone\n', 'old name.txt': 'kept\n', 'é.txt': 'one\n' });
  repository.git('mv', 'old name.txt', 'new name.txt');
  rmSync(join(repository.root, 'gone.txt'));
  repository.write({ 'é.txt': 'two\n', 'deep/er/<b>.txt': '' });
  sandbox({ 'own.txt': '' }, join(repository.root, 'nested'));
  expect(await summary(repository)).toEqual([
    'untracked deep/er/<b>.txt unstaged',
    'deleted gone.txt unstaged',
    'renamed old name.txt new name.txt staged',
    'modified é.txt unstaged',
  ]);
});

test('previews staged and unstaged changes apart, as a plain diff', async () => {
  const repository = sandbox({ 'é.txt': 'one\n\n' });
  repository.write({ 'é.txt': 'two\n\n' });
  repository.git('add', '.');
  repository.write({ 'é.txt': 'three\n\n' });
  const [file] = await readStatus(repository);
  expect((await readStatusPatch(repository, file)).text).toMatch(
    /^Staged\ndiff --git a\/é.txt b\/é.txt\n.*-one\n\+two\n \nNot staged\n.*-two\n\+three\n \n$/s,
  );
});

test('takes no path for a glob or an option, also before the first commit', async () => {
  const repository = sandbox();
  repository.write({ '*.txt': 'star\n', '--all': '', 'a.txt': '' });
  await stageFiles(repository, (await readStatus(repository)).slice(0, 2));
  expect(await summary(repository)).toEqual(['added *.txt staged', 'added --all staged', 'untracked a.txt unstaged']);
  await stageFiles(repository, await readStatus(repository));
  const [star] = await readStatus(repository);
  expect((await readStatusPatch(repository, star)).text.match(/^diff .*/gm)).toEqual(['diff --git a/*.txt b/*.txt']);
  await unstageFiles(repository, [star]);
  expect(await summary(repository)).toEqual(['untracked *.txt unstaged', 'added --all staged', 'added a.txt staged']);
});

test('stages deletions, edited renames and tracked files that are ignored, and unstages both ends of a rename', async () => {
  const repository = sandbox({ 'a.txt': 'a\nb\nc\nd\n', 'gone.txt': 'gone\n', 'out/kept.txt': 'one\n' });
  repository.commit('Ignore', { '.gitignore': 'out/\n' });
  repository.git('mv', 'a.txt', 'b.txt');
  repository.write({ 'b.txt': 'a\nb\nc\nd\ne\n', 'out/kept.txt': 'two\n' });
  rmSync(join(repository.root, 'gone.txt'));
  await stageFiles(repository, await readStatus(repository));
  const others = ['deleted gone.txt staged', 'modified out/kept.txt staged'];
  expect(await summary(repository)).toEqual(['renamed a.txt b.txt staged', ...others]);
  await unstageFiles(repository, (await readStatus(repository)).slice(0, 1));
  expect(await summary(repository)).toEqual(['deleted a.txt unstaged', 'untracked b.txt unstaged', ...others]);
});

test('shows a conflict, which unstaging leaves alone', async () => {
  const repository = sandbox({ 'a.txt': 'base\n' });
  repository.git('switch', '-c', 'other');
  repository.commit('Theirs', { 'a.txt': 'theirs\n' });
  repository.git('switch', 'main');
  repository.commit('Ours', { 'a.txt': 'ours\n' });
  expect(() => repository.git('merge', 'other')).toThrow();
  await unstageFiles(repository, await readStatus(repository));
  const [file] = await readStatus(repository);
  expect(file).toMatchObject({ kind: 'conflicted', before: { hash: repository.git('rev-parse', 'HEAD:a.txt') } });
  expect((await readStatusPatch(repository, file)).text).toContain('++<<<<<<< HEAD');
});

test('tells a submodule from a file', async () => {
  const repository = sandbox({ 'a.txt': '' });
  const inner = sandbox({ 'b.txt': '' }, join(repository.root, 'inner'));
  repository.commit('Add a submodule');
  inner.commit('Move on');
  const [file] = await readStatus(repository);
  expect(file).toMatchObject({ path: 'inner', kind: 'modified', submodule: true });
  expect((await readStatusPatch(repository, file)).text).toContain('+Subproject commit');
});

test('reading leaves the index as it was', async () => {
  const repository = sandbox({ 'touched.txt': 'same\n', 'edited.txt': 'one\n' });
  repository.write({ 'edited.txt': 'two\n' });
  utimesSync(join(repository.root, 'touched.txt'), 1e9, 1e9);
  const index = () => readFileSync(join(repository.root, '.git/index'));
  const before = index();
  await readStatusPatch(repository, (await readStatus(repository))[0]);
  expect(index()).toEqual(before);
});
