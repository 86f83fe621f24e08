import { describe, expect, test } from 'vitest';
import { unpackDefinitions } from '../../../src/engines/syntax/functions/definition';
import { functionsJob } from '../../../src/engines/syntax/functions/job';
import { dist } from './support';

async function definitions(path: string, text: string) {
  const [entry] = await functionsJob(dist, { files: [{ path, text }] });
  return unpackDefinitions(entry?.functions ?? '');
}

/** Lines of code, each followed after `⇒` by the functions whose names are on it, as `container/name`. */
async function check(path: string, annotated: string): Promise<void> {
  const lines = annotated.split('\n').map((line) => line.replace(/ ⇒ .*/, ''));
  const found = await definitions(path, lines.join('\n'));
  const actual = lines.map((code, at) => {
    const names = found.filter(({ line }) => line === at).map((f) => (f.container ? `${f.container}/` : '') + f.name);
    return names.length > 0 ? `${code} ⇒ ${names.join('; ')}` : code;
  });
  expect(actual.join('\n')).toBe(annotated);
}

test('a function is placed at its name, in UTF-16 columns', async () => {
  expect(await definitions('a.js', '\r\n/* 😀 */ function é() {}')).toEqual([
    { name: 'é', container: '', line: 1, column: 18 },
  ]);
});

test('the functions round a syntax error are found', () =>
  check('a.py', 'def a(): pass ⇒ a\nx = = 1\ndef b(): pass ⇒ b'));

test.each(['a.js', 'a.jsx', 'a.ts', 'a.tsx'])('the forms of JavaScript in %s', (path) =>
  check(
    path,
    `export async function load() { ⇒ load
      const inner = () => {}; ⇒ load/inner
    }
    function* ids() {} ⇒ ids
    export default function () {} ⇒ default
    const a = async (x) => x, b = function () {}, c = (function* () {}); ⇒ a; b; c
    const Row = memo(forwardRef((props) => null)); ⇒ Row
    const Cell = React.memo(function Cell() {}); ⇒ Cell
    const onKey = useCallback(() => {}, []); ⇒ onKey
    const bound = function () {}.bind(this); ⇒ bound
    const names = items.map((item) => item.name), sum = useMemo(() => 1), timer = setTimeout(() => {});
    const value = (() => 1)();
    run(function step() {}); ⇒ step
    class Cart {
      constructor() { this.tick = () => {}; } ⇒ Cart/constructor; Cart.constructor/tick
      get total() {} ⇒ Cart/total
      static async *[Symbol.iterator]() {} ⇒ Cart/[Symbol.iterator]
      #secret() {} ⇒ Cart/#secret
      onClick = debounce(() => {}); ⇒ Cart/onClick
      size = 1;
    }
    const Box = class { open() {} }; ⇒ Box/open
    const api = { get() {}, 'put-all': () => {}, user: { find: function () {} } }; ⇒ api/get; api/put-all; api.user/find
    Cart.prototype.add = function () {}; ⇒ Cart/add
    module.exports.save = () => {}; ⇒ save
    module.exports = { drop() {} }; ⇒ drop
    hooks.done ??= () => {}; ⇒ hooks/done
    // function commented() {}`,
  ),
);

test('TypeScript', () =>
  check(
    'a.ts',
    `function over(a: string): void;
    function over<T>(a: T): void {} ⇒ over
    declare function ambient(): void; ⇒ ambient
    const cast = (() => {}) as Handler; ⇒ cast
    const table = { row() {} } satisfies Table; ⇒ table/row
    interface Shape { area(): number; size: number } ⇒ Shape/area
    namespace App.Core {
      export abstract class Base<T> {
        abstract draw(): void; ⇒ App.Core.Base/draw
        private readonly on: Handler = <U>(u: U) => u; ⇒ App.Core.Base/on
      }
    }`,
  ));

test('Python', () =>
  check(
    'a.py',
    `class A:
    @property
    async def size(self): ⇒ A/size
        def inner(): pass ⇒ A.size/inner
double = lambda x: x * 2 ⇒ double`,
  ));

