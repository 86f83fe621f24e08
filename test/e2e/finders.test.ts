import { readFileSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { parseKeybindings } from '../../src/engines/keybindings/keybindings';
import { soon, until, useEditor } from './support';

const HOSTILE = '<img src=x onerror=alert(1)>';
const SHAPES = `export interface Shape {
  area(): number;
}
export class Square implements Shape {
  area(): number {
    return double(2);
  }
}
export function double(side: number): number {
  return side > 9 ? double(side / 2) : side * 2;
}
`;
const MAIN = `import { double, type Shape, Square } from './shapes';
const tile: Shape = new Square();
export function measure(): number {
  return double(tile.area());
}
export function report(): number {
  return measure();
}
`;
const TASK = { label: 'greet', type: 'shell', command: 'echo', args: ['${fileBasename}', '>', 'greeted.txt'] };

const user = useEditor(
  {
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [] } }',
    'shapes.ts': SHAPES,
    'main.ts': MAIN,
    'a.txt': 'alpha\n\n  beta gamma\n',
    'core/sched.c': 'static int idle;\n\nint pick_next_task(void)\n{\n\treturn idle;\n}\n\nvoid wake(void)\n{\n}\n',
    'b.txt': 'one\ntwo\n',
    'gone.txt': 'soon\n',
    'long.txt': `${'a=1;'.repeat(250_000)} needle`,
    'package.json': '{ "scripts": { "polish": "echo shine" } }',
    '.vscode/tasks.json': JSON.stringify({ version: '2.0.0', tasks: [TASK] }),
  },
  {
    settings: { 'typescript.tsserver.useSyntaxServer': 'never' },
    keybindings: [
      { key: 'ctrl+alt+9', command: 'type', args: { text: 'typed by key' }, when: 'editorTextFocus' },
      { key: 'ctrl+shift+k', command: '-editor.action.deleteLines' },
      { key: 'ctrl+alt+8', command: 'code-telescope.fuzzy.tasks' },
    ],
  },
);
const shown = async (name, preview) => {
  await soon(() => user.picker.preview()).toContain(preview);
  await user.screenshot(`finder ${name}`);
};
const activeTab = () =>
  user.host(
    ({ window: { tabGroups } }) =>
      `${tabGroups.activeTabGroup.viewColumn} ${tabGroups.activeTabGroup.activeTab?.label}`,
  );

/** Opens a file at a symbol, once the TypeScript server knows the whole project. */
async function atSymbol(file, caret) {
  await user.open(file, caret);
  const search = (vscode) => vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', 'Square');
  await until('TypeScript', async () => (await user.host(search)).length > 0, 60_000);
}

test('fileText finds an unsaved line, and a word at the end of a very long one', async () => {
  await user.turnOffAutoSave();
  await user.open('a.txt');
  await user.type('new ');
  await soon(user.text).toContain('new ');
  expect(await user.find('fileText')).toEqual(['new alpha', 'beta gamma']);
  await user.query('btgm');
  await shown('fileText', 'new alpha');
  await user.press('Enter');
  await soon(user.caret).toBe('a.txt:3:3');

  await user.open('long.txt');
  expect(await user.find('fileText', { query: 'needle' })).toEqual([expect.stringMatching(/^.{0,240}needle$/)]);
});

test('fileText searches an untitled document', async () => {
  await user.host(async (vscode) => {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: 'first\nsecond' }));
  });
  expect(await user.find('fileText', { query: 'sec' })).toEqual(['second']);
  await user.press('Enter');
  await soon(user.caret).toMatch(/Untitled-1:2:1$/);
});

test('recentFiles lists closed files, latest first, without deleted or forgotten ones', async () => {
  for (const file of ['a.txt', 'gone.txt', 'b.txt']) await user.open(file);
  await user.tidy();
  rmSync(user.path('gone.txt'));
  expect((await user.find('recentFiles')).slice(0, 2)).toEqual(['b.txt', 'a.txt']);
  await user.press('Alt+D');
  await soon(user.rows).not.toContain('b.txt');
  await user.press('Enter');
  await soon(user.caret).toBe('a.txt:1:1');
});

