import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createHunkSearch, decodeHunk } from '../../../src/engines/git/hunks/hunk-text';
import { readHunks } from '../../../src/engines/git/hunks/read-hunks';
import { stageHunks, unstageHunks } from '../../../src/engines/git/hunks/stage-hunks';
import { sandbox } from './sandbox';

/** Settings that each change what `git diff` prints or `git apply` does. */
const AWKWARD_CONFIG = `
[diff]
  context = 0
  interHunkContext = 50
  mnemonicPrefix = true
  renames = copies
  submodule = log
[diff "shout"]
  textconv = tr a-z A-Z <
[apply]
  whitespace = fix
  ignoreWhitespace = change
`;

function repositoryWith(files) {
  const repository = sandbox(files);
  repository.write({ '.git/config': readFileSync(join(repository.root, '.git/config')) + AWKWARD_CONFIG });
  return {
    ...repository,
    indexed: (path) =>
      execFileSync('git', ['cat-file', 'blob', `:0:${path}`], { cwd: repository.root }).toString('latin1'),
    summary: async () =>
      (await readHunks(repository)).map(({ path, kind, staged }) => `${path} ${kind}${staged ? ' staged' : ''}`).sort(),
    pick: async (wanted) => (await readHunks(repository)).filter(wanted),
  };
}

/** Thirty lines, some of them replaced. */
const text = (changes = {}, end = '\n') =>
  Array.from({ length: 30 }, (_, at) => (changes[at + 1] ?? `line ${at + 1}`) + end).join('');
const has = (word) => (hunk) => hunk.parts.some(({ lines }) => lines.join().includes(word));
const isStaged = ({ staged }) => staged;

test.each([
  ['trailing spaces', (changes) => text(changes, ' \t\n')],
  ['CRLF', (changes) => text(changes, '\r\n')],
  ['no final newline', (changes) => text(changes).trimEnd()],
  ['a legacy encoding', (changes) => text(changes, '\xe9\x85\xff\n')],
  [
    'lines that look like a diff',
    (changes) => text({ 29: '-- a/x', 28: 'diff --git a b', 3: '@@ -1 +1 @@', ...changes }),
  ],
])('stages and unstages exactly one hunk of a file with %s', async (_, content) => {
  const bytes = (changes) => Buffer.from(content(changes), 'latin1');
  const repository = repositoryWith({ a: bytes({}), '.gitattributes': 'a diff=shout\n' });
  const [top, bottom] = [{ 2: 'top\nmore' }, { 30: 'bottom' }];
  repository.write({ a: bytes({ ...top, ...bottom }) });
  const before = statSync(join(repository.root, 'a'));
  await stageHunks(repository, await repository.pick(has('bottom')));
  expect(repository.indexed('a')).toBe(content(bottom));
  await stageHunks(repository, await repository.pick(has('top')));
  await unstageHunks(repository, await repository.pick(has('bottom')));
  expect(repository.indexed('a')).toBe(content(top));
  expect(statSync(join(repository.root, 'a')).ctimeMs).toBe(before.ctimeMs);
});

test('stages line endings and encodings as `git add` would', async () => {
  const utf16 = (changes) => Buffer.from(text(changes), 'utf16le');
  const attributes = 'wide working-tree-encoding=UTF-16LE eol=lf\n';
  const repository = repositoryWith({ crlf: text(), wide: utf16(), '.gitattributes': attributes });
  repository.git('config', 'core.autocrlf', 'true');
  repository.write({ crlf: text({ 2: 'top', 20: 'bottom' }, '\r\n'), wide: utf16({ 2: 'top', 20: 'bottom' }) });
  await stageHunks(repository, await repository.pick(has('bottom')));
  expect(['crlf', 'wide'].map(repository.indexed)).toEqual([text({ 20: 'bottom' }), text({ 20: 'bottom' })]);
});

test('stages a hunk at its own line among others that look the same', async () => {
  const blocks = (middles) => middles.map((middle) => `a\nb\nc\nd\n${middle}\ne\nf\ng\nh\n`).join('');
  const padding = 'new\n'.repeat(9);
  const repository = repositoryWith({ a: blocks(['x', 'x', 'x', 'x']) });
  repository.write({ a: `${'first\n'.repeat(9)}${blocks(['x', 'x', 'y', 'x'])}` });
  await stageHunks(repository, await repository.pick(has('+y')));
  expect(repository.indexed('a')).toBe(blocks(['x', 'x', 'y', 'x']));
  repository.commit('Second', { a: blocks(['y', 'y', 'x', 'y']) });
  repository.write({ a: padding + blocks(['y', 'y', 'y', 'y']) });
  repository.git('add', 'a');
  await unstageHunks(repository, await repository.pick(has('-x')));
  expect(repository.indexed('a')).toBe(padding + blocks(['y', 'y', 'x', 'y']));
});

test('stages hunks of files with odd names', async () => {
  const names = ['a b/c d ', '"quoted"', 'tab\tand\nbreak', 'back\\slash', 'naïve 日本', '-rf', ':(top)*', 'b/a'];
  const files = (changes) => Object.fromEntries(names.map((name) => [name, text(changes)]));
  const repository = repositoryWith(files());
  repository.write(files({ 2: 'top', 20: 'bottom' }));
  const hunks = await repository.pick(has('top'));
  expect(hunks.map(({ path }) => path).sort()).toEqual(names.toSorted());
  await stageHunks(repository, hunks);
  expect(names.map(repository.indexed)).toEqual(names.map(() => text({ 2: 'top' })));
  await unstageHunks(repository, await repository.pick(isStaged));
  expect(repository.git('diff', '--cached', '--name-only')).toBe('');
});

