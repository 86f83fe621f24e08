import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isWindows, soon, useEditor } from './support';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const SEARCHES = {
  'codeTelescope.savedSearches.acrossFiles': {
    shout: { title: 'Shout the greeting', find: ['only-here', 'greet(ing)'], isRegex: true, replace: '\\U$1' },
    broken: { fnd: 'x' },
  },
  findInCurrentFile: { lengths: { find: '(\\w+)!', isRegex: true, replace: '$${ return `$1`.length }$$' } },
};
const user = useEditor(
  { '.gitignore': 'ignored.txt\n' },
  {
    settings: { ...SEARCHES, 'quickReplaceInSelection.rules': { Swap: { find: '(\\w+) (\\w+)', replace: '$2 $1' } } },
    keybindings: [
      {
        key: 'ctrl+alt+1',
        command: 'code-telescope.search.inCurrentFile',
        args: { find: 'pick', restrictFind: 'line' },
      },
      {
        key: 'ctrl+alt+2',
        command: 'code-telescope.search.inCurrentFile',
        args: { find: 'todo', replace: '\\U$1(who)', restrictFind: 'nextSelect', cursorMoveSelect: 'who' },
      },
    ],
  },
);
const notified = (text) => soon(user.notifications).toContain(text);

test('a key opens the replace field; rows and the preview show the change; one row is applied', async () => {
  user.write({ 'rows/a.txt': 'get(one)\nget(two)\n' });
  await user.find('wsText', { query: 'get\\((\\w+)\\)', regex: true });
  await user.press('Control+R');
  await user.type('\\u$1.get');
  expect(await user.rows()).toEqual(['rows/a.txt:1:1: get(one)→One.get', 'rows/a.txt:2:1: get(two)→Two.get']);
  await user.press('ArrowDown');
  await soon(() => user.picker.preview()).toMatch(/get\(two\)\s+Two\.get/);
  await user.screenshot('replace');
  await user.press('Alt+Enter');
  await soon(user.rows).toEqual(['rows/a.txt:1:1: get(one)→One.get']);
  expect(user.read('rows/a.txt')).toBe('get(one)\nTwo.get\n');
});

test('all means every match, in every encoding; what cannot be written is listed; undo survives a crash', async () => {
  const before = {
    'all/bom.txt': Buffer.from('\ufeffé Colour\r\ncolour\n'),
    'all/wide.txt': utf16('é COLOUR\r\n'),
    'all/many.sh': Buffer.from('colour\n'.repeat(50)),
    'all/locked.txt': Buffer.from('colour\n'),
    'all/moving.txt': Buffer.from('colour\n'),
  };
  user.write(before);
  chmodSync(user.path('all/locked.txt'), 0o444);
  chmodSync(user.path('all/many.sh'), 0o755);
  await user.set('codeTelescope.maxResults', 5);
  expect(await user.find('wsText', { query: 'colour', replace: 'shade', preserveCase: true })).toHaveLength(5);
  expect(await user.picker.status()).toMatch(/54 matches in 4 files. Only the first 5 .* all\/locked.txt is read-only/);
  user.write({ 'all/moving.txt': 'colour, changed\n' });
  await user.press('Control+Alt+Enter');
  expect(await user.dialog()).toContain('Replace 54 matches in 4 files?');
  await notified('Replaced 53 matches in 3 files. Skipped 2 files');
  expect(user.read('all/bom.txt')).toBe('\ufeffé Shade\r\nshade\n');
  expect(user.read('all/wide.txt', null)).toEqual(utf16('é SHADE\r\n'));
  expect(user.read('all/many.sh')).toBe('shade\n'.repeat(50));
  // Windows has no execute permission.
  if (!isWindows) expect(statSync(user.path('all/many.sh')).mode & 0o777).toBe(0o755);
  await user.set('codeTelescope.maxResults', undefined);

  await user.reloadAfterCrash();
  await user.command('replace.undo');
  await notified('Restored 3 files.');
  for (const name of ['bom.txt', 'wide.txt', 'many.sh'])
    expect(user.read(`all/${name}`, null)).toEqual(before[`all/${name}`]);
  expect(user.read('all/moving.txt')).toBe('colour, changed\n');
});

