import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { git, soon, useEditor } from './support';

const user = useEditor(
  {
    'src/main.ts': "import './used';\n// a token\nexport function start() {\n  logger.warn('token', token);\n}\n",
    'src/used.ts': 'export class Cart {\n  add() {\n    logger.info(\n      1,\n    );\n  }\n}\n',
    'src/unused.ts': 'logger.error(2);\nlogger.level;\nif (a === a) {}\n',
    'src/broken.ts': 'logger.debug(3);\nlet = = (;\n',
    'tool.py': 'def start():\n    pass\n',
    'notes.unknown': 'token\n',
  },
  {
    prepare(folder) {
      git(folder, 'init');
      git(folder, 'add', '.');
      git(folder, 'commit', '-m', 'First');
    },
  },
);
const places = (rows) => rows.map((row) => row.split(': ')[0]);
const LOGGED = ['src/broken.ts:1:1', 'src/main.ts:4:3', 'src/unused.ts:1:1', 'src/used.ts:3:5'];

test('functions are listed with container and place, the current language first, and Enter lands on the name', async () => {
  await user.open('tool.py');
  expect(await user.find('functions', { query: 'start' })).toEqual(['start tool.py:1', 'start src/main.ts:3']);
  expect(await user.query('Cart.add')).toEqual(['add Cart src/used.ts:2']);
  expect(await user.query('add cart')).toEqual(['add Cart src/used.ts:2']);
  await soon(() => user.picker.preview()).toContain('class Cart');
  await user.screenshot('functions');
  await user.press('Enter');
  await soon(user.caret).toBe('src/used.ts:2:3');
});

test("a function's row is still the current one on resume, after its file and the list of files have changed", async () => {
  user.write({ 'moves.py': 'def move_a(): pass\ndef move_b(): pass\n' });
  await soon(() => user.find('functions', { query: 'move_' })).toHaveLength(2);
  await user.press('ArrowDown');
  const current = async () =>
    (await user.picker.frame()).locator('[role=option][aria-selected=true]').getAttribute('aria-label');
  await soon(current).toBe('move_b moves.py:2');
  await user.escape();
  user.write({ 'a.txt': '', 'moves.py': '\ndef move_c(): pass\ndef move_a(): pass\ndef move_b(): pass\n' });
  await user.command('resume');
  expect(await user.rows()).toHaveLength(3);
  expect(await current()).toBe('move_b moves.py:4');
  user.write({ 'moves.py': '' });
});

test('the function index follows a changed file, mends itself, and can be rebuilt', async () => {
  user.write({ 'tool.py': 'def renamed():\n    pass\n' });
  expect(await user.find('functions', { query: 'renamed' })).toEqual(['renamed tool.py:1']);
  await user.escape();
  const stored = readdirSync(user.editor.data, { recursive: true, withFileTypes: true });
  for (const file of stored.filter((each) => each.isFile() && each.parentPath.endsWith('functions'))) {
    writeFileSync(join(file.parentPath, file.name), 'cut');
  }
  expect(await user.find('functions')).toHaveLength(3);
  expect(await user.picker.status()).toContain('damaged');
  await user.escape();
  await user.command('functions.rebuild');
  expect(await user.rows()).toHaveLength(3);
  expect(await user.picker.status()).toBe('3 / 3');
});

test('text search keeps to comments, strings or code, and counts the files that it cannot tell apart', async () => {
  expect(places(await user.find('wsText', { query: 'token', within: 'comments' }))).toEqual(['src/main.ts:2:6']);
  expect(await user.picker.status()).toContain('1 file with no grammar');
  await user.press('Alt+K');
  expect(places(await user.rows())).toEqual(['src/main.ts:4:16']);
  await user.press('Alt+K', 'Control+R');
  await user.type('X');
  expect(await user.rows()).toEqual(["src/main.ts:4:24: logger.warn('token', token→X);"]);
  await user.screenshot('within');
});

test('a structural search is seeded from the selection, has modes, and says what does not parse', async () => {
  await user.open('src/used.ts', [3, 5, 5, 6]);
  expect(places(await user.find('structural'))).toEqual(['src/used.ts:3:5']);
  await user.screenshot('structural');
  expect(places(await user.query('logger.$$()'))).toEqual(LOGGED);
  expect(await user.picker.status()).toContain('1 file parsed only in part');
  await user.press('Alt+R', 'Alt+R');
  expect(await user.rows()).toEqual([]);
  await user.query('logger.warn(1,');
  await user.press('Shift+Enter');
  await user.type(')) x');
  await soon(() => user.picker.alert()).toMatch(/does not parse at line 2/);
});

