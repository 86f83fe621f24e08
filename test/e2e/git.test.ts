import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importHistory } from '../unit/git/sandbox';
import { git, soon, useEditor, write } from './support';

const FINDERS = ['branch', 'commits', 'fileCommits', 'lineCommits', 'gitHunks', 'gitStatus', 'stash'];
const HOSTILE = '<img src=x onerror=alert(1)>.txt';
const source = (greeting: string) =>
  `export function greet(name: string) {\n  const word = '${greeting}';\n  return word + name;\n}\n`;

function commit(folder: string, message: string, files: Record<string, string> = {}) {
  write(folder, files);
  git(folder, 'add', '--all');
  git(folder, 'commit', '-m', message);
}

async function expectAllToSay(user: ReturnType<typeof useEditor>, words: RegExp) {
  for (const id of FINDERS) {
    expect(await user.find(id)).toEqual([]);
    expect(await user.picker.text()).toMatch(words);
    expect(await user.picker.alert()).toBe('');
  }
}

describe('in a subfolder of a repository, with git off the PATH and the git extension off', () => {
  const user = useEditor(
    { 'app/first.ts': source('hello'), 'app/notes.md': '# Notes\n', 'app/gone.txt': 'going\n' },
    {
      settings: { 'git.enabled': false },
      prepare(folder) {
        git(folder, 'init');
        commit(folder, 'Start');
        git(folder, 'remote', 'add', 'origin', folder);
        git(folder, 'update-ref', 'refs/remotes/origin/topic', 'HEAD');
        commit(folder, 'Greet warmly', { 'app/first.ts': source('welcome') });
        git(folder, 'mv', 'app/first.ts', 'app/greet.ts');
        commit(folder, 'Rename', { 'app/notes.md': '# Notes\n\nRenamed.\n' });
        return join(folder, 'app');
      },
    },
  );
  const run = (...args: string[]) => git(user.folder, ...args);
  const sides = () =>
    user.host(async (vscode) => {
      const { original, modified } = vscode.window.tabGroups.activeTabGroup.activeTab?.input ?? {};
      const textOf = async (uri) => (await vscode.workspace.openTextDocument(uri)).getText();
      return original && Promise.all([original, modified].map(textOf));
    });

  test('says that git is missing, until git.path names it', async () => {
    // VS Code takes its PATH from a login shell, whichever one it was started with.
    await user.host(() => {
      process.env.PATH = '/nonexistent';
    });
    await user.find('branch');
    expect(await user.picker.text()).toContain('Git was not found');
    await user.set('git.path', execFileSync('which', ['git'], { encoding: 'utf8' }).trim());
    expect(await user.find('gitStatus')).toEqual([]);
    expect(await user.picker.text()).toContain('Nothing has changed');
  });

  test('previews a commit, copies its hash and opens its files', async () => {
    const rows = await user.find('commits');
    expect(rows.map((row) => row.slice(8))).toEqual([
      'Rename Test · HEAD -> main',
      'Greet warmly Test',
      'Start Test · origin/topic',
    ]);
    await soon(() => user.picker.preview()).toContain('rename from app/first.ts');
    await user.press('Alt+C');
    await soon(user.clipboard).toBe(run('rev-parse', 'HEAD'));
    await user.screenshot('git commits');
    await user.press('Enter');
    await soon(user.tabs).toEqual([expect.stringContaining(`${run('rev-parse', '--short=7', 'HEAD')} Rename`)]);
    await soon(() => user.page.locator('.multiDiffEditor').innerText()).toContain('Renamed.');
    await user.screenshot('git commit opened');
  });

  test('follows a renamed file, and opens a diff under its old name', async () => {
    await user.open('app/greet.ts');
    expect(await user.find('fileCommits')).toHaveLength(3);
    await user.type('warmly');
    await soon(() => user.picker.preview()).toMatch(/app\/first.ts.*hello.*welcome/s);
    await user.press('Enter');
    await soon(sides).toEqual([source('hello'), source('welcome')]);
  });

  test('marks the working file from the diff of a commit, if there still is one', async () => {
    await user.open('app/notes.md');
    await user.find('fileCommits', { query: 'Rename' });
    await user.press('Enter');
    await soon(sides).toEqual(['# Notes\n', '# Notes\n\nRenamed.\n']);
    await user.command('harpoon.addFile');
    await user.command('harpoon.gotoFile1');
    const activeFile = () => user.host(({ window }) => String(window.activeTextEditor?.document.uri));
    await soon(activeFile).toMatch(/^file:.*\/app\/notes\.md$/);

    await user.open('app/greet.ts');
    await user.find('fileCommits', { query: 'warmly' });
    await user.press('Enter');
    await soon(sides).toEqual([source('hello'), source('welcome')]);
    await user.command('harpoon.addFile');
    await soon(user.notifications).toContain("first.ts is only in git's history");
  });

  test('tracks a remote branch, creates one, and deletes one when that is confirmed', async () => {
    expect((await user.find('branch')).toSorted()).toEqual(['main current', 'origin/topic']);
    await soon(() => user.picker.preview()).toContain('Greet warmly');
    await user.screenshot('git branch');
    await user.query('origin/topic');
    await user.press('Enter');
    await user.picker.closed();
    expect(run('rev-parse', '--abbrev-ref', 'HEAD', '@{upstream}')).toBe('topic\norigin/topic');
    await user.find('branch', { query: 'fresh' });
    await user.press('Alt+B');
    await soon(user.rows).toEqual(['fresh current']);
    run('switch', 'main');
    await user.press('Alt+D');
    expect(await user.dialog('Escape')).toContain('Delete 1 branch?');
    expect(await user.rows()).toHaveLength(1);
    await user.press('Alt+D');
    await user.dialog();
    await soon(user.rows).toEqual([]);
    expect(run('branch', '--list', 'fresh')).toBe('');
  });

  test("shows git's refusal of a dirty tree, then applies and drops a stash", async () => {
    user.write({ 'app/notes.md': 'Unfinished\n' });
    await user.find('branch', { query: '^topic' });
    await user.press('Enter');
    await soon(() => user.picker.alert()).toContain('would be overwritten by checkout');
    await user.screenshot('git refusal');
    run('stash', '-m', 'Draft');
    expect(await user.find('stash')).toEqual(['stash@{0} On main: Draft']);
    await soon(() => user.picker.preview()).toContain('Unfinished');
    await user.press('Enter');
    await user.picker.closed();
    expect(user.read('app/notes.md')).toBe('Unfinished\n');
    await user.find('stash');
    await user.press('Alt+D');
    await user.dialog();
    await soon(() => user.picker.text()).toContain('Nothing is stashed.');
  });

  test('lists a rename once, stages and unstages, and opens a deleted file as a diff', async () => {
    run('reset', '--hard');
    run('mv', 'app/greet.ts', 'app/hello.ts');
    rmSync(user.path('app/gone.txt'));
    user.write({ [`app/${HOSTILE}`]: 'plain\n', 'app/hello.ts': source('hi') });
    const rows = [`${HOSTILE} untracked`, 'gone.txt deleted', 'hello.ts renamed from greet.ts · partly staged'];
    expect(await user.find('gitStatus')).toEqual(rows);
    await user.press('Alt+S');
    await soon(user.rows).toEqual(rows.with(0, `${HOSTILE} added · staged`));
    await user.press('ArrowUp');
    await soon(() => user.picker.preview()).toMatch(/Staged.*rename from.*Not staged.*'hi'/s);
    await user.screenshot('git status');
    await user.press('ArrowDown', 'Alt+R');
    await soon(user.rows).toEqual(rows);
    await user.press('ArrowDown', 'Enter');
    await soon(sides).toEqual(['going\n', '']);
    await user.find('gitStatus', { query: 'hello' });
    await user.press('Enter');
    await soon(user.caret).toBe('hello.ts:1:1');
  });

  test('finds a hunk by its text, stages and unstages it, follows edits, and goes to its line', async () => {
    const steps = (changes = {}) =>
      Array.from({ length: 30 }, (_, at) => `${changes[at + 1] ?? `step(${at + 1});`}\n`).join('');
    run('reset', '--hard');
    run('clean', '--force');
    commit(user.folder, 'Add steps', { 'app/steps.ts': steps() });
    const late = { 20: 'prepare();\n  retry(twice);' };
    user.write({ 'app/steps.ts': steps({ 2: 'early();', ...late }), 'app/todo.md': 'Write more\n' });
    const rows = ['steps.ts:2:1: early();', 'steps.ts:20:1: prepare();', 'todo.md:1:1: Write more untracked'];
    expect(await user.find('gitHunks')).toEqual(rows);
    await user.query('retry');
    await soon(() => user.picker.preview()).toMatch(/not staged.*step\(20\).*retry\(twice\)/s);
    await user.press('Alt+S');
    await soon(user.rows).toEqual(['steps.ts:21:3: retry(twice); staged']);
    expect(run('show', ':app/steps.ts')).toBe(steps(late).trim());
    await user.screenshot('git hunks query');
    await user.query('');
    await user.screenshot('git hunks');
    await user.press('Alt+A', 'Alt+S');
    await soon(() => run('status', '--short')).toBe('M  app/steps.ts\nA  app/todo.md');
    await user.query('early');
    await user.press('Alt+R');
    await soon(user.rows).toEqual([rows[0]]);
    await user.query('retry');
    user.write({ 'app/steps.ts': steps({ 2: 'early();\nand();\nmore();', ...late }) });
    await soon(user.rows).toEqual(['steps.ts:23:3: retry(twice); staged']);
    await user.press('Enter');
    await soon(user.caret).toBe('steps.ts:23:3');
  });

  test("lists the commits of the caret's line below unsaved lines", async () => {
    await user.turnOffAutoSave();
    await user.open('app/greet.ts');
    await user.host(({ window, Position }) =>
      window.activeTextEditor.edit((edit) => edit.insert(new Position(0, 0), '// New\n')),
    );
    await user.open('app/greet.ts', [1, 1, 2, 1]);
    expect(await user.find('lineCommits')).toEqual([]);
    expect(await user.picker.text()).toContain('This line is not committed yet.');
    await user.escape();
    await user.open('app/greet.ts', [3, 1]);
    expect((await user.find('lineCommits')).map((row) => row.split(' ')[1])).toEqual(['Greet', 'Start']);
    await soon(() => user.picker.preview()).toMatch(/app\/first.ts.*hello.*welcome/s);
    await user.screenshot('git line commits');
    await user.press('Enter');
    await soon(sides).toEqual([source('hello'), source('welcome')]);
  });

  test('follows a commit from outside without leaving its row, and searches what commits added', async () => {
    const subjects = async () => (await user.rows()).map((row) => row.split(' ')[1]);
    const head = run('rev-parse', 'HEAD');
    await user.find('commits');
    commit(user.folder, 'Outside');
    run('switch', '--detach');
    await soon(() => user.picker.status()).toContain('HEAD is detached at');
    await soon(subjects).toEqual(['Outside', 'Add', 'Rename', 'Greet', 'Start']);
    await user.press('Alt+C');
    await soon(user.clipboard).toBe(head);
    expect(await user.query("'hello'")).toEqual([]);
    await user.press('Alt+T');
    await soon(subjects).toEqual(['Greet', 'Start']);
    await soon(() => user.picker.preview()).toContain('welcome');
    await user.screenshot('git commits by text');
    await user.query('retry(');
    await soon(subjects).toEqual(['Outside']);
    await user.press('Alt+T');
    await soon(subjects).toEqual([]);
    run('switch', '--force-create', 'main');
  });

  test('shows its diff tabs again after a reload', async () => {
    const diffText = async () => (await user.page.locator('.editor-instance').allInnerTexts()).join();
    await user.find('commits', { query: 'Rename' });
    await user.press('Enter');
    await user.picker.closed();
    await soon(diffText).toContain('notes.md');
    await user.find('commits', { query: 'warmly' });
    await user.press('Enter');
    await soon(user.tabs).toEqual([expect.stringContaining('Rename'), expect.stringContaining('first.ts (')]);
    await user.editor.reloadByCommand();
    await soon(diffText).toMatch(/hello.*welcome/s);
    await user.editor.command('workbench.action.previousEditor');
    await soon(diffText).toContain('Renamed.');
    await user.screenshot('git reloaded');
  }, 120_000);

  test('names each of several repositories, and streams a long history', async () => {
    git(user.path('app'), 'init', 'libs/long');
    git(user.path('app'), 'init', 'unborn');
    importHistory(user.path('app/libs/long'), 10_000);
    git(user.path('app/libs/long'), 'switch', '--detach');
    expect(await user.find('branch', { query: '^main' })).toEqual(['main project · current', 'main long']);
    expect(await user.picker.status()).toContain('long · HEAD is detached at');
    await user.query('begin');
    await user.press('Alt+B');
    await user.answer('in which repository?', 'long');
    await soon(user.rows).toEqual(['begin long · current']);
    await user.escape();
    await user.command('fuzzy.commits');
    await soon(() => user.picker.text()).toContain('Commit 10000');
    await user.escape();
    await soon(() => user.editor.processes('git')).toEqual([]);
  });
});

describe('where git cannot be used', () => {
  const user = useEditor({ 'a.txt': '' }, { restricted: true, prepare: (folder) => void git(folder, 'init') });

  test('says that the workspace is untrusted', () => expectAllToSay(user, /does not run in an untrusted workspace/));

  test.each(['wsSymbols', 'callHierarchy'])('%s names Restricted Mode too', async (finder) => {
    await user.open('a.txt');
    await user.find(finder, { query: 'a' });
    expect(await user.picker.text()).toContain('Restricted Mode turns most languages off.');
  });

  test('says what an empty window needs', async () => {
    await user.page.evaluate("history.replaceState(null, '', '?ew=true')");
    await user.reloadAfterCrash();
    await expectAllToSay(user, /Open a (folder|file) that is in a git repository/);
  });
});
