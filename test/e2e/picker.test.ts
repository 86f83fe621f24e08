import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { git, soon, until, useEditor } from './support';

const numbered = (count, make) => Array.from({ length: count }, (_, at) => make(String(at).padStart(3, '0')));
const FILES = {
  'alpha.ts': 'const alpha = 1;\nconst second = 2;\n',
  'beta.ts': 'const beta = 2;\n',
  'wide.ts': `class Cart {\n  total() {\n    ${'add(1); '.repeat(200)}farRight();\n  }\n}\n`,
  'long.txt': numbered(200, (n) => `line ${n} ${'wide '.repeat(60)}`).join('\n'),
  ...Object.fromEntries(numbered(120, (n) => [`many/item${n}.txt`, `item ${n}\n`])),
};

const user = useEditor(FILES);

describe.each(['float', 'classic', 'ivy'])('the %s layout', (layout) => {
  beforeAll(() => user.set('codeTelescope.layout', layout));

  test('moves one row a key, and keeps those keys from the workbench', async () => {
    await user.find('file', { query: "'item0" });
    const panel = await user.page.locator('.part.panel').isVisible();
    for (const [key, row] of [
      ['ArrowDown', 1],
      ['Control+J', 2],
      ['Control+K', 1],
      ['ArrowUp', 0],
      ['ArrowUp', 99],
      ['ArrowDown', 0],
    ]) {
      await user.press(key);
      await soon(() => user.picker.current()).toBe(`many/item${String(row).padStart(3, '0')}.txt`);
    }
    await user.press('PageDown');
    await soon(() => user.picker.current()).toMatch(/item0(0[3-9]|[12]\d)/);
    await user.press('PageUp');
    await soon(() => user.picker.current()).toBe('many/item000.txt');
    expect(await user.page.locator('.part.panel').isVisible()).toBe(panel);
    expect(await user.page.locator('.statusbar').innerText()).not.toContain('chord');
  });
});

test('ivy makes the panel tall enough for twelve rows, and gives it its height back', async () => {
  await user.set('codeTelescope.layout', 'ivy');
  await user.page.setViewportSize({ width: 1120, height: 720 });
  onTestFinished(() => user.page.setViewportSize({ width: 1120, height: 640 }));
  await user.editor.command('workbench.actions.view.problems');
  const panel = user.page.locator('.part.panel');
  await panel.getByText('No problems').waitFor();
  const { height } = await panel.boundingBox();
  await user.find('file');
  const list = (await user.picker.frame()).locator('.results');
  await soon(async () => (await list.boundingBox()).height).toBeGreaterThanOrEqual(12 * 22);
  await user.escape();
  await soon(async () => (await panel.boundingBox()).height).toBe(height);
});

