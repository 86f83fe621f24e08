import { describe } from 'vitest';
import { table } from './search';

describe('Python', () => {
  table({ as: 'py' }, [
    ['logger.$$("a$$")', "logger.warn(1, 'ab')", "logger.warn('ba')"],
    ['get(timeout=0x0)', 'get(url, timeout=1.5)', 'get(url, timeout=None)'],
    ['$$_x == $$_x', '(a) == a', 'a == b'],
    ['a < b', 'a < b', 'b < a'],
    ['a if b else c', 'a if b else c', 'b if a else c'],
    ['a[1:]', 'a[1:]', 'a[:1]'],
    ['def test_$$(db): $$$', 'async def test_a(x, db: Db = None) -> None:\n  a\n  b', 'def test_a(x=db): pass'],
    ['def $$($$=[]):', 'def f(a, b: list = []): pass', 'def f(a=()): pass'],
    ['class $$:\n  def f(): $$$', 'class A(B):\n  @cached\n  def f(self): pass', 'class A: pass\ndef f(): pass'],
    ['f"a{$$$}"', "f'a{b.c}d'", "'a{b}'"],
    ['r"\\n"', '"\\\\n"', '"\\n"'],
    ['from a import b', 'from a import (c, b as d)', 'from b import a'],
    ['except $$: pass', 'try: a\nexcept E: pass', 'try: pass\nexcept E: a'],
    ['@cached', '@cached\ndef f(): pass', 'cached'],
    ['"a": 1', "{'b': 2, 'a': 1}", '{a: 1}'],
    ['    $$_f = open()\n    $$_f.close()', 'def f():\n  a = open(p)\n  b()\n  a.close()', 'a = open(p)\nb.close()'],
  ]);
  table({ as: 'py', mode: 'exact' }, [['return a, b  # both', 'return (a, b)', 'return b, a']]);
});

describe('Go', () => {
  table({ as: 'go', within: 'package p\nfunc f() {\n…\n}\n' }, [
    ['fmt.Println($$$)', 'fmt.Println(a, b)', 'fmt.Println()'],
    [
      'if err != nil { return err }',
      'if err := f(); err != nil { log(); return nil, err }',
      'if err == nil { return err }',
    ],
    ['$$$_x = $$$_x + 0x0', 'a.b = a.b + 1', 'a.b = a.c + 1'],
    ['f("a$$")', 'f(`ab`)', 'f(ab)'],
    ['Server{Port: 0x0}', 's := Server{Host: h, Port: 80}', 's := Server{Host: 80}'],
    ['$$_m.Lock()\ndefer $$_m.Unlock()', 'a.Lock()\nb()\ndefer a.Unlock()', 'a.Lock()\ndefer b.Unlock()'],
  ]);
  table({ as: 'go', within: 'package p\n…\n' }, [
    ['func Test$$(t *testing.T) {}', 'func TestA(t *testing.T) { a() }', 'func TestA(b *testing.B) {}'],
    ['import "fmt"', 'import (\n"os"\n"fmt"\n)', 'import "os"'],
    ['type $$ struct { ID int }', 'type A struct {\nB string\nID int\n}', 'type A struct { ID string }'],
  ]);
});

describe('Rust', () =>
  table({ as: 'rs', within: 'fn main() { … }' }, [
    ['$$$.unwrap()', 'let a = b.c().unwrap();', 'unwrap(a);'],
    ['let $$ = 0x0', 'let mut a: u8 = 1u8;', 'let a = b;'],
    ['println!("a$$")', 'println!(r#"a{}"#, b);', 'print!("a");'],
    ['a[b]', 'a[b]', 'b[a]'],
    ['a..b', 'a..b', 'a..=b'],
    ['fn $$() -> Result<$$$> {}', 'pub fn f(a: A) -> Result<(), E> { b }', 'fn f() -> Option<A> {}'],
    ['Err($$) => $$$', 'match a { Ok(b) => b, Err(e) => f(e) }', 'match a { Ok(e) => Err(e) }'],
    ['a(); b()', 'a(); c(); b()', 'f(a(), b())'],
  ]));

