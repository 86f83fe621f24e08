import { afterEach, expect, test } from 'vitest';
import { encodeAs } from '../../src/base/text/encoding';
import { isWindows, soon, useEditor } from './support';

const latin1 = (text) => Buffer.from(text, 'latin1');

function notebook(...sources) {
  const outputs = [{ name: 'stdout', output_type: 'stream', text: ['cat\n'] }];
  const cells = sources.map((source) => ({
    cell_type: 'code',
    execution_count: 1,
    metadata: {},
    outputs,
    source: source.split(/(?<=\n)/),
  }));
  const metadata = { language_info: { name: 'python' }, title: 'cat' };
  return `${JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 2 }, null, 1)}\n`;
}

const PETS = notebook('import os', 'x = 1\nsay(cat)');
const CHINESE = '// 这是一个中文注释，用于测试编码 mark\n';
const user = useEditor(
  {
    'pets.ipynb': PETS,
    'legacy.txt': latin1('café xylo\n'),
    'mixed.txt': 'xylo\r\nb\nc\r\n',
    'main.c': encodeAs(CHINESE, 'gbk'),
  },
  {
    settings: {
      'files.autoSave': 'off',
      'files.readonlyInclude': { 'vendor/**': true },
      '[c]': { 'files.encoding': 'gbk' },
    },
  },
);

// Closing an editor with unsaved work would ask what to do with it.
afterEach(() => user.host((vscode) => vscode.commands.executeCommand('workbench.action.files.saveAll')));

/** On Windows, the editor gives a cell CRLF line ends. */
const cells = () =>
  user.host((vscode) =>
    vscode.window.activeNotebookEditor?.notebook
      .getCells()
      .map(({ document }) => document.getText().replaceAll('\r', '')),
  );

async function replaceAll(args, finder = 'wsText') {
  await user.find(finder, args);
  await user.command('replace.apply', { confirm: false });
  await user.picker.closed();
}

test('a closed notebook is searched, previewed and replaced by its cells, also by structure', async () => {
  expect(await user.find('wsText', { query: 'cat' })).toEqual(['pets.ipynb:2:5: [cell 2] say(cat)']);
  await soon(() => user.picker.preview()).toMatch(/Cell 1.*import os.*Cell 2.*say\(cat\)/s);
  await user.screenshot('notebook search');
  await replaceAll({ query: 'cat', replace: '"dog"' });
  await soon(() => user.read('pets.ipynb')).toBe(notebook('import os', 'x = 1\nsay("dog")'));
  await user.command('replace.undo');
  await soon(() => user.read('pets.ipynb')).toBe(PETS);

  await replaceAll({ query: 'say($$$_x)', replace: 'print("a", $$$_x)' }, 'structural');
  await soon(() => user.read('pets.ipynb')).toBe(notebook('import os', 'x = 1\nprint("a", cat)'));
  await user.command('replace.undo');
  await soon(() => user.read('pets.ipynb')).toBe(PETS);
});

test('Enter lands on the match in its cell, and unsaved cells are searched and edited in the editor', async () => {
  await user.find('wsText', { query: 'cat' });
  await user.press('Enter');
  await user.picker.closed();
  await soon(user.caret).toMatch(/pets\.ipynb:2:5$/);
  await user.page.locator('.notebook-editor .monaco-editor.focused').waitFor();
  await user.page.keyboard.insertText('wild');
  await soon(cells).toEqual(['import os', 'x = 1\nsay(wildcat)']);

  expect(await user.find('wsText', { query: 'wildcat', replace: '"dog"' })).toEqual([
    'pets.ipynb:2:5: [cell 2] say(wildcat→"dog")',
  ]);
  await soon(() => user.picker.preview()).toMatch(/cell 2.*say\(wildcat\).*say\("dog"\)/s);
  await user.screenshot('notebook replace');
  await user.command('replace.apply', { confirm: false });
  await soon(cells).toEqual(['import os', 'x = 1\nsay("dog")']);
  expect(user.read('pets.ipynb')).toBe(PETS);

  await user.picker.closed();
  await user.host((vscode) => vscode.window.activeNotebookEditor.notebook.save());
  await soon(() => user.read('pets.ipynb')).toContain('say(\\"dog\\")');
  await user.host((vscode) => vscode.commands.executeCommand('workbench.action.closeAllEditors'));
  await soon(user.tabs).toEqual([]);
  await user.command('replace.undo');
  const saved = [isWindows ? 'x = 1\r\n' : 'x = 1\n', 'say(wildcat)'];
  await soon(() => JSON.parse(user.read('pets.ipynb')).cells[1].source).toEqual(saved);
});

