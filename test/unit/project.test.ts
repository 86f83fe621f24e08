// What must agree across the project: imports with the layers, and the manifest with the code and the docs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { ACTIONS } from '../../shared/actions';
import { US_LAYOUT } from '../../shared/guarded-keys';
import { formatKey } from '../../shared/keys';
import { SEARCH_SETTING_SCHEMAS } from '../../src/engines/replace/formats/saved-search-schema';
import { RULES_SCHEMA } from '../../src/engines/replace/formats/selection-rules';

const filesIn = (folder, ending = /\.tsx?$/) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => ending.test(file))
    .map((file) => join(folder, file).replaceAll('\\', '/'));
const read = (file) => readFileSync(file, 'utf8');
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const { commands, keybindings, menus, configuration } = manifest.contributes;
const commandIds = commands.map(({ command }) => command);

describe('imports', () => {
  test.each([
    ['src', /^\.\.?\/(.*\/)?webview\//],
    ['webview', /^(\.\.\/)+src\/|^node:|^vscode$/],
    ['shared', /^node:|^vscode$|(^|\/)(src|webview)\//],
  ])('%s keeps to its side', (folder, forbidden) => {
    const crossing = filesIn(folder).flatMap((file) =>
      all(read(file), /^(?:import|export|\}) ?(?:.*from )?'([^']+)';/gm)
        .filter((path) => forbidden.test(path))
        .map((path) => `${file}: ${path}`),
    );
    expect(crossing).toEqual([]);
  });

  test('logic on plain values reaches no vscode, however indirectly', async () => {
    const folders = ['base/process', 'base/text', 'engines/replace'].map((name) => `src/${name}`);
    const entryPoints = [
      ...folders.flatMap((folder) => filesIn(folder)),
      'src/picker/type-ahead/hand-over.ts',
      ...filesIn('src/engines/syntax').filter((file) => !file.endsWith('commands.ts')),
    ];
    const { metafile } = await build({
      entryPoints,
      bundle: true,
      packages: 'external',
      platform: 'node',
      metafile: true,
      write: false,
      outdir: 'none',
    });
    const importers = Object.entries(metafile.inputs).filter(([, { imports }]) =>
      imports.some(({ path }) => path === 'vscode'),
    );
    expect(importers.map(([file]) => file)).toEqual([]);
  });

  test('one helper starts processes and one starts workers, and the page evaluates nothing', () => {
    const using = (pattern) => [...filesIn('src'), ...filesIn('webview')].filter((file) => pattern.test(read(file)));
    expect(using(/'node:child_process'/)).toEqual(['src/base/process/run.ts']);
    expect(using(/'node:worker_threads'/)).toEqual(['src/base/process/worker.ts']);
    expect(using(/innerHTML|\beval\(|new Function\(/i).filter((file) => file.startsWith('webview'))).toEqual([]);
  });
});

describe('the manifest', () => {
  test('has a command for each finder, and no other', () => {
    const declared = filesIn('src').flatMap((file) => all(read(file), /^@Finder\(\{\s*id: '(\w+)'/gm));
    expect(all(commandIds.join(' '), /code-telescope\.fuzzy\.(\w+)/g).sort()).toEqual(declared.sort());
  });

  test('binds and shows only its own commands', () => {
    const used = [...keybindings, ...Object.values(menus).flat()].flatMap(({ command }) => command ?? []);
    const internal = ['code-telescope.pressAhead', 'runCommands'];
    expect(used.filter((id) => ![...commandIds, ...internal].includes(id))).toEqual([]);
  });

  test('guards every key that types, and every shortcut that opens a picker', () => {
    const guardedKeys = keybindings.filter(({ key, args }) => key === args?.key && key !== 'backspace');
    expect(guardedKeys.map(({ key }) => key)).toEqual([...US_LAYOUT.keys()]);
    const shortcuts = keybindings.filter(({ command }) => /fuzzy|resume/.test(command));
    const guards = keybindings.filter(({ when }) => when?.includes('guardedShortcuts'));
    expect(guards.map(({ key, mac, args }) => ({ key, mac, command: args.commands[1].args }))).toEqual(shortcuts);
    const isEnabledBy = ({ when }, command) => new RegExp(/\/(.*)\//.exec(when)[1]).test(`${command};`);
    expect(guards.map((guard) => shortcuts.filter(({ command }) => isEnabledBy(guard, command)))).toEqual(
      shortcuts.map((shortcut) => [shortcut]),
    );
  });

  test('has the schemas that the settings are checked against', () => {
    expect(configuration.properties).toMatchObject({
      'codeTelescope.replace.rules': RULES_SCHEMA,
      'codeTelescope.savedSearches.acrossFiles': SEARCH_SETTING_SCHEMAS.files,
      'codeTelescope.savedSearches.inCurrentFile': SEARCH_SETTING_SCHEMAS.editor,
    });
  });
});

describe('the docs', () => {
  const keysOf = (keys) => keys.map((key) => formatKey(key, false)).join(', ');

  test('list each command with its title and key', () => {
    const offered = commands.filter(({ command }) => command !== 'code-telescope.readPanelState');
    const rows = offered.map(({ command, title }) => {
      const keys = keybindings.filter((binding) => binding.command === command).map(({ key }) => key);
      return `| \`${command.replace('code-telescope.', '')}\` | ${title} | ${keysOf(keys)} |`;
    });
    expect(read('docs/commands.md').match(/^\| `.*/gm)).toEqual(rows);
  });

  test('list each common action with its keys, and each setting', () => {
    const page = read('docs/keys-and-settings.md');
    const rows = Object.entries(ACTIONS).map(([id, { title, keys }]) => `| ${keysOf(keys)} | ${title} | \`${id}\` |`);
    const names = Object.keys(configuration.properties).map((name) => `| \`${name.replace('codeTelescope.', '')}\` |`);
    expect([...rows, ...names].filter((text) => !page.includes(text))).toEqual([]);
  });

  test('link only to files that exist', () => {
    const files = new Set(
      ['docs', 'examples', 'media', 'shared']
        .flatMap((folder) => [folder, ...filesIn(folder, /./)])
        .concat('README.md', 'LICENSE'),
    );
    const links = ['README.md', ...filesIn('docs', /\.md$/)].flatMap((page) =>
      all(read(page), /\]\((?!https?:|#)([^)#]+)/g).map((link) =>
        join(page, '..', link).replaceAll('\\', '/').replace(/\/$/, ''),
      ),
    );
    expect(links.filter((link) => !files.has(link))).toEqual([]);
  });
});