test('an open document is edited as it stands, as one undo step, by a command right after the search', async () => {
  await user.turnOffAutoSave();
  user.write({ 'open.txt': 'apple\napple\n' });
  await user.open('open.txt');
  await user.page.keyboard.insertText('unsaved apple\n');
  await soon(user.text).toContain('unsaved');
  await user.host(async ({ commands }) => {
    await commands.executeCommand('code-telescope.fuzzy.wsText', { query: 'apple', replace: 'pear' });
    await commands.executeCommand('code-telescope.replace.apply', { confirm: false });
  });
  await soon(user.text).toBe('unsaved pear\npear\npear\n');
  expect(user.read('open.txt')).toBe('apple\napple\n');
  await user.press('Control+Z');
  await soon(user.text).toBe('unsaved apple\napple\napple\n');
});

test('a match on which the two regex engines disagree is shown and left alone', async () => {
  user.write({ 'digits.txt': 'n1 n٢\n' });
  expect(await user.find('wsText', { query: 'n\\d', regex: true, replace: 'N', include: 'digits.txt' })).toEqual([
    'digits.txt:1:1: n1→N n٢',
    'digits.txt:1:4: n1 n٢',
  ]);
  await user.press('ArrowDown');
  await soon(() => user.picker.preview()).toContain('ripgrep finds this match');
  await user.command('replace.apply', { confirm: false });
  await notified('ripgrep and JavaScript disagree: 1');
  expect(user.read('digits.txt')).toBe('N n٢\n');
});

test('a runaway regex is stopped', async () => {
  user.write({ 'runaway.txt': `${'a'.repeat(60)}!\naab\n` });
  await user.command('fuzzy.wsText', { query: '(a+)+b', regex: true, replace: '', include: 'runaway.txt' });
  await soon(() => user.picker.alert()).toContain('was stopped after 5 s');
});

test('a batch script is previewed and applied, but not to itself or to ignored files', async () => {
  const script =
    '\ufeffreplace "old"\r\nwith "new"\r\n\r\nin "batch/*.js"\r\nreplace-regex "new\\((\\d)\\)"\r\nwith "next[$1]"\r\n';
  user.write({
    'batch/script.txt': script,
    'batch/a.js': 'old(1)\n',
    'batch/b.md': 'old(2)\n',
    'ignored.txt': 'old\n',
  });
  await user.open('batch/script.txt');
  await user.command('replace.batch');
  await soon(async () => (await user.rows()).map((row) => row.split(':')[0])).toEqual(['batch/a.js', 'batch/b.md']);
  await user.press('Control+Alt+Enter');
  await user.dialog();
  await notified('Replaced 2 matches');
  expect(['batch/a.js', 'batch/b.md', 'batch/script.txt', 'ignored.txt'].map((file) => user.read(file))).toEqual([
    'next[1]\n',
    'new(2)\n',
    script,
    'old\n',
  ]);
  await user.picker.closed();
  await user.editorFocused();
  await user.press('Control+End');
  await user.page.keyboard.insertText('replace "dangling"');
  await soon(user.text).toContain('dangling');
  await user.command('replace.batch');
  await soon(user.notifications).toMatch(/script.txt: In line 7/);
});

test('a batch script in the wrong encoding is refused, and one that repairs such damage runs', async () => {
  user.write({
    'lost/latin.txt': Buffer.from('replace "tea"\nwith "thé"\n', 'latin1'),
    'lost/repair.txt': 'in "lost/damaged.txt"\nreplace "\ufffd"\nwith "é"\n',
    'lost/damaged.txt': 'th\ufffd\n',
  });
  await user.open('lost/latin.txt');
  await user.command('replace.batch');
  await notified('Line 2 of latin.txt is not UTF-8.');
  await user.open('lost/repair.txt');
  await user.command('replace.batch');
  expect(await user.rows()).toEqual(['lost/damaged.txt:1:3: th\ufffd→é']);
});