describe('the picker', () => {
  beforeAll(() => user.set('codeTelescope.layout', undefined));
  const scrolled = async () =>
    (await user.picker.frame()).locator('.sheet').evaluate((pane) => [pane.scrollLeft, pane.scrollTop]);

  test('leaves Enter and Esc to an input method', async () => {
    await user.find('file');
    const cdp = await user.page.context().newCDPSession(user.page);
    for (const key of ['Enter', 'Escape']) {
      await cdp.send('Input.imeSetComposition', { text: 'al', selectionStart: 2, selectionEnd: 2 });
      await cdp.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, code: key, windowsVirtualKeyCode: 229 });
    }
    await cdp.send('Input.insertText', { text: 'alpha' });
    expect(await user.rows()).toEqual(['alpha.ts']);
    expect(await user.tabs()).toEqual(['Files']);
  });

  test('has a prompt that edits as any text box', async () => {
    await user.find('file');
    await user.type('one two three');
    await user.press('Control+Backspace', 'Backspace', 'Home');
    await user.type('x');
    expect(await user.picker.prompt()).toBe('xone two');
    await user.paste('pasted');
    await soon(() => user.picker.prompt()).toBe('xpastedone two');
    await user.press('Control+Z');
    await soon(() => user.picker.prompt()).toBe('xone two');
  });

  test('opens beside, and by mouse', async () => {
    await user.open('alpha.ts');
    await user.find('file', { query: 'beta' });
    await user.press('Control+Enter');
    await soon(() => user.host((vscode) => vscode.window.activeTextEditor?.viewColumn)).toBe(2);
    await user.picker.closed();
    await user.find('file', { query: 'item11' });
    const row = (await user.picker.frame()).getByRole('option', { name: 'many/item114.txt' });
    await row.click();
    await soon(() => user.picker.preview()).toContain('item 114');
    await row.dblclick();
    await soon(user.caret).toBe('many/item114.txt:1:1');
  });

  test('scrolls the preview through the whole file, hides it, and moves the divider', async () => {
    await user.find('file', { query: 'long' });
    await soon(() => user.picker.preview()).toContain('line 000');
    await user.press(...Array(60).fill('Control+D'));
    // Until its lines have loaded, the preview has nothing to scroll sideways.
    await soon(() => user.picker.preview()).toContain('line 199');
    await user.press('Control+L');
    const [left, top] = await scrolled();
    await user.press('Control+U', 'Control+H');
    await soon(async () => (await scrolled()).map((now, at) => now < [left, top][at])).toEqual([true, true]);

    const frame = await user.picker.frame();
    const before = await frame.locator('.divider').boundingBox();
    // In a window of this size, the panes are stacked.
    await user.page.mouse.move(before.x + 100, before.y);
    await user.page.mouse.down();
    await user.page.mouse.move(before.x + 100, before.y - 80, { steps: 3 });
    await user.page.mouse.up();
    await user.find('file');
    const divider = (await user.picker.frame()).locator('.divider');
    const raisedBy = async () => Math.round(before.y - (await divider.boundingBox()).y);
    await soon(raisedBy).toBeGreaterThan(70);
    await divider.dblclick();
    await soon(async () => Math.abs(await raisedBy())).toBe(0);
    await user.press('Alt+P');
    await soon(async () => (await user.picker.frame()).getByRole('region').count()).toBe(0);
    await user.press('Alt+P');
    await soon(async () => (await user.picker.frame()).getByRole('region').count()).toBe(1);
  });

  test('wraps a long matched line in the preview, and names the function around it', async () => {
    await user.find('wsText', { query: 'farRight' });
    await soon(() => user.picker.preview()).toMatch(/wide\.ts\s+› Cart\.total/);
    const isMatchInView = (sheet) => {
      const [pane, mark] = [sheet, sheet.querySelector('mark')].map((each) => each?.getBoundingClientRect());
      return mark && mark.right < pane.right && mark.top >= pane.top && mark.bottom <= pane.bottom;
    };
    await soon(async () => (await user.picker.frame()).locator('.sheet').evaluate(isMatchInView)).toBe(true);
    expect((await scrolled())[0]).toBe(0);
  });

  test('switches between two files with the shortcut and Enter, and shows a file by its name first', async () => {
    for (const file of ['beta.ts', 'alpha.ts', 'beta.ts', 'many/item114.txt', 'alpha.ts']) await user.open(file);
    expect((await user.find('file'))[0]).toBe('many/item114.txt');
    const row = (await user.picker.frame()).getByRole('option').first();
    const [name, folder] = [row.getByText('item114.txt'), row.locator('[data-text=many]')];
    expect((await name.boundingBox()).x).toBeLessThan((await folder.boundingBox()).x);
    await user.escape();
    for (const file of ['many/item114.txt', 'alpha.ts', 'many/item114.txt']) {
      await user.editorFocused();
      await user.press('Control+Alt+F', 'Enter');
      await soon(user.caret).toBe(`${file}:1:1`);
      await user.picker.closed();
    }
  });

  test('takes other keys, lists them in its help, and can grow upward', async () => {
    await user.set('codeTelescope.keys', { up: ['Ctrl+B'], help: 'f2' });
    await user.set('codeTelescope.promptPosition', 'bottom');
    await user.find('file', { query: "'item0" });
    await user.press('Control+B');
    await soon(() => user.picker.current()).toBe('many/item001.txt');
    const [best, next] = await (await user.picker.frame())
      .getByRole('option')
      .evaluateAll((rows) => rows.map((row) => row.getBoundingClientRect().top));
    expect(next).toBeLessThan(best);
    await user.screenshot('prompt at the bottom');
    await user.press('F2');
    await soon(() => user.picker.text()).toMatch(/Ctrl\+B\s+Move up/);
    await user.screenshot('help');
    await user.press('Escape');
    await soon(() => user.picker.text()).not.toContain('Move up');
    await user.set('codeTelescope.keys', undefined);
    await user.set('codeTelescope.promptPosition', undefined);
  });

  test('opens several rows, and copies their paths', async () => {
    await user.find('file', { query: "'item0" });
    await user.press('Tab', 'ArrowDown', 'Tab', 'Alt+Y');
    await soon(user.clipboard).toBe('many/item000.txt\nmany/item002.txt');
    await user.press('Shift+Tab', 'Shift+Tab', 'Enter');
    await soon(user.tabs).toEqual(['item003.txt', 'item002.txt']);
  });

  test('sends rows to the Results view, which next and previous walk', async () => {
    await user.find('wsText', { query: 'const' });
    await user.press('Alt+Q');
    await user.page.getByRole('treeitem', { name: /const beta/ }).waitFor();
    for (const [key, place] of [
      [']', 'alpha.ts:1:1'],
      [']', 'alpha.ts:2:1'],
      [']', 'beta.ts:1:1'],
      ['[', 'alpha.ts:2:1'],
    ]) {
      await user.press(`Control+Alt+${key}`);
      await soon(user.caret).toBe(place);
    }
    await user.screenshot('results');
    await user.command('results.clear');
  });

  test('refines a live search, and searches within the listed files', async () => {
    await user.find('wsText', { query: 'const' });
    await user.press('Control+F');
    await user.type('scnd');
    expect(await user.rows()).toEqual(['alpha.ts:2:1: const second = 2;']);
    await user.screenshot('refine');
    await user.press('Alt+G');
    await user.picker.settled('Text in alpha.ts');
    expect(await user.query('= 2')).toEqual(['alpha.ts:2:14: const second = 2;']);
  });

  test('resumes with its query, toggles and row, and recalls earlier queries', async () => {
    await user.find('wsText', { query: 'item 0[0-9]5' });
    await user.press('Alt+R');
    await user.picker.settled();
    await user.press('ArrowDown', 'ArrowDown');
    await user.escape();
    await user.press('Control+Alt+Z');
    expect(await user.picker.current()).toBe('many/item025.txt:1:1: item 025');
    await user.find('wsText');
    await user.type('draft');
    await user.press('Alt+ArrowUp');
    expect(await user.picker.prompt()).toBe('item 0[0-9]5');
    await user.press('Alt+ArrowDown');
    expect(await user.picker.prompt()).toBe('draft');
  });

  test('searches the word at the caret, a file, a folder and an Explorer selection', async () => {
    await user.open('alpha.ts', [2, 9]);
    await user.command('searchWord');
    expect(await user.rows()).toEqual(['alpha.ts:2:7: const second = 2;']);
    await user.command('searchInFile');
    await user.picker.settled('Text in alpha.ts');
    expect(await user.query('const')).toHaveLength(2);
    await user.escape();

    const entry = (name) => user.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
    await entry('beta.ts').click();
    await entry('long.txt').click({ modifiers: ['Control'] });
    await entry('long.txt').click({ button: 'right' });
    const item = user.page.getByRole('menuitem', { name: 'Find Files in Folder' });
    await until('the menu to take the click', async () => {
      await item.click({ timeout: 1000 }).catch(() => {});
      return !(await item.isVisible());
    });
    expect((await user.rows()).sort()).toEqual(['beta.ts', 'long.txt']);
    await user.escape();
    await user.open('many/item000.txt');
    await user.command('searchInFolder');
    await user.picker.settled('Text in many');
    expect(await user.query('119')).toEqual(['many/item119.txt:1:6: item 119']);
  });

  test('names a wrong argument', async () => {
    await user.command('fuzzy.wsText', { regex: 'yes' });
    await soon(user.notifications).toContain('"regex" must be one of true, false');
  });

  test('marks changed and unsaved files, and follows the repository', async () => {
    await user.turnOffAutoSave();
    user.write({ 'repo/item1.txt': '', 'repo/item2.txt': '', 'repo/item3.txt': '' });
    git(user.path('repo'), 'init');
    await user.host((vscode, path) => vscode.commands.executeCommand('git.openRepository', path), user.path('repo'));
    await user.open('repo/item1.txt');
    await user.editorFocused();
    await user.type('x');
    await soon(user.text).toBe('x');
    await user.find('file', { query: '^repo/item1' });
    await soon(user.rows).toEqual(['repo/item1.txt']);
    const row = (await user.picker.frame()).getByRole('option');
    await soon(() => row.getAttribute('aria-description')).toBe('untracked, unsaved');
    git(user.path('repo'), 'add', 'item1.txt');
    await user.editor.command('git.refresh');
    await soon(() => row.getAttribute('aria-description')).toBe('added, unsaved');
    expect(await row.locator('.file-mark').evaluateAll((marks) => marks.map(({ dataset }) => dataset.text))).toEqual([
      'A',
      '●',
    ]);
  });
});