test('buffers switches to any tab in its own group, and closes one', async () => {
  await user.open('a.txt');
  await user.host(
    async (vscode, paths) => {
      await vscode.commands.executeCommand('vscode.diff', ...paths.map(vscode.Uri.file), 'Changes', { preview: false });
      vscode.window.createWebviewPanel('notes', 'Notes', vscode.ViewColumn.One);
    },
    [user.path('a.txt'), user.path('package.json')],
  );
  await soon(user.tabs).toContain('Notes');
  await user.open('b.txt', [1, 1], 2);
  expect(await user.find('buffers')).toEqual(['b.txt', 'package.json Changes', 'a.txt', 'Notes']);
  await shown('buffers', 'two');
  await user.query('Changes');
  await user.press('Enter');
  await soon(activeTab).toBe('1 Changes');

  await user.find('buffers', { query: 'Notes' });
  await user.press('Enter');
  await soon(activeTab).toBe('1 Notes');

  await user.find('buffers', { query: 'a.txt' });
  await user.press('Alt+D');
  await soon(user.tabs).not.toContain('a.txt');
  await user.query('');
  await soon(user.rows).toEqual(['package.json Changes', 'b.txt', 'Notes']);
});

test('buffers asks before it closes unsaved work', async () => {
  await user.turnOffAutoSave();
  await user.open('a.txt');
  await user.type('x');
  await soon(user.text).toMatch(/^x/);
  await user.find('buffers');
  await user.press('Alt+D');
  expect(await user.dialog('Escape')).toContain('a.txt');
  await soon(user.tabs).toEqual(['a.txt']);
});

test('breakpoints follows, toggles, removes and goes to breakpoints', async () => {
  const states = () =>
    user.host(({ debug }) => debug.breakpoints.map((each) => `${each.enabled} ${each.condition}`).sort());
  expect(await user.find('breakpoints')).toEqual([]);
  await user.host((vscode, path) => {
    const at = (line) => new vscode.Location(vscode.Uri.file(path), new vscode.Position(line, 0));
    vscode.debug.addBreakpoints([
      new vscode.SourceBreakpoint(at(1), true, 'b'),
      new vscode.SourceBreakpoint(at(0), true, 'a'),
    ]);
  }, user.path('b.txt'));
  await soon(user.rows).toEqual(['b.txt:1:1: one if a', 'b.txt:2:1: two if b']);
  await user.press('Alt+T');
  await soon(states).toEqual(['false a', 'true b']);
  await soon(async () => (await user.picker.frame()).locator('.place-note[data-text=disabled]').count()).toBe(1);
  await shown('breakpoints', 'two');
  await user.press('Alt+D');
  await soon(user.rows).toEqual(['b.txt:2:1: two if b']);
  expect(await states()).toEqual(['true b']);
  await user.press('Enter');
  await soon(user.caret).toBe('b.txt:2:1');
});

test('tasks lists every provider, and runs a task on the editor that the user came from', async () => {
  await user.open('b.txt');
  expect(await user.find('tasks')).toEqual(expect.arrayContaining(['greet Workspace', 'polish npm']));
  await user.query('greet');
  await shown('tasks', 'echo ${fileBasename} > greeted.txt');
  await user.press('Enter');
  await soon(() => user.read('greeted.txt')).toBe('b.txt\n');
});

test("keybindings has default, extension and user keys less removals, and passes a binding's arguments", async () => {
  await user.open('b.txt');
  const [comment] = await user.find('keybindings', { query: "'editor.action.commentLine" });
  expect(comment).toMatch(/^ctrl\+\/ {2}Toggle Line Comment editor\.action\.commentLine when editorTextFocus/);
  expect(await user.query("'editor.action.deleteLines")).toEqual([]);
  expect(await user.query("'fuzzy.wsText")).toEqual(
    expect.arrayContaining([expect.stringContaining('ctrl+alt+g'), expect.stringContaining('alt+u g')]),
  );
  await user.query('');
  await shown('keybindings', '"key": "ctrl+alt+9"');
  await user.press('Enter');
  await soon(user.text).toBe('typed by keyone\ntwo\n');
  await soon(user.tabs).toEqual(['b.txt']);
  expect(await user.host(({ workspace }) => workspace.textDocuments.map(({ uri }) => uri.path).join())).not.toContain(
    'keybindings',
  );
});

test("keybindings locates the user's file without leaving a tab, and edits a binding", async () => {
  await user.find('keybindings', { query: "'ctrl+alt+9" });
  const before = await user.picker.frame();
  await user.press('Alt+L');
  await until('the picker to reopen', () => before.isDetached());
  expect(await user.rows()).toEqual(['ctrl+alt+9  type when editorTextFocus']);
  expect(await user.tabs()).toEqual(['Keybindings']);
  await user.press('F2');
  await soon(() => user.page.locator('.keybindings-editor').innerText()).toMatch(/type\s+Ctrl\W+Alt\W+9/);
});

