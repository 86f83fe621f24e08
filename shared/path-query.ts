import { DIFF_PREFIX, readPastedPlace } from './pasted-place';

/** No system has a longer path. */
const MAX_PATH_CHARACTERS = 4096;

/** A workspace folder, as rows name it. */
export interface RootName {
  /** Absolute, as the host writes it. */
  path: string;
  /** What the paths of its files start with: nothing if it is the only one, or else its name and a slash. */
  prefix: string;
}

export interface PathQuery {
  /** What to match against rows. */
  filter: string;
  /** The path, with `/`, if it is exact enough to look for on disk; otherwise empty. */
  exact: string;
  /** Counted from 1. */
  line?: number;
  column?: number;
}

/** Reads a query as a pasted place: `src/a.ts:10:5`, `at run (C:\work\a.ts:10:5)`, `./a.ts#L10`, a `file:` URL. */
export function parsePathQuery(query: string, roots: readonly RootName[]): PathQuery {
  const { path, line, column, printed, packageFolder } = readPastedPlace(query);
  if (path.length > MAX_PATH_CHARACTERS) return { filter: path, exact: '' };
  if (packageFolder) return { filter: `${packageFolder}${path}$ | ${path}`, exact: '', line };

  // A backslash before a space is fzf's escape; any other is a separator.
  const written = fromUrl(path).replace(/\\(?! )/g, '/');
  const slashed = resolveDots(written);
  const inRoots = roots.flatMap((root) => {
    const rest = pathInRoot(slashed, root);
    return rest === undefined ? [] : [{ prefix: root.prefix, rest }];
  });
  const [nearest] = inRoots.sort((a, b) => a.rest.length - b.rest.length);
  const relative = nearest ? nearest.prefix + nearest.rest : slashed.replace(/^(\.\.?\/)+(?=.)/, '');
  const filter = nearest ? relative.replace(/\\? /g, '\\ ') : relative;
  // `/main.c` is rather the start of a name, and `src/main.c` what someone types on the way to any such file.
  const isAbsolute = /^(\/.+|[a-z]:|~)\/.*[^/]$/i.test(slashed);
  const isIndirect = (DIFF_PREFIX.test(written) || /(^|\/)\.\.\//.test(written)) && /\.\w+$/.test(written);
  const isExact = printed || isAbsolute || isIndirect || (line !== undefined && written.includes('/'));
  return { filter, exact: isExact ? slashed.replaceAll('\\ ', ' ') : '', line, column };
}

/**
 * The paths that an exact path may stand for, the likeliest first. Each is absolute, or relative to a workspace folder.
 * A tool may have put git's `b/` or a revision before the path, or have run in a folder above the workspace or on
 * another machine.
 */
export function listCandidatePaths(exact: string, roots: readonly RootName[]): string[] {
  if (roots.some((root) => pathInRoot(exact, root) !== undefined)) return [exact];
  const inRoot = (root: RootName, rest: string): string => `${root.path.replace(/[\\/]$/, '')}/${rest}`;
  // With several workspace folders, a path that starts with the name of one means that folder, as it does in a row.
  const named = roots.filter(({ prefix }) => prefix && exact.startsWith(prefix));
  const readings = named.map((root) => inRoot(root, exact.slice(root.prefix.length)));
  readings.push(exact, exact.replace(DIFF_PREFIX, ''), exact.replace(/^[^\s/:]{2,}:/, ''));

  const names = exact.split('/');
  const isFromElsewhere = /^(\/|[a-z]:\/|\.\.\/)/i.test(exact);
  // A library's `index.js` is not the workspace's.
  const library = names.findIndex((name) => name === 'node_modules' || name === 'site-packages');
  for (let at = 1; at <= (library < 0 ? names.length - 1 : library); at++) {
    const rest = names.slice(at).join('/');
    const above = roots.filter(({ path }) => path.split(/[\\/]/).at(-1) === names[at - 1]);
    readings.push(...above.map((root) => inRoot(root, rest)), ...(isFromElsewhere ? [rest] : []));
  }
  // The words of an unknown tool may stand before the path. One word in lower case is rather a term of a query.
  if (/^(?:[^a-z\s]\S*|\S+ \S+) .*\//.test(exact) && !isFromElsewhere)
    readings.push(exact.slice(exact.lastIndexOf(' ') + 1));
  return [...new Set(readings)].filter(Boolean);
}

/** The rest of an absolute path with `/`, if it is in the folder. Windows ignores case. */
function pathInRoot(path: string, root: RootName): string | undefined {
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

/** What a finder is asked for: all of a live query, or an exact path, which its list may lack. */
export function getFinderQuery(
  query: string,
  { live, roots }: { live?: boolean; roots?: readonly RootName[] },
): string {
  if (live) return query;
  return roots ? parsePathQuery(query, roots).exact : '';
}

/** Stack traces name modules by their URLs: Node's with `file:`, and a browser's by the server or the bundler. */
function fromUrl(text: string): string {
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
