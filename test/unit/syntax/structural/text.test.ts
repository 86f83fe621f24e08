import { expect, test } from 'vitest';
import { found, search, table } from './search';

const text = { as: 'txt', mode: 'text' } as const;

table(text, [
  ['f(a, "b");', "f (\n  a,'b'\n)", 'f(a, b)'],
  ['a; b', 'a\nb', 'a, b'],
  ['word', 'a word', 'wo rd'],
  ['f($$)', 'f()', 'f(a,\nb)'],
  ['f($$$)', 'f(a, b)', 'f()'],
  ['f($$m)', 'f(a,\r\nb)', 'f(a,\nb'],
  ['f($$$m)', 'f(a,\nb)', 'f()'],
  ['"$$$"', "' '", "''"],
  ['use$$$', 'useState', 'use\nState'],
  ['$$map(', 'flatmap(', 'ap('],
  ['$$$_x = $$$_x + 1', 'a.b = a.b + 1', 'a.b = a.c + 1'],
  ['on$$_event_Handler(', 'onCloseHandler(', 'onClose('],
  ['f($$$_my_name, $$$_my_name)', 'f(a, a)', 'f(a, b)'],
  ['a.*[b]', 'a.*[b]', 'aab'],
]);

test('case counts only when asked', async () => {
  expect(await found('Todo', 'TODO Todo', text)).toEqual(['Todo']);
  expect(await found('Todo', 'İ TODO Todo', { ...text, caseSensitive: false })).toEqual(['TODO', 'Todo']);
});

test('a wildcard takes as little as it can, but at either end the rest of the line', async () => {
  expect(await found('f($$)', 'f(a) + f(b)', text)).toEqual(['f(a)', 'f(b)']);
  expect(await found('$$ = $$', '  a = 1\r\n  b = 2', text)).toEqual(['a = 1', 'b = 2']);
});

test('captures keep their quotes and case', async () => {
  const { matches } = await search('f($$$m_all)', "F( 'A',\n b )", { ...text, caseSensitive: false });
  expect(matches.map(({ captures }) => captures)).toEqual([{ all: "'A',\n b" }]);
});

test('a pattern of nothing but layout finds nothing', async () => {
  expect(await found(' ;\n', 'a; b', text)).toEqual([]);
});

test.each(['a ', ' '])('many wildcards do not backtrack over a long run of %j', async (unit) => {
  const result = await search('a $$m_x a $$m a $$ a $$$ b', `aaaa${unit.repeat(200_000)}`, text);
  expect([result.matches, result.problem]).toEqual([[], undefined]);
});

test('repeated captures give up with a reason', async () => {
  const result = await search('$$$_a $$$_b $$$_a $$$_b !', 'a'.repeat(2000), text);
  expect(result.problem).toBe('Gave up after 1,000,000 tries at repeated captures.');
});
