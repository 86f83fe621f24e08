import { describe } from 'vitest';
import { table } from './search';

describe.each(['js', 'ts', 'tsx'])('in a .%s file', (as) => {
  describe('wildcards', () =>
    table({ as }, [
      ['logger.$$()', 'logger.warn(1, 2)', 'logger.level'],
      ['({ retry: { max: 0x0 } })', 'x = { a: 1, retry: { wait: 2, max: 3 } }', "x = { retry: { max: 'a' } }"],
      ['Promise.all([await $$$])', 'Promise.all([\n  a(),\n  await b(),\n])', 'Promise.all([a()])'],
      ['$$_x === $$_x', 'a === a', 'a === b'],
      ['$$$_x || $$$_x', `f(a, "b") || (f(a, /* again */ 'b'))`, 'f(a, b) || f(b, a)'],
      ['use$$()', 'use()', 'reuse()'],
      ['use$$$()', 'useState()', 'use()'],
      ['f($$)', 'f(a)', 'f(a.b)'],
      ['f($$$, $$$)', 'f(a.b, 1)', 'f(a.b)'],
      ['f("$$")', "f('')", 'f(a)'],
      ['f("$$$")', "f('a')", "f('')"],
      ['f("a$$z")', "f('a to z')", "f('a to y')"],
      ['f(0x0)', 'f(-1.5e3)', 'f("1")'],
      ['`a$$`', '`ab${c}`', '`b${a}`'],
      ['`$$${a}px`', '`${a}px`', '`${b}px`'],
      ['const [$$_a, set$$_a] = $$$', 'const [Open, setOpen] = f()', 'const [Open, setShut] = f()'],
      ['({ $$_k: "$$_k" })', "x = { a: 'b', c: 'c' }", "x = { a: 'b', b: 'a' }"],
      ['class $$ { $$$ }', 'class A { f() {} }', 'class A {}'],
      ['function $$() { $$$ }', 'function f() { return }', 'function f() {}'],
    ]));

  describe("where a capture's name ends", () =>
    table({ as }, [
      ['on$$_event_Handler()', 'onCloseHandler()', 'onClose()'],
      ['const [$$_n_, set$$_n_] = $$$', 'const [Open, setOpen] = f()', 'const [Open, setShut] = f()'],
      ['const [$$_n, set$$_n_Now] = $$$', 'const [Open, setOpenNow] = f()', 'const [Open, setOpen] = f()'],
      ['$$_my_name === $$_my_name', 'a === a', 'a === b'],
      ['$$_my_one - $$_my_two', 'a - b', 'a - 1'],
      ['$$_my = $$_my_Ref', 'a = aRef', 'a = bRef'],
      ['$$_my_Ref = $$_my_', 'aRef = a', 'a = a'],
      ['f("id-$$_n_end", $$_n)', 'f("id-aend", a)', 'f("id-a", a)'],
      ['f($$_my_name) // $$_my', 'f(a)', 'f(1)'],
    ]));

  describe('spellings that the include modes take for the same', () => {
    const rows = [
      ['import { map as $$ } from "fp"', 'import { map } from "fp"', 'import { mapper } from "fp"'],
      ['import { $$_x as $$_x } from "fp"', 'import { map } from "fp"', 'import { map as m } from "fp"'],
      ['export { a as $$ }', 'export { a }', 'export { b as a }'],
      ['const { a: $$ } = x', 'const { a } = x', 'const { b: a } = x'],
      ['const { a: $$ = 1 } = x', 'const { a = 1 } = x', 'const { a } = x'],
      ['({ a: $$$ })', 'x = { a }', 'x = [a]'],
      ['a: a', 'x = { a }', 'f(a)'],
      ['{ a: 0x0 }', 'x = { a: 1 }', 'x = { b: 1 }'],
      ['({ 7: $$$ })', 'x = { ["7"]: 1 }', 'x = { ["77"]: 1 }'],
      ['({ ["a"]: 1 })', 'x = { a: 1 }', 'x = { [a]: 1 }'],
      ['({ [$$$]: 1 })', 'x = { ["a"]: 1 }', 'x = { a: 1 }'],
      ['({ a() {} })', 'x = { [`a`]() {} }', 'x = { [`a${b}`]() {} }'],
      ['const { a } = x', 'const { ["a"]: b } = x', 'const { [a]: b } = x'],
      ['class $$ { a = 1 }', 'class A { "a" = 1 }', 'class A { [a] = 1 }'],
      ['`total`', '`sum ${a} total ${b}`', '`sum ${total} subtotal ${b}`'],
      ['`total`', '`\n  total\n`', '" total "'],
      ['`sum ${a}total${$$}`', '`sum ${a}\n  total ${b}`', '`sum${a} total ${b}`'],
    ];
    table({ as }, rows);
    table({ as, mode: 'include-with-order' }, rows);
    table({ as, mode: 'exact' }, [
      ['`total`', '`total`', '`sum ${a} total ${b}`'],
      ['({ 7: 1 })', 'x = { 7: 1 }', 'x = { ["7"]: 1 }'],
    ]);
  });

  describe('include', () =>
    table({ as }, [
      ['f(b, a)', 'f(a, c, b)', 'f(a, [b])'],
      ['f(a, a)', 'f(a, b, a)', 'f(a, b)'],
      ['f($$, a)', 'f(a, b)', 'f(a, 1)'],
      ['f([$$_x], $$_x)', 'f([a, b], [c], b)', 'f([a, b], [c], d)'],
      ['f($$_x) + $$_x', 'f(a, b) + b', 'f(a, b) + c'],
      ['if (a) {}', 'if (a) { b() } else { c() }', 'if (b) { a }'],
      ['const a = 1', 'const b = 2, a = 1', 'let a = 1'],
      ['a - b', '(a) - ((b))', 'b - a'],
      ['a ? b : c', 'a ? b : c', 'a ? c : b'],
      ['a.b', 'a?.b', 'b.a'],
      ['a?.b?.()', 'a.b()', 'a.b'],
      ['({ "a": 1, b: 2 })', "x = { a: 1, 'b': 2 }", 'x = { [a]: 1, b: 2 }'],
      ['const { a } = x', 'const { a: b } = x', 'const { b: a } = x'],
      ['const { a } = x', 'const { a = 1 } = x', 'const { b = a } = x'],
      ['const { a = 1 } = x', 'const { a: b = 1 } = x', 'const { a: b = 2 } = x'],
      ['function f(a) {}', 'async function* f(a = 1) {}', 'function f(b = a) {}'],
      ['async function f() {}', 'async function f() {}', 'function f() {}'],
      ['import { a } from "m"', "import d, { b, a as c } from 'm'", "import { b as a } from 'm'"],
      ['a => 1', '(a, b) => 1', '(b) => 1'],
      ['new A()', 'new A', 'A()'],
      ['render() {}', 'class A { render(a) { b } }', 'render()'],
      ['"a": 1', 'x = { a: 1 }', 'x = { a: 2 }'],
      ['retry: { max: 0x0 }', 'x = { retry: { max: 1 } }', 'x = { max: 1 }'],
      ['$$: while (a) {}', 'outer: while (a) { b() }', 'while (a) { b() }'],
      ['catch (e) { log(e) }', 'try {} catch (e) { log(e); throw e }', 'try { log(e) } catch (e) {}'],
      ['case 1: return', 'switch (a) { case 1: b(); return }', 'switch (a) { case 2: return }'],
      ['a(); b()', '{ b(); c(); a() }', 'a(); { b() }'],
      ['a(); b()', 'switch (x) { case 1: a(); b() }', 'f(a(), b())'],
      ['const $$_x = f(); g($$_x)', 'const a = f(); const b = f(); g(b)', 'const a = f(); g(b)'],
    ]));

  describe('include-with-order', () =>
    table({ as, mode: 'include-with-order' }, [
      ['f(a, b)', 'f(a, c, b)', 'f(b, a)'],
      ['f($$_x, $$_x)', 'f(a, b, c, b)', 'f(a, b, c)'],
      ['a(); b()', 'a(); c(); b()', 'b(); a()'],
      ['a.b()', 'a?.b(1)', 'a.c(1)'],
    ]));

  describe('exact', () =>
    table({ as, mode: 'exact' }, [
      ['f(a, "b") // why', "f(\n  (a), /* note */\n  'b',\n);", "f(a, 'b', c)"],
      ['f(a, b)', 'f(a, b)', 'f(b, a)'],
      ['f()', 'f()', 'f(a)'],
      ['const [$$] = f()', 'const [a,] = f()', 'const [, a] = f()'],
      [`f('it\\'s \\u00e9')`, `f("it's é")`, `f("its é")`],
      ['f("a")', 'f(`a`)', 'f(`a${b}`)'],
      ['a.b', 'a.b.c', 'a?.b'],
      ['a => 1', '(a) => (1)', 'async (a) => 1'],
      ['if (a) b()', 'if (a) b();', 'if (a) b(); else c()'],
      ['({ a: 1 })', 'x = { a: 1 }', 'x = { "a": 1 }'],
      ['a(); b()', 'c(); a(); b(); d()', 'a(); c(); b()'],
    ]));

  describe('without regard to case', () =>
    table({ as, caseSensitive: false }, [
      ['getuser("ÉA$$")', 'getUser("éab")', 'getUsers("éab")'],
      ['const [$$_a, set$$_a] = $$$', 'const [open, setOpen] = f()', 'const [open, setShut] = f()'],
    ]));
});

