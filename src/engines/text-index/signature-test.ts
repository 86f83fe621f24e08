import type { Requirement } from './required-text';
import { hashGrams, mayHoldAll } from './signature';

/** Tells whether a file may match, by its signature, which lies at `offset` in `signatures`. */
export type SignatureTest = (signatures: Uint8Array, offset: number, length: number) => boolean;

/**
 * No gram is taken across these characters. A line break also matches a CRLF, U+FFFD may stand for any invalid bytes,
 * and a character beyond U+FFFF has no symbol.
 */
const GAPS = /[\r\n\ufffd\p{Surrogate}\u{10000}-\u{10ffff}]/u;
/** In a legacy encoding, only ASCII has the bytes that it has in UTF-8. */
const GAPS_IN_LEGACY_TEXT = /[\r\n\P{ASCII}]/u;
/** More grams of one text than this would rule out hardly any more files. */
const MAX_GRAMS = 128;

/** Compiles a requirement into a test. Returns undefined if the test would rule out no file. */
export function compileSignatureTest(requirement: Requirement, isUtf8: boolean): SignatureTest | undefined {
  if (typeof requirement === 'string') {
    const runs = requirement.split(isUtf8 ? GAPS : GAPS_IN_LEGACY_TEXT);
    const hashes = Float64Array.from(runs.flatMap(hashGrams).slice(0, MAX_GRAMS));
    if (hashes.length === 0) return undefined;
    return (signatures, offset, length) => mayHoldAll(signatures, offset, length, hashes);
  }
  const needsAll = 'all' in requirement;
  const parts = needsAll ? requirement.all : requirement.any;
  const tests = parts.flatMap((part) => compileSignatureTest(part, isUtf8) ?? []);
  if (!needsAll && tests.length < parts.length) return undefined;
  if (tests.length <= 1) return tests[0];
  return (signatures, offset, length) => {
    for (const test of tests) if (test(signatures, offset, length) !== needsAll) return !needsAll;
    return needsAll;
  };
}