test('keeps a rename, a mode and lines apart', async () => {
  const repository = repositoryWith({ 'old name': text() });
  repository.git('mv', 'old name', 'new näme');
  repository.write({ 'new näme': text({ 2: 'top', 20: 'bottom' }) });
  chmodSync(join(repository.root, 'new näme'), 0o755);
  const entry = () => repository.git('-c', 'core.quotePath=false', 'ls-files', '--stage').replace(/ .*\t/, ' ');
  await stageHunks(repository, await repository.pick(({ kind }) => kind === 'lines'));
  expect(entry()).toBe('100644 new näme');
  await stageHunks(repository, await repository.pick(({ kind }) => kind === 'mode'));
  await unstageHunks(repository, await repository.pick(has('top')));
  expect([entry(), repository.indexed('new näme')]).toEqual(['100755 new näme', text({ 20: 'bottom' })]);
  await unstageHunks(repository, await repository.pick(({ kind }) => kind === 'renamed'));
  expect([entry(), repository.indexed('old name')]).toEqual(['100755 old name', text({ 20: 'bottom' })]);
  await unstageHunks(repository, await repository.pick(({ kind }) => kind === 'mode'));
  expect(entry()).toBe('100644 old name');
});

test('takes new, deleted and binary files and links whole', async () => {
  const repository = repositoryWith({ gone: 'going\n', binary: '\0one', retyped: 'plain\n', filled: '' });
  for (const name of ['gone', 'retyped']) rmSync(join(repository.root, name));
  symlinkSync('binary', join(repository.root, 'retyped'));
  repository.write({ binary: '\0two', 'new/*': 'fresh', empty: '', intended: 'soon\n', filled: 'full\n' });
  repository.git('add', '--intent-to-add', 'intended');
  const tracked = ['binary binary', 'filled lines', 'gone deleted', 'intended added', 'retyped type'];
  expect(await repository.summary()).toEqual([...tracked, 'empty untracked', 'new/* untracked'].sort());
  await stageHunks(repository, await readHunks(repository));
  const staged = [...tracked, 'empty added', 'new/* added'].map((row) => `${row} staged`);
  expect(await repository.summary()).toEqual(staged.sort());
  await unstageHunks(repository, await readHunks(repository));
  expect(repository.git('diff', '--cached', '--name-only')).toBe('');
});

test('stages and unstages before the first commit', async () => {
  const repository = repositoryWith(undefined);
  repository.write({ a: 'one\n' });
  await stageHunks(repository, await readHunks(repository));
  expect(await repository.summary()).toEqual(['a added staged']);
  await unstageHunks(repository, await readHunks(repository));
  expect(await repository.summary()).toEqual(['a untracked']);
});

test('refuses all the hunks if one has changed, but not one that has only moved', async () => {
  const repository = repositoryWith({ a: text() });
  repository.write({ a: text({ 10: 'top', 20: 'bottom' }), new: 'one\n' });
  const [top, bottom, untracked] = await readHunks(repository);
  repository.write({ a: text({ 1: 'more\nlines', 10: 'other', 20: 'bottom' }), new: 'one\ntwo\n' });
  await expect(stageHunks(repository, [bottom, top])).rejects.toThrow('A hunk of a has changed since it was listed');
  await expect(stageHunks(repository, [bottom, untracked])).rejects.toThrow('A hunk of new has changed');
  expect(repository.indexed('a')).toBe(text());
  await stageHunks(repository, [bottom]);
  expect(repository.indexed('a')).toBe(text({ 20: 'bottom' }));
  await expect(stageHunks(repository, [bottom])).rejects.toThrow('so it was not staged');
  const staged = await repository.pick(isStaged);
  repository.git('commit', '-m', 'Second');
  await expect(unstageHunks(repository, staged)).rejects.toThrow('so it was not unstaged');
});

test('lists a conflict once, and does not stage it', async () => {
  const repository = repositoryWith({ a: text(), b: text() });
  repository.git('switch', '-c', 'other');
  repository.commit('Theirs', { a: text({ 2: 'theirs' }), b: text({ 2: 'theirs' }) });
  repository.git('switch', 'main');
  repository.commit('Ours', { a: text({ 2: 'ours' }) });
  expect(() => repository.git('merge', 'other')).toThrow();
  expect(await repository.summary()).toEqual(['a conflicted', 'b lines staged']);
  await expect(stageHunks(repository, await repository.pick(({ path }) => path === 'a'))).rejects.toThrow('conflicts');
});

test('finds a hunk by words in any of its changed lines, in its encoding', async () => {
  const repository = repositoryWith({ a: text() });
  repository.write({ a: Buffer.from(text({ 5: '\n  const Café = 1;\nreturn total;' }), 'latin1') });
  const content = decodeHunk((await readHunks(repository))[0], () => 'windows1252');
  const find = (query) => createHunkSearch(query)(content, 'src/a.ts');
  expect(find('')).toEqual({ shown: { sign: '+', text: '  const Café = 1;', line: 5 } });
  expect(find('café')?.span).toEqual([8, 12]);
  expect(find('a.ts total')?.shown?.line).toBe(6);
  expect(find('line')?.shown).toEqual({ sign: '-', text: 'line 5', line: 4 });
  for (const query of ['Total', 'line 4', 'c.nst']) expect(find(query)).toBeUndefined();
});
