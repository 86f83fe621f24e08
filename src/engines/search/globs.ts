// Parses the include and exclude globs of a search, which are typed in its fields or after its query.
import { sep } from 'node:path';
import { compileGlobs, type PathTest } from '../../base/globs/glob-matcher';
import { splitGlobList } from '../../base/globs/glob-syntax';

export interface Globs {
  include: readonly string[];
  exclude: readonly string[];
}

/** Splits `query -- *.ts !test` into the text to find and its globs. */
export function splitInlineGlobs(typed: string): { text: string } & Globs {
  const at = typed.lastIndexOf(' -- ');
  const tail = typed.slice(at + 4);
  if (at <= 0 || typed.includes('\n')) return { text: typed, include: [], exclude: [] };
  return { text: typed.slice(0, at), ...partitionGlobs(splitGlobList(tail, { atSpaces: true })) };
}

/** Returns a query that finds exactly this text, even if the text contains ` -- `. */
export function asLiteralQuery(text: string): string {
  return splitInlineGlobs(text).text === text ? text : `${text} -- `;
}

/** Parses the include and exclude fields. Each is a comma-separated list, in which a leading `!` also excludes. */
export function parseGlobs(include = '', exclude = ''): Globs {
  const included = partitionGlobs(splitGlobList(include));
  const excluded = splitGlobList(exclude).map((glob) => glob.replace(/^!/, ''));
  return { include: included.include, exclude: [...included.exclude, ...excluded] };
}

export function joinGlobs(a: Globs, b: Globs): Globs {
  return { include: [...a.include, ...b.include], exclude: [...a.exclude, ...b.exclude] };
}

/**
 * Compiles a test that reads globs as VS Code's Search view does: a glob matches at any depth unless it starts with
 * `./` or `/`, one that names a folder matches everything in it, and `.ts` also means `*.ts`. Returns undefined if
 * every path passes. Throws a `GlobError` if a glob is malformed.
 */
export function compileGlobFilter({ include, exclude }: Globs): PathTest | undefined {
  if (include.length + exclude.length === 0) return undefined;
  const [included, excluded] = [compileGlobs(include, 'anywhere'), compileGlobs(exclude, 'anywhere')];
  return (path, root) => (include.length === 0 || included(path, root)) && !excluded(path, root);
}

/**
 * Escapes a path as a glob that matches only that path. It uses brackets, which mean the same to our matcher and to
 * ripgrep on every platform.
 */
export function escapeGlob(path: string): string {
  return path
    .replaceAll(sep, '/')
    .replace(/[*?[\]{}(),]|^ | $/g, '[$&]')
    .replaceAll('\\', '[\\\\]');
}

function partitionGlobs(globs: readonly string[]): Globs {
  const exclude = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  return { include: globs.filter((glob) => !glob.startsWith('!')), exclude: exclude.filter(Boolean) };
}
