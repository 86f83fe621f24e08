// These tests check that the manifest, the code and the docs agree. `npm run check:structure` checks the imports.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { ACTIONS } from '../../shared/actions';
import { formatKey } from '../../shared/keys';
import { SEARCH_SETTING_SCHEMAS } from '../../src/engines/replace/formats/saved-search-schema';
import { RULES_SCHEMA } from '../../src/engines/replace/formats/selection-rules';

const listFiles = (folder, ending = /\.tsx?$/) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => ending.test(file))
    .map((file) => join(folder, file).replaceAll('\\', '/'));
const read = (file) => readFileSync(file, 'utf8');
const findCaptures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const { commands, keybindings, menus, configuration } = manifest.contributes;
const commandIds = commands.map(({ command }) => command);

test('the page never evaluates text as code or markup', () => {
  expect(listFiles('webview').filter((file) => /innerHTML|\beval\(|new Function\(/i.test(read(file)))).toEqual([]);
});

describe('the manifest', () => {
  test('has a command for each finder, and no other', () => {
    const declared = listFiles('src').flatMap((file) => findCaptures(read(file), /^@Finder\(\{\s*id: '(\w+)'/gm));
    expect(findCaptures(commandIds.join(' '), /code-telescope\.fuzzy\.(\w+)/g).sort()).toEqual(declared.sort());
  });

  test('binds and shows only its own commands', () => {
    const used = [...keybindings, ...Object.values(menus).flat()].flatMap(({ command }) => command ?? []);
    expect(used.filter((id) => ![...commandIds, 'runCommands'].includes(id))).toEqual([]);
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
  const formatKeys = (keys) => keys.map((key) => formatKey(key, false)).join(', ');

  test('list each command with its title and key', () => {
    const rows = commands.map(({ command, title }) => {
      const keys = keybindings
        .filter((binding) => binding.command === command && !binding.when?.includes('replaceQuickOpen'))
        .map(({ key }) => key);
      return `| \`${command.replace('code-telescope.', '')}\` | ${title} | ${formatKeys(keys.reverse())} |`;
    });
    expect(read('docs/commands.md').match(/^\| `.*/gm)).toEqual(rows);
  });

  test('list each common action with its keys, and each setting', () => {
    const page = read('docs/keys-and-settings.md');
    const rows = Object.entries(ACTIONS).map(
      ([id, { title, keys }]) => `| ${formatKeys(keys)} | ${title} | \`${id}\` |`,
    );
    const names = Object.keys(configuration.properties).map((name) => `| \`${name.replace('codeTelescope.', '')}\` |`);
    expect([...rows, ...names].filter((text) => !page.includes(text))).toEqual([]);
  });

  test('link only to files that exist', () => {
    const files = new Set(
      ['docs', 'examples', 'media', 'shared']
        .flatMap((folder) => [folder, ...listFiles(folder, /./)])
        .concat('README.md', 'LICENSE'),
    );
    const links = ['README.md', ...listFiles('docs', /\.md$/)].flatMap((page) =>
      findCaptures(read(page), /\]\((?!https?:|#)([^)#]+)/g).map((link) =>
        join(page, '..', link).replaceAll('\\', '/').replace(/\/$/, ''),
      ),
    );
    expect(links.filter((link) => !files.has(link))).toEqual([]);
  });
});
