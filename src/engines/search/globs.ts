// The include and exclude globs of a search, as they are typed in its fields or after its query.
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
  return { text: typed.slice(0, at), ...sortGlobs(splitGlobList(tail, { atSpaces: true })) };
}

/** A query that finds this very text, even if it holds ` -- `. */
export function asLiteralQuery(text: string): string {
  return splitInlineGlobs(text).text === text ? text : `${text} -- `;
}

/** The globs of an include and an exclude field: each a list with commas, in which `!` also excludes. */
export function parseGlobs(include = '', exclude = ''): Globs {
  const included = sortGlobs(splitGlobList(include));
  const excluded = splitGlobList(exclude).map((glob) => glob.replace(/^!/, ''));
  return { include: included.include, exclude: [...included.exclude, ...excluded] };
}

export function joinGlobs(a: Globs, b: Globs): Globs {
  return { include: [...a.include, ...b.include], exclude: [...a.exclude, ...b.exclude] };
}

/**
 * Tests a path with `/` as VS Code's search view does: a glob matches at any depth unless it starts with `./` or `/`,
 * one that names a folder takes all in it, and `.ts` means `*.ts` too. Undefined if every path passes. Throws a
 * `GlobError` if a glob is malformed.
 */
export function compileGlobFilter({ include, exclude }: Globs): PathTest | undefined {
  if (include.length + exclude.length === 0) return undefined;
  const [included, excluded] = [compileGlobs(include, 'anywhere'), compileGlobs(exclude, 'anywhere')];
  return (path, root) => (include.length === 0 || included(path, root)) && !excluded(path, root);
}

/** Writes a path as a glob for just that path. Brackets mean the same to us and to ripgrep on every platform. */
export function escapeGlob(path: string): string {
  return path
    .replaceAll(sep, '/')
    .replace(/[*?[\]{}(),]|^ | $/g, '[$&]')
    .replaceAll('\\', '[\\\\]');
}

function sortGlobs(globs: readonly string[]): Globs {
  const exclude = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  return { include: globs.filter((glob) => !glob.startsWith('!')), exclude: exclude.filter(Boolean) };
}
