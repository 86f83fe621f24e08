import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matcher } from '../../../shared/match/matcher';
import { listCandidatePaths, parsePathQuery } from '../../../shared/path-query';

const ROOTS = [{ path: '/home/me/my app', prefix: '' }];
const WINDOWS_ROOTS = [{ path: 'c:\\Program Files (x86)\\app', prefix: '' }];

test.each([
  // git
  ['diff --git a/src/old.js b/src/a.js', 'src/a.js'],
  ['diff --git a/my docs/a.md b/my docs/a.md', 'my docs/a.md'],
  ['--- a/src/a.js', 'src/a.js'],
  ['+++ b/my docs/a.md\t', 'my docs/a.md'],
  ['+++ "b/caf\\303\\251.txt"', 'café.txt'],
  ['\tmodified:   src/a.js', 'src/a.js'],
  ['\trenamed:    src/old.js -> src/a.js', 'src/a.js'],
  [' M src/a.js', 'src/a.js'],
  ['?? "my docs/a.md"', 'my docs/a.md'],
  ['R100\tsrc/old.js\tsrc/a.js', 'src/a.js'],
  [' src/a.js | 12 ++++--', 'src/a.js'],
  [' src/{old => new}/a.js | 2 +-', 'src/new/a.js'],
  ['3\t1\tsrc/a.js', 'src/a.js'],
  [' create mode 100644 src/a.js', 'src/a.js'],
  ['CONFLICT (content): Merge conflict in src/a.js', 'src/a.js'],
  ['src/a.js:3:const b = require("b.js:4");', 'src/a.js:3'],
  ['src/a.js:3:10 apples', 'src/a.js:3:10'],
  // Node and browsers
  ['(/home/me/my app/src/a.js:3:1)', 'src/a.js:3:1'],
  ['    at Object.<anonymous> (/home/me/my app/src/a.js:3:1)', 'src/a.js:3:1'],
  ['    at Layer.handle [as run] (/home/me/my app/app/(auth)/[id].js:3:1) {', 'app/(auth)/[id].js:3:1'],
  ['    at async file:///home/me/my%20app/src/a.mjs:3:1', 'src/a.mjs:3:1'],
  ['    at /home/me/my app/look at me/a.js:3:1', 'look at me/a.js:3:1'],
  ['    at run (/home/me/my app/bin/cli:3:1)', 'bin/cli:3:1'],
  ['    at eval (eval at run (/home/me/my app/src/a.js:3:1), <anonymous>:1:1)', 'src/a.js:3:1'],
  ['run@http://localhost:5173/src/a.js?t=17:3:1', '/src/a.js:3:1'],
  [' ❯ src/a.test.ts:3:1', 'src/a.test.ts:3:1'],
  // Python
  ['"src/a.js", line 3', 'src/a.js:3'],
  ['  File "/home/me/my app/src/a.py", line 3, in <module>', 'src/a.py:3'],
  ['src/a.py:3: in test_total', 'src/a.py:3'],
  ['FAILED tests/test_a.py::test_total - assert 1 == 2', 'tests/test_a.py'],
  // Java
  ['[ERROR] /home/me/my app/src/Cart.java:[3,1] cannot find symbol', 'src/Cart.java:3:1'],
  ['src/Cart.java:3: error: cannot find symbol', 'src/Cart.java:3'],
  ['\tat Cart.main(Cart.java:3)', 'Cart.java:3'],
  // Go
  ['\t/home/me/my app/cmd/main.go:3 +0x1d', 'cmd/main.go:3'],
  ['    cart_test.go:3: got 1, want 2', 'cart_test.go:3'],
  ['vet: ./cmd/main.go:3:1: undefined: x', 'cmd/main.go:3:1'],
  ['2024/01/02 15:04:05 cmd/main.go:3: started', '2024/01/02 15:04:05 cmd/main.go:3'],
  ['2024-01-02T15:04:05.123Z error: cmd/main.go:3', 'cmd/main.go:3'],
  // Rust
  ['  --> src/main.rs:3:1', 'src/main.rs:3:1'],
  ["thread 'main' (7) panicked at src/main.rs:3:1:", 'src/main.rs:3:1'],
  ["thread 'main' panicked at 'no luck', src/main.rs:3:1", 'src/main.rs:3:1'],
  ['             at ./src/main.rs:3:1', 'src/main.rs:3:1'],
  // tsc, gcc and make
  ["src/a.ts(3,1): error TS2304: Cannot find name 'b'.", 'src/a.ts:3:1'],
  ["src/a.ts:3:1 - error TS2304: Cannot find name 'b'.", 'src/a.ts:3:1'],
  ['In file included from ../src/a.h:3,', 'src/a.h:3'],
  ['make: *** [Makefile:3: all] Error 1', 'Makefile:3'],
  ["see 'src/a.js:3:1'.", 'src/a.js:3:1'],
  ['src/lib/../a.js:3', 'src/a.js:3'],
  // MSVC and .NET
  [
    "1>C:\\Program Files (x86)\\app\\src\\a.cpp(3,1): error C2065: 'b': undeclared [C:\\app\\a.vcxproj]",
    'src/a.cpp:3:1',
  ],
  ['src\\a.cpp(3) : warning C4996: unsafe', 'src/a.cpp:3'],
  ['   at Shop.Cart.Add(Int32 n) in C:\\Program Files (x86)\\app\\src\\Cart.cs:line 3', 'src/Cart.cs:3'],
])('%j is the place %s', (pasted, place) => {
  const { filter, line, column } = parsePathQuery(pasted, [...ROOTS, ...WINDOWS_ROOTS]);
  expect([filter.replaceAll('\\ ', ' '), line, column].filter(Boolean).join(':')).toBe(place);
});

