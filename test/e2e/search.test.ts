import { chmodSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { isWindows, soon, until, useEditor, write } from './support';

const TEXT = 'first\ncafé olé needle\n';
const HOSTILE = '<img src=x onerror=alert(1)>.txt';

describe('in a folder with an awkward name, and no tools on the PATH', () => {
  const user = useEditor(
    {
      '.gitignore': 'ignored.log\n',
      '.hidden': 'secret\n',
      '.git/config': '',
      'ignored.log': 'secret\n',
      'node_modules/dep/index.js': 'secret\n',
      'src/main.ts': 'one\ntwo\nthree and four\n',
      'src/main.js': 'built\n',
      'src/résumé (new) [1] & more.md': '# Résumé\n',
      'src/flags.sh': 'run --help\nsay "hi"\ncall(1)\n\\(\\{ and ({\n',
      'test/main.test.ts': 'Word words word\n',
      'ends/lf.txt': 'foo\nfoo bar\n',
      'ends/crlf.txt': 'foo\r\nfoo bar\r\n',
      'async.js': 'Promise.all([\n  await x])\n',
      'enc/plain.txt': TEXT,
      'enc/bom.txt': `\ufeff${TEXT}`,
      'enc/wide.txt': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
      'blob.bin': 'secret\0binary',
      ...(isWindows ? {} : { [HOSTILE]: '<script>alert(1)</script>\n' }),
    },
    {
      name: 'my app (v2) & co',
      settings: { 'files.exclude': { '**/*.js': { when: '$(basename).ts' } } },
      prepare(folder) {
        mkdirSync(join(folder, 'loop'));
        // Wine shows a link as a plain folder, so that a loop would have no end.
        if (!isWindows) symlinkSync('..', join(folder, 'loop/up'));
        symlinkSync('nowhere', join(folder, 'loop/broken'));
        mkdirSync(join(folder, 'locked'), { mode: 0 });
      },
    },
  );
  // VS Code gives the host a login shell's PATH, whatever it was started with.
  beforeAll(() => user.host(() => void Object.assign(process.env, { PATH: '/nonexistent' })));
  const grep = (query, options) => user.find('wsText', { query, ...options });

  test("lists files by VS Code's settings, with toggles for hidden and ignored ones", async () => {
    const listed = await user.find('file');
    expect(listed).toEqual(expect.arrayContaining(['.hidden', 'src/main.ts', 'async.js']));
    expect(listed.filter((path) => /ignored|node_modules|\.git\/|main\.js|loop/.test(path))).toEqual([]);
    await user.press('Alt+H');
    expect(await user.rows()).not.toContain('.hidden');
    await user.press('Alt+X');
    expect(await user.rows()).toEqual(expect.arrayContaining(['ignored.log', 'node_modules/dep/index.js']));
    chmodSync(user.path('locked'), 0o755);
  });

  test('finds, previews and opens a name with accents and punctuation', async () => {
    expect(await user.find('file', { query: 'resume (new' })).toEqual(['src/résumé (new) [1] & more.md']);
    await soon(() => user.picker.preview()).toContain('# Résumé');
    await user.press('Enter');
    await soon(user.caret).toBe('src/résumé (new) [1] & more.md:1:1');
  });

  test('shows markup as text', async () => {
    expect(await user.find('file', { query: 'onerror' })).toEqual([HOSTILE]);
    await soon(() => user.picker.preview()).toContain('<script>alert(1)</script>');
    expect(await (await user.picker.frame()).locator('main img, main script').count()).toBe(0);
  });

  test.each([['src/main.ts:3:7'], ['src\\main.ts(3,7)'], ['<folder>/src/main.ts:3:7']])(
    'a pasted %s lands there',
    async (place) => {
      await user.find('file');
      await user.paste(place.replace('<folder>', user.hostPath('.')));
      await soon(() => user.picker.prompt()).toContain('3');
      await user.press('Enter');
      await soon(user.caret).toBe('src/main.ts:3:7');
    },
  );

  test('a pasted place may be in an ignored file or outside the workspace, and is listed once', async () => {
    user.write({ '../Far away.txt': TEXT });
    const outside = user.hostPath('../Far away.txt');
    expect(await user.find('file', { query: 'src/main.ts:2' })).toEqual(['src/main.ts']);
    expect(await user.query('node_modules/dep/index.js:1:3')).toEqual(['node_modules/dep/index.js']);
    await user.press('Control+A');
    await user.page.keyboard.insertText(`${outside}:2:6`);
    await user.press('Enter');
    await soon(user.caret).toBe(`${outside}:2:6`);
  });

  test('puts the files that are used most on top of an empty query', async () => {
    expect((await user.find('file'))[0]).toBe('src/main.ts');
  });

  test('follows files that come and go, while open and while closed', async () => {
    await user.find('file', { query: "'fresh" });
    user.write({ 'fresh/one.txt': '' });
    await soon(user.rows).toEqual(['fresh/one.txt']);
    await user.escape();
    renameSync(user.path('fresh'), user.path('fresher'));
    await user.find('file', { query: "'fresh" });
    await soon(user.rows).toEqual(['fresher/one.txt']);
    rmSync(user.path('fresher'), { recursive: true });
    await soon(user.rows).toEqual([]);
  });

  test('takes a query as text, and lands on its column', async () => {
    expect(await grep('--help')).toEqual(['src/flags.sh:1:5: run --help']);
    expect(await user.query('say "hi"')).toEqual(['src/flags.sh:2:1: say "hi"']);
    expect(await user.query('call(')).toEqual(['src/flags.sh:3:1: call(1)']);
    await user.press('Alt+R');
    await soon(() => user.picker.alert()).toBe('Invalid regular expression: unclosed group.');
    await user.screenshot('bad regex');
    expect(await user.query('(?<=and )four')).toEqual(['src/main.ts:3:11: three and four']);
    await user.press('Enter');
    await soon(user.caret).toBe('src/main.ts:3:11');
  });

  test('resumes a query with escapes unchanged', async () => {
    const rows = await grep('\\(\\{', { regex: true });
    expect(rows).toEqual(['src/flags.sh:4:10: \\(\\{ and ({']);
    for (let round = 0; round < 3; round++) {
      await user.escape();
      await user.command('resume');
      expect([await user.picker.prompt(), await user.rows()]).toEqual(['\\(\\{', rows]);
    }
  });

  test('has smart case, and toggles for case, words, hidden, ignored and open files', async () => {
    expect(await grep('word')).toHaveLength(3);
    await user.press('Alt+W');
    expect(await user.rows()).toHaveLength(2);
    await user.press('Alt+C');
    expect(await user.rows()).toEqual(['test/main.test.ts:1:12: Word words word']);
    expect(await grep('Word')).toHaveLength(1);
    expect(await grep('secret')).toEqual(['.hidden:1:1: secret']);
    await user.press('Alt+H', 'Alt+X');
    expect(await user.rows()).toEqual(['ignored.log:1:1: secret', 'node_modules/dep/index.js:1:1: secret']);
    await user.escape();
    await user.open('ends/lf.txt');
    await grep('foo bar');
    await user.press('Alt+O');
    expect(await user.rows()).toEqual(['ends/lf.txt:2:1: foo bar']);
  });

  test('takes globs inline, in fields and as arguments, and they never override an ignore file', async () => {
    expect(await grep('wo -- *.ts !test')).toEqual(['src/main.ts:2:2: two']);
    expect(await grep('secret -- *.log *.bin')).toEqual([]);
    expect(await grep('foo bar', { include: 'ends', exclude: 'lf.txt' })).toEqual(['ends/crlf.txt:2:1: foo bar']);
    await grep('foo bar');
    await user.press('Alt+F');
    await user.type('lf.*');
    expect(await user.rows()).toEqual(['ends/lf.txt:2:1: foo bar']);
    await user.screenshot('include field');
  });

  test('gives the same rows whatever the encoding or the line ends', async () => {
    expect(await grep('olé needle')).toEqual(
      ['bom', 'plain', 'wide'].map((name) => `enc/${name}.txt:2:6: café olé needle`),
    );
    await user.press('ArrowUp');
    await soon(() => user.picker.preview()).toMatch(/wide.txt\s+first\s+café olé needle/);
    expect(await grep('first')).toEqual(['bom', 'plain', 'wide'].map((name) => `enc/${name}.txt:1:1: first`));
    expect(await grep('foo$', { regex: true })).toEqual(['ends/crlf.txt:1:1: foo', 'ends/lf.txt:1:1: foo']);

    user.write({ 'enc/legacy.txt': Buffer.from(TEXT, 'latin1') });
    await grep('needle -- legacy.txt');
    await soon(() => user.picker.preview()).toContain('This file is not UTF-8.');
    await user.set('files.encoding', 'windows1252');
    expect(await grep('olé needle')).toContain('enc/legacy.txt:2:6: café olé needle');
    await user.query('olé needle -- legacy.txt');
    await soon(() => user.picker.preview()).toMatch(/legacy.txt\s+first\s+café olé needle/);
    await user.set('files.encoding', undefined);
  });

  test('draws the spaces of a row where they are', async () => {
    user.write({ 'spaced.txt': 'const abort = new Spacing();\n' });
    await soon(() => grep('Spacing')).toHaveLength(1);
    const lefts = await (await user.picker.frame()).locator('.place-lead').evaluate((lead) => {
      const text = document.createTreeWalker(lead, NodeFilter.SHOW_TEXT).nextNode();
      return [...text.data].map((_, at) => {
        const range = new Range();
        range.setStart(text, at);
        range.setEnd(text, at + 1);
        return range.getBoundingClientRect().left;
      });
    });
    expect(lefts).toHaveLength('const abort = new '.length);
    expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
  });

  test('finds a pasted or selected text of several lines, and offers multiline for a regex', async () => {
    const both = ['ends/crlf.txt:1:1: foo', 'ends/lf.txt:1:1: foo'];
    await grep('');
    await user.paste('foo\r\nfoo b');
    await soon(user.rows).toEqual(both);
    await user.escape();
    await user.open('ends/crlf.txt', [1, 1, 2, 4]);
    await user.press('Control+Alt+G');
    expect(await user.rows()).toEqual(both);
    await user.type('built');
    expect(await user.picker.prompt()).toBe('built');

    expect(await grep('all\\(\\[[^\\]]*await', { regex: true })).toEqual([]);
    expect(await user.picker.status()).toContain('Multiline');
    await user.press('Alt+L');
    expect(await user.rows()).toEqual(['async.js:1:9: Promise.all([']);
  });

  test("uses an unsaved editor's text for rows, preview and the jump", async () => {
    await user.turnOffAutoSave();
    await user.open('src/main.ts');
    await user.page.keyboard.insertText('\n\n\n\nbrandnew\n');
    await soon(user.text).toContain('brandnew');
    expect(await grep('brandnew')).toEqual(['src/main.ts:5:1: brandnew']);
    await soon(() => user.picker.preview()).toContain('brandnew');
    expect(await user.query('and four')).toEqual(['src/main.ts:8:7: three and four']);
    await user.press('Enter');
    await soon(user.caret).toBe('src/main.ts:8:7');
  });

  test('a longer query sees a file that changed after the shorter one', async () => {
    expect(await grep('latecom')).toEqual([]);
    user.write({ 'late.txt': 'latecomer\n' });
    await soon(() => user.query('latecomer')).toEqual(['late.txt:1:1: latecomer']);
  });

  test('the text index is stored, and misses no file that changed or is no longer ignored', async () => {
    user.write({ 'indexed/a.txt': 'haystack\n', 'indexed/b.txt': 'thimble one\n', 'indexed/.ignore': 'c.txt\n' });
    user.write({ 'indexed/c.txt': 'thimble three\n' });
    await user.host((vscode) => vscode.commands.executeCommand('code-telescope.textIndex.build'));
    const storage = join(user.editor.data, 'User/globalStorage/code-telescope.code-telescope/text-index');
    expect(readdirSync(storage)).toHaveLength(1);
    expect(await grep('thimble')).toEqual(['indexed/b.txt:1:1: thimble one']);
    await user.escape();
    user.write({ 'indexed/a.txt': 'thimble2\n', 'indexed/.ignore': '' });
    renameSync(user.path('indexed/b.txt'), user.path('indexed/d.txt'));
    expect(await grep('thimble')).toEqual([
      'indexed/a.txt:1:1: thimble2',
      'indexed/c.txt:1:1: thimble three',
      'indexed/d.txt:1:1: thimble one',
    ]);
    expect(await grep('thimble\\s+t\\w+', { regex: true })).toEqual(['indexed/c.txt:1:1: thimble three']);

    await user.escape();
    await user.set('codeTelescope.textIndex.enabled', false);
    await user.command('textIndex.build');
    await soon(user.notifications).toContain('The text index is turned off');
    await user.set('codeTelescope.textIndex.enabled', undefined);
  });

  test('passes the in-host suite', async () => {
    const passed = await user.host((vscode) =>
      require(`${vscode.extensions.getExtension('code-telescope.probe').extensionPath}/suite.cjs`).run(),
    );
    expect(passed).toHaveLength(4);
  });
});

describe('with heavy files', () => {
  const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
  const user = useEditor({
    'million.txt': 'error here\n'.repeat(1_000_000),
    'oneline.txt': 'a=1;'.repeat(125_000),
    'big/1.min.js': 'f(1);'.repeat(200_000),
    'big/2.bin': Buffer.alloc(40 * 1024 * 1024),
    'big/3.xml': `${'<row id="1"/>\n'.repeat(750_000)}<last/>`,
    'big/4.png': Buffer.from(PIXEL, 'base64'),
  });

  test('shows the limit when it bites, and leaves no ripgrep behind', async () => {
    await user.find('wsText');
    await user.page.keyboard.type('err', { delay: 60 });
    expect((await user.rows())[0]).toBe('million.txt:1:1: error here');
    expect(await user.picker.status()).toMatch(/^20,000 Limit reached/);
    await user.press('Backspace', 'Escape');
    await user.picker.closed();
    await soon(() => user.editor.processes('rg')).toEqual([]);
  });

  test('keeps a short slice of a huge line', async () => {
    await user.find('wsText', { query: 'a=' });
    await user.press('ArrowUp');
    await soon(() => user.picker.current()).toMatch(/^oneline.txt:1:79997: ….{200,250}…$/);
    await soon(async () => (await user.picker.frame()).locator('.target mark').innerText()).toBe('a=');
  });

  test('previews a one-line script, a binary, an image and the last line of a long file', async () => {
    await user.find('file', { query: '^big/ 1.min' });
    await soon(() => user.picker.preview()).toContain('f(1);f(1);');
    await user.query('2.bin');
    await soon(() => user.picker.preview()).toContain('A binary file of 40 MB.');
    await user.query('4.png');
    await soon(() => user.picker.preview()).toContain('1 × 1');
    expect(await user.find('wsText', { query: '<last/>' })).toEqual(['big/3.xml:750001:1: <last/>']);
    await soon(() => user.picker.preview()).toMatch(/<row id="1"\/>\s+<last\/>/);
  });
});

describe('with three roots, of which one is missing', () => {
  const user = useEditor(
    { 'one/app/src/a.ts': 'shared one\n', 'two/app/src/a.ts': 'shared two\n' },
    {
      prepare(folder) {
        const folders = ['one/app', 'two/app', 'gone'].map((path) => ({ path }));
        writeFileSync(join(folder, 'all.code-workspace'), JSON.stringify({ folders }));
        return join(folder, 'all.code-workspace');
      },
    },
  );

  test('labels files and matches by root', async () => {
    expect(await user.find('file')).toEqual(['app/src/a.ts', 'app (2)/src/a.ts']);
    expect(await user.picker.status()).toContain('gone is missing');
    // A root whose search is slow has its rows after the others.
    expect((await user.find('wsText', { query: 'shared' })).sort()).toEqual([
      'app (2)/src/a.ts:1:1: shared two',
      'app/src/a.ts:1:1: shared one',
    ]);
    await user.query('shared two');
    await user.press('Enter');
    await soon(user.text).toBe('shared two\n');
  });

  test('finds the files of a root that comes back', async () => {
    write(user.folder, { 'gone/back.ts': '' });
    await until('the file', async () => (await user.find('file')).includes('gone/back.ts'));
    expect(await user.picker.status()).toBe('3 / 3');
  });
});