test('commands shows keys, and runs a command on the editor that the user came from', async () => {
  await user.open('b.txt');
  await user.find('commands', { query: 'copy line down' });
  await shown('commands', 'editor.action.copyLinesDownAction');
  expect(await user.picker.text()).toMatch(/Alt\+DownArrow/);
  await user.press('Enter');
  await soon(user.text).toBe('one\none\ntwo\n');
});

test('colorschemes changes nothing until Enter, and then the setting in force', async () => {
  const setting = (key) => user.host(({ workspace }, key) => workspace.getConfiguration('workbench').inspect(key), key);
  const before = await setting('colorTheme');
  await user.open('shapes.ts');
  expect((await user.find('colorschemes'))[0]).toMatch(/^Dark Modern/);
  await user.query('solarized light');
  const backgrounds = async () =>
    (await user.picker.frame())
      .locator('[role=region] *')
      .evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor));
  await soon(backgrounds).toContain('rgb(253, 246, 227)');
  const colours = async () =>
    (await user.picker.frame()).evaluate(() =>
      [...document.querySelectorAll('.line span')].map(({ style }) => style.color),
    );
  await soon(colours).toContain('rgb(133, 153, 0)');
  await shown('colorschemes', 'class Square');
  await user.escape();
  expect(await setting('colorTheme')).toEqual(before);

  await user.host(({ workspace }) => workspace.getConfiguration('workbench').update('colorTheme', 'Abyss', false));
  await user.find('colorschemes', { query: 'monokai dimmed' });
  await user.press('Enter');
  await soon(() => setting('colorTheme')).toMatchObject({
    globalValue: before.globalValue,
    workspaceValue: 'Monokai Dimmed',
  });
  await user.host(({ workspace }) => workspace.getConfiguration('workbench').update('colorTheme', undefined, false));
});

test("finders shows the user's shortcuts, and opens a finder on the same editor", async () => {
  await user.open('b.txt');
  await user.find('finders');
  await shown('finders', 'code-telescope.fuzzy.everywhere');
  await user.query('tasks');
  expect(await user.picker.text()).toContain('Ctrl+Alt+8');
  await user.query('fileText');
  await user.press('Enter');
  await user.picker.settled('Lines in This File');
  expect(await user.rows()).toEqual(['one', 'two']);
});

test('documentSymbols is an outline that starts on the symbol at the caret, until a query is typed', async () => {
  const lefts = async () =>
    (await user.picker.settled())
      .locator('[role=option] .codicon')
      .evaluateAll((icons) => icons.map((icon) => icon.getBoundingClientRect().left));
  await atSymbol('shapes.ts');
  await user.open('shapes.ts', [6, 8]);
  await user.find('documentSymbols');
  expect(await user.picker.current()).toBe('area Square');
  const [outer, inner] = await lefts();
  expect(inner).toBeGreaterThan(outer);
  await user.query('area');
  expect(await lefts()).toEqual([outer, outer]);
});

test('the columns of keybindings line up', async () => {
  await user.find('keybindings', { query: 'cursor' });
  const rows = await (await user.picker.frame())
    .getByRole('option')
    .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.getBoundingClientRect().left)));
  expect(rows[0]).toHaveLength(4);
  expect(new Set(rows.map(String)).size).toBe(1);
});

test('documentSymbols lists symbols with their containers, and goes to the name', async () => {
  await atSymbol('shapes.ts');
  expect(await user.find('documentSymbols')).toEqual(['Shape', 'area Shape', 'Square', 'area Square', 'double']);
  for (const query of ['area Square', 'Square.area']) expect((await user.query(query))[0]).toBe('area Square');
  await user.query('double');
  await user.press('Enter');
  await soon(user.caret).toBe('shapes.ts:9:17');
});

test('documentSymbols lists the functions of a language that no extension knows, and says so', async () => {
  await user.open('core/sched.c', [9, 1]);
  expect(await user.find('documentSymbols')).toEqual(['pick_next_task', 'wake']);
  expect(await user.picker.current()).toBe('wake');
  expect(await user.picker.text()).toContain('Only functions are listed');
  await user.press('ArrowUp', 'Enter');
  await soon(user.caret).toBe('core/sched.c:3:5');
});

test('wsSymbols searches as the user types, and goes to the name', async () => {
  await atSymbol('main.ts');
  await user.find('wsSymbols');
  expect(await user.query('area')).toEqual(['area() Shape · shapes.ts:2', 'area() Square · shapes.ts:5']);
  await shown('wsSymbols', 'interface Shape');
  for (const query of ['area Square', 'Square.area', 'Square::area']) {
    expect((await user.query(query))[0]).toBe('area() Square · shapes.ts:5');
  }
  await user.query('measure');
  await user.press('Enter');
  await soon(user.caret).toBe('main.ts:3:17');
});

