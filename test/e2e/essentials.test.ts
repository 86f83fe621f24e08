// The short set that `.ci/run` runs on VS Code 1.100 and on the Windows host, in one editor each.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOST_NAME } from '../harness/hosts';
import { isWindows, soon, until, useEditor } from './support';

const ALPHA = 'const alpha = 1;\r\nconst é = needle;\r\n';
const user = useEditor(
  {
    '.gitignore': 'built/\n',
    'README.MD': 'needle\n',
    'Built/out.js': 'needle\n',
    'src/Deep/alpha one.ts': ALPHA,
    'src/beta.txt': 'beta\n',
  },
  { name: 'Pro ject é' },
);
const sortedRows = async (finder, args) => (await user.find(finder, args)).sort();
/** Picks what to expect where paths ignore case, and where they do not. */
const byHost = (onWindows, onLinux) => (isWindows ? onWindows : onLinux);

test('files are listed, previewed in colour, and opened at a pasted place', async () => {
  expect(await sortedRows('file')).toEqual([
    '.gitignore',
    ...byHost([], ['Built/out.js']),
    'README.MD',
    'src/Deep/alpha one.ts',
    'src/beta.txt',
  ]);
  const place = user.hostPath(byHost('SRC/deep/ALPHA one.ts', 'src/Deep/alpha one.ts'));
  expect(await user.query(`${place}:2:7`)).toEqual(['src/Deep/alpha one.ts']);
  const frame = await user.picker.frame();
  await soon(() => frame.locator('[aria-label=Preview] [style*=color]').allInnerTexts(), 30_000).toContain('const');
  const readFonts = () => [...document.fonts].map(({ family, status }) => `${family} ${status}`).sort();
  await soon(() => frame.evaluate(readFonts)).toEqual(['codicon loaded', 'icons-seti loaded']);
  await user.screenshot('essentials');
  await user.press('Enter');
  await soon(user.caret).toBe('src/Deep/alpha one.ts:2:7');
});

test('keys typed right after the shortcut reach the prompt, and those after Enter the file', async () => {
  await user.open('README.MD');
  await user.editorFocused();
  await user.press('Control+Alt+F');
  await user.page.keyboard.type('beta\n0123', { delay: 25 });
  await soon(user.text).toBe('0123beta\n');
  await soon(user.tabs).toEqual(['README.MD', 'beta.txt']);
  expect(user.read('README.MD')).toBe('needle\n');
});

test.skipIf(HOST_NAME === 'latest')('the page makes no request, so the picker opens again at once', async () => {
  for (let opening = 0; opening < 3; opening++) {
    await user.command('fuzzy.file');
    const frame = await user.picker.settled();
    // On VS Code 1.100, one unanswered request of a closed page holds up the next page for 30 s.
    const readRequests = () => performance.getEntriesByType('resource').map(({ name }) => name);
    expect((await frame.evaluate(readRequests)).filter((url) => url.startsWith('http'))).toEqual([]);
    await user.escape();
  }
});

test('text is found at its column, and globs follow the letter case of the system', async () => {
  const [readme, alpha] = ['README.MD:1:1: needle', 'src/Deep/alpha one.ts:2:11: const é = needle;'];
  expect(await sortedRows('wsText', { query: 'needle -- *.md src/deep' })).toEqual(byHost([readme, alpha], []));
  expect(await user.query('needle -- src/Deep')).toEqual([alpha]);
  await user.press('Enter');
  await soon(user.caret).toBe('src/Deep/alpha one.ts:2:11');
});

test('more files than a command line of Windows holds are searched', async () => {
  const paths = Array.from({ length: 400 }, (_, at) => `many/${'long é name '.repeat(6)}${at}.txt`);
  user.write(Object.fromEntries(paths.map((path, at) => [path, at % 399 === 0 ? 'straw\n' : 'hay\n'])));
  expect(await sortedRows('wsText', { query: 'straw', include: 'many' })).toEqual(
    [paths[0], paths[399]].map((path) => `${path}:1:1: straw`),
  );
});

test('the text index is stored, and misses no change', async () => {
  user.write({ 'indexed/a.txt': 'haystack\n', 'indexed/b.txt': 'thimble one\n' });
  await user.host((vscode) => vscode.commands.executeCommand('code-telescope.textIndex.build'));
  const storage = join(user.editor.data, 'User/globalStorage/code-telescope.code-telescope/text-index');
  expect(readdirSync(storage)).toHaveLength(1);
  user.write({ 'indexed/a.txt': 'thimble two\n' });
  expect(await sortedRows('wsText', { query: 'thimble' })).toEqual([
    'indexed/a.txt:1:1: thimble two',
    'indexed/b.txt:1:1: thimble one',
  ]);
});

test('a mark is set, listed and jumped to', async () => {
  await user.open('src/Deep/alpha one.ts', [2, 7]);
  await user.editorFocused();
  await user.press('Control+Alt+M');
  await until('the mark', () => user.page.locator('.statusbar [id$=".harpoon"]:visible').count());
  await user.tidy();
  expect(await user.find('harpoon')).toEqual(['1 src/Deep/alpha one.ts:2:7']);
  await user.press('Enter');
  await soon(user.caret).toBe('src/Deep/alpha one.ts:2:7');
});

test('a replace keeps line ends and encodings, and undo brings back every byte', async () => {
  const encode = (word) => ({
    'swap/crlf é.txt': Buffer.from(`one ${word}\r\n${word}\r\n`),
    'swap/Wide.txt': Buffer.from(`\ufeffé ${word}\r\n`, 'utf16le'),
  });
  const readAll = () => Object.fromEntries(Object.keys(encode('')).map((path) => [path, user.read(path, null)]));
  user.write(encode('colour'));
  expect(await user.find('wsText', { query: 'colour', replace: 'shade' })).toHaveLength(3);
  await user.press('Control+Alt+Enter');
  expect(await user.dialog()).toContain('Replace 3 matches in 2 files?');
  await soon(user.notifications).toContain('Replaced 3 matches in 2 files.');
  expect(readAll()).toEqual(encode('shade'));
  await user.command('replace.undo');
  await soon(user.notifications).toContain('Restored 2 files.');
  expect(readAll()).toEqual(encode('colour'));
});
