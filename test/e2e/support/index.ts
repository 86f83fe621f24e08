import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { Editor, until } from '../../harness/editor';
import { HOST, HOST_NAME } from '../../harness/hosts';
import { PickerDriver } from '../../harness/picker-driver';
import { findReasonToSkip } from './skipped-tests';

export { until };

export const isWindows = HOST_NAME === 'windows';

/** With no graphics card, each pixel of each frame costs processor time. */
const VIEWPORT = { width: 1120, height: 640 };

/** Asserts on something that takes a moment to come true. */
export const soon = (read, timeout = 15_000) => expect.poll(read, { timeout, interval: 50 });

export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function git(cwd, ...args) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'init.defaultBranch=main'];
  return execFileSync('git', [...identity, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/**
 * One editor for the tests of a file or a `describe`, on a new folder with these files. `prepare` may add to the folder,
 * and may return another target to open, or null for an empty window. Each test starts with no editor open.
 */
export function useEditor(files, { name = 'project', prepare, ...options } = {}) {
  const user = new User();
  let scratch = '';
  beforeAll(async () => {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'code-telescope-')));
    user.folder = join(scratch, name);
    mkdirSync(user.folder);
    write(user.folder, files);
    const target = await prepare?.(user.folder, options);
    user.editor = await Editor.start(target === null ? undefined : (target ?? user.folder), {
      viewport: VIEWPORT,
      ...options,
    });
    user.page = user.editor.page;
    user.picker = new PickerDriver(user.page);
  }, 180_000);
  beforeEach(({ task, skip }) => {
    const reason = findReasonToSkip(task.fullName);
    if (reason) skip(reason);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await user.screenshot(`failed ${task.name}`);
    await user.tidy();
  }, 60_000);
  afterAll(async () => {
    await user.editor?.stop();
    rmSync(scratch, { recursive: true, force: true });
  });
  return user;
}

/** What a user does at the keyboard, and what they can see. */
class User {
  path = (file) => join(this.folder, file);
  /** A file's absolute path, as a program on the host would print it. */
  hostPath = (file) => HOST.toHostPath(this.path(file));
  /** The path that rows show for a file outside the workspace. */
  shownPath = (file) => this.hostPath(file).replaceAll('\\', '/');
  write = (files) => write(this.folder, files);
  read = (file, encoding = 'utf8') => readFileSync(this.path(file), encoding);
  type = (text) => this.page.keyboard.type(text);
  host = (run, input) => this.editor.host(run, input);
  command = (id, ...args) => this.editor.command(`code-telescope.${id}`, ...args);
  rows = () => this.picker.rows();
  clipboard = () => this.host((vscode) => vscode.env.clipboard.readText());
  screenshot = (name) =>
    this.page.screenshot({ path: `test-results/${name.replace(/[^\w -]/g, '').slice(0, 80)}.png` });
  notifications = async () => (await this.page.locator('.notification-list-item-message').allInnerTexts()).join('\n');
  tabs = () => this.host((vscode) => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label)));
  text = () => this.host((vscode) => vscode.window.activeTextEditor?.document.getText());

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Opens a finder by its command, and waits for its rows. */
  async find(id, args) {
    await this.escape();
    await this.command(`fuzzy.${id}`, args);
    return this.rows();
  }

  /** Replaces the prompt's text, and waits for the rows. */
  async query(text) {
    await this.picker.settled();
    await this.press('Control+A', 'Backspace');
    await this.page.keyboard.insertText(text);
    return this.rows();
  }

  async paste(text) {
    await this.page
      .evaluate((copied) => navigator.clipboard.writeText(copied), text)
      .catch(() => this.host((vscode, copied) => vscode.env.clipboard.writeText(copied), text));
    await this.press('Control+V');
  }

  async escape() {
    const frame = await this.picker.find();
    if (!frame) return;
    await frame.evaluate("window.focus(), document.querySelector('[role=combobox]').focus()").catch(() => {});
    await this.press('Escape');
    await this.picker.closed();
    // If the picker was closing already, the Esc may still be on its way to the host, where it would close the next one.
    await this.host((vscode) => vscode.commands.executeCommand('setContext', 'test.roundTrip', true));
  }

  /** Opens a file with the caret, or a selection, at lines and columns counted from 1. */
  async open(file, [line, column, endLine = line, endColumn = column] = [1, 1], viewColumn) {
    const input = { path: this.path(file), range: [line - 1, column - 1, endLine - 1, endColumn - 1], viewColumn };
    await this.host(async (vscode, { path, range, viewColumn }) => {
      const selection = new vscode.Range(...range);
      await vscode.window.showTextDocument(vscode.Uri.file(path), { selection, viewColumn, preview: false });
    }, input);
  }

  /** The active editor as `path:line:column`. */
  caret = () =>
    this.host((vscode) => {
      const editor = vscode.window.activeTextEditor;
      const { line, character } = editor?.selection.active ?? {};
      return editor && `${vscode.workspace.asRelativePath(editor.document.uri)}:${line + 1}:${character + 1}`;
    });

  editorFocused = () => this.page.waitForSelector('.editor-instance .monaco-editor.focused', { timeout: 15_000 });

  async set(key, value) {
    await this.host(
      (vscode, [name, to]) => vscode.workspace.getConfiguration().update(name, to ?? undefined, true),
      [key, value],
    );
  }

  /** For a test that needs unsaved work. In a browser, VS Code saves after a second by default. */
  async turnOffAutoSave() {
    await this.set('files.autoSave', 'off');
    onTestFinished(() => this.set('files.autoSave', undefined));
  }

  /**
   * Kills the extension host and reloads the window. In a browser, VS Code stores its tabs only every five seconds, so
   * chance decides which come back. They are closed, and only those with unsaved changes, which always come back, stay.
   */
  async reloadAfterCrash() {
    await this.editor.reload();
    await this.host(({ window: { tabGroups } }) =>
      tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs.filter(({ isDirty }) => !isDirty))),
    );
  }

  /** Answers VS Code's own input box or quick pick. */
  async answer(prompt, text = '') {
    const box = this.page.locator('.quick-input-widget');
    await until(`the question ${prompt}`, async () => {
      const placeholder = await box
        .locator('input[type=text]')
        .getAttribute('placeholder', { timeout: 200 })
        .catch(() => '');
      return (await box.isVisible()) && `${await box.innerText()} ${placeholder}`.includes(prompt);
    });
    await this.page.keyboard.insertText(text);
    await this.press('Enter');
  }

  /** Answers a modal dialog by a key, and returns what it said. */
  async dialog(key = 'Enter') {
    const dialog = this.page.locator('.monaco-dialog-box');
    const text = await dialog.innerText();
    await this.press(key);
    await dialog.waitFor({ state: 'detached' });
    return text;
  }

  async tidy() {
    if (await this.page.locator('.monaco-dialog-box').count()) await this.dialog('Escape');
    await this.host(async (vscode) => {
      const run = vscode.commands.executeCommand;
      await run('workbench.action.closeQuickOpen');
      for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await vscode.window.showTextDocument(document);
        await run('workbench.action.revertAndCloseActiveEditor');
      }
      for (const id of ['workbench.action.closeAllEditors', 'workbench.action.closePanel', 'notifications.clearAll'])
        await run(id);
    });
    await this.picker.closed();
  }
}
