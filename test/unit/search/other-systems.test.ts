import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compileGlobs } from '../../../src/base/globs/glob-matcher';
import { collectBatches } from '../../../src/engines/search/batches';
import { IgnoreRules } from '../../../src/engines/search/ignore-rules';
import { passPaths } from '../../../src/engines/search/path-arguments';
import { Ripgrep } from '../../../src/engines/search/ripgrep';

const ripgrep = new Ripgrep(resolve('dist'));
const WINDOWS_COMMAND_LINE = 24_000;

function createFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

function listMatches(cwd, { args, configFile }) {
  const all = ['--files-with-matches', '--null', '--regexp=x', ...args];
  return collectBatches(ripgrep.run(all, '\0', { cwd, configFile }));
}

test.each([
  ['*.md', 'README.MD'],
  ['src/deep', 'src/Deep/a.ts'],
  ['./SRC/*.{TS,js}', 'src/a.ts'],
  ['[A-C]*.ts', 'beta.ts'],
  ['@(One|Two).ts', 'one.ts'],
  ['ÉTÉ', 'e\u0301te\u0301/a.ts'],
  ['İ*.TS', 'İzmir.ts'],
])('the glob %s takes %s only where paths ignore case', (glob, path) => {
  expect([true, false].map((ignoreCase) => compileGlobs([glob], 'anywhere', ignoreCase)(path))).toEqual([true, false]);
  expect(compileGlobs([`!${glob}`], 'anywhere', true)(path)).toBe(false);
});

test.each([true, false])('excludes and ignore files follow ignoreCase: %s', async (ignoreCase) => {
  const hidden = ['Build/a.js', 'Vendor/b.js'];
  const folder = createFolder({ '.gitignore': 'build/\n', 'kept.js': '', [hidden[0]]: '', [hidden[1]]: '' });
  const scanOptions = { folder, exclude: ['**/vendor'], ignoreCase, ignoreFiles: { local: true } };
  const listed = await collectBatches(ripgrep.listFiles(scanOptions, {}));
  expect(listed.sort()).toEqual([...(ignoreCase ? [] : hidden), 'kept.js']);
  expect(hidden.map((path) => new IgnoreRules(scanOptions).isIgnored(path))).toEqual([ignoreCase, ignoreCase]);
});

test('with the command line of Windows, 78,000 files take 8 runs', async () => {
  const files = Array.from({ length: 78_000 }, (_, at) => `drivers/net/file-${at + 100_000}.c`);
  let runs = 0;
  for await (const _ of passPaths(files, 100, WINDOWS_COMMAND_LINE)) runs++;
  expect(runs).toBe(8);
});

test('files that overflow the command line are each searched once, whatever their names, and no others', async () => {
  const files = ['-', '--help', '# note', ' lead', 'trail ', 'wide\u3000', 'two\nlines', '.hidden', 'é/😀.ts'];
  const folder = createFolder(Object.fromEntries([...files, 'other', 'trail', 'two'].map((path) => [path, 'x'])));
  const [found, configFiles] = [[], []];
  for await (const run of passPaths(files, 0, 40)) {
    found.push(...(await listMatches(folder, run)));
    configFiles.push(...(run.configFile ? [run.configFile] : []));
  }
  expect(found.map((path) => path.replace('./', '')).sort()).toEqual(files.sort());
  expect(configFiles.map((path) => existsSync(path))).toEqual([false]);
});

test('a list of files that ripgrep cannot read is an error, and not a search of everything', async () => {
  const folder = createFolder({ a: 'x', b: 'x', other: 'x' });
  const runs = passPaths(['a', 'b'], 0, 1);
  const { value: run } = await runs.next();
  await runs.return();
  await expect(listMatches(folder, run)).rejects.toThrow('could not read the list of files');
});
