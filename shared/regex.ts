/**
 * Lists the distinct forms in which a text's accents can be stored: as typed, composed (NFC), and decomposed (NFD),
 * which is how macOS and some editors write them.
 */
export function listUnicodeForms(text: string): string[] {
  return [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])];
}

/** Returns the source of a regex that matches a literal text in any of its Unicode forms. */
export function literalRegex(text: string): string {
  const sources = listUnicodeForms(text).map(escapeRegex);
  return sources.length > 1 ? `(?:${sources.join('|')})` : sources.join('');
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
