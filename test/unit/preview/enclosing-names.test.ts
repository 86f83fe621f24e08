import { expect, test } from 'vitest';
import { EnclosingNames } from '../../../src/engines/preview/enclosing-names';
import { FileLines } from '../../../src/engines/preview/lines';
import { service } from '../syntax/support';

/** Each line of code is followed after `⇒` by the name that the preview gives for it, if it gives one. */
test.each([
  [
    'a.ts',
    'let a;\nclass Cart { ⇒ Cart\n  total() { ⇒ Cart.total\n  } ⇒ Cart.total\n  size = 1; ⇒ Cart\n} ⇒ Cart\na++;',
  ],
  ['a.py', 'def a(): ⇒ a\n  def b(): ⇒ a.b\n    pass ⇒ a.b\n  b() ⇒ a\n\na()'],
  ['a.c', 'int a(void) ⇒ a\n{ ⇒ a\n  if (1) { } ⇒ a\n} ⇒ a\nstruct b {\n  int c;\n};'],
  ['a.txt', 'function a() {\n}'],
])('each line of %s is named by what encloses it', async (path, annotated) => {
  const code = annotated.split('\n').map((line) => line.replace(/ ⇒ .*/, ''));
  const lines = new FileLines(Buffer.from(code.join('\r\n')), { encoding: 'utf8', bom: 0 }, undefined, String);
  const names = new EnclosingNames(service());
  const found = await Promise.all(code.map((_, line) => names.find(path, lines, line)));
  expect(code.map((line, at) => (found[at] ? `${line} ⇒ ${found[at]}` : line)).join('\n')).toBe(annotated);
});