test.each([
  'user test',
  "'user .ts$ !spec",
  '.ts$ | .js$',
  'a | 3',
  'M user',
  'look at me',
  'b/sr',
  'src/',
  'a(1).png',
  '(auth)',
  '.',
])('the typed query %j is left alone', (query) => {
  expect(parsePathQuery(query, ROOTS)).toEqual({ filter: query, exact: '' });
});

test("a Java frame prefers the file in its package's folder", () => {
  const { filter, line } = parsePathQuery('\tat app//com.shop.Cart$Item.<init>(Cart.java:12) ~[app.jar:1.0]', ROOTS);
  const paths = ['Cart.java', 'src/main/java/com/shop/Cart.java', 'src/main/java/com/shop/Item.java'];
  const matcher = new Matcher();
  matcher.table.add(paths);
  matcher.setQuery(filter);
  matcher.advance();
  expect([matcher.slice(0, 3), line]).toEqual([[1, 0], 12]);
});

test.each([
  ['b/src/a.js', ['b/src/a.js', 'src/a.js']],
  ['HEAD~2:src/a.js:3:text', ['HEAD~2:src/a.js', 'src/a.js']],
  ['+++ b/packages/my app/a.js', ['packages/my app/a.js', '/home/me/my app/a.js']],
  ['/ci/src/a.js:3', ['/ci/src/a.js', 'ci/src/a.js', 'src/a.js', 'a.js']],
  ['/ci/node_modules/x/a.js:3', ['/ci/node_modules/x/a.js', 'ci/node_modules/x/a.js', 'node_modules/x/a.js']],
  ['/home/me/my app/gone/a.js:3', ['/home/me/my app/gone/a.js']],
  ['Broken src/a.js:3', ['Broken src/a.js', 'src/a.js']],
  ['web src/a.js:3', ['web src/a.js']],
])('%j is looked for on disk as %j', (pasted, readings) => {
  expect(listCandidatePaths(parsePathQuery(pasted, ROOTS).exact, ROOTS)).toEqual(readings);
});

test("a path that starts with a workspace folder's name is looked for in that folder alone", () => {
  const roots = ['app', 'web'].map((name) => ({ path: `/work/${name}`, prefix: `${name}/` }));
  expect(listCandidatePaths('web/src/a.js', roots)).toEqual(['/work/web/src/a.js', 'web/src/a.js']);
});

const PIECES = [
  ...'ab1./\\:()[]{}"\'` \t\n,%|@#😀',
  'at ',
  '.js',
  ':3',
  '..',
  'file://',
  ', line 3',
  '+++ ',
  ' => ',
  '\\303',
  '9'.repeat(30),
];

test('any text is read as a query, and a line is one that VS Code takes', () => {
  const property = fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }), (pieces) => {
    const { filter, exact, line = 1, column = 1 } = parsePathQuery(pieces.join(''), ROOTS);
    expect(filter).toBeTypeOf('string');
    expect(listCandidatePaths(exact, ROOTS)).not.toContain('');
    for (const position of [line, column]) expect(position === (position | 0) && position > 0).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('a huge paste of any repeated piece is read to its end', () => {
  for (const piece of [...PIECES, 'a.b ', '/a', ' /a', 'a:1', 'a.', ' | ']) {
    for (const length of [1900, 300_000]) {
      const pasted = `x${piece.repeat(length / piece.length)}.js:3`;
      expect(parsePathQuery(pasted, ROOTS).filter.length).toBeLessThanOrEqual(2 * pasted.length);
    }
  }
});