test('selection replace asks, repeats, and previews its rules', async () => {
  user.write({ 'selection.txt': 'one two\nthree four\n' });
  await user.open('selection.txt', [1, 1, 1, 8]);
  await user.command('replace.inSelection');
  await user.answer('Find', 'o');
  await user.answer('Replace with', '[$&]');
  await soon(user.text).toBe('[o]ne tw[o]\nthree four\n');
  await user.open('selection.txt', [2, 1, 2, 11]);
  expect((await user.find('replaceRules', { query: 'swap' }))[0]).toBe('Swap');
  await soon(() => user.picker.preview()).toMatch(/three four\s+four three/);
  await user.screenshot('replace rules');
  await user.press('Enter');
  await soon(user.text).toBe('[o]ne tw[o]\nfour three\n');
  await user.open('selection.txt', [2, 1, 2, 11]);
  await user.command('replace.repeatLast');
  await soon(user.text).toBe('[o]ne tw[o]\nthree four\n');
  await user.open('selection.txt', [2, 1, 2, 6]);
  await user.command('replace.wholeSelection', { replace: '<$&>' });
  await soon(user.text).toBe('[o]ne tw[o]\n<three> four\n');
});

test('saved searches run from a finder, by name and from a key, and a bad one names its key', async () => {
  user.write({ 'saved/a.txt': 'only-here greeting\n', 'saved/b.txt': 'greeting\nabc! pick pick\npick\n' });
  expect(await user.find('savedSearches')).toEqual(['lengths', 'Shout the greeting', 'broken']);
  await user.query('broken');
  await user.press('Enter');
  await soon(() => user.picker.alert()).toContain('fnd');
  await user.query('shout');
  await user.press('Enter');
  await user.picker.settled('Shout the greeting');
  expect(await user.rows()).toEqual(['saved/a.txt:1:11: only-here greeting→ING']);
  await user.escape();

  await user.open('saved/b.txt', [2, 1]);
  await user.command('search.saved', { name: 'lengths' });
  await soon(user.text).toBe('greeting\n3 pick pick\npick\n');
  await user.press('Control+Alt+1');
  await soon(() => user.host((vscode) => vscode.window.activeTextEditor.selections.length)).toBe(2);
  await user.command('search.acrossFiles', { find: 'GREETING', filesToInclude: '${file}' });
  expect(await user.rows()).toEqual(['saved/b.txt:1:1: greeting']);
});

test('a saved search replaces in just the files that its variables name, and runs its commands only then', async () => {
  user.write({
    'step.txt': 'first second\nsecond\n',
    'lib/step.txt': 'first second\n',
    'lib/lone.txt': 'second\n',
    'lib/cells.ipynb': JSON.stringify({
      nbformat: 4,
      nbformat_minor: 5,
      metadata: {},
      cells: ['first', 'second'].map((text) => ({ cell_type: 'markdown', metadata: {}, source: [text] })),
    }),
  });
  await user.open('step.txt');
  await user.command('search.acrossFiles', { find: ['first', 'second'], filesToInclude: ['', '${resultsFiles}'] });
  expect((await user.rows()).map((row) => row.split(':')[0]).sort()).toEqual([
    expect.stringContaining('lib/cells.ipynb'),
    'lib/step.txt',
    'step.txt',
    'step.txt',
  ]);
  await user.escape();

  // Runs the search from a command that is not waited for, answers its question, and gives what its commands did.
  const replaceAll = async (key) => {
    const args = {
      find: 'second',
      replace: '${lineNumber}n${matchIndex}',
      filesToInclude: '${relativeFile}',
      triggerReplaceAll: true,
      postCommands: 'test.afterwards',
    };
    await user.host((vscode, given) => {
      let runs = 0;
      const command = vscode.commands.registerCommand('test.afterwards', () => runs++);
      globalThis.afterwards = vscode.commands
        .executeCommand('code-telescope.search.acrossFiles', given)
        .then(() => command.dispose())
        .then(() => runs);
    }, args);
    expect(await user.dialog(key)).toContain('2 matches in 1 file');
    return user.host(() => globalThis.afterwards);
  };
  expect(await replaceAll('Escape')).toBe(0);
  await user.escape();
  expect(await replaceAll('Enter')).toBe(1);
  await soon(user.text).toBe('first 1n0\n2n1\n');
  expect(user.read('lib/step.txt')).toBe('first second\n');
});