test("a language's encoding and a guessed one hold in search, preview and replace; an unknown one is named", async () => {
  expect(await user.find('wsText', { query: '中文' })).toEqual([`main.c:1:8: ${CHINESE.trim()}`]);
  await soon(() => user.picker.preview()).toContain('中文注释');
  await replaceAll({ query: 'mark', replace: '标记' });
  await soon(() => user.read('main.c', null)).toEqual(encodeAs(CHINESE.replace('mark', '标记'), 'gbk'));

  expect(await user.find('wsText', { query: 'café' })).toEqual([]);
  expect(await user.picker.status()).toContain('legacy.txt is not UTF-8');
  await user.screenshot('encoding note');
  expect(await user.find('wsText', { query: 'xylo', replace: 'é', include: 'legacy.txt' })).toEqual([]);
  expect(await user.picker.status()).toContain('legacy.txt is not valid utf8, so "é" cannot be written to it');

  await user.set('files.autoGuessEncoding', true);
  expect(await user.find('wsText', { query: 'café' })).toEqual(['legacy.txt:1:1: café xylo']);
  await soon(() => user.picker.preview()).toContain('café xylo');
  await replaceAll({ query: 'café', replace: 'thé' });
  await soon(() => user.read('legacy.txt', null)).toEqual(latin1('thé xylo\n'));
  await user.set('files.autoGuessEncoding', undefined);
});

test("editable results read and write a file in its language's encoding", async () => {
  user.write({ 'edited.c': encodeAs('// 北京\n', 'gbk') });
  await user.find('wsText', { query: '北京' });
  await user.press('Alt+E');
  await user.picker.closed();
  await soon(user.text).toContain('// 北京');
  await user.editorFocused();
  await user.page.keyboard.insertText('去');
  await user.press('Control+S');
  await soon(() => user.read('edited.c', null)).toEqual(encodeAs('// 去北京\n', 'gbk'));
  await soon(() => user.host((vscode) => vscode.window.activeTextEditor.document.isDirty)).toBe(false);
});

test('an open file that its editor would not save byte for byte is changed on disk', async () => {
  user.write({ 'legacy.txt': latin1('café xylo\n') });
  await user.open('legacy.txt');
  await user.open('mixed.txt');
  await replaceAll({ query: 'xylo', replace: 'harp' });
  await soon(() => [user.read('legacy.txt', 'latin1'), user.read('mixed.txt')]).toEqual([
    'café harp\n',
    'harp\r\nb\nc\r\n',
  ]);
  await soon(user.text).toContain('harp');
});

test('nothing is written under the unsaved work of a custom editor, or to a file that is set read-only', async () => {
  user.write({ 'a.drawing': 'circle\n', 'vendor/b.txt': 'circle\n' });
  await user.host(async (vscode, path) => {
    const changed = new vscode.EventEmitter();
    vscode.window.registerCustomEditorProvider('probe.drawing', {
      onDidChangeCustomDocument: changed.event,
      openCustomDocument: (uri) => ({ uri, dispose() {} }),
      resolveCustomEditor(document) {
        globalThis.draw = () => changed.fire({ document });
      },
      backupCustomDocument: async () => ({ id: 'none', delete() {} }),
      saveCustomDocument: async () => {},
    });
    await vscode.commands.executeCommand('vscode.openWith', vscode.Uri.file(path), 'probe.drawing');
    globalThis.draw();
  }, user.path('a.drawing'));
  await soon(() => user.host((vscode) => vscode.window.tabGroups.activeTabGroup.activeTab.isDirty)).toBe(true);
  expect(await user.find('wsText', { query: 'circle', replace: 'square' })).toEqual([]);
  expect(await user.picker.status()).toContain('a.drawing has unsaved changes in another editor');
  expect(await user.picker.status()).toContain('vendor/b.txt is read-only');
});
