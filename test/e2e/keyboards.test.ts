// Other platforms' keymaps, other layouts' keys, a terminal, Vim and an input method. The browser and the host are Linux.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { listHiddenKeybindings } from '../harness/default-keybindings';
import { ForeignKeyboard } from '../harness/keymaps';
import { soon, until, useEditor } from './support';
import { whileHostIsBlocked } from './support/blocked-host';

const FILES = { 'alpha.ts': 'const alpha = 1;\n', 'żółć.txt': 'one\ntwo\n' };
const user = useEditor(FILES, { settings: { 'files.autoSave': 'off', 'window.menuBarVisibility': 'classic' } });
let keyboard = null;
beforeAll(async () => {
  keyboard = await ForeignKeyboard.attach(user.page);
});

/** The key at the place `code` gives `key`. `plain` is its letter without modifiers, or its key code. */
const event = (key, code, plain, held = {}) => {
  const keyCode = typeof plain === 'string' ? plain.toUpperCase().charCodeAt(0) : plain;
  return { key, code, keyCode, text: held.altKey || held.ctrlKey ? undefined : key, ...held };
};
const ALT = { altKey: true };
const workbench = (id) => user.host((vscode, command) => vscode.commands.executeCommand(command).then(() => {}), id);
const setContext = (...args) =>
  user.host((vscode, given) => vscode.commands.executeCommand('setContext', ...given), args);
const isUnsaved = () => user.host((vscode) => vscode.window.activeTextEditor?.document.isDirty);
const isOn = async (name) =>
  (await user.picker.settled()).evaluate(`document.querySelector('[aria-label^="${name}"]').ariaPressed === 'true'`);

async function edit() {
  await user.open('alpha.ts');
  await user.editorFocused();
}

async function expectFileUnchanged() {
  await user.escape();
  await soon(async () => [await user.text(), await isUnsaved()]).toEqual([FILES['alpha.ts'], false]);
}

/** All of these keys come before the picker. */
const early = (press) => whileHostIsBlocked(user, press);

/** Only the keys of the marks hide VS Code's, and only once the user has marked files. */
async function expectNoClash(isMac) {
  const text = await user.host(async (vscode) =>
    String(
      Buffer.from(await vscode.workspace.fs.readFile(vscode.Uri.parse('vscode://defaultsettings/keybindings.json'))),
    ),
  );
  // Ctrl+P is taken only for a user who asks for that.
  const defaults = parse(text).filter(({ when }) => !when?.includes('replaceQuickOpen'));
  const withNoMarks = defaults.map((binding) => ({
    ...binding,
    when: binding.when?.replace(/codeTelescope\.harpoon\.(?:isMarked|count >= \d)/, 'marked && !marked'),
  }));
  expect(listHiddenKeybindings(withNoMarks, isMac)).toEqual([]);
  expect(listHiddenKeybindings(defaults, isMac).map((line) => line.split(':')[0])).toEqual([
    ...[...'123456789'].map((digit) => `ctrl+${digit}`),
    'ctrl+alt+backspace',
  ]);
}

describe('with the Linux keymap', () => {
  test("no shortcut hides one of VS Code's", () => expectNoClash(false));

  test("Ctrl+Alt+F gives way to the Explorer's find, and a chord works there and in the picker", async () => {
    await user.press('Control+Alt+F');
    await user.picker.settled('Files');
    await user.escape();
    await workbench('workbench.files.action.focusFilesExplorer');
    await user.press('Control+Alt+F');
    await user.page.locator('.monaco-tree-type-filter input').waitFor();
    await user.press('Alt+u', 'f');
    await user.picker.settled('Files');
    await user.picker.focusNoticed();
    await user.press('Alt+u', 'g');
    await user.picker.settled('Text');
    expect(await user.picker.prompt()).toBe('');
    await user.escape();
  });

  test("early Alt keys are the picker's, and neither open a menu nor move a line", async () => {
    await edit();
    await early(() => user.press('Alt+u', 'g', ...'o', 'Alt+r', 'Alt+ArrowDown', 'Alt+v', ...'ne'));
    await soon(user.rows).toEqual(['żółć.txt:1:1: one']);
    expect(await isOn('Regular expression')).toBe(true);
    expect(await user.page.locator('.menubar-menu-button.open').count()).toBe(0);
    await expectFileUnchanged();
  });

  test('a focused terminal gets neither a shortcut nor the keys after it', async () => {
    await edit();
    await user.host((vscode) => {
      globalThis.terminalInput = '';
      const handleInput = (text) => (globalThis.terminalInput += text);
      const pty = { onDidWrite: new vscode.EventEmitter().event, open() {}, close() {}, handleInput };
      vscode.window.createTerminal({ name: 'test', pty }).show();
    });
    onTestFinished(() => workbench('workbench.action.terminal.killAll'));
    const input = () => user.host(() => globalThis.terminalInput);
    await user.page.waitForSelector('.xterm.focus');
    await until('the terminal to take keys', async () => (await input()) || user.type('.'));
    await user.press('Control+Alt+M');
    await user.page.getByText('Harpoon 1').waitFor();
    await user.command('harpoon.removeCurrentFile');
    await early(() => user.press('Control+Alt+F', ...'alpha.1'));
    await soon(() => user.picker.prompt()).toBe('alpha.1');
    expect(await input()).toMatch(/^\.+$/);
    await user.escape();
  });

  test('under Vim, no early key runs as a command', async () => {
    await edit();
    await user.host((vscode) => {
      globalThis.vimKeys = '';
      globalThis.vim = vscode.commands.registerCommand('type', ({ text }) => (globalThis.vimKeys += text));
    });
    await setContext('vim.active', true);
    onTestFinished(() => user.host(() => globalThis.vim.dispose()).then(() => setContext('vim.active', false)));
    await user.type('j');
    await early(() => user.press('Control+Alt+F', ...'3dd.', 'Shift+Period'));
    await soon(() => user.picker.prompt()).toBe('3dd.>');
    expect(await user.host(() => globalThis.vimKeys)).toBe('j');
    await user.escape();
  });

  test('a composition that starts before the picker ends up in the prompt, and not in the file', async () => {
    await edit();
    await early(async () => {
      await user.press('Control+Alt+F');
      for (const text of ['n', 'に', 'にほ']) await keyboard.compose(text);
    });
    await soon(() => user.picker.prompt()).toBe('にほ');
    await keyboard.compose('ん');
    await user.page.keyboard.insertText('ん');
    await soon(() => user.picker.prompt()).toBe('にほん');
    await expectFileUnchanged();
  });

  test('letters that were read without Caps Lock are corrected once the page has seen it', async () => {
    await edit();
    await early(() => user.press('Control+Alt+F', ...'al'));
    await soon(() => user.picker.prompt()).toBe('al');
    // The browser's input commands cannot turn Caps Lock on.
    await (await user.picker.frame()).evaluate(() => {
      const init = { key: 'End', code: 'End', modifierCapsLock: true, bubbles: true };
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', init));
    });
    await soon(() => user.picker.prompt()).toBe('AL');
    await expectFileUnchanged();
  });
});

