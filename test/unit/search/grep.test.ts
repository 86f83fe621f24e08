import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import iconv from 'iconv-lite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { collectBatches } from '../../../src/engines/search/batches';
import { grep } from '../../../src/engines/search/grep';
import { extendsQuery } from '../../../src/engines/search/query';
import { Ripgrep } from '../../../src/engines/search/ripgrep';

const ripgrep = new Ripgrep(resolve('dist'));
const query = (text, rest) => ({ text, regex: false, case: 'smart', word: false, multiline: false, ...rest });

function createScanOptions(files, encoding = 'utf8') {
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return { folder, encoding, exclude: [], hidden: true, followSymlinks: true, ignoreFiles: { local: true } };
}

async function findRanges(wanted, target, limit = 100, listener = {}) {
  const files = await collectBatches(grep(ripgrep, wanted, target, limit, listener));
  return files
    .flatMap(({ path, hits }) =>
      hits.map(({ start, end }) => `${path}:${start.line}:${start.column}-${end.line}:${end.column}`),
    )
    .sort();
}

test('columns count UTF-16 units, after astral characters and invalid bytes too', async () => {
  const scanOptions = createScanOptions({ a: '😀é x\n', b: Buffer.from([0xff, 32, 120, 10]) });
  expect(await findRanges(query('x'), { scanOptions })).toEqual(['a:0:4-0:5', 'b:0:2-0:3']);
});

test.each(['windows1252', 'iso885915', 'shiftjis', 'koi8r', 'gbk', 'euckr'])(
  'in %s, a byte-order mark still decides',
  async (encoding) => {
    const word = { shiftjis: '日本', koi8r: 'да', gbk: '中文', euckr: '한글' }[encoding] ?? 'éà';
    const text = `\ufeff${word} ${word}\r\n`;
    const scanOptions = createScanOptions(
      { bom: text, legacy: iconv.encode(text.slice(1), encoding), wide: Buffer.from(text, 'utf16le') },
      encoding,
    );
    expect(await findRanges(query(` ${word}`), { scanOptions })).toEqual([
      'bom:0:2-0:5',
      'legacy:0:2-0:5',
      'wide:0:2-0:5',
    ]);
  },
);

test('files given by name may look like options, be binary or be gone', async () => {
  const scanOptions = createScanOptions({ '-': 'x', '--help': 'x', binary: 'x\0' });
  expect(await findRanges(query('x'), { scanOptions, files: ['-', '--help', 'binary', 'gone'] })).toEqual([
    '--help:0:0-0:1',
    '-:0:0-0:1',
  ]);
});

test('a line break in a query matches either line end', async () => {
  const target = { text: 'a\r\nb a\nb' };
  for (const wanted of [query('a\nb'), query('a\\nb', { regex: true }), query('a[\\n;]b', { regex: true })]) {
    expect(await findRanges(wanted, target)).toEqual(['<stdin>:0:0-1:1', '<stdin>:1:2-2:1']);
  }
});

test('a literal finds its accents composed or not', async () => {
  expect(await findRanges(query('café'), { text: 'café\ncafe\u0301\ncafe' })).toEqual([
    '<stdin>:0:0-0:4',
    '<stdin>:1:0-1:5',
  ]);
});

test('smart case looks past escapes', async () => {
  expect(await findRanges(query('a\\Sc', { regex: true }), { text: 'ABC' })).toHaveLength(1);
  expect(await findRanges(query('A\\Sc', { regex: true }), { text: 'ABC' })).toHaveLength(0);
});

test('it stops one match past the limit, even within one huge line', async () => {
  expect(
    await findRanges(query('a'), { scanOptions: createScanOptions({ line: 'a=1;'.repeat(300_000) }) }, 10),
  ).toHaveLength(11);
});

test('a folder that has vanished is a warning', async () => {
  const scanOptions = createScanOptions({});
  rmSync(scanOptions.folder, { recursive: true });
  const warn = vi.fn();
  expect(await findRanges(query('x'), { scanOptions }, 10, { warn })).toEqual([]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('is missing'));
});

test.skipIf(process.platform === 'win32')(
  'a ripgrep that dies midway is an error, and the next search works',
  async () => {
    const scanOptions = createScanOptions({ a: 'x' });
    execFileSync('mkfifo', [join(scanOptions.folder, 'pipe')]);
    const stuck = findRanges(query('x'), { scanOptions, files: ['pipe'] });
    await vi.waitFor(() => execFileSync('pkill', ['-KILL', '-P', String(process.pid), '-f', 'rg .* pipe$']));
    await expect(stuck).rejects.toThrow('ripgrep did not finish. rg was ended by SIGKILL.');
    expect(await findRanges(query('x'), { scanOptions })).toEqual(['a:0:0-0:1']);
  },
);

test.each([
  [query('foo'), query('a fooBar'), true],
  [query('Foo'), query('Foo', { case: 'ignore' }), false],
  [query('foo', { word: true }), query('food', { word: true }), false],
  [query('cafe'), query('cafe\u0301'), false],
  [query('foo'), query('foo|bar', { regex: true }), false],
])('only a query that cannot match more is narrowed: %j, %j', (last, next, narrows) => {
  expect(extendsQuery(last, next)).toBe(narrows);
});
