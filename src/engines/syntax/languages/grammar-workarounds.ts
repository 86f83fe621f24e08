import type { LanguageId } from '.';

/**
 * Macros that the C++ grammar cannot parse: before a class's name, in place of a specifier, or on a line of their own.
 */
const CPP_MACRO =
  /(?<=\b(?:class|struct) )[A-Z][A-Z\d_]+(?= +(?!final\b)\w+\s*(?:final\b|[:{]))|\b[A-Z_][A-Z\d_]*_(?:API|EXPORT|INLINE|CONSTEXPR|NODISCARD)\b(?= +\w)|\b[A-Z_][A-Z\d_]*_NOEXCEPT\b(?!\()|^[ \t]*_*[A-Z][A-Z\d]*_[A-Z\d_]+[ \t]*$(?!\s*[,;)}])/gm;

/** Matches a Swift raw string. It also matches comments and plain strings, so that a `#"` in them opens nothing. */
const SWIFT_RAW = /(#+)("""|")(.*?)\2\1|\/\/[^\n]*|\/\*.*?\*\/|""".*?"""|"(?:[^"\\\n]|\\.)*"/gs;

/** A URL without quotes, such as `../a.png`, which the CSS grammar parses only if it starts like a name. */
const CSS_URL = /(\burl\(\s*)([^\s"'()*]+)(?=\s*\))/gi;
/** The point in a keyframe such as `12.5% {`, where the grammar takes only whole numbers. */
const CSS_KEYFRAME_POINT = /\.(?=\d+%\s*[,{])/g;
/** The unit in `12px/1.5`, which the grammar would join to what follows it. */
const CSS_UNIT_BEFORE_SLASH = /(?<=\d)[a-z]{1,5}(?=\/)/gi;

const WORKAROUNDS: Partial<Record<LanguageId, (text: string) => string>> = {
  cpp: (text) => text.replace(CPP_MACRO, toSpaces),
  css: (text) =>
    text
      .replace(CSS_URL, (_, opening: string, address: string) => opening + 'a'.repeat(address.length))
      .replace(CSS_KEYFRAME_POINT, '0')
      .replace(CSS_UNIT_BEFORE_SLASH, (unit) => '0'.repeat(unit.length)),
  swift: (text) =>
    text.replace(SWIFT_RAW, (whole, hashes: string | undefined, quote: string, content: string) =>
      hashes ? toSpaces(hashes) + quote + content.replace(/["\\]/g, ' ') + quote + toSpaces(hashes) : whole,
    ),
};

/** Replaces what a language's grammar is known to misparse with text that it can parse. Offsets do not change. */
export function applyGrammarWorkarounds(language: LanguageId, text: string): string {
  return WORKAROUNDS[language]?.(text) ?? text;
}

function toSpaces(text: string): string {
  return ' '.repeat(text.length);
}