describe('Java', () => {
  table({ as: 'java', within: 'class A { void f() { … } }' }, [
    ['System.out.println($$$)', 'System.out.println("a" + b);', 'System.err.println(a);'],
    ['close()', 'close(a);', 'a.close();'],
    ['$$$ == "$$"', 'if (a.b() == "c") {}', 'if (a == b) {}'],
    ['if ($$$) { $$$ }', 'if (a) { b(); }', 'if (a) {}'],
    ['catch (Exception $$) {}', 'try {} catch (Exception e) { a(); }', 'try {} catch (IOException e) {}'],
    ['new ArrayList<$$>(0x0)', 'var a = new ArrayList<String>(10);', 'var a = new ArrayList<String>();'],
    ['a -> 1', 'f((a) -> 1);', 'f(b -> 1);'],
  ]);
  table({ as: 'java', within: 'class A { … }' }, [
    ['@Test void $$() {}', '@Test(timeout = 1) public void a() { b(); }', 'public void a() {}'],
    ['static int $$ = 0x0;', 'private static final int A = 1;', 'int a = 1;'],
    ['A(int $$) {}', 'public A(String a, int b) {}', 'A(long a) {}'],
  ]);
});

describe('C#', () => {
  table({ as: 'cs', within: 'class A { void F() { … } }' }, [
    ['Console.WriteLine("a$$")', 'Console.WriteLine(@"ab", c);', 'Console.WriteLine(ab);'],
    ['$$$.Result', 'var a = B().Result;', 'var a = Result.B;'],
    ['$$_x == $$_x', 'F(a == a);', 'F(a == b);'],
    ['$"a{$$}"', 'F($"a{b}c");', 'F("a{b}");'],
    ['lock ($$$) { $$$ }', 'lock (this) { a(); }', 'lock (this) {}'],
    ['throw new $$()', 'throw new E("a");', 'throw e;'],
    ['a => 0x0', 'F((int a) => 1);', 'F(b => 1);'],
  ]);
  table({ as: 'cs', within: 'class A { … }' }, [
    ['async void $$() {}', 'public async void B(int c) { d(); }', 'public async Task B() {}'],
    ['int $$ { set; }', 'public int B { get; set; }', 'public int B { get; }'],
  ]);
});

describe('Lua', () =>
  table({ as: 'lua' }, [
    ['require("a.$$")', "local b = require 'a.b'", "require 'b.a'"],
    ['$$_x == $$_x', 'f(a == (a))', 'f(a == b)'],
    ['if not $$ then $$$ end', 'if not a then b() else c() end', 'if not a then end'],
    ['{ silent = true }', 'f({ a = 1, silent = true })', 'f({ silent = false })'],
    ['function M.$$() end', 'function M.a(b) return b end', 'function N.a() end'],
    ['f("a")', 'f([[a]])', 'f(a)'],
    ['local $$_x = 0x0\nf($$_x)', 'local a = 1\ng()\nf(a)', 'local a = 1\nf(b)'],
  ]));

