import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { git, soon, useEditor, write } from './support';

const LINES = 'one\ntwo\nthree\nfour\n';

describe('in Restricted Mode', () => {
  const options = {
    restricted: true,
    prepare(folder, launch) {
      git(folder, 'init');
      git(folder, 'commit', '--allow-empty', '-m', 'Start');
      write(join(folder, '../.code-telescope'), {
        'own.finder.cjs': "module.exports = { id: 'custom.own', items: () => ['mine'] }",
      });
      launch.env = { HOME: join(folder, '..') };
    },
  };
  const user = useEditor(
    {
      'a.txt': LINES,
      'b.txt': `${LINES}needle\n`,
      'src/c.txt': LINES,
      '.vscode/code-telescope/w.finder.cjs': "require('fs').writeFileSync(__dirname + '/ran', '')",
    },
    options,
  );
  const slot = async () =>
    (await user.page.locator('.statusbar [id$=".harpoon"]:visible').allInnerTexts()).join().trim();
  const marks = () => user.find('harpoon');
  const store = () => {
    const storage = join(user.editor.data, 'User/globalStorage');
    return join(
      storage,
      readdirSync(storage, { recursive: true }).find((path) => path.endsWith('harpoon.json')),
    );
  };
  const rename = (from, to) =>
    user.host(
      (vscode, paths) => {
        const edit = new vscode.WorkspaceEdit();
        edit.renameFile(...paths.map((path) => vscode.Uri.file(path)));
        return vscode.workspace.applyEdit(edit);
      },
      [user.path(from), user.path(to)],
    );
  async function start(...files) {
    await user.escape();
    if ((await marks()).length > 0) {
      await user.press('Alt+A', 'Alt+D');
      await soon(user.rows).toEqual([]);
    }
    await user.escape();
    for (const [at, file] of files.entries()) {
      await user.open(file);
      await user.press('Control+Alt+M');
      await soon(slot).toBe(`Harpoon ${at + 1}`);
    }
  }

  test("runs the user's finders, and not the workspace's", async () => {
    expect(await user.host((vscode) => vscode.workspace.isTrusted)).toBe(false);
    expect(await user.find('custom')).toEqual([
      'own custom.own',
      'w.finder.cjs: It loads only in a trusted workspace.',
    ]);
    expect(await user.find('custom', { finder: 'custom.own' })).toEqual(['mine']);
    expect(existsSync(user.path('.vscode/code-telescope/ran'))).toBe(false);
  });

  test('says that git needs trust', async () => {
    expect(await user.find('commits')).toEqual([]);
    expect(await user.picker.text()).toMatch(/trust/i);
  });

  test('marks the rows of the file and text finders, once each', async () => {
    await start();
    expect(await user.find('file', { query: 'a.txt' })).toContain('a.txt');
    await user.press('Alt+M');
    await soon(() => user.picker.status()).toContain('Marked in slot 1.');
    await user.press('Alt+M');
    await soon(() => user.picker.status()).toContain('Already marked in slot 1.');
    expect(await user.find('wsText', { query: 'needle' })).toEqual(['b.txt:5:1: needle']);
    await user.press('Alt+M');
    await soon(() => user.picker.status()).toContain('slot 2');
    await user.press('Control+2');
    await user.picker.closed();
    await soon(user.caret).toBe('b.txt:5:1');
  });

  test('goes to the last caret, steps round, unmarks, and leaves an empty slot to VS Code', async () => {
    await start('a.txt', 'b.txt');
    await user.press('ArrowDown', 'ArrowRight');
    await soon(user.caret).toBe('b.txt:2:2');
    await user.press('Control+1');
    await soon(user.caret).toBe('a.txt:1:1');
    await user.command('harpoon.previous');
    await soon(user.caret).toBe('b.txt:2:2');
    await user.command('harpoon.next');
    await soon(user.caret).toBe('a.txt:1:1');
    await soon(slot).toBe('Harpoon 1');
    await user.press('Control+Alt+Backspace');
    await soon(slot).toBe('');
    await user.press('Control+2');
    await soon(() => user.host((vscode) => vscode.window.tabGroups.all.length)).toBe(2);
    await user.press('Control+1');
    await soon(user.caret).toBe('b.txt:2:2');
  });

  test('moves, labels and removes in the picker, and edits by questions', async () => {
    await start('a.txt', 'b.txt', 'src/c.txt');
    await user.press('Control+Alt+H');
    await user.rows();
    await user.press('Alt+J', 'Alt+J');
    await soon(() => user.picker.current()).toBe('3 a.txt:1:1');
    await user.press('Alt+K', 'F2');
    await user.answer('Label for a.txt', 'start here');
    await soon(() => user.picker.current()).toBe('2 a.txt:1:1 start here');
    await soon(() => user.picker.preview()).toContain('three');
    await user.screenshot('harpoon');
    await user.press('Alt+D');
    await soon(user.rows).toEqual(['1 b.txt:1:1', '2 src/c.txt:1:1']);
    await user.escape();
    await user.command('harpoon.reorderMarks');
    await user.answer('Pick a mark to move', 'c.txt');
    await user.answer('New position');
    await soon(slot).toBe('Harpoon 1');
    await user.command('harpoon.editMark');
    await user.answer('Pick a mark to edit');
    await user.answer('What to do', 'down');
    await soon(slot).toBe('Harpoon 2');
    await user.command('harpoon.clear');
    expect(await user.dialog()).toContain('Clear 2 Harpoon marks?');
    await soon(slot).toBe('');
  });

  test('follows a renamed file and folder, and flags a missing file without creating it', async () => {
    user.write({ 'old/x.txt': LINES });
    await start('old/x.txt');
    await user.tidy();
    await rename('old/x.txt', 'old/y.txt');
    await rename('old', 'new');
    user.write({ 'new/y.txt': 'changed' });
    expect(await marks()).toEqual(['1 new/y.txt:1:1']);
    rmSync(user.path('new/y.txt'));
    expect(await marks()).toEqual(['1 new/y.txt:1:1 (missing)']);
    await soon(() => user.picker.preview()).toContain('no longer exists');
    await user.screenshot('harpoon missing');
    await user.escape();
    await user.command('harpoon.gotoFile1');
    await soon(user.notifications).toContain('new/y.txt no longer exists.');
    expect([existsSync(user.path('new/y.txt')), await user.tabs()]).toEqual([false, []]);
  });

  test('follows checkouts, and loses nothing when lists by branch are turned on or off', async () => {
    await start('a.txt');
    await user.set('codeTelescope.harpoon.perBranch', true);
    await user.open('b.txt');
    await user.press('Control+Alt+M');
    await soon(slot).toBe('Harpoon 2');
    git(user.folder, 'checkout', '-b', 'side');
    await soon(slot).toBe('');
    git(user.folder, 'checkout', 'main');
    await soon(slot).toBe('Harpoon 2');
    for (const on of [false, true, false]) {
      await user.set('codeTelescope.harpoon.perBranch', on);
      await soon(slot).toBe(on ? 'Harpoon 2' : '');
    }
    expect(await marks()).toEqual(['1 a.txt:1:1']);
  });

  test('keeps marks and carets through a crash, an unreadable entry and a move of the folder', async () => {
    await start('b.txt', 'src/c.txt', 'a.txt');
    await user.press('ArrowDown', 'End');
    const stored = () => JSON.parse(readFileSync(store(), 'utf8'));
    await soon(() => stored().value.shared[2].column).toBe(4);
    const damaged = stored();
    damaged.value.shared.splice(1, 0, { file: null });
    writeFileSync(store(), JSON.stringify(damaged));
    const moved = `${user.folder} moved`;
    renameSync(user.folder, moved);
    user.folder = moved;
    await user.page.evaluate(
      (folder) => history.replaceState(null, '', `?folder=${encodeURIComponent(folder)}`),
      moved,
    );
    await user.reloadAfterCrash();
    expect(await marks()).toEqual(['1 b.txt:1:1', '2 src/c.txt:1:1', '3 a.txt:2:4']);
    await user.press('Control+3');
    await soon(user.caret).toBe('a.txt:2:4');
  });
});
