export const TRANSFORMS = {
  upcase: (text) => text.toUpperCase(),
  downcase: (text) => text.toLowerCase(),
  capitalize: (text) => modifyCase(text, 'u'),
  camelcase: (text) => modifyCase(toPascalCase(text), 'l'),
  pascalcase: toPascalCase,
  snakecase: (text) => splitWords(text).join('_').toLowerCase(),
  kebabcase: (text) => splitWords(text).join('-').toLowerCase(),
} satisfies Record<string, (text: string) => string>;

export type Transform = keyof typeof TRANSFORMS;

export function isTransform(name: string): name is Transform {
  return Object.hasOwn(TRANSFORMS, name);
}

function toPascalCase(text: string): string {
  return splitWords(text)
    .map((word) => modifyCase(word, 'uL'))
    .join('');
}

/** Splits a name into words: `parseHTTPReply_v2` is `parse`, `HTTP`, `Reply` and `v2`. */
function splitWords(text: string): string[] {
  return text.split(/[^\p{L}\p{M}\p{N}]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter(Boolean);
}

/** Each `u` or `l` sets the case of one leading character; the last `U` or `L` sets that of the rest. */
export function modifyCase(text: string, modifiers: string): string {
  const leading = modifiers.replace(/[UL]/g, '');
  const rest = modifiers.replace(/[ul]/g, '').at(-1);
  const characters = [...text];
  const head = characters.slice(0, leading.length).map((character, at) => applyCaseModifier(character, leading[at]));
  return head.join('') + applyCaseModifier(characters.slice(leading.length).join(''), rest);
}

function applyCaseModifier(text: string, modifier: string | undefined): string {
  if (!modifier) return text;
  return modifier === 'u' || modifier === 'U' ? text.toUpperCase() : text.toLowerCase();
}

/**
 * Returns `text` in the case of `model`: `FOO`, `Foo`, `Foo-BAR` and `Foo Bar` make `NEW`, `New`, `New-ONE` and `New
 * One`.
 */
export function preserveCase(text: string, model: string): string {
  for (const separator of ['-', '_']) {
    const models = model.split(separator);
    const pieces = text.split(separator);
    if (models.length > 1 && models.length === pieces.length) {
      return pieces.map((piece, at) => preserveCase(piece, models[at] ?? '')).join(separator);
    }
  }
  const isUpper = model === model.toUpperCase();
  const isLower = model === model.toLowerCase();
  if (isUpper !== isLower) return modifyCase(text, isUpper ? 'U' : 'L');
  const cased = copyWordCapitals(text, model);
  if (/^\p{Lu}/u.test(model)) return modifyCase(cased, 'u');
  return /^\p{Ll}/u.test(model) ? modifyCase(cased, 'l') : cased;
}

const WORD = /[\p{L}\p{M}\p{N}_]+(?:['’]\p{L}+)*/gu;

/**
 * Gives each word the capitals of the model's word in the same place. If the counts differ, a model in title case
 * makes title case. No letter is lowered, so a name such as `myTV` in the text keeps its own capitals.
 */
function copyWordCapitals(text: string, model: string): string {
  const models = model.match(WORD) ?? [];
  if (models.length < 2) return text;
  const isCapitalized = (word: string): boolean => /^\p{Lu}/u.test(word);
  if (models.length !== text.match(WORD)?.length) {
    const isTitle = /\s/.test(model.trim()) && models.every(isCapitalized);
    return isTitle ? text.replace(/(?<=\s)\p{Ll}/gu, (letter) => letter.toUpperCase()) : text;
  }
  let at = 0;
  return text.replace(WORD, (word) => {
    const modelWord = models[at++] ?? '';
    if (!isCapitalized(modelWord)) return word;
    // A single capital, as in `A Cat`, counts as a capitalized word and not as an upper-case one.
    return modifyCase(word, /\p{Lu}.*\p{Lu}/u.test(modelWord) && modelWord === modelWord.toUpperCase() ? 'U' : 'u');
  });
}
