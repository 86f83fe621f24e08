import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { soon, until, useEditor } from './support';

const commands = manifest.contributes.commands.map(({ command }) => command.replace('code-telescope.', ''));
const SLIP = /undefined|null|TypeError|not a function|\[object/;

describe('in an empty window', () => {
  const user = useEditor(
    { 'loose.txt': 'one\ntwo\n' },
    {
      settings: { 'codeTelescope.layout': 'ivy' },
      prepare(folder, launch) {
        launch.env = { HOME: folder };
        return null;
      },
    },
  );

  test('every finder has rows or says what it needs', async () => {
    for (const id of commands.filter((name) => name.startsWith('fuzzy.'))) {
      await user.command(id, { query: id === 'fuzzy.wsText' || id === 'fuzzy.structural' ? 'a' : '' });
      const frame = await user.picker.settled();
      const said = (await frame.locator('.results, [role=alert]').allInnerTexts()).join('');
      expect(said, id).toMatch(/\w+/);
      if ((await user.rows()).length === 0) expect(said, id).not.toMatch(SLIP);
      await user.escape();
    }
    expect(await user.notifications()).toBe('');
  });

  test('every other command works or says what it needs', async () => {
    const bell = user.page.locator('.statusbar .codicon-bell-dot');
    const asking = () => user.page.locator('.quick-input-widget').isVisible();
    for (const id of commands.filter((name) => !name.startsWith('fuzzy.') && name !== 'results.clear')) {
      await user.command(id);
      // VS Code shows only a few toasts in a row, and keeps the others behind the bell.
      await until(`an answer from ${id}`, async () => (await bell.count()) || (await asking()) || user.picker.find());
      await user.editor.command('notifications.showList');
      expect(await user.notifications(), id).not.toMatch(SLIP);
      await user.editor.command('notifications.hideList');
      await user.tidy();
      await soon(() => bell.count()).toBe(0);
    }
  });

  test('each Harpoon command says what it needs', async () => {
    const needs = {
      'Open a file first.': ['addFile', 'removeCurrentFile'],
      'slot 9 is empty': ['gotoFile9'],
      'No files are marked': ['next', 'previous', 'editMark', 'reorderMarks', 'clear'],
    };
    for (const [message, ids] of Object.entries(needs)) {
      for (const id of ids) {
        await user.command(`harpoon.${id}`);
        // VS Code holds back toasts that come this fast.
        await user.editor.command('notifications.showList');
        await soon(user.notifications).toContain(message);
        await user.editor.command('notifications.clearAll');
        await soon(user.notifications).toBe('');
      }
    }
    await user.find('harpoon');
    expect(await user.picker.text()).toContain('No files are marked.');
    await user.find('custom');
    expect(await user.picker.text()).toContain('There are no custom finders yet.');
  });

  test('the word at the caret is searched in the open editors', async () => {
    await user.open('loose.txt');
    await user.host(async (vscode) => {
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: 'two by two' }));
      vscode.window.activeTextEditor.selection = new vscode.Selection(0, 1, 0, 1);
    });
    await user.command('searchWord');
    // The rows are sorted by path, and a drive's letter sorts after the untitled document.
    const rows = await user.rows();
    expect([...rows.filter((row) => row.includes('/')), ...rows.filter((row) => !row.includes('/'))]).toEqual([
      `${user.shownPath('loose.txt')}:2:1: two`,
      expect.stringMatching(/^Untitled-\d+:1:1: two by two$/),
      expect.stringMatching(/^Untitled-\d+:1:8: two by two$/),
    ]);
    await user.escape();
  });

  test("marks a loose file, and writes a finder of the user's own", async () => {
    await user.open('loose.txt', [2, 1]);
    await user.command('harpoon.addFile');
    expect(await user.find('harpoon')).toEqual([`1 ${user.shownPath('loose.txt')}:2:1`]);
    await user.escape();
    await user.command('custom.new');
    await user.answer('Name of the new finder', 'mine');
    await soon(user.caret).toBe(`${user.hostPath('.code-telescope/mine.finder.cjs')}:1:1`);
    expect(await user.find('custom', { finder: 'custom.mine' })).toEqual(['Edit this finder']);
  });
});
