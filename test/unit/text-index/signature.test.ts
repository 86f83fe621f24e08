import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findRequiredText } from '../../../src/engines/text-index/required-text';
import { Signer } from '../../../src/engines/text-index/signature';
import { compileSignatureTest } from '../../../src/engines/text-index/signature-test';
import { SYMBOLS } from '../../../src/engines/text-index/symbols';

const signer = new Signer();

/** Returns undefined if the query can rule out no file. The padding gives the signature its most exact size. */
function mayMatch(content, text, regex = false) {
  const signature = signer.sign(Buffer.concat([Buffer.from(content), Buffer.alloc(20_000, '\n')]));
  return compileSignatureTest(findRequiredText({ text, regex }), true)?.(signature, 0, signature.length);
}

test('characters that are equal but for case have one symbol', () => {
  const all = Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code)).join('');
  const cased = all.match(/\p{Cased}/gu).join('');
  const split = [...cased].filter((letter) =>
    cased
      .match(new RegExp(letter, 'giu'))
      .some((other) => SYMBOLS[other.charCodeAt(0)] !== SYMBOLS[letter.charCodeAt(0)]),
  );
  expect(split).toEqual([]);
});

test('a text is never ruled out of a file that holds it, whatever bytes surround it', () => {
  const bytes = fc.uint8Array({ maxLength: 6 });
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'aK_ é€日Я\n'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
  });
  const holds = (before, middle, after) =>
    mayMatch(Buffer.concat([before, Buffer.from(middle), after]), middle) !== false;
  fc.assert(fc.property(bytes, text, bytes, holds), { seed: 1, numRuns: 1000 });
});

test.each(['needle', 'Привет', '日本語です'])('%s is ruled out of a file that lacks it', (text) => {
  expect(mayMatch('hay, сено and 干し草', text)).toBe(false);
});

describe('a regex', () => {
  test.each([
    ['foo_\\w+_bar', 'foo_x_bar', 'foo_x_baz'],
    ['(read|write)Lock', 'writeLock', 'openLock'],
    ['alpha|bravo', 'bravo', 'charlie'],
    ['colou?r', 'color', 'cooler'],
    ['abc+def', 'abcccdef', 'abc def'],
    ['(?:never){0,2}always', 'always', 'never'],
    ['(?i)\\<some\\-thing\\>', 'SOME-THING', 'some thing'],
    ['wanted(?!other)', 'wanted', 'other'],
    ['first\\vsecond', 'first\nsecond', 'first'],
    ['first\\nsecond', 'first\r\nsecond', 'second'],
  ])('%s keeps %j and rules out %j', (regex, kept, ruledOut) => {
    expect([mayMatch(kept, regex, true), mayMatch(ruledOut, regex, true)]).toEqual([true, false]);
  });

  test.each([
    ...['\\w+', 'abc|.', '(abcd)*', 'ab.cd', '(unclosed'],
    // JavaScript would read each of these differently from ripgrep.
    ...['[]abcd[x]', '[^]abcd[x]', '[[]abcd[x]', '[[:alpha:]]', '[a[b]cdef]', '(?x)a b c d', '\\Qabcd\\E', 'abcd{,2}'],
    ...['\\pLabc', '\\x{41}bcd', '\\b{start}abc', 'abc(*ACCEPT)def', '(?#note)', 'abc{0, 1}', '\\101bc'],
  ])('%s rules out nothing', (regex) => {
    expect(mayMatch('', regex, true)).toBeUndefined();
  });
});
