import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { foldCase } from '../../../shared/match/case';
import { Matcher } from '../../../shared/match/matcher';
import { compilePattern } from '../../../src/engines/replace/formats/text-search';
import { computeEdits } from '../../../src/engines/replace/matching/rule';
import { collectBatches } from '../../../src/engines/search/batches';
import { grep } from '../../../src/engines/search/grep';
import { buildQueryArgs, couldCrossLines, crossesLines, isCaseSensitive } from '../../../src/engines/search/query';
import { Ripgrep } from '../../../src/engines/search/ripgrep';
import { avoidHalfBoundaries } from '../../../src/engines/search/whole-word';

const ripgrep = new Ripgrep(resolve('dist'));
const buildQuery = (text, rest) => ({ text, regex: false, case: 'smart', word: false, multiline: false, ...rest });

async function search(query, text) {
  const files = await collectBatches(grep(ripgrep, query, { text }, 100_000, {}));
  return files.flatMap(({ hits }) => hits.map(({ start }) => start));
}

/** Returns the columns at which a search finds a query in one line, and those at which a replace does. */
async function findColumns(query, line) {
  const pattern = compilePattern({
    pattern: query.text,
    regex: query.regex,
    wholeWord: query.word,
    matchCase: isCaseSensitive(query),
    multiline: false,
  });
  return {
    searched: (await search(query, line)).map(({ column }) => column),
    replaced: computeEdits([{ ...pattern, replace: ['x'] }], line).map(({ start }) => start),
  };
}

describe('whole word', () => {
  test.each([
    ['.length', false, 'list.length list.lengths', [4]],
    ['run(', false, 'run(x) rerun(x)', [0]],
    ['->', false, 'a->b', [1]],
    ['$id', false, 'a$id $ids', [1]],
    ['cat', false, 'cat cats _cat cat1 (cat)', [0, 20]],
    ['кот', false, 'котик кот', [6]],
    ['café', false, 'cafés cafe\u0301', [6]],
    ['\\.len\\w+', true, 'list.length', [4]],
    ['cat|dog', true, 'cats hotdog dog', [12]],
    ['a|ab', true, 'ab', [0]],
    ['(?<=t)\\.length', true, 'list.length list.lengths', [4]],
    ['(.)\\1', true, 'aab aa x--y', [4, 8]],
  ])('%j is found and replaced at the same places', async (text, regex, line, columns) => {
    expect(await findColumns(buildQuery(text, { regex, word: true }), line)).toEqual({
      searched: columns,
      replaced: columns,
    });
  });

  test('a regex moves to PCRE2 for ripgrep 13, and a literal stays as it is', () => {
    const adapt = (text, regex) => avoidHalfBoundaries(buildQueryArgs(buildQuery(text, { regex, word: true })));
    expect(adapt('cat|dog', true)).toContain('--engine=pcre2');
    expect(adapt('cat|dog', true).join(' ')).toContain('(?:(?<!\\w)|(?!\\w))(?:cat|dog)(?:(?<!\\w)|(?!\\w))');
    expect(adapt('cat', false)).toContain('--engine=auto');
  });

  test('search and replace agree on any text', async () => {
    const textOf = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'aaя_1. -('), minLength, maxLength });
    const property = fc.asyncProperty(textOf(1, 2), textOf(200, 200), async (text, line) => {
      const { searched, replaced } = await findColumns(buildQuery(text, { word: true }), line);
      expect(replaced).toEqual(searched);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('a bad regex is still an error that names its fault', async () => {
    await expect(search(buildQuery('a[', { regex: true, word: true }), 'a')).rejects.toThrow(
      'Invalid regular expression',
    );
  });
});

describe('case folding', () => {
  function findFiles(query, names) {
    const matcher = new Matcher();
    matcher.table.add(names);
    matcher.setQuery(query);
    matcher.advance();
    return matcher.slice(0, names.length).sort();
  }

  test.each([
    ['οδος', ['ΟΔΟΣ', 'οδοσ', 'Οδος', 'οδοι']],
    ['οδοσ', ['ΟΔΟΣ', 'οδος']],
    ['Οδος', ['ΟΔΟΣ', 'Οδος', 'οδος']],
    ['привет', ['ПРИВЕТ', 'Привет', 'привёт']],
    ['µm', ['μm', 'ΜM', 'um']],
    ['straße', ['STRAẞE', 'STRASSE']],
    ['łódź', ['ŁÓDŹ', 'Łódź']],
    ['việt', ['VIỆT']],
    ['ışık', ['IŞIK', 'ışık', 'ıŞıK']],
    ['ǆ', ['Ǆ', 'ǅ']],
    ['𐐨', ['𐐀', '𐐁']],
    ['გამარჯობა', ['ᲒᲐᲛᲐᲠᲯᲝᲑᲐ']],
  ])('%s finds the same names as a file search and as a text search', async (query, names) => {
    const lines = (await search(buildQuery(query), names.join('\n'))).map(({ line }) => line);
    expect(lines).not.toEqual([]);
    for (const form of [query, `'${query}`, `^${query}$`]) expect(findFiles(form, names)).toEqual(lines);
  });

  test('every small letter finds each of its cases in a file name', () => {
    const letters = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter(
      (letter) => letter.toLowerCase() !== letter.toUpperCase() && letter === letter.normalize(),
    );
    const all = letters.join('');
    const missed = letters.filter((letter) => {
      if (letter !== letter.toLowerCase()) return false;
      const cases = all
        .match(new RegExp(letter, 'giu'))
        .filter((other) => foldCase(other) === foldCase(letter) || !/[ﬅﬆ]/.test(other));
      return findFiles(letter, cases).length < cases.length;
    });
    expect(missed).toEqual([]);
  });
});

describe('a long query', () => {
  test.each(['x', '[', '[^\\', '\\p{'])('of %j is refused with the limit', (piece) => {
    const query = buildQuery(piece.repeat(300_000 / piece.length), { regex: true });
    expect([couldCrossLines(query), crossesLines(query), isCaseSensitive(query)]).toEqual([false, false, false]);
    expect(() => buildQueryArgs(query)).toThrow('it has 300,000 characters, and the limit is 30,000');
  });

  test('is refused if its spellings make it too long', () => {
    expect(() => buildQueryArgs(buildQuery('é'.repeat(30_000)))).toThrow('bytes as a pattern, and the limit is');
  });

  test.each([false, true])('at the limit is found and replaced (whole word: %s)', async (word) => {
    const text = Array.from({ length: 6000 }, (_, at) => `w${at}`)
      .join(' ')
      .slice(0, 30_000);
    expect(await findColumns(buildQuery(text, { word }), `- ${text}`)).toEqual({ searched: [2], replaced: [2] });
  });
});
