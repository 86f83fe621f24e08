import { expect, test } from 'vitest';
import { detectFormat } from '../../../src/base/text/encoding';
import { parseDiff } from '../../../src/engines/preview/diff';
import { FileLines } from '../../../src/engines/preview/lines';

const linesOf = (bytes, language, encoding) =>
  new FileLines(bytes, detectFormat(bytes, encoding), language, (name) => name);

test('a file reads the same in every encoding and with either line end', () => {
  const files = [
    linesOf(Buffer.from('é\nb')),
    linesOf(Buffer.from('\ufeffé\r\nb')),
    linesOf(Buffer.from('\ufeffé\r\nb', 'utf16le')),
    linesOf(Buffer.from('\ufeffé\nb', 'utf16le').swap16()),
    linesOf(Buffer.from('é\r\nb', 'latin1'), undefined, 'windows1252'),
  ];
  for (const file of files) expect(file.slice(0, 9).map(({ text }) => text)).toEqual(['é', 'b']);
});

test('a huge line is cut round its match, and left plain', () => {
  const target = { start: { line: 0, column: 50_000 }, end: { line: 0, column: 50_003 } };
  const [line] = linesOf(Buffer.from(`${'é'.repeat(50_000)}HIT${'x'.repeat(50_000)}`), 'c').slice(0, 1, target);
  expect([line.text.slice(...line.mark), line.text.length, line.language]).toEqual(['HIT', 2002, undefined]);
});

test('fenced code in Markdown has its own language', () => {
  const lines = linesOf(Buffer.from('a\n````ts\n```\nb\n````\nc'), 'markdown').slice(0, 9);
  expect(lines.map(({ language }) => language)).toEqual([
    'markdown',
    undefined,
    undefined,
    'ts',
    undefined,
    'markdown',
  ]);
});

test("a diff has its files' languages, line numbers, and marks on what changed", () => {
  const patch =
    'Subject\ndiff --git a/x.sql b/x.sql\nindex 1..2\n--- a/x.sql\n+++ b/x.sql\n@@ -7,2 +9,2 @@\n same\n--- old note\n+-- new note\n';
  expect(parseDiff(patch, (path) => path.split('.')[1])).toEqual([
    { text: 'Subject' },
    { text: 'x.sql', role: 'file' },
    { text: '@@ -7,2 +9,2 @@', role: 'hunk' },
    { text: 'same', language: 'sql', number: 9 },
    { text: '-- old note', language: 'sql', number: 8, role: 'removed', mark: [3, 6] },
    { text: '-- new note', language: 'sql', number: 10, role: 'added', mark: [3, 6] },
  ]);
});
