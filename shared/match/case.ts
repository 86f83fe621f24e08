// This module folds case outside ASCII. It follows Unicode's simple case folding, as ripgrep does for a text search.

/** Returns the character that stands for all cases of this one, such as σ for Σ, σ and ς. The length never changes. */
export function foldCase(character: string): string {
  // The dotless ı has I for its capital in Turkish alone.
  if (character === 'ı') return character;
  const upper = character.toUpperCase();
  const lower = (upper.length === character.length ? upper : character).toLowerCase();
  return lower.length === character.length ? lower : character;
}

/**
 * Folds the characters that fzf would get wrong when it ignores case, as it only lowers single UTF-16 units. The usual
 * capitals stay, because they start words. Every character keeps its position.
 */
export function foldForFzf(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const folded = foldCase(character);
    // At the end of a word, Σ is lowered to ς.
    const isUsualCapital = character.length === 1 && character !== 'Σ' && character === folded.toUpperCase();
    return isUsualCapital ? character : folded;
  });
}
