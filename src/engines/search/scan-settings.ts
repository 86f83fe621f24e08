import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import picomatch from 'picomatch';
import * as vscode from 'vscode';
import { listUnicodeForms } from '../../../shared/regex';
import { ignoresPathCase } from '../../base/paths/path-key';
import { getFolderEncodings } from '../../base/workspace/encodings';
import { listWorkspaceRoots, type Root, toRelativePath } from '../../base/workspace/roots';
import { escapeGlob } from './globs';
import type { ScanOptions } from './ripgrep';

export interface Visibility {
  hidden: boolean;
  /** Includes the files that ignore files and `search.exclude` leave out. `files.exclude` always applies. */
  ignored: boolean;
}

type Excludes = Record<string, boolean | { when?: string }>;

/** Reads the settings with which a scan of a workspace folder finds the same files as VS Code's own searches. */
export function readScanOptions(root: Root, { hidden, ignored }: Visibility): ScanOptions {
  const search = vscode.workspace.getConfiguration('search', root.uri);
  const files = vscode.workspace.getConfiguration('files', root.uri);
  const rules = Object.entries({
    ...files.get<Excludes>('exclude'),
    ...(ignored ? {} : search.get<Excludes>('exclude')),
  });
  // A workspace folder inside this one is excluded, because it lists its own files.
  const nested = listWorkspaceRoots().flatMap((other) => toRelativePath(root.path, other.path) || []);
  const local = !ignored && search.get('useIgnoreFiles', true);
  const exclude = [
    ...rules.filter(([glob, rule]) => rule === true && glob.trim()).map(([glob]) => anchorGlob(glob.trim(), root)),
    ...nested.map((path) => `/${escapeGlob(path)}`),
  ];
  return {
    folder: root.path,
    // macOS may store a name decomposed, and ripgrep compares bytes.
    exclude: process.platform === 'darwin' ? exclude.flatMap(listUnicodeForms) : exclude,
    ignoreCase: ignoresPathCase() || undefined,
    hidden,
    ignoreFiles: {
      local,
      parent: local && search.get('useParentIgnoreFiles', false),
      global: local && search.get('useGlobalIgnoreFiles', false),
    },
    followSymlinks: search.get('followSymlinks', true),
    ...getFolderEncodings(root),
    includesFile: compileSiblingRules(root, rules),
    // A setting's nested objects are proxies, which lose their content as JSON if their key has a dot.
    siblingRules: rules.flatMap(([glob, rule]) => (typeof rule === 'object' ? [[glob, rule?.when]] : [])),
  };
}

/** Anchors a glob at the folder, because VS Code's globs start there while ripgrep's match at any depth. */
function anchorGlob(glob: string, root: Root): string {
  const slashed = glob.replaceAll('\\', '/').replace(/\/+$/, '');
  const folder = `${root.path.replaceAll('\\', '/')}/`;
  const relative = slashed.toLowerCase().startsWith(folder.toLowerCase()) ? slashed.slice(folder.length) : slashed;
  return /^(\*\*|\/|\{\*\*)/.test(relative) ? relative : `/${relative.replace(/^\.\//, '')}`;
}

/** Compiles rules such as `"*.js": { "when": "$(basename).ts" }`, which hide a file that has such a sibling. */
function compileSiblingRules(root: Root, rules: [string, Excludes[string]][]): ScanOptions['includesFile'] {
  const tests = rules.flatMap(([glob, rule]) => {
    const when = typeof rule === 'object' ? rule?.when : undefined;
    return when ? [{ isMatch: picomatch(glob, { dot: true, nocase: ignoresPathCase() }), when }] : [];
  });
  if (tests.length === 0) return undefined;
  return (path) =>
    !tests.some(({ isMatch, when }) => {
      if (!isMatch(path)) return false;
      const { dir, name } = posix.parse(path);
      return existsSync(
        join(
          root.path,
          dir,
          when.replace('$(basename)', () => name),
        ),
      );
    });
}
