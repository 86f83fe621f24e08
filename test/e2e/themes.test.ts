import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXTENSIONS } from '../harness/extensions';
import { soon, useEditor, write } from './support';

const keywords = (foreground) =>
  `"tokenColors": [{ "scope": "storage, keyword", "settings": { "foreground": "${foreground}" } },],`;
const themes = ['commented', 'including', 'broken'].map((id) => ({
  id,
  label: id,
  uiTheme: 'vs-dark',
  path: `${id}.json`,
}));
const THEMES = {
  'package.json': JSON.stringify({
    name: 'themes',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '*' },
    contributes: {
      themes,
      languages: [{ id: 'own', extensions: ['.own'] }],
      grammars: [{ language: 'own', scopeName: 'source.own', path: 'own.json' }],
    },
  }),
  'commented.json': `// A comment\n{ /* and another */ ${keywords('#ff0001')} }`,
  'base.json': `{ ${keywords('#00ff02')} }`,
  'including.json': '{ "include": "./base.json" }',
  'broken.json': '{ "tokenColors": 5 }',
  'own.json': JSON.stringify({ scopeName: 'source.own', patterns: [{ match: 'const', name: 'storage.own' }] }),
};

const user = useEditor(
  {
    'code.ts': 'const answer = 42;\n',
    'code.own': 'const own\n',
    'code.zig': 'const bundled = 1;\n',
    'fenced.md': '# Title\n\n```ts\nconst fenced = 1;\n```\n',
    'comment.ts': `/*\n${'filler\n'.repeat(300)}const inside\n*/\n`,
  },
  {
    settings: { 'workbench.colorTheme': 'commented' },
    prepare(folder, options) {
      options.extensions = join(folder, '..', 'extensions');
      cpSync(EXTENSIONS, options.extensions, { recursive: true });
      rmSync(join(options.extensions, 'extensions.json'));
      write(join(options.extensions, 'test.themes-1.0.0'), THEMES);
    },
  },
);

async function colour() {
  const word = (await user.picker.frame())
    .getByRole('region')
    .getByText(/^const/)
    .last();
  return word.evaluate((span) => span.style.color, undefined, { timeout: 1000 }).catch(() => undefined);
}

test.each(['code.ts', 'code.own', 'code.zig', 'fenced.md'])('%s is coloured by its grammar', async (query) => {
  await user.find('file', { query });
  await soon(colour).toBe('rgb(255, 0, 1)');
});

test('colours follow the theme while the picker is open, whatever its file is like', async () => {
  await user.find('file', { query: 'code.ts' });
  for (const [theme, expected] of [
    ['including', 'rgb(0, 255, 2)'],
    ['Default High Contrast', 'rgb(86, 156, 214)'],
    ['Quiet Light', 'rgb(122, 62, 157)'],
    ['commented', 'rgb(255, 0, 1)'],
  ]) {
    await user.set('workbench.colorTheme', theme);
    await soon(colour).toBe(expected);
  }
  await user.set('workbench.colorTheme', 'broken');
  expect(await user.picker.preview()).toContain('const answer = 42;');
  await soon(colour).toMatch(/^rgb/);
});

test('a match deep in a long comment ends up coloured as a comment', async () => {
  await user.set('workbench.colorTheme', 'Default High Contrast');
  await user.find('wsText', { query: 'inside' });
  await soon(colour).toBe('rgb(124, 166, 104)');
});
