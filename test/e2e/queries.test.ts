import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { soon, useEditor } from './support';

const WORDS = [
  'list.length list.lengths .length',
  'run(x) rerun(x) a->b $id a$id $ids',
  'cat cats _cat cat1 (cat) Cat écat cat-food',
  'a-b aa-b a-bb 1.5 11.5 v1.5',
  '',
].join('\n');

// The workspace is opened through a link, and the user has come from the original Code Telescope.
const user = useEditor(
  {
    'src/a.js': 'one\ntwo\nthree\n',
    'lib/src/a.js': 'other\n',
    'java/com/shop/Cart.java': '\n\n\n',
    'Cart.java': '\n\n\n',
    'words/closed.txt': WORDS,
    'words/open.txt': 'кот котик\ncafé cafés\ncats hotdog dog\nabc abc1\n',
    'g/a.txt': 'needle\n',
    'g/b.log': 'needle\n',
    'g/c.md': 'needle\n',
    'generated/x.c': 'marker\n',
    'vendor/y.c': 'marker\n',
  },
  {
    settings: {
      'codeTelescope.layout.mode': 'ivy',
      'codeTelescope.keybindings': { moveDown: 'alt+n' },
      'codeTelescope.keybindings.confirm': 'enter',
      'codeTelescope.wsFileFinder.excludePatterns': ['**/generated/**'],
      'codeTelescope.wsTextFinder.excludePatterns': ['vendor'],
    },
    prepare(folder) {
      renameSync(folder, `${folder}-real`);
      symlinkSync(`${folder}-real`, folder);
      symlinkSync('src/a.js', join(folder, 'alias.js'));
      mkdirSync(join(folder, '../outside'));
      symlinkSync(join(folder, 'src/a.js'), join(folder, '../outside/shortcut.js'));
    },
  },
);

test("follows the original's layout, keys and exclude patterns", async () => {
  expect(await user.find('file', { query: '.c$' })).toEqual(['vendor/y.c']);
  expect(await user.page.locator('.part.panel').isVisible()).toBe(true);
  await user.press('Alt+X');
  const [, second] = await user.rows();
  expect(second).toBe('generated/x.c');
  await user.press('Alt+N');
  await soon(() => user.picker.current()).toBe(second);
  expect(await user.find('wsText', { query: 'marker' })).toEqual(['generated/x.c:1:1: marker']);
  expect(await user.find('wsText', { query: 'marker', exclude: 'generated' })).toEqual(['vendor/y.c:1:1: marker']);
});

test('reads a glob with spaces in its braces, and names a bad one', async () => {
  const rows = await user.find('wsText', { query: 'needle', include: '*.{txt, log}' });
  expect(rows.sort()).toEqual(['g/a.txt:1:1: needle', 'g/b.log:1:1: needle']);
  await user.query('needle -- g/[');
  expect(await user.picker.alert()).toContain('The glob "g/[" has a "[" with no "]"');
});

test('refuses a text query above the limit', async () => {
  await user.find('wsText', { query: 'x'.repeat(300_000) });
  expect(await user.picker.alert()).toContain('the limit is 30,000');
});

test('takes a place with the line that a tool printed round it', async () => {
  await user.find('file');
  for (const [pasted, first] of [
    ['b/src/a.js', 'src/a.js'],
    ['diff --git a/src/a.js b/src/a.js', 'src/a.js'],
    ['"src/a.js", line 3', 'src/a.js'],
    ['\tat com.shop.Cart.add(Cart.java:2)', 'java/com/shop/Cart.java'],
    ['1>D:\\ci\\lib\\src\\a.js(1,2): error C2065: undeclared', 'lib/src/a.js'],
    [`    at run (${user.hostPath('src/a.js')}:3:2)`, 'src/a.js'],
  ]) {
    expect((await user.query(pasted))[0], pasted).toBe(first);
  }
  await soon(() => user.picker.preview()).toContain('three');
  await user.press('Enter');
  await soon(user.caret).toBe('src/a.js:3:2');
});

test('opens one file in one tab, by whichever path it is reached', async () => {
  for (const [pasted, row, place] of [
    [`${user.folder}-real/src/a.js:2`, 'src/a.js', 'src/a.js:2:1'],
    [`${user.folder}/g/../../outside/shortcut.js:3`, 'src/a.js', 'src/a.js:3:1'],
    ['alias.js:1:2', 'alias.js', 'src/a.js:1:2'],
  ]) {
    expect(await user.find('file', { query: pasted })).toEqual([row]);
    await user.press('Enter');
    await user.picker.closed();
    await soon(user.caret).toBe(place);
    expect(await user.tabs()).toEqual(['a.js']);
  }
});

/** The `line:column` of each whole-word match in a file, as VS Code's Search view lists it. */
async function findInSearchView(query, isRegex, file) {
  const args = { query, isRegex, filesToInclude: `./${file}`, matchWholeWord: true, triggerSearch: true };
  await user.host(async (vscode, args) => {
    await vscode.commands.executeCommand('search.action.clearSearchResults');
    await vscode.commands.executeCommand('workbench.action.findInFiles', args);
  }, args);
  await user.page.locator('.search-view .messages', { hasText: /\d+ results? in 1 file/ }).waitFor();
  const listed = await user.host((vscode) => vscode.commands.executeCommand('search.action.getSearchResults'));
  return [...listed.matchAll(/^ +(\d+),(\d+):/gm)].map(([, line, column]) => `${line}:${column}`);
}

// In a closed file, the Search view bounds a query only where its first or last character is an ASCII letter or digit.
// Once the file is open, it bounds accented words and whole regexes too, which is what we always do.
test.each([
  ['words/closed.txt', ['.length', 'run(', '->', '$id', 'cat', '(cat', 'a-b', '1.5', /c.t/, /\.length/]],
  ['words/open.txt', ['кот', 'café', /cat|dog/, /[a-c]+/]],
])("whole word agrees with VS Code's Search view in %s", async (file, queries) => {
  if (file.includes('open')) await user.open(file);
  const [theirs, ours] = [{}, {}];
  for (const query of queries) theirs[query] = await findInSearchView(query.source ?? query, !!query.source, file);
  await user.find('wsText', { query: '', word: true, include: file });
  let regex = false;
  for (const query of queries) {
    if (query.source && !regex) await user.press('Alt+R');
    regex = !!query.source;
    ours[query] = (await user.query(query.source ?? query)).map((row) => /:(\d+:\d+):/.exec(row)[1]);
  }
  expect(Object.values(theirs)).not.toContainEqual([]);
  expect(ours).toEqual(theirs);
});

test('a folder outside the workspace is searched and listed, without what is beside it', async () => {
  user.write({ '../away/deep/one.txt': 'quokka\n', '../beside/two.txt': 'quokka\n' });
  const paths = [user.hostPath('../away')];
  const shown = user.shownPath('../away/deep/one.txt');
  expect(await user.find('wsText', { query: 'quokka', paths })).toEqual([`${shown}:1:1: quokka`]);
  expect(await user.find('file', { paths })).toEqual([shown]);
});
