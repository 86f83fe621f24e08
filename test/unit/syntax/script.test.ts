import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runScript } from '../../../src/engines/syntax/script/run-script';
import { SCRIPT_TEMPLATE } from '../../../src/engines/syntax/script/template';
import { all, dist, never, workspace } from './support';

async function search(text: string, contents: Parameters<typeof workspace>[0] = { 'a.txt': 'a' }, signal = never) {
  const { root, files } = workspace(contents);
  const batches = await all(runScript(dist, { path: join(root, 's.jsps.ts'), text }, () => files, signal));
  const rows = batches
    .flatMap((batch) => batch.files)
    .flatMap(({ file, matches, hits }) => [
      ...(matches ? [file.relativePath] : []),
      ...hits.map(({ start, excerpt }) => `${file.relativePath}:${start.line}:${start.column} ${excerpt}`),
    ]);
  return { ...batches.at(-1), rows };
}

const settings = (values: object) => `export const getSettings = () => (${JSON.stringify(values)});\n`;
const byLine = (test: string) => `export const searchByLine = () => ({ doesLineMatchSearch: ${test} });\n`;
const byFile = (test: string) => `export const searchByFile = () => ({ doesFileMatchSearch: ${test} });\n`;

test('the scaffold runs as it is', async () => {
  const { rows } = await search(SCRIPT_TEMPLATE, {
    'a.ts': 'ok\r\n  // TODO fix\r\n\r\n// TODO\r\n// https://example.com',
    'b.md': '<<<<<<< HEAD',
    's.jsps.ts': SCRIPT_TEMPLATE,
  });
  expect(rows).toEqual(['a.ts:1:2 // TODO fix', 'b.md']);
});

test.each([
  [{}, ['both', 'both:1:0 line', 'file', 'line:0:0 line']],
  [{ onlyTestLinesInMatchingFiles: true }, ['both', 'both:1:0 line', 'file']],
  [{ onlyShowFilesWithMatchingLines: true }, ['both', 'both:1:0 line', 'line:0:0 line']],
])('files and lines combine under %j', async (values, rows) => {
  const script = settings(values) + byLine("(l) => l === 'line'") + byFile("async (t) => t.startsWith('file')");
  expect(await search(script, { both: 'file\nline', file: 'file', line: 'line', none: '' })).toMatchObject({ rows });
});

test('a line test is told its neighbours and its file', async () => {
  const test = "(_, c) => c.previousLine + c.nextLine === 'ac' && c.filePath === join(__dirname, 'd', c.fileName)";
  const { rows } = await search(`import { join } from 'node:path';\n${byLine(test)}`, { 'd/f': 'a\nb\nc' });
  expect(rows).toEqual(['d/f:1:0 b']);
});

test.each([
  [{}, ['a.ts', 'src/b.ts', 'src/gen/c.js']],
  [{ includeFilePatterns: ['*.ts'], includeNodeModules: true }, ['a.ts', 'src/b.ts', 'x/node_modules/d.ts']],
  [{ includeFilePatterns: ['./src/**/*.{js,ts}'], excludeFilePatterns: ['gen/'] }, ['src/b.ts']],
  [{ includeFilePatterns: ['src/*'] }, ['src/b.ts']],
])('%j chooses the files', async (values, rows) => {
  const files = { 'a.ts': '', 'src/b.ts': '', 'src/gen/c.js': '', 'x/node_modules/d.ts': '' };
  expect(await search(settings(values) + byFile('() => true'), files)).toMatchObject({ rows, tested: rows.length });
});

test('large and binary files are counted', async () => {
  const files = { small: 'a', large: 'a'.repeat(2000), binary: Uint8Array.of(0, 1) };
  expect(await search(settings({ maxFileSizeInKB: 1 }) + byFile('() => true'), files)).toMatchObject({
    rows: ['small'],
    skipped: { tooLarge: 1, unreadable: 1 },
  });
});

