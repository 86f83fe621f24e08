// Holds the rows of a search with the index equal to those of one without it.
import { existsSync, renameSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { escapeRegex } from '../../../shared/regex';
import { buildQuery, createProject } from './support';

const FIRST_SEED = Number(process.env.SEED ?? 1);
const ROUNDS = Number(process.env.ROUNDS ?? 4);
const QUERIES_PER_ROUND = 7;
const WORDS = [
  ...['kelvin', '\u212aELVIN', 'mass', 'maſſ', 'Straße', 'STRAẞE', 'ΣΟΦΟΣ', 'σοφος', 'Привет', 'пРИВЕТ', 'İstanbul'],
  ...[
    'café',
    'cafe\u0301',
    'CAFÉ',
    '日本語です',
    'a😀b😀c',
    'get_value',
    'SetValue',
    'x[0].y',
    '"quoted"',
    'a\\b',
    'aaab',
  ],
];
const SEPARATORS = [' ', ' ', '', '\n', '\n', '\r\n', '\t'];
const NAMES = [
  'a.txt',
  'b.txt',
  '-c',
  '.hidden',
  'é f.md',
  'src/d.c',
  'src/e.c',
  'src/deep/g.c',
  'out/h.js',
  'out/i.js',
];
const FORMATS = [
  ...Array(5).fill((text) => text),
  (text) => `\ufeff${text}`,
  (text) => text.replaceAll('\n', '\r'),
  (text) => iconv.encode(`\ufeff${text}`, 'utf16le'),
  (text) => iconv.encode(`\ufeff${text}`, 'utf16be'),
  (text) => iconv.encode(`plain ${text}`.replace(/\P{ASCII}/gu, ''), 'utf16le'),
  (text) => iconv.encode(text, 'windows1252'),
  (text) => iconv.encode(text, 'gb18030'),
  (text) => iconv.encode(text, 'shiftjis'),
  (text) => `\0${text}`,
  (text) => `${'filler\n'.repeat(300)}\0${text}`,
  (text) => `${text}\n${'filler\n'.repeat(12_000)}\0${text} mass`,
];

/** Returns a function that picks from a list, in an order that the seed fixes. */
function createPicker(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 500 * ROUNDS });
  return (list) => list[numbers.pop() % list.length];
}

function createText(pick, words = pick([2, 4, 8])) {
  return Array.from({ length: words }, () => pick(WORDS) + pick(SEPARATORS)).join('');
}

function createQuery(pick, texts) {
  const characters = [...pick(texts)];
  const start = pick([...characters.keys()]);
  const piece = pick([pick(WORDS), characters.slice(start, start + pick([3, 5, 9])).join('')]).replaceAll('\r', '');
  const text = pick([piece, piece, piece.toLowerCase(), piece.toUpperCase()]) || 'mass';
  const [a, b] = [escapeRegex(text), escapeRegex(pick(WORDS))];
  const regex = pick([`${a}|${b}`, `(${a})?${b}`, `${a}\\s*\\w+`, `(?i)${a}+`, `${a}(?!${b})`, `\\<${a}.*`, `${a}\\n`]);
  const toggles = { case: pick(['smart', 'match', 'ignore']), word: pick([false, false, false, true]) };
  if (pick([true, true, false])) return buildQuery(text, toggles);
  return buildQuery(regex, { ...toggles, regex: true, multiline: pick([false, true]) });
}

function editAtRandom(pick, { path, write }, texts) {
  const [name, other] = [pick(NAMES), pick(NAMES)];
  const text = createText(pick);
  texts.push(text);
  const cells = [{ cell_type: 'code', source: [text], metadata: {}, outputs: [] }];
  const rewrite = () => write({ [name]: pick(FORMATS)(text) });
  if (!existsSync(path(name))) return rewrite();
  pick([
    rewrite,
    rewrite,
    () => rmSync(path(name)),
    () => existsSync(path(other)) && renameSync(path(name), path(other)),
    () => write({ [pick(['.gitignore', 'src/.ignore'])]: pick(['', 'out\n', '*.c\n', 'deep/\n!.hidden\n']) }),
    () => write({ 'book.ipynb': JSON.stringify({ cells, metadata: {}, nbformat: 4 }) }),
    () => {
      rmSync(path('link'), { force: true });
      symlinkSync(pick([name, 'src', 'nowhere']), path('link'));
    },
    () => {
      const { size, mtime } = statSync(path(name));
      write({ [name]: Buffer.alloc(size, text) });
      utimesSync(path(name), mtime, mtime);
    },
  ])();
}

