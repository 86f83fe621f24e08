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
  expect(parseDiff(patch, (path) => path.split('.')[1]).slice(0, 9)).toEqual([
    { text: 'Subject' },
    { text: 'x.sql', role: 'file' },
    { text: '@@ -7,2 +9,2 @@', role: 'hunk' },
    { text: 'same', language: 'sql', number: 9 },
    { text: '-- old note', language: 'sql', number: 8, role: 'removed', changes: [[3, 6]] },
    { text: '-- new note', language: 'sql', number: 10, role: 'added', changes: [[3, 6]] },
  ]);
});

/** Returns a hunk's lines, with the changed words in brackets. */
const bracketChanges = (hunk) =>
  parseDiff(`@@ -1 +1 @@\n${hunk}`, () => undefined)
    .slice(1, 99)
    .map(({ text, changes = [] }) =>
      changes.reduceRight(
        (line, [from, to]) => `${line.slice(0, from)}[${line.slice(from, to)}]${line.slice(to)}`,
        text,
      ),
    );

test.each([
  ['-sum(colour, 1, colours)\n+sum(color, 1, colors)', ['sum([colour], 1, [colours])', 'sum([color], 1, [colors])']],
  ['-say one two now\n+say three four now', ['say [one two] now', 'say [three four] now']],
  ['-call(first, second)\n+call(first,\n+  third)', ['call(first,[ second])', 'call(first,', '[  third])']],
  ['-nothing alike\n+other words', ['nothing alike', 'other words']],
  ['-icon 😀\n+icon 😁', ['icon [😀]', 'icon [😁]']],
  ['-let a\n\\ No newline\n+let b', ['let [a]', '\\ No newline', 'let [b]']],
])('a diff marks the changed words of %j', (hunk, expected) => expect(bracketChanges(hunk)).toEqual(expected));

test('a huge changed line is cut round its change', () => {
  const [before, after] = ['old', 'new'].map((word) => `${'a '.repeat(50_000)}${word}${' b'.repeat(50_000)}`);
  const [removed, added] = bracketChanges(`-${before}\n+${after}`);
  expect([removed.includes('a [old] b'), added.includes('a [new] b'), added.length]).toEqual([true, true, 2004]);
});