describe.each(['jsx', 'tsx'])('elements in a .%s file', (as) => {
  table({ as }, [
    ['<Tab active size="s" />', "<Tab size='s' id={1} active>x</Tab>", '<Tab active />'],
    ['<$$ $$={() => $$$} />', '<A b="c" f={(e) => { g(e) }}>x</A>', '<A f={g} />'],
    ['<A></A>', '<A />', '<B></B>'],
    ['<></>', '<><A /></>', '<A></A>'],
    ['<p>Tom &amp; $$$</p>', '<p>\n  Tom &amp;\n  Jerry\n</p>', '<p>Tom &amp;</p>'],
    ['<p>$$</p>', '<p></p>', '<b></b>'],
    ['<ul>$$</ul>', '<ul>a<br /></ul>', '<ul><br /></ul>'],
    ['<ul>$$</ul>', '<ul a />', '<ul>\n  {items}\n</ul>'],
    ['<p>$$<b /></p>', '<p><b /></p>', '<p>b</p>'],
    ['<p>$$$</p>', '<p>a</p>', '<p>\n</p>'],
    ['<A><B /></A>', '<A>x<C /><B b /></A>', '<A><C><B /></C></A>'],
    ['<A $$$ />', '<A {...b} />', '<A>b</A>'],
  ]);
  table({ as, mode: 'exact' }, [
    ['<A />', '<A/>', '<A></A>'],
    ['<A><B /></A>', '<A>\n  {/* note */}\n  <B />\n</A>', '<A>x<B /></A>'],
  ]);
});

