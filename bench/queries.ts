import { getFileName } from '../shared/path-query';

/** These queries are typed a key at a time: a name, an abbreviation, a path, two words and a short name. */
export const TYPED_QUERIES = ['schedcore', 'tcpipv4', 'drm/i915/gem', 'ext4 inode', 'kconfig'];

export interface QueryCase {
  kind: string;
  query: string;
  path: string;
}

/** Generates what someone might type for files whose names few others share. The same seed gives the same queries. */
export function generateQueries(paths: readonly string[], countPerKind: number, seed: number): QueryCase[] {
  let state = seed;
  const random = (below: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  const pickLetter = (): string => String.fromCharCode(97 + random(26));
  const addTypo = (stem: string, change: (rest: string) => string): string => {
    const at = 1 + random(stem.length - 2);
    return stem.slice(0, at) + change(stem.slice(at));
  };
  const splitWords = (text: string): string[] => text.split(/[^a-z\d]+/).filter(Boolean);
  const kinds: Record<string, (stem: string, folder: string) => string> = {
    'word starts': (stem) =>
      splitWords(stem)
        .map((word) => word.slice(0, 3))
        .join(''),
    'no vowels': (stem) =>
      splitWords(stem)
        .map((word) => word[0] + word.slice(1).replace(/[aeiou]/g, ''))
        .join(''),
    'folder and name': (stem, folder) => `${folder.slice(0, 3)}${random(2) ? '/' : ''}${splitWords(stem).join('')}`,
    'two words': (stem, folder) => `${folder} ${stem.slice(0, 6)}`,
    'swapped letters': (stem) => addTypo(stem, (rest) => `${rest[1]}${rest[0]}${rest.slice(2)}`),
    'wrong letter': (stem) => addTypo(stem, (rest) => pickLetter() + rest.slice(1)),
    'extra letter': (stem) => addTypo(stem, (rest) => pickLetter() + rest),
  };

  const getStem = (path: string): string =>
    getFileName(path)
      .replace(/\.[^.]*$/, '')
      .toLowerCase();
  const stemCounts = new Map<string, number>();
  for (const path of paths) stemCounts.set(getStem(path), (stemCounts.get(getStem(path)) ?? 0) + 1);
  const candidates = paths.filter(
    (path) => path.includes('/') && getStem(path).length >= 6 && (stemCounts.get(getStem(path)) ?? 0) <= 2,
  );
  return Object.entries(kinds).flatMap(([kind, createQuery]) =>
    Array.from({ length: countPerKind }, () => {
      const path = candidates[random(candidates.length)] as string;
      return { kind, path, query: createQuery(getStem(path), path.split('/').at(-2)?.toLowerCase() ?? '') };
    }),
  );
}
