import { describe, expect, test } from 'vitest';
import { formatKey, parseKey } from '../../../shared/keys';
import { parsePathQuery } from '../../../shared/path-query';

describe('a pasted place', () => {
  const posix = [{ path: '/home/me/my app', prefix: '' }];
  const windows = [
    { path: 'c:\\Work\\app', prefix: 'app/' },
    { path: 'c:\\Work\\app\\lib', prefix: 'lib/' },
    { path: '\\\\server\\share\\web', prefix: 'web/' },
  ];
  test.each([
    ['src/a.ts:10:5', posix, 'src/a.ts', 10, 5],
    ['src/a.ts:10:', posix, 'src/a.ts', 10, undefined],
    ['./src/a.ts:10:5: error TS1005: expected', posix, 'src/a.ts', 10, 5],
    ['src/a.ts#L7', posix, 'src/a.ts', 7, undefined],
    ['/home/me/my app/my docs/a.md:2', posix, 'my\\ docs/a.md', 2, undefined],
    ['C:\\work\\app\\src\\a.ts(10,5)', windows, 'app/src/a.ts', 10, 5],
    ['"C:\\Work\\app\\lib\\b.ts"', windows, 'lib/b.ts', undefined, undefined],
    ['\\\\server\\share\\web\\c.ts:1', windows, 'web/c.ts', 1, undefined],
    ['file:///home/me/my%20app/a.mjs:3:7', posix, 'a.mjs', 3, 7],
    ['file:///C:/Work/app/a.mjs:3:7', windows, 'app/a.mjs', 3, 7],
    ['two\\ words ^src', posix, 'two\\ words ^src', undefined, undefined],
    ['photo (2)', posix, 'photo (2)', undefined, undefined],
    ['log-12:30.txt', posix, 'log-12:30.txt', undefined, undefined],
  ])('%s', (query, roots, filter, line, column) => {
    expect(parsePathQuery(query, roots)).toMatchObject({ filter, line, column });
  });

  test.each([
    ['dist/a.js:3', 'dist/a.js'],
    ['/usr/include/stdio.h', '/usr/include/stdio.h'],
    ['~/my\\ notes.md', '~/my notes.md'],
    ['D:\\other\\a.ts(1,2)', 'D:/other/a.ts'],
    ['file:///tmp/100%.js:1', '/tmp/100%.js'],
    ['a.js:3', ''],
    ['dist/a.js', ''],
    ['/main.c', ''],
    ['/usr/include/', ''],
  ])('%s is looked for on disk as "%s"', (query, exact) => {
    expect(parsePathQuery(query, posix).exact).toBe(exact);
  });
});

describe('a key', () => {
  test('has one spelling, and is shown as the platform shows it', () => {
    expect(['Shift+Ctrl+J', 'option+ArrowUp', 'ctrl++', 'hyper+j', 'ctrl+nope'].map(parseKey)).toEqual([
      'ctrl+shift+j',
      'alt+up',
      'ctrl++',
      undefined,
      undefined,
    ]);
    expect([formatKey('ctrl+pagedown', false), formatKey('alt+shift+f', true)]).toEqual(['Ctrl+PageDown', '⌥⇧F']);
  });
});