test.each([
  ['definitions', [4, 11], 'shapes.ts:9:17', 'export function double(side: number): number {'],
  ['typeDefinitions', [4, 18], 'shapes.ts:1:18', 'export interface Shape {'],
  ['implementations', [4, 23], 'shapes.ts:5:3', 'area(): number {'],
])('%s goes there from the symbol at the caret', async (finder, caret, place, line) => {
  await atSymbol('main.ts', caret);
  expect(await user.find(finder)).toEqual([`${place}: ${line}`]);
  await user.press('Enter');
  await soon(user.caret).toBe(place);
});

test('references lists each use in order, and resumes on the same symbol from elsewhere', async () => {
  await atSymbol('main.ts', [4, 11]);
  const rows = await user.find('references');
  expect(rows.map((row) => row.split(': ')[0])).toEqual([
    'main.ts:1:10',
    'main.ts:4:10',
    'shapes.ts:6:12',
    'shapes.ts:9:17',
    'shapes.ts:10:21',
  ]);
  await shown('references', 'import');
  await user.press('Enter');
  await soon(user.caret).toBe('main.ts:1:10');
  await user.open('b.txt');
  await user.command('resume');
  expect(await user.rows()).toEqual(rows);
});

test('references starts from the caret each time that it is given the same arguments', async () => {
  const findReferences = async (caret) => {
    await user.escape();
    await atSymbol('main.ts', caret);
    await user.host(async (vscode) => {
      globalThis.sameArguments ??= Object.freeze({ query: '' });
      await vscode.commands.executeCommand('code-telescope.fuzzy.references', globalThis.sameArguments);
    });
    return (await user.rows()).map((row) => row.split(': ')[0]);
  };
  expect(await findReferences([2, 8])).toEqual(['main.ts:2:7', 'main.ts:4:17']);
  expect(await findReferences([3, 18])).toEqual(['main.ts:3:17', 'main.ts:7:10']);
});

test('callHierarchy steps in and back, round a cycle too, and turns round', async () => {
  const callers = ['measure main.ts:4', 'area shapes.ts:6', 'double shapes.ts:10'];
  await atSymbol('shapes.ts', [9, 18]);
  expect(await user.find('callHierarchy')).toEqual(callers);
  await user.query('double');
  await user.press('Alt+L');
  await soon(user.rows).toEqual(callers);
  await user.query('measure');
  await user.press('Alt+L');
  await soon(user.rows).toEqual(['report main.ts:7']);
  expect(await user.picker.status()).toContain('Calls to double › double › measure');
  await shown('callHierarchy', 'return measure()');
  await user.press('Alt+O');
  await soon(user.rows).toContain('double shapes.ts:9');
  await user.press('Alt+H');
  await soon(user.rows).toEqual(['measure main.ts:4']);
  expect(await user.picker.prompt()).toBe('measure');
  await user.press('Enter');
  await soon(user.caret).toBe('main.ts:4:10');
});

test('diagnostics follows problems by severity, filters them, and shows markup as text', async () => {
  await user.open('a.txt');
  await user.find('diagnostics');
  await user.host(
    (vscode, [a, b, markup]) => {
      const problem = (message, severity) => new vscode.Diagnostic(new vscode.Range(0, 1, 0, 3), message, severity);
      const problems = vscode.languages.createDiagnosticCollection();
      problems.set(vscode.Uri.file(a), [problem('Mild', 2), problem('Odd', 1)]);
      problems.set(vscode.Uri.file(b), [problem(`${markup}\nThe second line.`, 0)]);
    },
    [user.path('a.txt'), user.path('b.txt'), HOSTILE],
  );
  const error = `${HOSTILE} b.txt:1 The second line.`;
  await soon(user.rows).toEqual([error, 'Odd a.txt:1', 'Mild a.txt:1']);
  await shown('diagnostics', `Error: ${HOSTILE}\nThe second line.`);
  expect(await (await user.picker.frame()).locator('main img').count()).toBe(0);
  expect(await user.query('second line')).toEqual([error]);
  await user.query('');
  await user.press('Alt+S');
  expect(await user.rows()).toEqual([error]);
  await user.press('Alt+S', 'Alt+F');
  expect(await user.rows()).toEqual(['Odd a.txt:1']);
  await user.press('Enter');
  await soon(user.caret).toBe('a.txt:1:2');
});