test('a key acts on the next match, selects in its replacement, and inserts where there is no word', async () => {
  user.write({ 'next.txt': 'todo\r\n\r\ntodo todo\r\n' });
  const selected = () =>
    user.host(({ window: { activeTextEditor: editor } }) => editor.document.getText(editor.selection));
  await user.open('next.txt', [2, 1]);
  await user.command('search.inCurrentFile', { find: 'absent', postCommands: 'editor.action.selectAll' });
  await user.command('search.inCurrentFile', { replace: 'line ${lineNumber}' });
  await soon(user.caret).toBe('next.txt:2:7');
  await user.press('Control+Alt+2');
  await soon(selected).toBe('who');
  expect([await user.text(), await user.caret()]).toEqual(['todo\r\nline 2\r\nTODO(who) todo\r\n', 'next.txt:3:9']);
  await user.screenshot('replace next');
  await user.press('Control+Z');
  await soon(user.text).toBe('todo\r\nline 2\r\ntodo todo\r\n');
});

test("a notification's Undo is for its own replace, and an earlier one can be chosen", async () => {
  const files = ['undo/a.txt', 'undo/b.txt', 'undo/c.txt'];
  const texts = () => files.map((file) => user.read(file));
  user.write({ [files[0]]: 'rye', [files[1]]: 'rye rye', [files[2]]: 'rye rye rye' });
  for (const [at, include] of files.entries()) {
    await user.find('wsText', { query: 'rye', replace: 'oat', include });
    await user.command('replace.apply', { confirm: false });
    // The picker moves the focus as it closes, and the notification comes after that.
    await notified(`Replaced ${at + 1} match`);
    await user.picker.closed();
  }
  await user.editor.command('notifications.showList');
  const first = user.page.locator('.notifications-center .notification-list-item', { hasText: 'Replaced 1 match in' });
  await first.getByRole('button', { name: 'Undo' }).press('Enter');
  await soon(texts).toEqual(['rye', 'oat oat', 'oat oat oat']);
  await user.editor.command('notifications.clearAll');
  await user.command('replace.undo');
  await user.command('replace.undo');
  await notified('There is no replace to undo.');
  expect(texts()).toEqual(['rye', 'oat oat', 'rye rye rye']);
  await user.page.getByRole('button', { name: 'Choose an Earlier Replace' }).press('Enter');
  await user.page.locator('.quick-input-list').getByText('undo/b.txt').waitFor();
  await user.screenshot('replace undo list');
  await user.answer('The replace to undo', 'undo/b.txt');
  await soon(texts).toEqual(['rye', 'rye rye', 'rye rye rye']);
});

