// The way of a key from the shortcut to the prompt and back to the editor, in every layout and on a slow network.
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { soon, until, useEditor } from './support';
import { whileHostIsBlocked } from './support/blocked-host';

const cell = (source) => ({ cell_type: 'code', metadata: {}, execution_count: null, outputs: [], source: [source] });
const FILES = {
  'alpha.txt': 'const alpha = 1;\nconst second = 2;\n',
  'beta.txt': 'const beta = 2;\n',
  'gamma.txt': 'gamma\n',
  'page.html': '<p>\n\n</p>\n',
  'cells.ipynb': JSON.stringify({ cells: [cell('one'), cell('two')], metadata: {}, nbformat: 4, nbformat_minor: 2 }),
  ...Object.fromEntries([...'01234'].map((n) => [`tie/${n}/same.txt`, `${n}\n`])),
};
/** A default shortcut guards the keys after it by itself. One of the user's own needs the host for that. */
const [GUARDED, OWN] = ['Control+Alt+F', 'Control+Alt+Y'];

/** An expression for the page, which gives the size in bytes of the longest path list in the browser's storage. */
const LARGEST_STORED_LIST = `new Promise((resolve) => {
  indexedDB.open('code-telescope-path-lists-1').onsuccess = ({ target: { result: database } }) => {
    const values = database.transaction('lists').objectStore('lists').getAll();
    values.onsuccess = () => resolve(Math.max(0, ...values.result.map((value) => value.length)));
  };
})`;

const user = useEditor(FILES, {
  keybindings: [
    { key: 'ctrl+alt+y', command: 'code-telescope.fuzzy.file' },
    { key: 'ctrl+alt+e', command: '-code-telescope.fuzzy.buffers' },
  ],
  roundTripMs: 0,
});
beforeEach(() => user.write(FILES));

/** Types as a fast typist does, with Shift held for the characters that need it. */
async function typeFast(text) {
  for (const char of text) await user.page.keyboard.press(/[A-Z_:]/.test(char) ? `Shift+${char}` : char, { delay: 25 });
}

const workbench = (id) => user.host((vscode, command) => vscode.commands.executeCommand(command).then(() => {}), id);
const selections = () =>
  user.host((vscode) =>
    vscode.window.activeTextEditor?.selections.map(({ start, end }) => [start.line, start.character, end.character]),
  );
const isUnsaved = () => user.host((vscode) => vscode.window.activeTextEditor?.document.isDirty);

const typeEarly = (shortcut, text) => whileHostIsBlocked(user, () => user.press(shortcut).then(() => user.type(text)));

/** Opens a file, and waits until it takes keys. */
async function edit(file, place) {
  await user.open(file, place);
  await user.editorFocused();
}

async function pressEscape() {
  await user.press('Escape');
  await user.picker.closed();
  await user.editorFocused();
}

/** Registers a custom finder whose Enter waits until the test lets it go on. */
async function openSlowFinder() {
  await user.host((vscode) => {
    const { registerFinder } = vscode.extensions.getExtension('code-telescope.code-telescope').exports;
    globalThis.slowFinder ??= registerFinder({
      id: 'custom.slow',
      items: () => ['row'],
      actions: [
        {
          id: 'wait',
          title: 'Wait',
          keys: ['alt+w'],
          run: (_, picker) => new Promise((resolve) => (globalThis.goOn = resolve)).then(() => picker.say('Done.')),
        },
      ],
    });
  });
  await user.find('custom', { finder: 'custom.slow' });
}

