// Matches paths against globs. Every glob that a user types is compiled here, so all are read in the same way.
// picomatch alone is not enough: it backtracks on many stars, and it does not report a malformed glob.

import type { RootName } from '../../../shared/path-query';
import { expandHome } from '../paths/home';
import { ignoresPathCase } from '../paths/path-key';
import { compileName, type NamePattern } from './glob-name';
import { expandGlob, GlobError, type Token } from './glob-syntax';

/**
 * Says where a glob starts to match if it does not begin with `./` or `/`. Each format has its own rule:
 * - `anywhere`: at any depth, as in VS Code's Search view. There `.ts` also means `*.ts`.
 * - `root`: at the workspace folder, as in a batch script.
 * - `gitignore`: at any depth if it has no slash, and otherwise at the workspace folder, as in a search script.
 */
export type GlobAnchor = 'anywhere' | 'root' | 'gitignore';

/** Tests a path that is relative to its workspace folder and uses `/` as its separator. */
export type PathTest = (path: string, root?: RootName) => boolean;

export const FILE_SCHEME = 'file://';

/** This symbol stands for `**`, which matches any number of path segments. */
const GLOBSTAR = Symbol('**');
type PathPattern = readonly (NamePattern | typeof GLOBSTAR)[];

/**
 * Compiles a test for the paths that match any of the globs, and none of those that start with `!`. A glob that names
 * a folder takes all that is in it. If the test is given the path's workspace folder, a glob may also start with that
 * folder's name, or be absolute. Throws a `GlobError` for the first glob that is malformed.
 */
