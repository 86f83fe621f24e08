import { getFileName } from '../shared/path-query';

/** Typed a key at a time: a name, an abbreviation, a path, two words and a short name. */
export const TYPED = ['schedcore', 'tcpipv4', 'drm/i915/gem', 'ext4 inode', 'kconfig'];

export interface Wish {
  kind: string;
  query: string;
  path: string;
}

/** What someone might type for a file whose name few others share. The same seed gives the same wishes. */
export function wishes(paths: readonly string[], eachKind: number, seed: number): Wish[] {
  let state = seed;
  const random = (below: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  const letter = (): string => String.fromCharCode(97 + random(26));
  const slip = (stem: string, change: (rest: string) => string): string => {
    const at = 1 + random(stem.length - 2);
    return stem.slice(0, at) + change(stem.slice(at));
  };
  const words = (text: string): string[] => text.split(/[^a-z\d]+/).filter(Boolean);
  const kinds: Record<string, (stem: string, folder: string) => string> = {
    'word starts': (stem) =>
      words(stem)
        .map((word) => word.slice(0, 3))
        .join(''),
    'no vowels': (stem) =>
      words(stem)
        .map((word) => word[0] + word.slice(1).replace(/[aeiou]/g, ''))
        .join(''),
    'folder and name': (stem, folder) => `${folder.slice(0, 3)}${random(2) ? '/' : ''}${words(stem).join('')}`,
    'two words': (stem, folder) => `${folder} ${stem.slice(0, 6)}`,
    'swapped letters': (stem) => slip(stem, (rest) => `${rest[1]}${rest[0]}${rest.slice(2)}`),
    'wrong letter': (stem) => slip(stem, (rest) => letter() + rest.slice(1)),
    'extra letter': (stem) => slip(stem, (rest) => letter() + rest),
  };

  const stemOf = (path: string): string =>
    getFileName(path)
      .replace(/\.[^.]*$/, '')
      .toLowerCase();
  const uses = new Map<string, number>();
  for (const path of paths) uses.set(stemOf(path), (uses.get(stemOf(path)) ?? 0) + 1);
  const candidates = paths.filter(
    (path) => path.includes('/') && stemOf(path).length >= 6 && (uses.get(stemOf(path)) ?? 0) <= 2,
  );
  return Object.entries(kinds).flatMap(([kind, make]) =>
    Array.from({ length: eachKind }, () => {
      const path = candidates[random(candidates.length)] as string;
      return { kind, path, query: make(stemOf(path), path.split('/').at(-2)?.toLowerCase() ?? '') };
    }),
  );
}
