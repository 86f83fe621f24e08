import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { compileGlobs } from '../../../src/base/globs/glob-matcher';
import { GlobError } from '../../../src/base/globs/glob-syntax';
import {
  asLiteralQuery,
  compileGlobFilter,
  escapeGlob,
  parseGlobs,
  splitInlineGlobs,
} from '../../../src/engines/search/globs';

test('globs follow the last " -- " of a query', () => {
  expect(splitInlineGlobs('a -- b -- *.{ts,js} !test,!my\\ docs')).toEqual({
    text: 'a -- b',
    include: ['*.{ts,js}'],
    exclude: ['test', 'my\\ docs'],
  });
});

test.each(['git checkout -- file', '--help', ' -- x', 'select 1 -- why\nfrom t', 'a -- '])(
  '%j can be found as it is',
  (text) => {
    expect(splitInlineGlobs(asLiteralQuery(text))).toEqual({ text, include: [], exclude: [] });
  },
);

const POSIX = { path: '/home/me/app', prefix: 'app/' };
const WINDOWS = { path: 'c:\\Work\\app', prefix: '' };
test.each([
  ['*.ts', 'src/deep/a.ts', POSIX, true],
  ['.ts', 'src/a.ts', POSIX, true],
  ['deep', 'src/deep/a.ts', POSIX, true],
  ['deep', 'src/deeper/a.ts', POSIX, false],
  ['./deep', 'src/deep/a.ts', POSIX, false],
  ['./src/', 'src/a.ts', POSIX, true],
  ['./app/src', 'src/a.ts', POSIX, true],
  ['me', 'src/a.ts', POSIX, false],
  ['/home/me/app/src', 'src/a.ts', POSIX, true],
  ['C:\\work\\app\\src', 'src/a.ts', WINDOWS, true],
  ['src\\a.ts', 'src/a.ts', WINDOWS, true],
  ['(auth)', 'routes/(auth)/page.ts', POSIX, true],
  [escapeGlob('[id].ts'), 'routes/[id].ts', POSIX, true],
  [escapeGlob('[id].ts'), 'routes/i.ts', POSIX, false],
  ['*.ts, !*.test.ts', 'a.test.ts', POSIX, false],
])('%s on %s', (include, path, root, passes) => {
  expect(compileGlobFilter(parseGlobs(include))(path, root)).toBe(passes);
});

test('spaces inside braces do not end a glob that follows the query', () => {
  expect(splitInlineGlobs('a -- *.{txt, {md, log}} !b').include).toEqual(['*.{txt, {md, log}}']);
});

test.each([
  ['*.{txt, log}', ['a.txt', 'x/a.log'], ['a.md']],
  ['{src/{a, b}, lib}/*.c', ['src/b/x.c', 'lib/x.c'], ['src/x.c']],
  [' data/*.txt ', ['data/a.txt'], ['a.txt']],
  ['data\\*.txt', ['data/a.txt'], ['a.txt']],
  ['.\\src\\**\\*.{c,h}', ['src/a.c', 'src/x/y/a.h'], ['lib/src/a.c']],
  ['app\\[id]\\(auth)\\+page.ts', ['app/[id]/(auth)/+page.ts'], ['app/x/(auth)/+page.ts']],
  ['src\\.env', ['src/.env'], ['src.env']],
  ['\\[id\\].ts', ['[id].ts'], ['i.ts']],
  ['*\\.txt', ['a.txt'], ['atxt']],
  ['my\\ docs', ['my docs/a'], ['my/ docs']],
  ['[user-id]/[[...slug]].ts', ['[user-id]/[[...slug]].ts'], ['u/s.ts']],
  ['[!a-c]?.c', ['d😀.c'], ['ax.c', 'd.c']],
  ['v{1..3}', ['v2'], ['v4']],
  ['v[[:digit:]]', ['v2'], ['vx']],
  ['{{name}}/a', ['{{name}}/a'], ['b/a']],
  ['*.[jt]s?(x)', ['a.ts', 'a.jsx'], ['a.tsy']],
  ['*.+(js|ts)', ['a.ts'], ['a.c']],
  ['src/!(gen)/*.c', ['src/x/a.c'], ['src/gen/a.c']],
  ['*(copy)*', ['a (copy).txt'], ['a.txt']],
  ['C++(old)', ['C++(old)/a'], ['C/a']],
  ['src/../lib', ['lib/a'], ['src/a']],
  ['src/**', ['src/a', 'src/.b/c'], ['src']],
  ['caf\u00e9', ['cafe\u0301/a'], ['cafe/a']],
  ['!*.md', ['a.c'], ['a.md']],
])('%j is read in the same way wherever it is typed', (glob, matching, others) => {
  const tests = [compileGlobFilter(parseGlobs(glob)), compileGlobs([glob], 'root'), compileGlobs([glob], 'gitignore')];
  for (const matches of tests) {
    const inRoot = matching.filter((path) => path !== 'x/a.log');
    expect([...inRoot, ...others].filter((path) => matches(path))).toEqual(inRoot);
  }
  expect(matching.every((path) => tests[0](path))).toBe(true);
});