describe('rows that are places', () => {
  const inPage = async (expression) => (await user.picker.settled()).evaluate(expression);
  /** The text of the heading that is drawn at the top of the list. */
  const topHeading = () =>
    inPage(`(({ x, y }) => document.elementFromPoint(x + 20, y + 2).closest('.heading')?.textContent)(
      document.querySelector('.results').getBoundingClientRect())`);
  /** Whether all of a part of the current row can be seen: nothing clips it, and nothing is drawn over its corners. */
  const isInView = (selector) =>
    inPage(`(() => {
      const part = document.querySelector('[role=option][aria-selected=true] ${selector}');
      return part.scrollWidth <= part.clientWidth + 1 && [...part.getClientRects()].every(({ left, top, right, bottom }) =>
        part.contains(document.elementFromPoint(left + 2, top + 3)) &&
        part.contains(document.elementFromPoint(right - 2, bottom - 3)));
    })()`);

  test.each(['top', 'bottom'])('keep their heading in view and off the current row, prompt at the %s', async (edge) => {
    await user.set('codeTelescope.promptPosition', edge);
    onTestFinished(() => user.set('codeTelescope.promptPosition', undefined));
    await user.find('wsText', { query: 'line' });
    // The cursor goes to the far end, and then back through more rows than fit.
    const [away, back] = edge === 'top' ? ['ArrowDown', 'ArrowUp'] : ['ArrowUp', 'ArrowDown'];
    await user.press(back);
    await soon(() => user.picker.current()).toContain('long.txt:200:');
    await soon(() => isInView('mark')).toBe(true);
    await user.press(away, ...Array(30).fill('ArrowUp'));
    await soon(() => user.picker.current()).toContain(edge === 'top' ? 'long.txt:171:' : 'long.txt:31:');
    await soon(topHeading).toBe('long.txt200');
    await soon(() => isInView('mark')).toBe(true);
  });

  test('are coloured, and are stepped through and selected by file, with headings or without', async () => {
    const grouped = await user.find('wsText', { query: '= ' });
    const fileOf = (label) => label.split(':')[0];
    const [first, second] = new Set(grouped.map(fileOf));
    await soon(() => inPage("document.querySelector('[role=option] .token')?.textContent")).toBe('const');
    expect(await inPage("[...document.querySelectorAll('.heading')].map((each) => each.textContent).sort()")).toEqual([
      'alpha.ts2',
      'beta.ts1',
    ]);
    await user.press('Alt+N');
    await soon(async () => fileOf(await user.picker.current())).toBe(second);
    await user.press('Alt+Shift+A', 'Alt+Shift+N', 'Alt+Shift+A');
    await soon(() => user.picker.status()).toContain('3 selected');
    expect(fileOf(await user.picker.current())).toBe(first);

    await user.set('codeTelescope.groupByFile', false);
    onTestFinished(() => user.set('codeTelescope.groupByFile', undefined));
    expect((await user.find('wsText', { query: '= ' })).sort()).toEqual(grouped.toSorted());
    expect(await inPage("document.querySelectorAll('.heading').length")).toBe(0);
    expect(
      await inPage("[...document.querySelectorAll('.row .place-name > *')].map((each) => each.dataset.text)"),
    ).toEqual((await user.rows()).map(fileOf));
  });

  test('show a match at the end of a long line, and all of a long replacement', async () => {
    await user.find('wsText', { query: 'wide $', regex: true });
    await soon(() => isInView('mark')).toBe(true);
    const replace = 'and some more words '.repeat(10).trim();
    await user.find('wsText', { query: 'beta', replace });
    await soon(() => isInView('ins')).toBe(true);
    expect(
      await inPage("[...document.querySelectorAll('.row del, .row ins')].map((each) => each.textContent)"),
    ).toEqual(['beta', replace]);
  });
});

describe('axe-core', () => {
  async function findings() {
    const frame = await user.picker.settled();
    await frame.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
    // The colours of code and of line numbers are the theme's own, as in the editor.
    const { violations } = await frame.evaluate('axe.run({ exclude: [".line"] }, { iframes: false })');
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 90)} ${failureSummary}`),
    );
  }

  test.each(['Default Dark Modern', 'Default Light Modern', 'Default High Contrast'])(
    'finds nothing in %s',
    async (theme) => {
      await user.set('workbench.colorTheme', theme);
      await user.find('file', { query: 'item' });
      await user.press('Tab');
      await soon(() => user.picker.preview()).toContain('item');
      expect(await findings()).toEqual([]);
      await user.find('wsText', { query: 'item', replace: 'other', include: 'many' });
      await soon(() => user.picker.preview()).toContain('other 0');
      expect(await findings()).toEqual([]);
      await user.press('Alt+R', 'Control+/');
      await user.type('(');
      expect(await findings()).toEqual([]);
      await user.press('Escape');
    },
  );
});