describe.each([
  ['float', 0],
  ['classic', 0],
  ['ivy', 0],
  ['float', 100],
  ['classic', 100],
  ['ivy', 100],
])('in the %s layout, with %i ms more for each round trip', (layout, roundTripMs) => {
  beforeAll(async () => {
    await user.set('codeTelescope.layout', layout);
    await user.set('files.autoSave', 'onFocusChange');
    user.editor.relay.roundTripMs = roundTripMs;
  });

  test('keys typed right after a shortcut reach the prompt, and those after Esc the editor', async () => {
    await edit('alpha.txt', [2, 7]);
    let digits = '';
    for (const shortcut of [GUARDED, OWN]) {
      await user.press(shortcut);
      await typeFast('hello there, Wide wx');
      await user.press('Backspace');
      await typeFast('orld_1.');
      expect(await user.picker.prompt()).toBe('hello there, Wide world_1.');
      await user.press('Escape');
      await typeFast('0123456789');
      digits += '0123456789';
      await soon(user.text).toBe(`const alpha = 1;\nconst ${digits}second = 2;\n`);
      await user.picker.closed();
    }
  });

  test('an Enter before the page opens the right file, which gets the keys after it', async () => {
    await edit('alpha.txt');
    await user.press(GUARDED);
    await typeFast('beta:1\n0123456789');
    await soon(user.text).toBe(`0123456789${FILES['beta.txt']}`);
    await user.picker.closed();
    await soon(user.tabs).toEqual(['alpha.txt', 'beta.txt']);
    expect(user.read('alpha.txt')).toBe(FILES['alpha.txt']);
  });

  test.each([GUARDED, OWN])('%s while the last file is opening keeps its picker and its keys', async (shortcut) => {
    await user.find('file', { query: 'gamma' });
    await user.press('Enter', shortcut);
    await typeFast('beta');
    await soon(() => user.picker.prompt()).toBe('beta');
    await pressEscape();
    expect([await user.caret(), await user.text()]).toEqual(['gamma.txt:1:1', FILES['gamma.txt']]);
  });

  test('keys after an Enter that fails go back to the prompt', async () => {
    await edit('alpha.txt');
    await user.find('wsText', { query: 'gamm' });
    rmSync(user.path('gamma.txt'));
    await user.press('Enter');
    await typeFast('a rays');
    await soon(() => user.picker.prompt()).toBe('gamma rays');
    await pressEscape();
    expect(await user.text()).toBe(FILES['alpha.txt']);
  });

  test('keys follow a jump to another finder, by Enter or by its shortcut', async () => {
    await edit('alpha.txt');
    await user.press('Control+Alt+P');
    await typeFast('wstext\nsecond');
    await user.picker.settled('Text');
    expect(await user.rows()).toEqual(['alpha.txt:2:7: const second = 2;']);
    await user.press(GUARDED);
    await typeFast('gamma');
    await user.picker.settled('Files');
    expect(await user.picker.prompt()).toBe('gamma');
    await pressEscape();
    expect(await user.text()).toBe(FILES['alpha.txt']);
  });

  if (roundTripMs > 0) return;

  test.each([
    ['a default shortcut', GUARDED],
    ["the user's own shortcut", OWN],
  ])('early keys after %s leave two selections, the saved state and the disk alone', async (_, shortcut) => {
    await edit('alpha.txt', [1, 1, 1, 6]);
    await user.press('Control+D');
    const before = await until('two selections', async () => (await selections())[1] && selections());
    const { mtimeMs } = statSync(user.path('alpha.txt'));
    await typeEarly(shortcut, 'beta');
    expect(await user.rows()).toEqual(['beta.txt']);
    await pressEscape();
    expect([await user.text(), await isUnsaved(), await selections()]).toEqual([FILES['alpha.txt'], false, before]);
    expect(statSync(user.path('alpha.txt')).mtimeMs).toBe(mtimeMs);
  });

  test('Go Forward and Reopen Closed Editor are as they were', async () => {
    await user.open('gamma.txt');
    await workbench('workbench.action.closeActiveEditor');
    await user.open('alpha.txt');
    await user.open('beta.txt');
    await workbench('workbench.action.navigateBack');
    await user.find('file', { query: 'same' });
    await soon(() => user.picker.preview()).toContain('same.txt');
    await user.picker.focusNoticed();
    await user.screenshot(`files ${layout}`);
    await pressEscape();
    await workbench('workbench.action.navigateForward');
    await soon(user.caret).toBe('beta.txt:1:1');
    await workbench('workbench.action.reopenClosedEditor');
    await soon(user.caret).toBe('gamma.txt:1:1');
  });

  test('Esc goes back to the caret in the right group, and Ctrl+Enter opens beside it', async () => {
    await user.open('beta.txt');
    await user.open('alpha.txt', [2, 7], 2);
    await user.find('file');
    await user.press('Escape', 'x');
    await soon(user.text).toBe('const alpha = 1;\nconst xsecond = 2;\n');
    await soon(user.tabs).toEqual(['beta.txt', 'alpha.txt']);
    await user.press(GUARDED);
    await user.type('gamma');
    await user.press('Control+Enter');
    await soon(() => user.host((vscode) => vscode.window.activeTextEditor?.viewColumn)).toBe(3);
    expect(await user.caret()).toBe('gamma.txt:1:1');
  });

  test('the bottom panel is as it was', async () => {
    await user.open('alpha.txt');
    await workbench('workbench.action.terminal.focus');
    const terminal = user.page.locator('.part.panel .xterm');
    await terminal.waitFor();
    await edit('alpha.txt');
    await user.find('file');
    await pressEscape();
    await terminal.waitFor();
    await workbench('workbench.action.terminal.killAll');
    await workbench('workbench.action.closePanel');
    await user.find('file');
    await pressEscape();
    await user.page.locator('.part.panel').waitFor({ state: 'hidden' });
  });

  test('a page that loads again fills again', async () => {
    await user.find('file', { query: 'same' });
    const before = await user.picker.frame();
    await workbench('workbench.action.webview.reloadWebviewAction');
    await until('a new page', async () => ![before, undefined].includes(await user.picker.find()));
    expect(await user.rows()).toHaveLength(5);
    await user.type('x');
    expect(await user.picker.prompt()).toBe('samex');
  });
});