test.each([
  ['*.c', { anywhere: 3, gitignore: 3, root: 1 }],
  ['src/*', { anywhere: 2, gitignore: 1, root: 1 }],
  ['x', { anywhere: 1, gitignore: 1, root: 0 }],
  ['src', { anywhere: 2, gitignore: 2, root: 2 }],
  ['./*.c', { anywhere: 1, gitignore: 1, root: 1 }],
])('each format says where %s starts', (glob, counts) => {
  for (const [anchor, count] of Object.entries(counts)) {
    const matches = compileGlobs([glob], anchor);
    expect(['a.c', 'src/a.c', 'src/x/a.c'].filter((path) => matches(path))).toHaveLength(count);
  }
});

test.each([
  ['g/[', 'The glob "g/[" has a "[" with no "]"'],
  ['*.ts, *.{js', 'The glob "*.{js" has a "{" with no "}"'],
  ['*.js}', 'The glob "*.js}" has a "}" with no "{"'],
  ['![z-a]', 'The glob "[z-a]" has the range z-a'],
  ['../other', 'leads out of the workspace folder'],
  ['{a,b}'.repeat(30), 'limit of 1,000 choices'],
  ['{'.repeat(5000), 'limit of 32'],
  ['['.repeat(300_000), 'limit of 10,000 characters'],
  ['+(a*)b', 'repeats a group'],
])('a bad glob is an error that names it (%#)', (include, message) => {
  expect(() => compileGlobFilter(parseGlobs(include))).toThrow(message);
});

test('a glob that would make a regex backtrack for ever gets its answer', () => {
  expect(compileGlobs([`${'*a'.repeat(40)}*b`], 'root')('a'.repeat(250))).toBe(false);
  expect(compileGlobs([`${'**/a/'.repeat(40)}b`], 'root')('a/'.repeat(200))).toBe(false);
});

const arbitraryText = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(''));
const SIGNS = [...'ab./\\*?[]{}(),|!^-+@:" $\n😀', '**', '[:alpha:]', '..'];

test('any text is a glob or an error that names the glob', () => {
  const property = fc.property(arbitraryText(SIGNS, 30), (typed) => {
    for (const globs of [parseGlobs(typed, typed), splitInlineGlobs(`x -- ${typed}`)]) {
      try {
        expect(compileGlobFilter(globs)?.(`${'a'.repeat(60)}/b.a`, POSIX) ?? true).toBeTypeOf('boolean');
      } catch (error) {
        expect(error).toBeInstanceOf(GlobError);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('an escaped path matches that path', () => {
  const name = arbitraryText([...'ab*?[]{}(),|!^-+@" $😀'], 8);
  const property = fc.property(name, name, (folder, file) => {
    const matches = compileGlobFilter(parseGlobs(`./${escapeGlob(`${folder}/${file}`)}`));
    expect([matches(`${folder}/${file}`), matches(`${folder}/${file}x`)]).toEqual([true, false]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('plain wildcards match what picomatch matches', () => {
  const name = fc.oneof(fc.constant('**'), arbitraryText(['a', 'b', '*a', 'b*b', '?', '[ab]', '{a,bb}'], 3));
  const glob = fc.tuple(fc.array(name, { maxLength: 3 }), arbitraryText(['a', '*a', '?'], 2));
  const path = fc.array(arbitraryText(['a', 'b'], 4), { minLength: 1, maxLength: 4 });
  const property = fc.property(glob, fc.array(path, { minLength: 20, maxLength: 20 }), ([folders, file], paths) => {
    const written = [...folders, `${file}*`].join('/');
    const [ours, theirs] = [compileGlobs([written], 'root'), picomatch(written)];
    for (const names of paths) expect(ours(names.join('/'))).toBe(theirs(names.join('/')));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
