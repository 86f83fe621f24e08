// This module makes the queries of the benchmarks. It knows nothing of how any matcher ranks.
import { getFileName } from '../shared/path-query';

/** These queries are typed a key at a time: a name, an abbreviation, a path, two words and a short name. */
export const TYPED_QUERIES = ['schedcore', 'tcpipv4', 'drm/i915/gem', 'ext4 inode', 'kconfig'];

/** These are typed a key at a time too, and each kind is timed by itself. */
export const TYPED_QUERIES_BY_KIND = {
  'Names and paths': TYPED_QUERIES,
  Abbreviations: ['intdispow', 'xfstrbuf', 'nfcnntrck', 'amdvmpt', 'blkmqdbg'],
  Typos: ['worqkueue', 'page_allco', 'hugetlbfz', 'memconttrol', 'tcpoutptu'],
  'No match': ['userprofilejsx', 'zqxjkvw', 'webpack.config.js', 'checkout wizard', 'src/app/views'],
};

export interface QueryCase {
  kind: string;
  query: string;
  path: string;
}

/** This is what someone remembers of a file. All of it is in lower case, and `stem` is the name without its extension. */
interface File {
  path: string;
  folder: string;
  stem: string;
  words: string[];
}

type Random = (below: number) => number;

const MIN_QUERY_LENGTH = 5;
/** A tree may be too small to give all the queries that are asked for, so the tries for each are limited. */
const TRIES_PER_QUERY = 50;

/** A recipe gives every query of its kind for a file. */
const RECIPES: Record<string, (file: File) => string[]> = {
  'Whole name': ({ stem, words }) => [stem, words.join(''), words.join(' ')],
  'Word starts': ({ words }) =>
    words.length < 2 ? [] : [2, 3, 4].map((length) => words.map((word) => word.slice(0, length)).join('')),
  'Dropped vowels': ({ words }) => [words.map((word) => word[0] + word.slice(1).replace(/[aeiou]/g, '')).join('')],
  'Folder and name': ({ folder, stem, words }) => [
    `${folder}/${stem}`,
    `${folder} ${stem}`,
    `${stem} ${folder}`,
    folder + words.join(''),
  ],
  'Start of folder, and name': ({ folder, words }) =>
    ['/', ' ', ''].map((gap) => folder.slice(0, 3) + gap + words.join('')),
  'Folder, and start of name': ({ folder, stem }) => [`${folder} ${stem.slice(0, 6)}`, `${folder}/${stem.slice(0, 6)}`],
  'Two words, in either order': ({ words }) => {
    const long = words.filter((word) => word.length > 2);
    return long.flatMap((first, at) => long.filter((_, other) => other !== at).map((second) => `${first} ${second}`));
  },
};

/** A typo changes the start of what is left of a name. */
const TYPOS: Record<string, (rest: string, letter: string) => string> = {
  'Swapped letters': (rest) => rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2),
  'Missing letter': (rest) => rest.slice(1),
  'Extra letter': (rest, letter) => letter + rest,
  'Wrong letter': (rest, letter) => letter + rest.slice(1),
};

/**
 * Generates queries that have one right answer. That means that no recipe gives the same letters for another file, and
 * for a typo also that no other file's name is one typo away. The same seed gives the same queries.
 */
export function generateQueries(paths: readonly string[], countPerKind: number, seed: number): QueryCase[] {
  const random = createRandom(seed);
  const all = paths.map(describeFile);
  const files = all.filter(({ folder }) => folder !== '');
  const owners = findOwners(all);
  const names = all.map(({ stem }) => keepLetters(stem));

  const followRecipe = (kind: string, file: File): string | undefined => {
    const queries = RECIPES[kind]?.(file) ?? [];
    const query = queries[random(queries.length)];
    return query && owners.get(keepLetters(query)) === file.path ? query : undefined;
  };
  const makeTypo = (kind: string, { stem, words }: File): string | undefined => {
    const name = random(2) ? stem : words.join('');
    const at = random(name.length - 1);
    const query = name.slice(0, at) + TYPOS[kind]?.(name.slice(at), String.fromCharCode(97 + random(26)));
    const letters = keepLetters(query);
    return !owners.has(letters) && names.filter((each) => isOneTypoAway(each, letters)).length === 1
      ? query
      : undefined;
  };
  return Object.keys({ ...RECIPES, ...TYPOS }).flatMap((kind) => {
    const cases: QueryCase[] = [];
    for (let tries = 0; cases.length < countPerKind && tries < countPerKind * TRIES_PER_QUERY; tries++) {
      const file = files[random(files.length)] as File;
      const query = kind in RECIPES ? followRecipe(kind, file) : makeTypo(kind, file);
      if (query && query.length >= MIN_QUERY_LENGTH) cases.push({ kind, query, path: file.path });
    }
    return cases;
  });
}

function describeFile(path: string): File {
  const stem = getFileName(path).replace(/(?<=.)\.[^.]*$/, '');
  const words = stem.split(/[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z])/).filter(Boolean);
  return {
    path,
    folder: path.split('/').at(-2)?.toLowerCase() ?? '',
    stem: stem.toLowerCase(),
    words: words.map((word) => word.toLowerCase()),
  };
}

/** Maps the letters of each query that a recipe gives to the path of its file, or to `undefined` if there are several. */
function findOwners(files: readonly File[]): Map<string, string | undefined> {
  const owners = new Map<string, string | undefined>();
  for (const file of files) {
    const queries = Object.values(RECIPES).flatMap((recipe) => recipe(file).map(keepLetters));
    for (const query of new Set(queries)) owners.set(query, owners.has(query) ? undefined : file.path);
  }
  return owners;
}

function keepLetters(text: string): string {
  return text.replace(/[^a-z\d]/g, '');
}

function isOneTypoAway(name: string, typed: string): boolean {
  if (Math.abs(name.length - typed.length) > 1) return false;
  let at = 0;
  while (at < name.length && name[at] === typed[at]) at++;
  return Object.values(TYPOS).some((typo) => typo(name.slice(at), typed[at] ?? '') === typed.slice(at));
}

export function createRandom(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
