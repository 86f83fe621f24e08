// `npm run vendor` rewrites `vendor/vscode` from the VS Code that the tests use. It keeps what the picker reads of the
// built-in extensions that have no code, because a remote extension host does not have them.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { parse } from 'jsonc-parser';
import type { Contributions, StandIns } from '../src/base/extensions/contributions';
import type { ShikiIndex } from '../src/engines/preview/shiki';
import { copyShiki } from './assets/shiki';
import { LATEST_HOST, LATEST_VSCODE } from './code-server';

const OUTPUT = 'vendor/vscode';
const EXTENSIONS = join(LATEST_VSCODE, 'extensions');

interface Manifest {
  name: string;
  publisher: string;
  main?: string;
  contributes?: { [Point in keyof Contributions]?: Contributions[Point][] };
}

const readJson = <T>(path: string): T => parse(readFileSync(join(EXTENSIONS, path), 'utf8')) as T;

function writeJson(path: string, data: unknown): string {
  mkdirSync(dirname(join(OUTPUT, path)), { recursive: true });
  writeFileSync(join(OUTPUT, path), `${JSON.stringify(data)}\n`);
  return path;
}

function copyLanguage(folder: string, language: Contributions['languages']): Contributions['languages'] {
  const { id, aliases, extensions, filenames, filenamePatterns, firstLine, configuration } = language;
  const comments = configuration && readJson<{ comments?: unknown }>(join(folder, configuration)).comments;
  return { id, aliases, extensions, filenames, filenamePatterns, firstLine, comments };
}

/** The grammars themselves are not copied, because Shiki has most of them under the same scope. */
function linkGrammar(
  { language, scopeName }: Contributions['grammars'],
  shiki: ShikiIndex,
): Contributions['grammars'][] {
  const same = shiki.grammars.find(({ scope }) => scope === scopeName);
  return language && same ? [{ language, scopeName, path: `../../dist/shiki/grammars/${same.name}.json` }] : [];
}

function copyTheme(path: string): string {
  type ThemeFile = { include?: string; colors?: Record<string, string>; tokenColors?: unknown };
  const { include, colors = {}, tokenColors } = readJson<ThemeFile>(path);
  if (include) copyTheme(posix.join(path, '..', include));
  const editorColors = Object.entries(colors).filter(([key]) => /^editor\.(fore|back)ground$/.test(key));
  return writeJson(path, { include, colors: Object.fromEntries(editorColors), tokenColors });
}

function copySetiIcons(): Contributions['iconThemes'] {
  const path = 'theme-seti/icons/vs-seti-icon-theme.json';
  writeJson(path, readJson(path));
  for (const file of ['theme-seti/icons/seti.woff', 'theme-seti/ThirdPartyNotices.txt'])
    cpSync(join(EXTENSIONS, file), join(OUTPUT, file));
  return { id: 'vs-seti', path };
}

LATEST_HOST.install();
await copyShiki('dist');
const shiki = JSON.parse(readFileSync('dist/shiki/index.json', 'utf8')) as ShikiIndex;
for (const name of readdirSync(OUTPUT)) if (name !== 'LICENSE.txt') rmSync(join(OUTPUT, name), { recursive: true });
const standIns: StandIns = {};
for (const folder of readdirSync(EXTENSIONS).filter((name) => existsSync(join(EXTENSIONS, name, 'package.json')))) {
  const { name, publisher, main, contributes } = readJson<Manifest>(join(folder, 'package.json'));
  const { languages = [], grammars = [], themes = [] } = contributes ?? {};
  if (main || (languages.length + themes.length === 0 && folder !== 'theme-seti')) continue;
  const labels = readJson<Record<string, string>>(join(folder, 'package.nls.json'));
  standIns[`${publisher}.${name}`] = {
    languages: languages.map((language) => copyLanguage(folder, language)),
    grammars: grammars.flatMap((grammar) => linkGrammar(grammar, shiki)),
    themes: themes.map(({ id, label = '', uiTheme, path }) => ({
      id,
      label: labels[label.replaceAll('%', '')] ?? label,
      uiTheme,
      path: copyTheme(posix.join(folder, path)),
    })),
    iconThemes: folder === 'theme-seti' ? [copySetiIcons()] : [],
  };
}
writeJson('contributions.json', standIns);