describe('with the Mac keymap', () => {
  beforeAll(async () => {
    await keyboard.setKeymap('mac');
    await user.reloadAfterCrash();
  }, 120_000);

  test("no shortcut hides one of VS Code's", () => expectNoClash(true));

  test('Option types Polish letters, goes by Dvorak letters, and has a stand-in', async () => {
    await user.press('Control+Shift+U', 'g');
    await user.picker.settled('Text');
    await keyboard.press({ ...event('ć', 'KeyC', 'c', ALT), text: 'ć' }, event('®', 'KeyO', 'r', ALT));
    await user.press('Control+Shift+W');
    await soon(async () => [await isOn('Regular expression'), await isOn('Whole word')]).toEqual([true, true]);
    expect(await user.picker.prompt()).toBe('ć');
    await user.press('Control+/');
    await soon(() => user.picker.text()).toContain('⌥R');
    await user.screenshot('keys on a Mac');
    await user.press('Escape');
    await user.escape();
  });

  test('several lines are pasted from inside an editing command, as desktop VS Code pastes', async () => {
    await user.find('wsText');
    await (await user.picker.frame()).evaluate(() => {
      const prompt = document.querySelector('[role=combobox]');
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', 'ne\ntwo');
      // A browser's page may not run the paste command, so the event is sent from inside another command.
      const paste = () => prompt.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
      window.addEventListener('input', paste, { once: true });
      document.execCommand('insertText', false, 'o');
    });
    await soon(() => user.picker.text()).toContain('one\ntwo');
    await user.escape();
  });
});

describe('with the Windows keymap and a German layout', () => {
  beforeAll(async () => {
    await keyboard.setKeymap('windows');
    await keyboard.reportLayout({ KeyY: 'z', KeyZ: 'y', Minus: 'ß', BracketLeft: 'ü', Semicolon: 'ö', Slash: '-' });
    rmSync(join(user.editor.data, 'User/globalStorage/code-telescope.code-telescope/keyboard.json'), { force: true });
    await user.reloadAfterCrash();
  }, 120_000);

  test("no shortcut hides one of VS Code's", () => expectNoClash(false));

  test('on first use, early keys are typed as the layout types them, with AltGr too', async () => {
    await edit();
    await user.find('file');
    await user.escape();
    await user.editorFocused();
    // Chromium reports a character that AltGr types with neither Ctrl nor Alt.
    const keys = [
      event('z', 'KeyY', 'z'),
      event('-', 'Slash', 189),
      event('@', 'KeyQ', 'q'),
      event('ö', 'Semicolon', 192),
    ];
    await early(() => keyboard.press(event('u', 'KeyU', 'u', ALT), event('f', 'KeyF', 'f'), ...keys));
    await soon(() => user.picker.prompt()).toBe('z-@ö');
    await expectFileUnchanged();
  });

  test('a key that cannot be read is left out, and the user is told', async () => {
    await early(() => user.press('Alt+u', 'f', 'a').then(() => keyboard.press(event('#', 'Backslash', 191))));
    await soon(() => user.picker.prompt()).toBe('a');
    await user.page.getByText('left out a key').waitFor();
    await user.escape();
  });

  test.each([
    ['French', event('u', 'KeyU', 'u', ALT), event('f', 'KeyF', 'f'), event('é', 'Digit2', '2')],
    ['Czech', event('u', 'KeyU', 'u', ALT), event('f', 'KeyF', 'f'), event('ř', 'Digit5', '5')],
    ['Dvorak', event('u', 'KeyF', 'u', ALT), event('f', 'KeyY', 'f'), event('e', 'KeyD', 'e')],
  ])('the chord and the key after it work on a %s layout too', async (_, first, second, typed) => {
    await edit();
    await early(() => keyboard.press(first, second, typed));
    await user.picker.settled('Files');
    await soon(() => user.picker.prompt()).toBe(typed.key);
    await expectFileUnchanged();
  });

  test('after a switch to Russian, the chord works and an early letter is corrected', async () => {
    const letter = event('п', 'KeyG', 'g');
    await early(() => keyboard.press(event('г', 'KeyU', 'u', ALT), event('а', 'KeyF', 'f'), letter));
    await soon(() => user.picker.prompt()).toHaveLength(1);
    await keyboard.press(letter);
    await soon(() => user.picker.prompt()).toBe('пп');
    await user.escape();
  });
});