describe('editable results', () => {
  const run = (id, ...args) => user.host((vscode, all) => vscode.commands.executeCommand(...all), [id, ...args]);
  const isDirty = () => user.host((vscode) => vscode.window.activeTextEditor.document.isDirty);
  const problems = () =>
    user.host((vscode) =>
      vscode.languages
        .getDiagnostics(vscode.window.activeTextEditor.document.uri)
        .map(({ range, message }) => `${range.start.line + 1}: ${message}`),
    );
  /** Reads the unsaved texts that VS Code has kept for a reload. */
  const readBackups = () =>
    readdirSync(join(user.editor.data, 'User'), { recursive: true })
      .filter((path) => /code-telescope-results.-?\w+$/.test(path))
      .map((path) => readFileSync(join(user.editor.data, 'User', path), 'utf8'))
      .join();
  async function edit(query) {
    await user.find('wsText', { query });
    await user.press('Alt+E');
    await user.picker.closed();
    await soon(user.text).toContain('┐¹');
    await user.editorFocused();
  }
  /** Puts the caret at the end of the line that has this text. */
  const goTo = (text) =>
    user.host((vscode, wanted) => {
      const editor = vscode.window.activeTextEditor;
      const { end } = editor.document.lineAt(
        editor.document.positionAt(editor.document.getText().indexOf(wanted)),
      ).range;
      editor.selection = new vscode.Selection(end, end);
      return vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
    }, text);

  test('lines are changed, added and deleted, a save writes only those, and undo takes it back', async () => {
    const before = 'const okapi = 1;  \r\nskip();\r\nuse(okapi, "x"); // go\r\nskip();\r\nlast(okapi);';
    user.write({ 'edit/a.ts': before, 'edit/b.py': 'def f():\n    return okapi\n' });
    await user.set('files.trimTrailingWhitespace', true);
    onTestFinished(() => user.set('files.trimTrailingWhitespace', undefined));
    await edit('okapi');
    await goTo('const okapi');
    await user.press('Enter');
    await user.type('added;');
    await soon(user.text).toContain('added;');
    await goTo('use(okapi');
    await user.press('Control+Shift+K');
    await soon(user.text).not.toContain('use(okapi');
    await goTo('return okapi');
    await user.type(' + 1');
    await soon(user.text).toContain('okapi + 1');
    await user.screenshot('editable results');
    await user.press('Control+S');
    await notified('Changed 3 lines in 2 files.');
    expect(user.read('edit/a.ts')).toBe('const okapi = 1;  \r\nadded;\r\nskip();\r\nskip();\r\nlast(okapi);');
    expect(user.read('edit/b.py')).toBe('def f():\n    return okapi + 1\n');
    await soon(isDirty).toBe(false);

    await user.command('replace.undo');
    await soon(user.text).toContain('use(okapi');
    expect([user.read('edit/a.ts'), await user.text()]).toEqual([before, expect.not.stringContaining('added')]);
    await goTo('return okapi');
    await user.press('F12');
    await soon(user.caret).toBe('edit/b.py:2:17');
  });

  test('a damaged heading stops the save, a changed file is skipped, and the edits survive a reload', async () => {
    user.write({ 'edit/tapir.txt': 'a tapir\n', 'edit/moving.txt': 'b tapir\n' });
    await user.find('wsText', { query: 'tapir' });
    await user.press('Alt+Q');
    await user.picker.closed();
    await edit('tapir');
    await run('editor.actions.findWithArgs', { searchString: 'tapir', replaceString: 'zebra' });
    await user.page.locator('.find-widget .matchesCount', { hasText: 'of 3' }).waitFor();
    await user.press('Control+Alt+Enter', 'Escape', 'Control+S');
    await notified('Nothing was written.');
    await soon(problems).toEqual([expect.stringContaining('The heading of edit/tapir.txt has been changed.')]);
    await user.screenshot('editable results with a damaged heading');
    expect(user.read('edit/moving.txt')).toBe('b tapir\n');
    await user.host(async (vscode) => {
      const { document } = vscode.window.activeTextEditor;
      const all = new vscode.Range(0, 0, document.lineCount - 1, 0);
      const actions = await vscode.commands.executeCommand('vscode.executeCodeActionProvider', document.uri, all);
      await vscode.workspace.applyEdit(actions.find(({ title }) => title === 'Restore the changed headings').edit);
    });
    await soon(problems).toEqual([]);

    await soon(readBackups).toMatch(/tapir\.txt\n1 │a zebra/);
    await user.reloadAfterCrash();
    await soon(user.text).toContain('a zebra');
    // Whether the bottom panel is open is stored with the tabs.
    await run('codeTelescope.results.focus');
    await soon(() => user.page.locator('.part.panel').innerText()).toContain('b tapir');
    user.write({ 'edit/moving.txt': 'b tapir\nmore\n' });
    await goTo('a zebra');
    await user.press('Control+S');
    await notified('Changed 1 line in 1 file. Skipped 1 file: edit/moving.txt has changed');
    await user.screenshot('editable results with a skipped file');
    expect([user.read('edit/tapir.txt'), user.read('edit/moving.txt')]).toEqual(['a zebra\n', 'b tapir\nmore\n']);
    expect([await isDirty(), await user.text()]).toEqual([true, expect.stringContaining('b zebra')]);
    await user.command('results.next');
    await soon(user.caret).toMatch(/^edit\/\w+\.txt:1:3$/);
    await user.command('results.clear');
  });
});
