import { setImmediate } from 'node:timers/promises';
import type * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Hit } from '../../base/text/place';
import { openTabs, uriOfTab } from '../../base/workspace/editors';
import { workspaceRoots } from '../../base/workspace/roots';
import { editorTextsIn } from './editor-texts';
import type { FileList } from './file-list';
import { FolderSearch } from './folder-search';
import { grepTexts } from './grep-texts';
import { extendsQuery, type TextQuery } from './query';
import type { Listener, Ripgrep } from './ripgrep';
import { type Area, areasOf, type Scope } from './scope';
import { settle } from './settle';
import { mapBatches } from './streams';
import { fileIn, type WorkFile } from './work-file';

/** Files handed on between two turns of the event loop, so that a large tree does not stall the host. */
const SLICE_FILES = 5000;
const SHOWN_WARNINGS = 3;

export interface Found extends WorkFile {
  hits: Hit[];
}

/** A search that ran to its end, and for each of its areas the files that could match a longer query. */
interface Finished {
  query: TextQuery;
  candidates: string[][];
  files: number;
}

/** What is known of a scope. It holds until a file changes. */
interface Searched {
  areas: Area[];
  finished: Finished[];
}

/**
 * A run of searches as the user types. One that extends a finished one looks only at the files that matched. Each gives
 * the unsaved documents first, in place of their files, and gives a notebook as its cells.
 */
export class TextSearch {
  private readonly folders: FolderSearch;
  private readonly searched = new Map<string, Searched>();
  private edits = -1;

  constructor(
    private readonly ripgrep: Ripgrep,
    private readonly list: FileList,
  ) {
    this.folders = new FolderSearch(ripgrep, (walk, listener) => list.all(walk, listener));
  }

  /** The matches, until there are more than `limit`. */
  find(query: TextQuery, scope: Scope, limit: number, listener: Listener): AsyncGenerator<Found[]> {
    return settle(this.scan(query, orOpenEditors(scope), limit, gathering(listener)), ({ hits }) => hits.length);
  }

  /** The files with a match, or all files if there is no query. */
  files(query: TextQuery | undefined, scope: Scope, listener: Listener): AsyncGenerator<WorkFile[]> {
    if (!query) return this.everyFile(orOpenEditors(scope), gathering(listener));
    const found = this.scan(query, orOpenEditors(scope), 'files', gathering(listener));
    return mapBatches(found, (files) => files.map(({ hits, ...file }) => file));
  }

  private async *everyFile(scope: Scope, listener: Listener): AsyncGenerator<WorkFile[]> {
    const { texts, shadowed } = editorTextsIn(scope, listener);
    yield texts;
    for (const area of await areasOf(scope, this.list, listener)) {
      const paths = area.files ?? (await this.list.all(area.walk, listener));
      for (let from = 0; from < paths.length; from += SLICE_FILES) {
        const onDisk = paths.slice(from, from + SLICE_FILES).filter((path) => !shadowed.has(area.root.prefix + path));
        yield (await this.folders.partsOf(area.walk, onDisk, listener)).map((part) => fileIn(area, part));
        await setImmediate();
      }
    }
  }

  private async *scan(
    query: TextQuery,
    scope: Scope,
    limit: number | 'files',
    listener: Listener,
  ): AsyncGenerator<Found[]> {
    let room = limit === 'files' ? Number.POSITIVE_INFINITY : limit;
    const counted = (files: Found[]): Found[] => {
      for (const { hits } of files) room -= hits.length;
      return files;
    };
    const { texts, shadowed } = editorTextsIn(scope, listener);
    const sources = texts.map(({ text }) => text ?? '');
    const hits = await grepTexts(this.ripgrep, query, sources, room, listener);
    yield counted(texts.map((file, at) => ({ ...file, hits: hits[at] ?? [] })).filter((file) => file.hits.length > 0));
    if (room < 0) return;

    const { areas, finished } = await this.recall(scope, listener);
    const [narrowest] = finished.filter((last) => extendsQuery(last.query, query)).sort((a, b) => a.files - b.files);
    const current: Finished = { query, candidates: [], files: 0 };
    for (const [at, area] of areas.entries()) {
      const request = {
        query,
        limit: limit === 'files' ? limit : room,
        among: narrowest?.candidates[at],
        isShadowed: (path: string) => shadowed.has(area.root.prefix + path),
        candidates: new Set<string>(),
      };
      for await (const parts of this.folders.search(area, request, listener))
        yield counted(parts.map((part) => ({ ...fileIn(area, part), hits: part.hits })));
      if (room < 0) return;
      current.candidates.push([...request.candidates]);
      current.files += request.candidates.size;
    }
    if (!query.regex) finished.push(current);
  }

  private async recall(scope: Scope, listener: Listener): Promise<Searched> {
    this.list.watch();
    const { edits } = this.list;
    if (edits !== this.edits) this.searched.clear();
    this.edits = edits;
    const key = keyOf(scope);
    const known = this.searched.get(key);
    if (known) return known;
    const searched: Searched = { areas: await areasOf(scope, this.list, listener), finished: [] };
    if (!scope.openOnly && edits === this.edits) this.searched.set(key, searched);
    return searched;
  }
}

/** With no folder open, a search looks at the open editors, as VS Code's own does. */
function orOpenEditors(scope: Scope): Scope {
  const hasOnlyEditors = !scope.paths && workspaceRoots().length === 0 && openTabs().some(isFileTab);
  return hasOnlyEditors ? { ...scope, openOnly: true } : scope;
}

function isFileTab(tab: vscode.Tab): boolean {
  const scheme = uriOfTab(tab)?.scheme;
  return scheme === 'file' || scheme === 'untitled';
}

/** A warning takes the place of the one before, so this repeats the earlier ones with each. */
function gathering({ signal, warn }: Listener): Listener {
  const warnings = new Set<string>();
  return {
    signal,
    warn(text) {
      const all = [...warnings.add(text)];
      const rest =
        all.length > SHOWN_WARNINGS ? [`And ${formatCount(all.length - SHOWN_WARNINGS, 'more warning')}.`] : [];
      warn?.([...all.slice(0, SHOWN_WARNINGS), ...rest].join(' '));
    },
  };
}

function keyOf({ hidden, ignored, openOnly, globs, paths }: Scope): string {
  return JSON.stringify([hidden, ignored, openOnly, globs, paths?.map(({ path }) => path)]);
}