describe('types', () => {
  table({ as: 'ts' }, [
    ['const a = f(b)', 'const a: A = f<B>(b as C)!', 'const a: A = f<b>(c)'],
    ['function f(a, b) {}', 'export function f<T>(a: T, b?: T): void {}', 'function f(a: b) {}'],
    ['(a) => a.b', '(a: A): B => a!.b', '(a: A): B => a!.c'],
    [
      'class A extends B { c = 1; d() {} }',
      'abstract class A extends B<T> implements I { private c: C = 1; d(): D {} }',
      'class A implements B { c = 1; d() {} }',
    ],
    ['type $$ = "s" | "m"', 'type A = "s" | "l" | "m"', 'type A = "s" | "l"'],
    ['type $$ = A | B | C', 'type T =\n  | C\n  | (B | D)\n  | A', 'type T = A | (B & C) | D'],
    ['type $$ = A & B', 'type T = B & C & A', 'type T = A | B'],
    ['let $$: $$ | A', 'let a: A | null', 'let a: A | 1'],
    ['enum $$ { A, B = 0x0 }', 'enum E { A = 1, "B" = 2 }', 'enum E { A, B }'],
    ['$$$ as any', 'f(a.b as any)', 'f(any as B)'],
    ['let $$: Promise<$$>', 'let a: Promise<string> = b', 'let a = b'],
    ['interface $$ { id: string }', 'interface A { a: 1; readonly id?: string }', 'interface A { id: number }'],
  ]);
  table({ as: 'ts', mode: 'exact' }, [
    ['const a = 1', 'const a = 1', 'const a: number = 1'],
    ['let v: string | $$', 'let v: string | undefined', 'let v: string | undefined | null'],
    ['type T = A | B | C', 'type T = | A | (B | C)', 'type T = A | C | B'],
    ['type T = A', 'type T = | A', 'type T = A | B'],
  ]);
});

describe('JSON', () => {
  table({ as: 'json' }, [
    ['({ retry: { max: 0x0 } })', '{"a": {"b": 1, "retry": {"max": -3}}}', '{"retry": {"max": "a"}}'],
    ['{ "a": [true, null] }', '{"a": [null, 1, true]} // note', '{"a": [null, false]}'],
    ['"$$script": $$$', '{"postscript": {}}', '{"scripts": "script"}'],
    ['({ a: -1 })', '{"a": -1}', '{"a": 1}'],
    ['({ $$_k: "$$_k" })', '{"a-b": "a-b"}', '{"a": "b"}'],
    ['{}', '[{"a": 1}]', '[1]'],
  ]);
  table({ as: 'json', mode: 'exact' }, [["({ a: 'b' })", '{"a": "b"}', '{"a": "b", "c": 1}']]);
});
