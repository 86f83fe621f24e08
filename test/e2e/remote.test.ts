// Over SSH, extensions without code stay on the user's machine: the workbench has them, and the host does not. Here a
// setting moves them to the browser, with the same effect. The extension's ripgrep is removed, as in the universal package.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import standIns from '../../vendor/vscode/contributions.json';
import { EXTENSIONS } from '../harness/extensions';
import { soon, useEditor, write } from './support';

const HIDDEN = [...Object.keys(standIns), 'test.local'];
const LOCAL_THEME = {
  'package.json': JSON.stringify({
    name: 'local',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '*' },
    contributes: { themes: [{ label: 'Only Local', uiTheme: 'vs-dark', path: 'theme.json' }] },
  }),
  'theme.json': JSON.stringify({ tokenColors: [{ scope: 'keyword', settings: { foreground: '#ff0001' } }] }),
};

const user = useEditor(
  { 'point.h': 'return 1;\n', Makefile: 'include rules.mk\n', 'view.tsx': 'return <b />;\n', 'tool.py': 'note\n' },
  {
    settings: {
      'remote.extensionKind': Object.fromEntries(HIDDEN.map((id) => [id, ['web']])),
      'workbench.colorTheme': 'Abyss',
    },
    prepare(folder, options) {
      options.extensions = join(folder, '..', 'extensions');
      cpSync(EXTENSIONS, options.extensions, { recursive: true });
      rmSync(join(options.extensions, 'extensions.json'));
      const own = readdirSync(options.extensions).find((name) => name.startsWith('code-telescope.code-telescope'));
      rmSync(join(options.extensions, own, 'dist/bin'), { recursive: true });
      write(join(options.extensions, 'test.local-1.0.0'), LOCAL_THEME);
    },
  },
);

async function keywordColour() {
  const word = (await user.picker.frame())
    .getByRole('region')
    .getByText(/^(return|include)/)
    .last();
  return word.evaluate((span) => span.style.color, undefined, { timeout: 1000 }).catch(() => undefined);
}

test('a remote host has the built-in languages, themes and icons, and searches with the ripgrep of VS Code', async () => {
  const visible = await user.host((vscode) => vscode.extensions.all.map(({ id }) => id));
  expect(visible.filter((id) => HIDDEN.includes(id))).toEqual([]);
  await user.find('file');
  for (const query of ['point.h', 'Makefile', 'view.tsx']) {
    expect(await user.query(query)).toEqual([query]);
    await soon(keywordColour).toBe('rgb(34, 85, 136)');
  }
  const icons = (await user.picker.frame()).getByRole('option').locator('.glyph');
  await soon(() => icons.count()).toBe(1);
  await user.escape();

  await user.open('tool.py');
  await user.command('search.inCurrentFile', { find: 'note', replace: '${LINE_COMMENT} note' });
  await soon(user.text).toBe('# note\n');
});

test('a theme that only the window has is listed, and previews get its colours once they are copied', async () => {
  await user.find('colorschemes');
  expect((await user.query('Only Local'))[0]).toContain('Only Local');
  await user.press('Enter');
  await user.picker.closed();
  await user.find('file', { query: 'point.h' });
  await soon(user.notifications).toContain('Previews are not in the colours of "Only Local"');
  await user.page.getByRole('button', { name: 'Copy Its Colours' }).click();
  await soon(user.notifications).toContain('Previews will use the colours of "Only Local".');
  await soon(user.tabs).toEqual([]);
  await user.find('file', { query: 'point.h' });
  await soon(keywordColour).toBe('rgb(255, 0, 1)');
});