test('a pattern that is nested too deeply is refused with its limit', async () => {
  await user.find('structural', { query: `${'f('.repeat(5000)}${')'.repeat(5000)}` });
  expect(await user.picker.alert()).toContain('the limit is 500 levels');
});

test("a structural search keeps to an entry file's imports, or to what has changed in git", async () => {
  await user.open('src/main.ts');
  expect(places(await user.find('structural', { query: 'logger.$$()', scope: 'imports' }))).toEqual([
    LOGGED[1],
    LOGGED[3],
  ]);
  user.write({ 'src/new.ts': 'logger.fresh();\n' });
  expect(places(await user.find('structural', { query: 'logger.$$()', scope: 'changed' }))).toEqual(['src/new.ts:1:1']);
});

test('rows are dismissed and ticked off, which resume keeps and a replace with captures respects', async () => {
  await user.find('structural', { query: 'logger.$$_level($$$_what) -- !new.ts !main.ts' });
  await user.press('Alt+D');
  await soon(async () => places(await user.rows())).toEqual(LOGGED.slice(2));
  await user.press('Alt+T');
  await soon(async () => (await user.picker.frame()).locator('.row.done').count()).toBe(1);
  await user.escape();
  await user.command('resume');
  expect(places(await user.rows())).toEqual(LOGGED.slice(2));
  await user.press('Control+R');
  await user.type("log('$$_level', $$$_what)");
  await user.picker.settled();
  await user.command('replace.apply', { confirm: false });
  await soon(user.notifications).toContain('Replaced 2 matches in 2 files.');
  expect(user.read('src/unused.ts')).toMatch(/^log\('error', 2\);/);
  expect(user.read('src/used.ts')).toContain("    log('info', 1);");
  expect(user.read('src/broken.ts')).toContain('logger.debug(3)');
});

test('a script search is scaffolded, run, found again and exported', async () => {
  await user.command('script.new');
  await user.answer('Name of the script', 'mine');
  await soon(user.caret).toBe('.vscode/code-telescope/mine.jsps.ts:1:1');
  await user.command('script.run');
  await user.picker.settled('mine.jsps.ts');
  expect([await user.picker.status(), await user.picker.alert()]).toEqual([expect.stringContaining('Tested'), '']);

  user.write({
    'py.jsps.ts':
      "export const searchByLine = () => ({ doesLineMatchSearch: (line: string) => line.startsWith('def') });",
  });
  await soon(() => user.find('scripts')).toEqual(['.vscode/code-telescope/mine.jsps.ts', 'py.jsps.ts']);
  await user.query('py');
  await user.press('Enter');
  await user.picker.settled('py.jsps.ts');
  expect(await user.rows()).toEqual(['tool.py:1:1: def renamed():']);
  await user.press('Alt+J');
  await soon(async () => (await user.text())?.replace(/\s/g, '')).toBe(
    '[{"path":"tool.py","fileMatches":false,"lines":[{"line":1,"text":"defrenamed():"}]}]',
  );
});

test('a script search runs from an untitled editor, and is listed whatever the case of its name', async () => {
  const content =
    "export const searchByLine = () => ({ doesLineMatchSearch: (line) => line === require('./word').word });";
  user.write({ 'word.ts': Buffer.from("\ufeffexport const word = 'logger.level;';", 'utf16le'), 'A.JSPS.TS': content });
  await user.host(async (vscode, content) => {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content }));
  }, content);
  await user.command('script.run');
  expect(places(await user.rows())).toEqual(['src/unused.ts:2:1']);
  await soon(() => user.find('scripts', { query: 'A.JSPS' })).toEqual(['A.JSPS.TS']);
  await user.press('Enter');
  await user.picker.settled('A.JSPS.TS');
  expect(places(await user.rows())).toEqual(['src/unused.ts:2:1']);
});

test("a script's error names its line, and Esc ends an endless loop", async () => {
  user.write({
    'bad.jsps.ts': 'export const searchByFile = () => ({\n  doesFileMatchSearch: () => nothing,\n});',
    'loop.jsps.ts': 'export const searchByFile = () => ({ doesFileMatchSearch() { for (;;); } });',
  });
  await user.open('bad.jsps.ts');
  await user.command('script.run');
  await soon(() => user.picker.alert()).toContain('bad.jsps.ts:2');
  await user.escape();
  const threads = () => user.host(() => process.report.getReport().workers.length);
  const before = await threads();
  await user.open('loop.jsps.ts');
  await user.command('script.run');
  await soon(threads).toBeGreaterThan(before);
  await user.picker.frame();
  await user.escape();
  await soon(threads, 4000).toBeLessThanOrEqual(before);
});