test('Go', () =>
  check(
    'a.go',
    `package a
    func Map[T any](t T) { ⇒ Map
      less := func() {} ⇒ Map/less
    }
    func (l *List[T]) Push() {} ⇒ List/Push
    func (List) Len() int { return 0 } ⇒ List/Len
    var hook = func() {} ⇒ hook
    type Reader interface { Read() } ⇒ Reader/Read
    `,
  ));

test('Java', () =>
  check(
    'A.java',
    `class A<T> {
      A() {} ⇒ A/A
      @Override public <U> U map() { return null; } ⇒ A/map
      Runnable task = () -> {}; ⇒ A/task
      interface I { void run(); } ⇒ A.I/run
      enum E { X { void f() {} }; } ⇒ A.E.X/f
      record R(int x) { R {} } ⇒ A.R/R
    }`,
  ));

test('Kotlin', () =>
  check(
    'a.kt',
    `class A(val x: Int) {
      constructor() : this(1) { } ⇒ A/constructor
      init { } ⇒ A/init
      val plain = 1
      val size: Int ⇒ A/size
        get() = 1
      val empty get() = true ⇒ A/empty
      operator fun plus(a: A): A = a ⇒ A/plus
      companion object {
        suspend fun make() {} ⇒ A/make
      }
    }
    object O {
      fun \`does it\`() {} ⇒ O/does it
    }
    fun <T> List<T>.second(): T = this[1] ⇒ List/second
    val twice = { x: Int -> x * 2 } ⇒ twice
    `,
  ));

test.each(['a.cpp', 'a.h'])('C++ in %s', (path) =>
  check(
    path,
    `namespace app {
    class APP_EXPORT Box : public Base {
      Q_OBJECT
     public:
      Box() : size{1} {} ⇒ app::Box/Box
      ~Box() {} ⇒ app::Box/~Box
      void declared();
      virtual void draw() = 0; ⇒ app::Box/draw
      const int& at(int i) const { return i; } ⇒ app::Box/at
      bool operator()(int) { return true; } ⇒ app::Box/operator()
      operator bool() const { return true; } ⇒ app::Box/operator bool
    };
    template <class T> T** List<T>::Node::next() { return 0; } ⇒ app::List::Node/next
    Box::operator std::string() { return ""; } ⇒ app::Box/operator std::string
    }
    auto add = [](int a) { return a; }; ⇒ add
    HOT Size count(int a) { return a; } ⇒ count
    auto main() -> int {} ⇒ main
    TEST(Box, Grows) {} ⇒ TEST(Box, Grows)`,
  ),
);

test('C#', () =>
  check(
    'a.cs',
    `namespace App;
    class A<T> {
      A() {} ⇒ App.A/A
      ~A() {} ⇒ App.A/~A
      async Task Run() { int Local() => 1; } ⇒ App.A/Run; App.A.Run/Local
      int Auto { get; set; }
      int Size { get { return 1; } set { } } ⇒ App.A/Size
      int Count => 1; ⇒ App.A/Count
      int this[int i] => i; ⇒ App.A/this
      public static A operator +(A a, A b) => a; ⇒ App.A/operator +
      public static implicit operator int(A a) => 1; ⇒ App.A/operator int
      Func<int> next = () => 1; ⇒ App.A/next
    }`,
  ));

test('PHP', () =>
  check(
    'a.php',
    `<p>text</p><?php
    function top() {} ⇒ top
    class A { public function __construct() {} } ⇒ A/__construct
    trait T { static function &make() {} } ⇒ T/make
    $double = fn($x) => $x * 2; ⇒ $double`,
  ));