describe('in the default layout', () => {
  beforeAll(async () => {
    await user.set('codeTelescope.layout', undefined);
    await user.set('files.autoSave', 'off');
    user.editor.relay.roundTripMs = 0;
  });

  test('the picker floats in the middle, at one size however the editors are split, with no tab', async () => {
    const placeOfPicker = async () => {
      await user.find('file');
      expect(await user.page.getByRole('tab', { name: 'Files' }).count()).toBe(0);
      const box = await user.page.locator('.modal-editor-part').boundingBox();
      await pressEscape();
      return box;
    };
    await user.open('alpha.txt');
    const alone = await placeOfPicker();
    await user.open('beta.txt', [1, 1], 2);
    expect(await placeOfPicker()).toEqual(alone);
    expect(alone.x + alone.width / 2).toBeCloseTo(user.page.viewportSize().width / 2, -1);
  });

  test('the host takes the row that the page would show, after Down and Tab too', async () => {
    const rows = await user.find('file', { query: 'same' });
    await user.escape();
    expect(await user.find('file', { query: 'same' })).toEqual(rows);
    await user.escape();
    await whileHostIsBlocked(user, async () => {
      await user.press(GUARDED);
      await user.type('same');
      await user.press('ArrowDown', 'Tab', 'ArrowDown', 'Tab', 'Enter');
    });
    await soon(user.caret).toBe(`${rows[3]}:1:1`);
    await soon(() => user.host((vscode) => vscode.window.tabGroups.activeTabGroup.tabs.length)).toBe(2);
  });

  test('of three selected files, two open and the one that is gone is named', async () => {
    await user.find('wsText', { query: 'a', include: '*.txt', exclude: 'tie' });
    await user.press('Alt+A');
    await soon(() => user.picker.status()).toContain('selected');
    rmSync(user.path('beta.txt'));
    await user.press('Enter');
    await soon(user.notifications).toContain('beta.txt no longer exists');
    await user.picker.closed();
    expect(await user.tabs()).toEqual(['alpha.txt', 'gamma.txt']);
  });

  test('early keys leave unsaved work unsaved, and close no bracket or tag', async () => {
    await edit('page.html', [2, 1]);
    await user.type('1');
    await soon(isUnsaved).toBe(true);
    for (const shortcut of [GUARDED, OWN]) {
      await typeEarly(shortcut, '<b>("a');
      expect(await user.picker.prompt()).toBe('<b>("a');
      await pressEscape();
      expect([await user.text(), await isUnsaved(), await user.caret()]).toEqual([
        '<p>\n1\n</p>\n',
        true,
        'page.html:2:2',
      ]);
    }
  });

  test('an early Enter that accepts a suggestion is an Enter for the picker', async () => {
    await edit('beta.txt', [2, 1]);
    await user.press('Control+Space');
    await user.page.locator('.suggest-widget .monaco-list-row', { hasText: 'beta' }).waitFor();
    await typeEarly(OWN, 'a\n');
    await soon(user.caret).toMatch(/^(alpha|gamma).txt/);
    await user.open('beta.txt');
    expect([await user.text(), await isUnsaved()]).toEqual([FILES['beta.txt'], false]);
  });

  test("another extension's edit stays when early keys are taken back", async () => {
    await edit('alpha.txt', [2, 7]);
    await user.host((vscode) => {
      const addHeader = async (uri) => {
        const edit = new vscode.WorkspaceEdit();
        edit.insert(uri, new vscode.Position(0, 0), '// header\n');
        // VS Code refuses an edit that another has crossed. Once it has taken this one, the header must stay.
        if (!(await vscode.workspace.applyEdit(edit))) await addHeader(uri);
      };
      const listener = vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (!document.getText().includes('beta')) return;
        listener.dispose();
        globalThis.headerAdded = addHeader(document.uri);
      });
    });
    await typeEarly(OWN, 'beta');
    expect(await user.picker.prompt()).toBe('beta');
    await user.host(() => globalThis.headerAdded);
    await pressEscape();
    await soon(user.text).toBe(`// header\n${FILES['alpha.txt']}`);
  });

  test("early keys in a notebook leave another cell's work unsaved", async () => {
    const notebook = () =>
      user.host((vscode) => {
        const { notebook } = vscode.window.activeNotebookEditor ?? {};
        return [notebook?.isDirty, notebook?.getCells().map(({ document }) => document.getText())];
      });
    await user.host(async (vscode, path) => {
      const opened = await vscode.workspace.openNotebookDocument(vscode.Uri.file(path));
      await vscode.window.showNotebookDocument(opened);
      const edit = new vscode.WorkspaceEdit();
      edit.insert(opened.cellAt(1).document.uri, new vscode.Position(0, 0), 'new ');
      await vscode.workspace.applyEdit(edit);
    }, user.path('cells.ipynb'));
    for (const shortcut of [GUARDED, OWN]) {
      await user.page.locator('.notebookOverlay .view-line', { hasText: 'one' }).click();
      await soon(user.text).toBe('one');
      await typeEarly(shortcut, 'beta');
      expect(await user.picker.prompt()).toBe('beta');
      await user.escape();
      await soon(notebook).toEqual([true, ['one', 'new two']]);
    }
    expect(readFileSync(user.path('cells.ipynb'), 'utf8')).toBe(FILES['cells.ipynb']);
    await workbench('workbench.action.revertAndCloseActiveEditor');
  });

  test('early keys in a diff editor leave it as it was', async () => {
    await user.host(
      (vscode, paths) => vscode.commands.executeCommand('vscode.diff', ...paths.map((path) => vscode.Uri.file(path))),
      ['alpha.txt', 'gamma.txt'].map(user.path),
    );
    await user.editorFocused();
    const tabs = await user.tabs();
    await typeEarly(OWN, 'beta');
    expect(await user.picker.prompt()).toBe('beta');
    await pressEscape();
    expect([await user.text(), await isUnsaved(), await user.tabs()]).toEqual([FILES['gamma.txt'], false, tabs]);
  });

  test('after two early shortcuts in a row, the editor takes each key once', async () => {
    await edit('gamma.txt', [1, 1]);
    await whileHostIsBlocked(user, () => user.press(OWN, 'a', OWN, 'b'));
    expect(await user.picker.prompt()).toMatch(/^a?b$/);
    await pressEscape();
    await user.type('12');
    await soon(user.text).toBe('12gamma\n');
    await user.find('file');
    await pressEscape();
    expect(await user.text()).toBe('12gamma\n');
  });

  test('an early Ctrl+Enter that reached the editor opens beside, and adds no line', async () => {
    await edit('alpha.txt');
    await whileHostIsBlocked(user, () => user.press(OWN, ...'gamma', 'Control+Enter'));
    await soon(() => user.host((vscode) => vscode.window.activeTextEditor?.viewColumn)).toBe(2);
    await user.open('alpha.txt', [1, 1], 1);
    expect([await user.text(), await isUnsaved()]).toEqual([FILES['alpha.txt'], false]);
  });

  test('a path that is pasted before the host has answered reaches the prompt', async () => {
    await edit('alpha.txt');
    await user.host((vscode) => vscode.env.clipboard.writeText('gamma.txt:1:3'));
    await whileHostIsBlocked(user, () => user.press(GUARDED, 'Control+V', 'Enter'));
    await soon(user.caret).toBe('gamma.txt:1:3');
    await user.open('alpha.txt');
    expect([await user.text(), await isUnsaved()]).toEqual([FILES['alpha.txt'], false]);
  });

  test('a default shortcut that the user has removed guards nothing', async () => {
    await edit('gamma.txt', [1, 1]);
    await user.press('Control+Alt+E', 'x');
    await soon(user.text).toBe('xgamma\n');
  });

  test('the list follows a changed `when` rule of files.exclude', async () => {
    onTestFinished(() => user.set('files.exclude', undefined));
    await user.set('files.exclude', { 'beta.txt': { when: 'alpha.txt' } });
    expect(await user.find('file', { query: 'beta' })).toEqual([]);
    await user.set('files.exclude', { 'beta.txt': { when: 'missing.txt' } });
    await soon(user.rows).toEqual(['beta.txt']);
  });

  test('a long list of files is sent to the browser once', async () => {
    const hash = (text) => createHash('sha256').update(text).digest('hex');
    const names = Array.from({ length: 6000 }, (_, at) => [...'abc'].map((salt) => hash(salt + at)).join(''));
    user.write(Object.fromEntries(names.map((name) => [`many/${name}`, ''])));
    onTestFinished(() => rmSync(user.path('many'), { recursive: true }));
    // Even compressed, each name takes 96 bytes. That makes the list several times as large as the rest of an opening.
    const listBytes = names.length * 96;
    const countBytesOfOpening = async () => {
      const before = user.editor.relay.bytesToBrowser;
      await user.find('file', { query: "'beta.txt" });
      await soon(() => user.picker.status()).toContain('1 / 6,010');
      // The page stores the list in the background.
      await soon(async () => (await user.picker.frame()).evaluate(LARGEST_STORED_LIST)).toBeGreaterThan(listBytes);
      await user.escape();
      return user.editor.relay.bytesToBrowser - before;
    };
    await countBytesOfOpening();
    expect(await countBytesOfOpening()).toBeLessThan(listBytes);
  });

  test('a slow action does not take the focus from where the user has gone', async () => {
    await user.set('codeTelescope.layout', 'ivy');
    await user.open('alpha.txt');
    await openSlowFinder();
    await user.press('Alt+W');
    await until('the action to start', () => user.host(() => globalThis.goOn !== undefined));
    await user.page.locator('.view-line').first().click();
    await user.host(() => globalThis.goOn());
    await soon(() => user.picker.status()).toContain('Done.');
    await user.type('1');
    await soon(user.text).toContain('1;1');
    await user.set('codeTelescope.layout', undefined);
  });

  test('it is a tab where the modal editor is off, or its command fails', async () => {
    await user.set('workbench.editor.useModal', 'off');
    await user.find('file');
    await user.page.getByRole('tab', { name: 'Files' }).waitFor();
    await user.escape();
    await user.set('workbench.editor.useModal', undefined);
    await user.host((vscode) => {
      globalThis.broken = vscode.commands.registerCommand('_workbench.openWith', () =>
        Promise.reject(new Error('No.')),
      );
    });
    await user.press(GUARDED);
    await typeFast('beta');
    expect(await user.rows()).toEqual(['beta.txt']);
    await user.page.getByRole('tab', { name: 'Files' }).waitFor();
    await user.press('Enter');
    await soon(user.tabs).toEqual(['beta.txt']);
  });
});
