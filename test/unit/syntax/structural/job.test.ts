import { serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { structuralJob } from '../../../../src/engines/syntax/structural/job';
import { findRequiredWords } from '../../../../src/engines/syntax/structural/required-words';
import { check, dist, found, search } from './search';

describe('matches', () => {
  test('have a place, offsets, text and captures', async () => {
    expect((await search('f($$$_x)', '// 😀\r\n  a = f(\n"é");')).matches).toEqual([
      {
        start: { line: 1, column: 6 },
        end: { line: 2, column: 4 },
        excerpt: 'a = f(',
        span: [4, 6],
        from: 13,
        to: 20,
        sample: 'f(\n"é")',
        captures: { x: { from: 16, to: 19 } },
        scattered: false,
      },
    ]);
  });

  test('are all reported when nested, each once', async () => {
    expect(await found('f()', 'f((f(f())), `${f(1)}`)')).toEqual(['f((f(f())), `${f(1)}`)', 'f(f())', 'f()', 'f(1)']);
  });

  test('are not found in comments or strings', async () => {
    expect(await found('f()', '// f()\n"f()"')).toEqual([]);
  });

  test('of several statements repeat within a block, neighbours first', async () => {
    expect(await found('a(); b()', 'a(1); c(); a(2); b(2); d(); b(1)')).toEqual([
      'a(1); c(); a(2); b(2); d(); b(1)',
      'a(2); b(2)',
    ]);
  });

  test('capture in order when any order would do', async () => {
    expect((await search('f($$$_a, $$$_b)', 'f(1, 2, 3)')).matches[0]?.captures).toEqual({
      a: { from: 2, to: 3 },
      b: { from: 5, to: 6 },
    });
  });

  test('respect case only when asked', async () => {
    expect(await found('foo', 'foo; Foo')).toEqual(['foo']);
    expect(await found('foo', 'foo; Foo', { caseSensitive: false })).toEqual(['foo', 'Foo']);
  });
});

describe('files', () => {
  test('with syntax errors are searched and marked', async () => {
    const { matches, hasSyntaxErrors } = await search('f($$$)', 'f(1);\nconst = = ;\nfunction g( { f(2) ');
    expect([matches[0]?.sample, hasSyntaxErrors]).toEqual(['f(1)', true]);
  });

  test('each get an answer, whatever becomes of the others', async () => {
    const files = [{ path: '/missing/a.ts' }, { path: 'a.md', text: 'f()' }, { path: 'a.py', text: 'f()' }];
    const results = await structuralJob(dist, { files, pattern: 'f()', mode: 'include', caseSensitive: true });
    expect(results.map(({ matches, problem }) => [matches.length, problem])).toEqual([
      [0, 'The file is binary, or cannot be read.'],
      [0, undefined],
      [1, undefined],
    ]);
  });

  test('say when they have too many matches', async () => {
    const { matches, problem } = await search('a', 'a;'.repeat(10_001));
    expect([matches.length, problem]).toEqual([10_000, 'Stopped at 10,000 matches in one file.']);
  });

  test('may nest deeply', async () => {
    expect(await found('f()', `f()${' + 1'.repeat(20_000)}`)).toEqual(['f()']);
  });

  test('with a union of thousands of types are searched', async () => {
    const union = Array.from({ length: 10_000 }, (_, at) => `"k${at}"`).join(' | ');
    expect(await found('type $$ = "k9999" | "k0"', `type Key = ${union}`, { as: 'ts' })).toHaveLength(1);
  });

  test.each(['f($$$)', 'f($$$_inner)'])(
    'send each nested match of %s in a size that its length has no part in',
    async (pattern) => {
      const result = await search(pattern, `${'f('.repeat(20_000)}a${')'.repeat(20_000)}`);
      expect(result.matches).toHaveLength(10_000);
      expect(result.matches[0]).toMatchObject({ start: { column: 0 }, end: { column: 60_001 }, span: [0, 240] });
      expect(serialize(result).length / result.matches.length).toBeLessThan(2000);
    },
  );

  test('with long lists are refused without trying every order', async () => {
    const pattern = `f(${[...'abcdefghijkl'].map((name) => `$$_${name}`)}, 1, 1)`;
    const { matches, problem } = await search(pattern, `f(${'a, '.repeat(40)} 1)`);
    expect([matches, problem]).toEqual([[], undefined]);
  });
});

describe('checking a pattern', () => {
  test.each([
    ['<A b={1} />', ['tsx', 'javascript', 'html']],
    ['def f(): pass', ['python']],
    ['({ a: 0x0 })', ['tsx', 'typescript', 'javascript', 'json', 'python']],
  ])('%s parses in %j', async (pattern, languages) => {
    expect((await check({ pattern })).languages).toEqual(expect.arrayContaining(languages));
  });

  test('code is no pattern for JSON or HTML', async () => {
    expect((await check({ pattern: 'f()', among: ['json', 'html', 'go'] })).languages).toEqual(['go']);
  });

  test.each([
    ['foo(a,', 'line 1, column 7: ")" is missing'],
    ['if (a) {\n  b(1;\n}', 'line 2, column 6: ")" is missing'],
    ['const a = 1;\nlet b = a * * ;', 'line 2, column 14: something is missing'],
    ['if (a {\n  b()\n}', 'line 1, column 6: ")" is missing'],
    ['f("abc)', 'line 1, column 3: a string is out of place, or not closed'],
    ['logger.$$(]', 'line 1, column 10: "(" is not closed'],
    ['def f(a):\n  return a +* $$$ ]', 'line 2'],
    ['a) + (b', 'line 1'],
    ['', 'line 1, column 1: it is no whole expression'],
  ])('%j fails at %s', async (pattern, where) => {
    const { languages, error } = await check({ pattern });
    expect(languages).toEqual([]);
    expect(error?.message).toContain(where);
  });
});

test.each([
  ['logger.$$_level("a$$$de", 0x0)', 'include', ['logger', 'de', 'a']],
  ['function use$$() {}', 'exact', ['use', 'function']],
  ['f("//") /* one\ntwo */', 'include', ['f']],
  ['f(r"a\\nb d") # note', 'include', ['f', 'a', 'd']],
  ['$$$ + $$', 'include', []],
  ['// todo $$m_rest done', 'text', ['todo', 'done']],
] as const)('the words that %j requires in %s mode are %j', (pattern, mode, words) => {
  expect(findRequiredWords({ pattern, mode })).toEqual(words);
});
