import * as vscode from 'vscode';
import { Finder } from '../picker/registry';
import { type Context, Empty, type Entry, type Request, type Source } from '../picker/source';
import { areasOf, describePaths, pathsArgument } from '../search/scope';
import { pathOf, uriIn, workspaceRoots } from '../workspace/roots';
import { HIDDEN, IGNORED, scopeOf, withOriginalExcludes } from './options';
import { rowsAt } from './pasted-rows';
import { fileRow } from './rows';

@Finder({
  id: 'file',
  title: 'Files',
  placeholder: 'Find a file by name, or paste path:line:column',
  empty: 'There are no files here. Ignored ones have a toggle.',
  paths: true,
  toggles: [HIDDEN, IGNORED],
  defaults: { hidden: true },
})
export class FileFinder implements Source {
  readonly title: string;

  constructor(private readonly context: Context) {
    this.title = `Files${describePaths(pathsArgument(context.args.paths))}`;
  }

  async *items({ query, options, signal, note }: Request): AsyncIterable<Entry[]> {
    const { files, visits, args } = this.context;
    const pasted = args.paths ? [] : await rowsAt(query);
    if (pasted.length > 0) yield pasted;
    const pastedIds = pasted.map(({ id }) => id);
    if (workspaceRoots().length === 0 && !args.paths) throw new Empty('Open a folder to find its files.');
    const boosts = new Map([...visits.boosts()].map(([uri, boost]) => [pathOf(vscode.Uri.parse(uri)), boost]));
    const listener = { signal, warn: note };
    const scope = withOriginalExcludes(scopeOf(options, args), args, 'wsFileFinder');
    for (const { root, walk, files: chosen } of await areasOf(scope, files, listener)) {
      const inWorkspace = workspaceRoots().includes(root);
      for await (const paths of chosen ? [chosen] : files.stream(walk, listener)) {
        const used: Entry[] = [];
        const others: Entry[] = [];
        for (const relative of paths) {
          const path = root.prefix + relative;
          if (pastedIds.includes(path)) continue;
          const boost = boosts.get(path);
          if (boost === undefined && inWorkspace) others.push(path);
          else used.push({ ...fileRow(uriIn(root, relative)), boost });
        }
        yield used.concat(others);
      }
    }
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.context.files.onChange(refresh);
  }
}
