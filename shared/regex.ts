/** The ways in which a text's accents can be stored: as typed, composed, and as macOS and some editors write them. */
export function listUnicodeForms(text: string): string[] {
  return [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])];
}

/** A regex for a literal text in any of its spellings. */
export function literalRegex(text: string): string {
  const sources = listUnicodeForms(text).map(escapeRegex);
  return sources.length > 1 ? `(?:${sources.join('|')})` : sources.join('');
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