test('Ruby', () =>
  check(
    'a.rb',
    `module Shop
      class Cart
        def empty?; end ⇒ Shop::Cart/empty?
        def total=(v); end ⇒ Shop::Cart/total=
        def <=>(other) = 0 ⇒ Shop::Cart/<=>
        def self.build; end ⇒ Shop::Cart/build
        class << self
          def load; end ⇒ Shop::Cart/load
        end
        define_method(:clear) { } ⇒ Shop::Cart/clear
      end
    end
    double = ->(x) { x * 2 } ⇒ double
    triple = lambda { |x| x * 3 } ⇒ triple
    list = items.map { |x| x }`,
  ));

test('Rust', () =>
  check(
    'a.rs',
    `pub async fn main() { let add = |a| a; } ⇒ main; main/add
    mod list {
      impl<T> Display for List<Vec<T>> { fn fmt(&self) {} } ⇒ list::List/fmt
      impl<'a> Iterator for &'a mut List { fn next() {} } ⇒ list::List/next
    }
    trait Shape { fn area(&self); fn name() {} } ⇒ Shape/area; Shape/name`,
  ));

test('Swift', () =>
  check(
    'a.swift',
    `struct A {
      init?(x: Int) {} ⇒ A/init
      subscript(i: Int) -> Int { i } ⇒ A/subscript
      var plain = 1
      var body: some View { Text("a") } ⇒ A/body
      static func == (a: A, b: A) -> Bool { true } ⇒ A/==
    }
    let raw = #"a "b" {"#
    #if DEBUG
    func trace() { if #available(iOS 13, *) { tap(#selector(go), "#", "#fff") } } ⇒ trace
    #endif
    class B { deinit {} } ⇒ B/deinit
    extension A.C { func map<T>() async -> T {} } ⇒ A.C/map
    protocol P { func run() } ⇒ P/run
    let double = { (x: Int) in x * 2 } ⇒ double
    `,
  ));

test('Lua', () => check('a.lua', 'local function a() end ⇒ a\nfunction M:b() end ⇒ M/b\nM.c = function() end ⇒ M/c'));

describe('C', () => {
  test('signatures among macros', () =>
    check(
      'a.c',
      `int declared(void);
      static DEFINE_LOCK(lock)
      static __printf(1, 2) int __init say(const char *format, ...) {} ⇒ say
      struct node *
      next(struct node *n) __acquires(n->lock) __releases(RCU) {} ⇒ next
      void __stop(void) __attribute__((noreturn)) {} ⇒ __stop
      SYSCALL_DEFINE1(close, unsigned int, fd) {} ⇒ SYSCALL_DEFINE1(close)
      void (*handler(int signal))(int) {} ⇒ handler
      int (isalpha)(int c) {} ⇒ isalpha
      int old(a, b) int a; char *b; {} ⇒ old`,
    ));

  test('braces that open no function', () =>
    check(
      'a.c',
      `struct __aligned(8) s { int (*f)(void); };
      struct PACKED(1) { int a; } t;
      DECLARE(x) enum e { A };
      TRACE(event, FLAGS({ 1, 2 }));
      int table[SIZE(2)] = { 1 };
      static DEFINE_PER_CPU(struct s, all) = { 0 };
      #define BODY(x) \\
        void x(void) {
      extern "C" {
      void f(void) { puts("}"); putchar('}'); /* } */ for_each(a) { } } ⇒ f
      }
      void g(void) {} // void h(void) {} ⇒ g`,
    ));

  test('every live branch of a conditional', () =>
    check(
      'a.c',
      `#ifdef A
void f(int a) { ⇒ f
#else
void f(void) { ⇒ f
#endif
#if B
  if (a) {
#else
  if (b) {
#endif
  }
}
#if 0
it's dead(void) {
#else
void g(void) { ⇒ g
#ifdef A
  {
#endif
}
#endif
void h(void) {} ⇒ h`,
    ));

  test('a generated header far too large to parse', async () => {
    const text = `${'#define REGISTER_MASK 0x00000001L\n'.repeat(400_000)}static inline int last(void) {}`;
    expect(await definitions('a.h', text)).toEqual([{ name: 'last', container: '', line: 400_000, column: 18 }]);
  });
});
