import type { Mode } from './query';

export const ANY_NUMBER = '0x0';

export interface Wildcard {
  type: 'wildcard';
  /** The fewest characters that the wildcard matches: 0 for `$$`, and 1 for `$$$`. */
  minLength: number;
  crossesLines: boolean;
  name: string | undefined;
}

/** Matches a wildcard. Its `label` is the word after the underscore, which is a capture's name or starts with one. */
export const WILDCARD = /\$\$(?<more>\$)?(?:_(?<label>\w+))?/g;
/** Matches a wildcard in `text` mode, where `$$m` crosses lines, but `$$map` is `$$` and then "map". */
const TEXT_WILDCARD = /\$\$(?<more>\$)?(?<lines>m(?![A-Za-z\d]))?(?:_(?<label>\w+))?/g;
const ENDS_IN_WORD = /[\p{L}\p{M}\p{N}_]$/u;

/** The wildcards of a whole pattern. */
interface Wildcards {
  /** Splits one of the pattern's texts into its wildcards and the non-empty literal text between them. */
  split(text: string): (string | Wildcard)[];
  /** The name of each capture. */
  names: ReadonlySet<string>;
  /** The names that are captured more than once. */
  repeated: ReadonlySet<string>;
}

/**
 * Reads the wildcards in the texts of one pattern: its names, strings and prose, or in `text` mode the whole of it.
 *
 * A capture's name ends at the second `_` after literal text (`on$$_event_Handler`) or when `_` closes it (`$$_n_`).
 * A bare `$$_my_name` is one name, unless `my` is captured elsewhere in the pattern.
 */
export function readWildcards(texts: readonly string[], mode: Mode): Wildcards {
  const labels = texts.flatMap((text) => findLabels(text, mode));
  const shortNames = new Set(
    labels.filter(({ mayBeOneName }) => !mayBeOneName).map(({ label }) => getFirstWord(label)),
  );
  const getCaptureName = (label: string): string => (shortNames.has(getFirstWord(label)) ? getFirstWord(label) : label);
  const names = labels.map(({ label }) => getCaptureName(label));

  function split(text: string): (string | Wildcard)[] {
    const parts: (string | Wildcard)[] = [];
    let at = 0;
    for (const { 0: written, index, groups = {} } of text.matchAll(getWildcardRegex(mode))) {
      const { more, lines, label } = groups;
      const name = label && getCaptureName(label);
      const crossesLines = mode !== 'text' || lines !== undefined;
      parts.push(text.slice(at, index), { type: 'wildcard', minLength: more ? 1 : 0, crossesLines, name });
      at = index + written.length - (label && name ? getTextAfterName(label, name).length : 0);
    }
    return [...parts, text.slice(at)].filter((part) => part !== '');
  }

  return { split, names: new Set(names), repeated: new Set(names.filter((name, at) => names.indexOf(name) < at)) };
}

export function getWildcardRegex(mode: Mode): RegExp {
  return mode === 'text' ? TEXT_WILDCARD : WILDCARD;
}

/** Returns the literal text that a label has after the capture's name and the `_` that closes the name. */
export function getTextAfterName(label: string, name: string): string {
  return label.slice(name.length + 1);
}

/** Returns a label up to its second `_`, counting the one after the dollar signs as the first. */
export function getFirstWord(label: string): string {
  return /^_*[^_]+/.exec(label)?.[0] ?? label;
}

function findLabels(text: string, mode: Mode): { label: string; mayBeOneName: boolean }[] {
  let end = 0;
  return [...text.matchAll(getWildcardRegex(mode))].flatMap(({ 0: written, index, groups }) => {
    const before = text.slice(end, index);
    end = index + written.length;
    const label = groups?.label;
    if (label === undefined) return [];
    // A pattern in text mode is all literal text, so only a word that touches the wildcard counts there.
    const followsText = mode === 'text' ? ENDS_IN_WORD.test(before) : before !== '';
    return { label, mayBeOneName: label !== getFirstWord(label) && !followsText && !label.endsWith('_') };
  });
}