test("our Ctrl+Alt shortcuts clash neither with each other nor with VS Code's", async () => {
  /** Part of the public contract, whatever else VS Code gives them to. */
  const fixed = ['f', 'g', 'h', 'm', 'backspace'].map((key) => `ctrl+alt+${key}`);
  // A guarded shortcut is a second binding of the same key.
  const isNoGuard = ({ when }) => !when?.includes('codeTelescope.guardedShortcuts');
  const { keybindings } = JSON.parse(readFileSync('package.json', 'utf8')).contributes;
  const ours = keybindings
    .filter(isNoGuard)
    .map(({ key, linux = key }) => linux)
    .filter((key) => key.startsWith('ctrl+alt+'));
  expect(ours).toEqual([...new Set(ours)]);

  const defaults = await user.host(async (vscode) =>
    String(
      Buffer.from(await vscode.workspace.fs.readFile(vscode.Uri.parse('vscode://defaultsettings/keybindings.json'))),
    ),
  );
  const theirs = parseKeybindings(defaults)
    .filter(isNoGuard)
    .filter(({ command }) => !command.startsWith('code-telescope.'));
  expect(theirs.map(({ key }) => key)).toContain('ctrl+alt+-');
  const chosen = ours.filter((key) => !fixed.includes(key));
  expect(theirs.filter(({ key }) => chosen.includes(key.split(' ')[0]))).toEqual([]);
});

test('everywhere lists files, functions and symbols, and an early Enter waits for a function', async () => {
  await atSymbol('main.ts');
  const rows = await user.find('everywhere', { query: 'shape' });
  expect(rows).toContain('shapes.ts');
  expect(rows).toContainEqual(expect.stringMatching(/^Shape .*shapes\.ts:1$/));
  // TypeScript knows this function too.
  expect(await user.query('double')).toEqual(['double shapes.ts:9']);
  await shown('everywhere', 'side > 9');
  await user.find('everywhere');
  await user.type('picknexttask\n');
  await soon(user.caret).toBe('core/sched.c:3:5');
});

test("everywhere's prefixes switch finder in place, and Backspace switches back", async () => {
  await atSymbol('main.ts');
  expect(await user.find('everywhere', { query: '%gamma' })).toEqual(['a.txt:3:8: beta gamma']);
  await user.query('?');
  await shown('prefixes', 'Run a command');
  await user.press('Enter');
  await user.picker.settled('Commands');
  expect(await user.picker.prompt()).toBe('>');
  await user.press('Backspace');
  await user.picker.settled('Everywhere');
  expect(await user.rows()).toContain('shapes.ts');
  expect(await user.query('@repo')).toEqual(['report']);
  expect((await user.query('#Square'))[0]).toMatch(/^Square .*shapes\.ts:4$/);
  await user.query(':4:');
  await user.type('10\n');
  await soon(user.caret).toBe('main.ts:4:10');
  expect(await user.find('file', { query: '>' })).toEqual([]);
});

test('name@symbol previews and opens a symbol of that file, with or without a language extension', async () => {
  await atSymbol('main.ts');
  expect((await user.find('everywhere', { query: 'shap@Square.area' }))[0]).toBe('area Square');
  await shown('symbols of a named file', 'return double(2)');
  await user.press('Enter');
  await soon(user.caret).toBe('shapes.ts:5:3');
  expect(await user.find('everywhere', { query: 'sched@pick' })).toEqual(['pick_next_task']);
});

test('a key carries the query over to text, and another to files', async () => {
  await user.find('everywhere', { query: '>shapes' });
  await user.press('Alt+Shift+I');
  await user.picker.settled('Text');
  expect(await user.rows()).toEqual([expect.stringMatching(/^main\.ts:1:/)]);
  await user.press('Alt+I');
  await user.picker.settled('Files');
  expect(await user.rows()).toEqual(['shapes.ts']);
});

test('a setting puts everywhere on Ctrl+P, with the keys that follow at once', async () => {
  await user.open('a.txt');
  await user.editorFocused();
  await user.press('Control+P');
  await user.page.locator('.quick-input-widget input[placeholder^="Search files by name"]').waitFor();
  await user.press('Escape');
  await user.editorFocused();
  await user.set('codeTelescope.replaceQuickOpen', true);
  onTestFinished(() => user.set('codeTelescope.replaceQuickOpen', undefined));
  await user.press('Control+P');
  await user.press(...'b.txt', 'Shift+:', '2', 'Enter');
  await soon(user.caret).toBe('b.txt:2:1');
  await user.picker.closed();
  await user.press('Control+P');
  await user.picker.settled('Everywhere');
  expect((await user.rows())[0]).toBe('a.txt');
});
