import * as vscode from 'vscode';
import type { Options } from '../../../shared/protocol';
import { getActiveUri } from '../../base/workspace/editors';
import { joinRootPath, listWorkspaceRoots, resolveDisplayPath, toDisplayPath } from '../../base/workspace/roots';
import { Visits } from '../../base/workspace/visits';
import {
  type Args,
  type Context,
  Empty,
  type Item,
  type Request,
  type Snapshot,
  type Source,
} from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createFileRow } from '../../contract/rows';
import { FileList } from '../../engines/search/file-list';
import { PathList } from '../../engines/search/path-list';
import type { SearchListener } from '../../engines/search/ripgrep';
import { describePaths, parsePathsArgument, resolveScope } from '../../engines/search/scope';
import { buildScope, HIDDEN, IGNORED, withOriginalExcludes } from '../common/options';
import { findPastedRows } from './pasted-rows';

const NEEDS = { files: FileList, visits: Visits };

const DEFAULTS = { hidden: true };
/** A longer list is added to the matcher only when it is needed, because that takes about 130 bytes a path. */
const MAX_WARM_UP_PATHS = 200_000;

@Finder({
  id: 'file',
  title: 'Files',
  needs: NEEDS,
  placeholder: 'Find a file by name, or paste path:line:column',
  empty: 'There are no files here. Ignored ones have a toggle.',
  paths: true,
  toggles: [HIDDEN, IGNORED],
  defaults: DEFAULTS,
  async warmUp({ files }, signal) {
    if (listWorkspaceRoots().length === 0) return;
    for await (const { pathLists } of listFiles(files, DEFAULTS, {}, { signal })) {
      for (const list of pathLists) if (list.complete && list.paths.length <= MAX_WARM_UP_PATHS) await list.warmUp();
    }
  },
})
export class FileFinder implements Source {
  readonly title: string;
  readonly placeholder: string | undefined;
  /** The file that the user is in, which is read before the picker's own tab takes its place. */
  private readonly currentFile: vscode.Uri | undefined;

  constructor(private readonly context: Context<typeof NEEDS>) {
    const scope = describePaths(parsePathsArgument(context.args.paths));
    this.title = `Files${scope}`;
    this.placeholder = scope ? `Find a file by name${scope}` : undefined;
    this.currentFile = getActiveUri() ?? context.editor?.document.uri;
  }

  async *items({ query, options, signal, note }: Request): AsyncIterable<Snapshot> {
    const { files, visits, args } = this.context;
    const pasted = args.paths ? [] : await findPastedRows(query);
    if (pasted.length > 0) yield { items: pasted, pathLists: [] };
    if (listWorkspaceRoots().length === 0 && !args.paths) throw new Empty('Open a folder to find its files.');
    const boosts = [...visits.computeBoosts(this.currentFile)].map(([uri, boost]) => ({
      path: toDisplayPath(vscode.Uri.parse(uri)),
      boost,
    }));
    for await (const { items, pathLists } of listFiles(files, options, args, { signal, warn: note })) {
      const visited = boosts
        .filter(({ path }) => pathLists.some((list) => list.has(path)))
        .map(({ path, boost }) => ({ ...createFileRow(resolveDisplayPath(path)), boost }));
      const others = [...visited, ...items].filter(({ id }) => !pasted.some((row) => row.id === id));
      yield { items: [...pasted, ...others], pathLists };
    }
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.context.files.onChange(refresh);
  }
}

/** Yields all the files known so far: a path list for each workspace folder, and a row for each file outside them. */
async function* listFiles(
  files: FileList,
  options: Options,
  args: Args,
  listener: SearchListener,
): AsyncGenerator<Snapshot> {
  const scope = withOriginalExcludes(buildScope(options, args), args, 'wsFileFinder');
  const folders = await resolveScope(scope, files, listener);
  const workspaceFolders = folders.filter(({ root }) => listWorkspaceRoots().includes(root));
  const items: Item[] = folders
    .filter((folder) => !workspaceFolders.includes(folder))
    .flatMap(({ root, files: chosen = [] }) => chosen.map((path) => createFileRow(joinRootPath(root, path))));
  const pathLists = workspaceFolders.map(({ root, files: chosen }) =>
    PathList.of(chosen?.toSorted() ?? [], root.prefix, !!chosen),
  );
  const streams = workspaceFolders.map(({ scanOptions, files: chosen }) =>
    chosen ? undefined : files.stream(scanOptions, listener),
  );
  const readNextListing = async (at: number): Promise<boolean> => {
    const listing = (await streams[at]?.next())?.value;
    if (listing) pathLists[at] = PathList.of(listing.paths, workspaceFolders[at]?.root.prefix, listing.complete);
    return listing !== undefined;
  };

  // Every folder's cached list is shown at once, before any of them is checked against the disk.
  await Promise.all(workspaceFolders.map((_, at) => readNextListing(at)));
  yield { items, pathLists: [...pathLists] };
  for (const at of workspaceFolders.keys())
    while (await readNextListing(at)) yield { items, pathLists: [...pathLists] };
}