test.each([
  ['utf8', 0],
  ['utf8', 1],
  ['utf8 or guess ', 2],
  ['windows1252', 3],
  ['gbk', 4],
])('over random edits and queries, with files.encoding %s (%i)', async (encoding, offset) => {
  const pick = createPicker(FIRST_SEED + offset);
  const project = createProject({}, { encoding });
  const texts = [];
  for (let edit = 0; edit < 16; edit++) editAtRandom(pick, project, texts);
  const index = project.openIndex();
  let searchesWithRows = 0;
  for (let round = 0; round < ROUNDS; round++) {
    await index.build(project.scanOptions);
    for (let count = 0; count < QUERIES_PER_ROUND; count++) {
      if (pick([true, false])) editAtRandom(pick, project, texts);
      const query = createQuery(pick, texts);
      const options = {
        listsFiles: pick([false, false, true]),
        ...pick([{}, {}, {}, { hidden: false }, { ignoreFiles: { local: false } }, { files: NAMES }]),
      };
      const [indexed, plain] = await Promise.all(
        [index, undefined].map((each) => project.search(each, query, options)),
      );
      expect(indexed, JSON.stringify({ round, query, options })).toEqual(plain);
      if (plain.rows.length > 0) searchesWithRows++;
    }
  }
  expect(searchesWithRows).toBeGreaterThan((ROUNDS * QUERIES_PER_ROUND) / 5);
});

test('in a folder so large that the index stands in for its list and its survey', async () => {
  const cells = [{ cell_type: 'code', source: ['say("café")'], metadata: {}, outputs: [] }];
  const project = createProject({
    ...Object.fromEntries(Array.from({ length: 5001 }, (_, at) => [`many/${at}`, ''])),
    'book.ipynb': JSON.stringify({ cells, metadata: {}, nbformat: 4 }),
    'latin.txt': iconv.encode('say("café")', 'windows1252'),
    'old-mac.txt': 'first\rsecond\r',
    'wide.txt': iconv.encode('say("café")', 'utf16le'),
    'late-nul.log': `${'filler\n'.repeat(12_000)}\0\nsecond`,
  });
  const index = project.openIndex();
  await index.build(project.scanOptions);
  for (const [text, listsFiles, paths] of [
    ['say("', false, ['book.ipynb', 'latin.txt']],
    ['café', false, ['book.ipynb', 'wide.txt']],
    ['first\nsecond', false, ['old-mac.txt']],
    ['second', true, ['old-mac.txt']],
  ]) {
    const plain = await project.search(undefined, buildQuery(text), { listsFiles });
    expect(plain.rows.map((row) => row.split(':')[0])).toEqual(paths);
    expect(await project.search(index, buildQuery(text), { listsFiles })).toEqual(plain);
  }
});

test('for a regex that ripgrep rejects, when no file is left', async () => {
  const project = createProject({ a: 'some text' });
  const index = project.openIndex();
  await index.build(project.scanOptions);
  const query = buildQuery('absent\\p{Assigned}{9999999}', { regex: true });
  expect(await project.sift(index, query.text, query)).toEqual([]);
  const plain = await project.search(undefined, query);
  expect(plain.error).toBeDefined();
  expect(await project.search(index, query)).toEqual(plain);
});

test('for a binary file with more matches than the limit', async () => {
  const project = createProject();
  project.write({ 'a.bin': Buffer.from(`\xff${'filler\n'.repeat(300)}\0${'\nneedle'.repeat(9)}`, 'latin1') });
  const index = project.openIndex();
  await index.build(project.scanOptions);
  expect(await project.search(index, buildQuery('needle'), { limit: 3 })).toEqual({ rows: [], warning: '' });
});
