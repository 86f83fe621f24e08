import { expect, test } from 'vitest';
import { streamHistory } from '../../../src/engines/git/history';
import { findLinesInHead, streamLineHistory } from '../../../src/engines/git/line-history';
import { compareTexts, mapLine } from '../../../src/engines/git/line-map';
import { findChangedLine, listPreviewedChanges, readCommitPatch } from '../../../src/engines/git/patches';
import { all, sandbox } from './sandbox';

const lines = (words) => `${words.replaceAll(' ', '\n')}\n`;

async function listCommits(repository, path, text, ...selections) {
  const ranges = selections.map(([first, last = first]) => ({ start: first - 1, end: last }));
  const found = await findLinesInHead(repository, { path, text, encoding: 'utf8', ranges });
  return found && all(streamLineHistory(repository, found));
}

test('follows lines through edits', async () => {
  const edits = await compareTexts({ executable: 'git', root: '' }, [
    lines('a b c d e f g'),
    'new\r\na\nB\nC\nd\nf\nx\ny',
  ]);
  const mapped = [0, 1, 2, 3, 4, 5, 6].map((line) => Object.values(mapLine(edits, line)).join('-'));
  expect(mapped).toEqual(['1-2', '2-3', '3-4', '4-5', '5-5', '5-6', '6-8']);
});

test("lists the commits of the editor's lines, through changes that are not committed and through renames", async () => {
  const repository = sandbox({ 'öld: "a"': lines('one two three four five six'), other: '' });
  repository.commit('Second', { 'öld: "a"': lines('one TWO three four five six'), other: 'too' });
  repository.git('mv', 'öld: "a"', 'b c');
  repository.commit('Fifth', { 'b c': lines('one TWO three four FIVE six') });
  repository.git('mv', 'b c', 'd');
  const text = lines('new newer one TWO three four edited six').replaceAll('\n', '\r\n');
  const subjects = async (...selections) =>
    (await listCommits(repository, 'd', text, ...selections))?.map(({ subject }) => subject);
  expect(await subjects([4])).toEqual(['Second', 'First']);
  expect(await subjects([7])).toEqual(['Fifth', 'First']);
  expect(await subjects([2, 3])).toEqual(['First']);
  expect(await subjects([1], [4], [7])).toEqual(['Fifth', 'Second', 'First']);
  expect(await subjects([9])).toEqual(['First']);
  expect(await subjects([1, 2])).toBeUndefined();
  const [second] = await listCommits(repository, 'd', text, [4]);
  expect((await readCommitPatch(repository, second)).text).toMatch(/ {4}Second\n.*@@\n-two\n\+TWO\n$/s);
  expect((await listPreviewedChanges(repository, second)).map(({ path }) => path)).toEqual(['öld: "a"']);
});

test('counts lines as git does where a lone CR ends one in the editor', async () => {
  const repository = sandbox({ a: 'one\rtwo\nthree\nfour\n' });
  repository.commit('Third', { a: 'one\rtwo\nTHREE\nfour\n' });
  expect(await listCommits(repository, 'a', lines('one two THREE four'), [3])).toHaveLength(2);
});

test('finds no commits for a new file, or in a new repository', async () => {
  for (const repository of [sandbox({ a: '' }), sandbox()])
    expect(await listCommits(repository, 'new', 'text', [1])).toBeUndefined();
});

test('lists the commits that added or removed a text, and previews only its files', async () => {
  const repository = sandbox({ a: 'one\n', b: 'one\n' });
  repository.commit('Add', { a: 'one\n--Call(x.y)\n', b: 'two\n' });
  repository.git('mv', 'a', 'c');
  repository.commit('Rename');
  repository.commit('Remove', { c: 'one\n' });
  const search = (text) => all(streamHistory(repository, undefined, text));
  const found = await search('--call(x.y');
  expect(found.map(({ subject }) => subject)).toEqual(['Remove', 'Add']);
  const { text: patch } = await readCommitPatch(repository, found[1]);
  expect(patch.slice(findChangedLine(patch, 'call'))).toBe('+--Call(x.y)\n');
  expect((await listPreviewedChanges(repository, found[1])).map(({ path }) => path)).toEqual(['a']);
  for (const text of ['CALL', 'c.ll']) expect(await search(text)).toEqual([]);
});