describe('CSS', () =>
  table({ as: 'css' }, [
    ['color: red', 'a { margin: 0; color: red !important }', 'a { background: red }'],
    ['margin-$$: 0x0', 'a { margin-top: 1.5px }', 'a { margin-top: auto }'],
    ['width: 1px', 'a { width: 1px }', 'a { width: 2px }'],
    ['a { width: 0x0px }', 'a { width: 12px }', 'a { width: 12em }'],
    ['width: 0x0%', 'a { width: 12.5% }', 'a { width: 12px }'],
    ['top: 0x0em', 'a { top: -.5em }', 'a { top: 1rem }'],
    ['top: -0x0px', 'a { top: -1px }', 'a { top: 1px }'],
    ['top: 0x0$$$', 'a { top: 12px }', 'a { top: 12 }'],
    ['top: $$px', 'a { top: 12px }', 'a { top: 12em }'],
    ['font: 0x0px / 1.5', 'a { font: 12px/1.5 serif }', 'a { font: 12em/1.5 serif }'],
    ['[type="text"] {}', '[type=text] { top: 0 }', '[type=texts] { top: 0 }'],
    ['a:nth-child($$$) {}', 'a:nth-child(2n+1) { top: 0 }', 'a:first-child { top: 0 }'],
    ['0x0px', 'a { top: calc(1px + 2em) }', 'a { top: 0 }'],
    ['color: #0x0', 'a { color: #1A2b3c }', 'a { color: red }'],
    ['#0x0', 'a { color: #fff }', '#fff { top: 0 }'],
    ['color: #f$$', 'a { color: #f00 }', 'a { color: #00f }'],
    ['a:hover #$$ {}', 'a:hover #b { top: 0 }', 'a:hover .b { top: 0 }'],
    ['{ color: blue }', 'a { top: 0; color: blue }', 'a { color: red }'],
    ['{ top: $$$; $$$ }', 'a { top: 0; color: blue }', 'a { top: 0 }'],
    ['@keyframes k { $$ { top: 0 } }', '@keyframes k { from { top: 0 } }', '@keyframes k { from { top: 1 } }'],
    ['@keyframes k { $$ { $$$ } }', '@keyframes k { 12.5% { top: 0 } }', '@keyframes k { to {} }'],
    ['@keyframes $$ { 0x0% {} }', '@keyframes k { 0%, 50% { top: 0 } }', '@keyframes k { to { top: 0 } }'],
    ['@keyframes $$ { $$$ }', '@keyframes k { to { top: 0 } }', '@keyframes k {}'],
    ['to { top: 0 }', '@keyframes k { to { top: 0 } }', '@keyframes k { from { top: 0 } }'],
    ['a { mask: url($$) }', 'a { mask: url("a b.svg") }', 'a { mask: var(--a) }'],
    ['a { mask: url($$) }', 'a { mask: url(../img/a.svg#b) }', 'b { mask: url(/a.svg) }'],
    ['url($$$)', 'a { mask: url(data:image/png;base64,AA==) }', 'a { mask: url() }'],
    ['url("./$$.svg")', 'a { mask: url(./a.svg) }', 'a { mask: url(./a.png) }'],
    ['url(/a.svg)', "a { mask: url('/a.svg') }", 'a { mask: url(a.svg) }'],
    ['color: #fff', 'a { color: #fff }', 'a { color: #000 }'],
    ['.btn-$$ { color: $$$ }', 'b, a.btn-x { top: 0; color: var(--a) }', '.btn-x { top: 0 }'],
    ['a > b {}', 'a>b { top: 0 }', 'b > a { top: 0 }'],
    ['a { $$$ }', 'a { top: 0 }', 'a {}'],
    ['var(--$$)', 'a { top: var(--b) }', 'a { top: calc(1px) }'],
    ['top: $$$_x; left: $$$_x', 'a { left: 1px; color: red; top: 1px }', 'a { top: 1px; left: 2px }'],
    ['@media (min-width: 0x0) {}', '@media (min-width: 9em) { a {} }', '@media (max-width: 9em) {}'],
  ]));

describe('HTML', () => {
  table({ as: 'html' }, [
    ['<a target="_blank">', "<p><a href=x target='_blank'>b</a></p>", '<a target="_self">b</a>'],
    ['<div class="a $$">', '<div class="a b">c</div>', '<div class="b">a</div>'],
    ['<img alt="" />', '<img src="a" alt="">', '<img alt="a">'],
    ['<$$ on$$="$$$"></$$>', '<button onclick="a()">b</button>', '<button name="on">b</button>'],
    ['<h1>Tom &amp; $$$</h1>', '<h1>\n Tom &amp;\n Jerry </h1>', '<h1>Jerry</h1>'],
    ['<ul><li class=a></li></ul>', '<ul><li>x</li><!-- c --><li class="a">y</li></ul>', '<ul class=a><li></li></ul>'],
    ['<script src="http:$$"></script>', '<script defer src="http://a"></script>', '<script src="https://a"></script>'],
    ['<ul>$$</ul>', '<ul class=a> </ul>', '<ul><br /></ul>'],
    ['<dt></dt><dd></dd>', '<dl><dt>a</dt><dd>b</dd></dl>', '<dl><dt>a</dt></dl><dd>b</dd>'],
  ]);
  table({ as: 'html', mode: 'exact' }, [['<p id="a">b</p>', "<p id='a'> b </p>", '<p id="a" hidden>b</p>']]);
});