test('CommonJS works, and so do imports of TypeScript, JSON and packages', async () => {
  const script = `const parts = [require('./lib/one.js').one, require('./two.json'), require('three')];
    module.exports = { searchByLine: () => ({ doesLineMatchSearch: (line) => line === parts.join('') }) };`;
  const { rows } = await search(script, {
    'lib/one.ts': 'export const one: number = 1;',
    'two.json': '2',
    'node_modules/three/index.js': 'module.exports = 3;',
    target: '123',
  });
  expect(rows).toEqual(['target:0:0 123']);
});

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test('imported files are read by their byte-order marks, whatever the case of their names', async () => {
  const imports = "import { one } from './ONE.TS';\nimport { two } from './two';\nimport three from './three.json';\n";
  const { rows } = await search(imports + byLine('(line) => line === one + two + three.text'), {
    'ONE.TS': utf16("export const one: string = 'é';"),
    'two.js': utf16("exports.two = 'ü';").swap16(),
    'three.json': utf16('{ "text": "ß" }'),
    target: 'éüß',
  });
  expect(rows).toEqual(['target:0:0 éüß']);
});

test.each([
  ['helper.ts', '\n\nconst = 1;', /^s\.jsps\.ts:2: helper\.ts:3: SyntaxError: Unexpected token/],
  ['helper.ts', '\n\nnull.a;', /^s\.jsps\.ts:2: helper\.ts:3: TypeError/],
  ['helper.ts', Buffer.from("exports.a = 'é';", 'latin1'), /^s\.jsps\.ts:2: Line 1 of helper\.ts is not UTF-8/],
  ['helper.json', '{', /^s\.jsps\.ts:2: SyntaxError: helper\.json: /],
])('a mistake in the imported %s is blamed on that file', async (name, content, message) => {
  await expect(search("\nrequire('./helper');", { [name]: content })).rejects.toThrow(message);
});

test.each([
  ['type A = 1;\nconst = 2;', /^s\.jsps\.ts:2: SyntaxError: Unexpected token/],
  ['\n\nconst r = /(/;', /^s\.jsps\.ts:3: SyntaxError: Invalid regular expression/],
  ["\nrequire('./gone');", /^s\.jsps\.ts:2: Cannot find module '\.\/gone'$/],
  [`interface A {\n}\n${byLine('(l) => l.a.b')}`, /^s\.jsps\.ts:3: TypeError: .* \(while testing a\.txt\)$/],
  [`\n${settings({ maxFileSizeInKB: 'big' })}`, /^s\.jsps\.ts:2: maxFileSizeInKB must be a number above 0/],
  [settings({ includeFilePatterns: '*.ts' }), /:1: includeFilePatterns must be an array of strings/],
  [byLine('true'), /:1: doesLineMatchSearch must be a function/],
  ['', /^s\.jsps\.ts: searchByLine must return/],
  [`\nPromise.reject(new Error('late'));\n${byLine('() => true')}`, /^s\.jsps\.ts:2: late/],
  ['process.exit(3)', /exited with code 3/],
])('a mistake is explained: %j', async (script, message) => {
  await expect(search(script)).rejects.toThrow(message);
});

test('an endless test is stopped, and its file named', async () => {
  const script = settings({ matchTestingTimeoutInSeconds: 1 }) + byLine("(l) => { while (l === 'b'); }");
  await expect(search(script, { a: 'a', b: 'b' })).rejects.toThrow(
    's.jsps.ts was stopped after 1 second while testing b.',
  );
});

test('the timeout is for each file, not for the run', async () => {
  const script =
    settings({ matchTestingTimeoutInSeconds: 1 }) + byFile('() => new Promise((done) => setTimeout(done, 300, true))');
  expect(await search(script, { a: '', b: '', c: '', d: '', e: '' })).toMatchObject({ tested: 5 });
});

test('an endless loop at load is stopped by the clock or by an abort', async () => {
  await expect(search('for (;;);', {}, AbortSignal.timeout(300))).rejects.toThrow(/aborted/);
  await expect(search('for (;;);')).rejects.toThrow('was stopped after 5 seconds while loading.');
});