export function compileGlobs(globs: readonly string[], anchor: GlobAnchor, ignoreCase = ignoresPathCase()): PathTest {
  const written = globs.map((glob) => glob.trim()).filter(Boolean);
  const isNegated = (glob: string): boolean => /^!(?!\()./.test(glob);
  const wanted = written.filter((glob) => !isNegated(glob));
  const isWanted = compileAlternatives(wanted, anchor, ignoreCase);
  if (wanted.length === written.length) return isWanted;
  const unwanted = written.filter(isNegated).map((glob) => glob.slice(1));
  const isUnwanted = compileAlternatives(unwanted, anchor, ignoreCase);
  return (path, root) => (wanted.length === 0 || isWanted(path, root)) && !isUnwanted(path, root);
}

/** Throws a `GlobError` if the glob is malformed. */
export function checkGlob(glob: string): void {
  compileGlobs([glob], 'root');
}

function compileAlternatives(globs: readonly string[], anchor: GlobAnchor, ignoreCase: boolean): PathTest {
  if (globs.length === 0) return () => false;
  const [relative, absolute] = [new PatternSet(ignoreCase), new PatternSet(ignoreCase)];
  for (const glob of globs) {
    for (const tokens of expandGlob(glob)) {
      if (tokens.length === 0) continue;
      const expanded = tokens[0] === '~' && tokens[1] === '/' ? [...tokenizeHomeFolder(), ...tokens.slice(1)] : tokens;
      // `/app/a.js` may also be meant from the workspace folder, but `file:///app/a.js` is absolute only.
      if (tokens.slice(0, FILE_SCHEME.length + 1).join('') === `${FILE_SCHEME}/`) {
        absolute.add(compilePath(tokens.slice(FILE_SCHEME.length), glob, anchor, ignoreCase));
        continue;
      }
      const pattern = compilePath(expanded, glob, anchor, ignoreCase);
      relative.add(pattern);
      if (/^(\/|[a-z]:\/)/i.test(expanded.slice(0, 3).join(''))) absolute.add(pattern);
    }
  }
  return (written, root) => {
    const path = written.normalize();
    if (relative.matches(path) || (!!root?.prefix && relative.matches(root.prefix.normalize() + path))) return true;
    return (
      !!root &&
      !absolute.isEmpty &&
      absolute.matches(`${root.path.normalize()}/${path}`.replace(/[\\/]+/g, '/').replace(/^\//, ''))
    );
  };
}

function tokenizeHomeFolder(): Token[] {
  return [...expandHome('~').replaceAll('\\', '/')];
}

function compilePath(tokens: readonly Token[], glob: string, anchor: GlobAnchor, ignoreCase: boolean): PathPattern {
  const text = tokens.join('');
  const onWindowsDrive = /^\/?[a-z]:\/|^\/\//i.test(text);
  const names = splitNames(tokens, glob);
  const isRooted = onWindowsDrive || /^(\.?\/|\.$)/.test(text);
  const atAnyDepth =
    anchor === 'anywhere' || (anchor === 'gitignore' && names.length === 1) || /^\*\*\.\w+$/.test(text);
  if (anchor === 'anywhere' && /^\.\w[\w.]*$/.test(text)) names[0]?.unshift('*');

  const compile = (name: Token[]): NamePattern => {
    // A literal name stays a string, by which `PatternSet` indexes the pattern.
    const exact = compileName(name, glob, onWindowsDrive && !ignoreCase);
    if (!ignoreCase) return exact;
    return typeof exact === 'string' ? foldCase(exact) : compileName(name, glob, true);
  };
  const pattern = names.map((name) => (name.join('') === '**' ? GLOBSTAR : compile(name)));
  // The glob `src/**` matches what is inside `src`, and not a file of that name.
  if (pattern.at(-1) === GLOBSTAR) pattern.splice(-1, 0, compileName(['*'], glob, false));
  // Except in the Search view's globs, `src/*` matches only the files directly in `src`, and not those in its
  // subfolders.
  const lastName = names.at(-1) ?? [];
  const stopsAtFiles = { anywhere: false, root: lastName.includes('*'), gitignore: lastName.at(-1) === '*' }[anchor];
  if (!stopsAtFiles || text.endsWith('/')) pattern.push(GLOBSTAR);
  return atAnyDepth && !isRooted ? [GLOBSTAR, ...pattern] : pattern;
}

/** `İ` is kept, because its lower case is two characters, which a wildcard's regex would not take for it. */
function foldCase(text: string): string {
  return text.includes('İ') ? text.replace(/[^İ]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

/** Splits a pattern into the tokens of each file or folder name, and resolves `.` and `..`. */
function splitNames(tokens: readonly Token[], glob: string): Token[][] {
  const names: Token[][] = [];
  let name: Token[] = [];
  for (const token of [...tokens, '/']) {
    if (token !== '/') {
      name.push(token);
      continue;
    }
    const text = name.join('');
    if (text === '..' && !names.pop()) throw new GlobError(glob, 'leads out of the workspace folder');
    if (!/^\.{0,2}$/.test(text)) names.push(name);
    name = [];
  }
  return names;
}

/**
 * Holds patterns indexed by a literal name that each requires, so that a list of thousands of files is as quick to test
 * as one.
 */
class PatternSet {
  private readonly byName = new Map<string, PathPattern[]>();
  private readonly others: PathPattern[] = [];

  constructor(private readonly ignoreCase: boolean) {}

  get isEmpty(): boolean {
    return this.byName.size + this.others.length === 0;
  }

  add(pattern: PathPattern): void {
    const name = pattern.filter((part) => typeof part === 'string').at(-1);
    if (name === undefined) this.others.push(pattern);
    else if (this.byName.has(name)) this.byName.get(name)?.push(pattern);
    else this.byName.set(name, [pattern]);
  }

  matches(path: string): boolean {
    const names = (this.ignoreCase ? foldCase(path) : path).split('/');
    const matchesPath = (pattern: PathPattern): boolean => matchesNames(pattern, names);
    return (
      this.others.some(matchesPath) ||
      (this.byName.size > 0 && names.some((name) => this.byName.get(name)?.some(matchesPath)))
    );
  }
}

/**
 * Runs the usual wildcard algorithm over names instead of characters. On a mismatch, only the latest `**` takes one
 * more name.
 */
function matchesNames(pattern: PathPattern, names: readonly string[]): boolean {
  let [part, at, globstar, resumeAt] = [0, 0, -1, 0];
  for (let name = names[at]; name !== undefined; name = names[at]) {
    const wanted = pattern[part];
    if (wanted === GLOBSTAR) {
      globstar = part++;
      resumeAt = at;
    } else if (typeof wanted === 'string' ? wanted === name : wanted?.test(name)) {
      part++;
      at++;
    } else if (globstar >= 0) {
      part = globstar + 1;
      at = ++resumeAt;
    } else return false;
  }
  while (pattern[part] === GLOBSTAR) part++;
  return part === pattern.length;
}
