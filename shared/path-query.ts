import { DIFF_PREFIX, readPastedPlace } from './pasted-place';

/** No operating system allows a longer path. */
const MAX_PATH_CHARACTERS = 4096;

/** This describes a workspace folder and how rows name it. */
export interface RootName {
  /** The path is absolute, and is written as the extension host writes it. */
  path: string;
  /**
   * The paths of the folder's files start with this prefix in rows. It is empty if the workspace has only one folder,
   * and is otherwise the folder's name and a slash.
   */
  prefix: string;
}

export interface PathQuery {
  /** The rows are matched against this filter. */
  filter: string;
  /** This is the path with forward slashes if it is exact enough to look for on disk, and is otherwise empty. */
  exact: string;
  /** The line and the column count from 1. */
  line?: number;
  column?: number;
}

/** Reads a query as a pasted place: `src/a.ts:10:5`, `at run (C:\work\a.ts:10:5)`, `./a.ts#L10`, a `file:` URL. */
export function parsePathQuery(query: string, roots: readonly RootName[]): PathQuery {
  const { path, line, column, printed, packageFolder } = readPastedPlace(query);
  if (path.length > MAX_PATH_CHARACTERS) return { filter: path, exact: '' };
  if (packageFolder) return { filter: `${packageFolder}${path}$ | ${path}`, exact: '', line };

  // A backslash before a space is fzf's escape; any other is a separator.
  const written = extractUrlPath(path).replace(/\\(?! )/g, '/');
  const normalized = resolveDots(written);
  const inRoots = roots.flatMap((root) => {
    const rest = getPathInRoot(normalized, root);
    return rest === undefined ? [] : [{ prefix: root.prefix, rest }];
  });
  const [nearest] = inRoots.sort((a, b) => a.rest.length - b.rest.length);
  const relative = nearest ? nearest.prefix + nearest.rest : normalized.replace(/^(\.\.?\/)+(?=.)/, '');
  const filter = nearest ? relative.replace(/\\? /g, '\\ ') : relative;
  // `/main.c` is more likely the start of a file name than an absolute path, and `src/main.c` is more likely a fuzzy
  // query for any such file, so neither counts as exact.
  const isAbsolute = /^(\/.+|[a-z]:|~)\/.*[^/]$/i.test(normalized);
  const isIndirect = (DIFF_PREFIX.test(written) || /(^|\/)\.\.\//.test(written)) && /\.\w+$/.test(written);
  const isExact = printed || isAbsolute || isIndirect || (line !== undefined && written.includes('/'));
  return { filter, exact: isExact ? normalized.replaceAll('\\ ', ' ') : '', line, column };
}

/**
 * Lists the paths that an exact path may stand for, the likeliest first. Each is absolute, or relative to a workspace
 * folder. The tool that printed the path may have put git's `b/` or a revision before it, or may have run in a folder
 * above the workspace or on another machine.
 */
export function listCandidatePaths(exact: string, roots: readonly RootName[]): string[] {
  if (roots.some((root) => getPathInRoot(exact, root) !== undefined)) return [exact];
  const joinToRoot = (root: RootName, rest: string): string => `${root.path.replace(/[\\/]$/, '')}/${rest}`;
  // With several workspace folders, a path that starts with the name of one means that folder, as it does in a row.
  const named = roots.filter(({ prefix }) => prefix && exact.startsWith(prefix));
  const candidates = named.map((root) => joinToRoot(root, exact.slice(root.prefix.length)));
  candidates.push(exact, exact.replace(DIFF_PREFIX, ''), exact.replace(/^[^\s/:]{2,}:/, ''));

  const names = exact.split('/');
  const isFromElsewhere = /^(\/|[a-z]:\/|\.\.\/)/i.test(exact);
  // The `node_modules` or `site-packages` folder is never dropped, as a library's `index.js` is not the workspace's.
  const library = names.findIndex((name) => name === 'node_modules' || name === 'site-packages');
  for (let at = 1; at <= (library < 0 ? names.length - 1 : library); at++) {
    const rest = names.slice(at).join('/');
    const above = roots.filter(({ path }) => path.split(/[\\/]/).at(-1) === names[at - 1]);
    candidates.push(...above.map((root) => joinToRoot(root, rest)), ...(isFromElsewhere ? [rest] : []));
  }
  // An unknown tool may have printed words before the path. A single lower-case word is more likely a query term.
  if (/^(?:[^a-z\s]\S*|\S+ \S+) .*\//.test(exact) && !isFromElsewhere)
    candidates.push(exact.slice(exact.lastIndexOf(' ') + 1));
  return [...new Set(candidates)].filter(Boolean);
}

/**
 * Returns the part of an absolute path with forward slashes that lies inside the workspace folder, or undefined if the
 * path is outside it. Windows paths are compared without regard to case.
 */
function getPathInRoot(path: string, root: RootName): string | undefined {
  const folder = `${root.path.replace(/\\/g, '/').replace(/\/$/, '')}/`;
  const head = path.slice(0, folder.length);
  const inside = /^[a-z]:|^\/\//i.test(folder) ? head.toLowerCase() === folder.toLowerCase() : head === folder;
  return inside ? path.slice(folder.length) : undefined;
}

/** Turns `src/./x/../a.ts` into `src/a.ts`, and the doubled backslashes of a JSON string into single separators. */
function resolveDots(path: string): string {
  const names: string[] = [];
  for (const name of path.replace(/(?<=[^/])\/{2,}/g, '/').split('/')) {
    if (name === '..' && !/^(\.{0,2}|~)$/.test(names.at(-1) ?? '')) names.pop();
    else if (name !== '.' || names.length === 0) names.push(name);
  }
  return names.join('/');
}

/**
 * Returns the query that is passed to the finder. A live finder gets the whole query. A finder of paths gets an exact
 * path, because its list may lack that file. Any other finder gets an empty query.
 */
export function getFinderQuery(
  query: string,
  { live, roots }: { live?: boolean; roots?: readonly RootName[] },
): string {
  if (live) return query;
  return roots ? parsePathQuery(query, roots).exact : '';
}

/**
 * Returns the path of a URL, or the text unchanged if it is not a URL. Stack traces name modules by URL: Node uses
 * `file:`, and a browser uses the URL of the server or the bundler.
 */
function extractUrlPath(text: string): string {
  const path =
    /^file:\/\/(?:\/(?=[a-z](?::|%3A)))?(\/.*|[a-z](?::|%3A).*)/i.exec(text)?.[1] ??
    /^(?:https?|webpack(?:-internal)?):\/\/[^/]*(\/[^?]*)/.exec(text)?.[1];
  try {
    return path === undefined ? text : decodeURIComponent(path);
  } catch {
    return path ?? text;
  }
}

export function getFileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
