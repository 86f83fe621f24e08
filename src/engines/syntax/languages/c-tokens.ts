/**
 * The tokens of C and C++, as sources of regular expressions. A tree-sitter grammar sees neither inside a `#define` nor
 * through macros that stand in for syntax, so C is scanned with these instead.
 */

export const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//(?:[^\\\r\n]+|\\\r?\n?)*`;

const RAW = String.raw`"(?<=\b(?:u8|[uUL])?R")(?<fence>[^\s()\\"]{0,16})\([^]*?\)\k<fence>"`;
const QUOTED = String.raw`"[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"`;
/** A character literal. The digit separators in `1'000'000` do not open one. */
const CHARACTER = String.raw`'(?<!\b\d\w*')(?:[^'\\\n]|\\.){1,12}'`;

export const STRING = `${RAW}|${QUOTED}|${CHARACTER}`;

/** A whole preprocessor line, with its continuations and the comments that start on it. */
export const DIRECTIVE = String.raw`#(?:[^\n\\/"']+|\\\r?\n|${COMMENT}|${QUOTED}|${CHARACTER}|[\\/"'])*`;

/** Words that a parenthesis may follow and that never name a function. */
export const RESERVED = new Set(
  `if for while switch return sizeof typeof __typeof__ asm __asm__ __attribute__ __attribute __declspec _Alignas
  _Atomic void char short int long float double signed unsigned const volatile struct union enum`.split(/\s+/),
);
