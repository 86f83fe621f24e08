import { expect, test } from 'vitest';
import { compileReplacement, selectReplaceableMatches } from '../../../../src/engines/syntax/structural/replace';
import { search } from './search';

test.each([
  ['f($$$_a, $$$_b)', 'g($$$_b, $$_a)', 'f(1, x.y);', 'g(x.y, 1);'],
  ['get$$_what()', 'read$$_what($$, $&)', 'getUser()', 'readUser($$, $&)'],
  ['f($$$_a)', 'g($$$_a)', 'f("$$_a $1")', 'g("$$_a $1")'],
  ['t("old.$$_key")', 't("new.$$_key")', 't("\\x6f.a"); t("old.a\\"\\n")', 't("\\x6f.a"); t("new.a\\"\\n")'],
  ['$$$_a * 2', '2 * $$$_a', '(a + b) * 2', '2 * (a + b)'],
  ['if ($$$_a) $$$_b', '$$$_a && $$$_b', 'if (a) b();', 'a && b();'],
  ['var $$_a = $$$_b', 'let $$_a = $$$_b', 'var a = 1;', 'let a = 1;'],
  ['log();', '', 'a(); log(1);', 'a(); '],
  ['f($$$_a)', 'g($$$_a)', 'f(f(1)); f(2)', 'g(f(1)); g(2)'],
  ['a(); b();', 'c();', 'a(); b(); d();', 'c(); d();'],
  ['a(); b();', 'c();', 'a(); keep(); b();', 'a(); keep(); b();'],
  ['on$$_event_Handler()', 'handle$$_event_Now($$_event)', 'onCloseHandler()', 'handleCloseNow(Close)'],
  ['set$$_n_($$$_value_)', 'put$$_n_($$$_value)', 'setSize(1 + 2)', 'putSize(1 + 2)'],
  ['f($$$_my_name)', 'g($$$_my_name, get$$_my_name, $$_my_name_Id)', 'f(a)', 'g(a, geta, aId)'],
  ['t("btn-$$_kind_large")', 't("$$_kind")', 't("btn-red-large")', 't("red-")'],
  ['({ a: $$$_v })', '{ b: $$$_v }', 'x = { a }', 'x = { b: a }'],
  ['type T = $$$_rest | null', 'type T = $$$_rest', 'type T = (A) | B | null', 'type T = (A) | B'],
  ['`get$$_what_end`', '$$_what', '`${a} get\\x20end ${b}`', '\\x20'],
])('replacing %j by %j turns %j into %j', async (pattern, replacement, code, expected) => {
  const fill = compileReplacement(replacement, { pattern, mode: 'include' });
  const { matches, source } = await search(pattern, code);
  const { chosen } = selectReplaceableMatches(matches);
  const replaced = chosen.reduceRight((text, m) => text.slice(0, m.from) + fill(m, source) + text.slice(m.to), code);
  expect(replaced).toBe(expected);
});

test('matches that are left alone are given with the reason', async () => {
  const { matches } = await search('a(); b()', 'a(() => { a(); b() }); b(); { a(); c(); b() }');
  const { nested, scattered } = selectReplaceableMatches(matches);
  expect([nested, scattered].map((left) => left.map(({ sample }) => sample))).toEqual([
    ['a(); b()'],
    ['a(); c(); b()'],
  ]);
});

test('an unknown capture is an error', () => {
  expect(() => compileReplacement('$$_b', { pattern: 'f($$_a)', mode: 'include' })).toThrow(
    'The pattern has no capture named "b". It captures "a".',
  );
});

test.each([
  ['f($$_a /* $$_b */)', 'f(x)'],
  ['<$$_a></$$_b>', '<x></x>'],
])('a capture that %j has only where it does not count is an error, not an empty text', async (pattern, code) => {
  const { matches, source } = await search(pattern, code);
  expect(() => compileReplacement('$$_b', { pattern, mode: 'include' })(matches[0], source)).toThrow(
    'no capture named "b"',
  );
});

test('in text mode a capture may be named as it is in the pattern', () => {
  const fill = compileReplacement('g($$$m_all, $$_all)', { pattern: 'f($$$m_all)', mode: 'text' });
  expect(fill({ captures: { all: 'a' } })).toBe('g(a, a)');
});
