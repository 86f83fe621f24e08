import { setImmediate } from 'node:timers/promises';
import type * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Hit } from '../../base/text/positions';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import { mapBatches } from './batches';
import { collectEditorTexts } from './editor-texts';
import type { FileList } from './file-list';
import { FolderSearch } from './folder-search';
import { grepTexts } from './grep-texts';
import { holdFirstBatch } from './hold-first-batch';
import { extendsQuery, type TextQuery } from './query';
import type { Ripgrep, SearchListener } from './ripgrep';
import { resolveScope, type Scope, type SearchFolder } from './scope';
import { createSearchFile, type SearchFile } from './search-file';

/** Files handed on between two turns of the event loop, so that a large tree does not stall the host. */
const SLICE_FILES = 5000;
const SHOWN_WARNINGS = 3;

export interface MatchedFile extends SearchFile {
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
  areas: SearchFolder[];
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
    this.folders = new FolderSearch(ripgrep, (scanOptions, listener) => list.listFiles(scanOptions, listener));
  }

  /** The matches, until there are more than `limit`. */
  find(query: TextQuery, scope: Scope, limit: number, listener: SearchListener): AsyncGenerator<MatchedFile[]> {
    return holdFirstBatch(
      this.scan(query, orOpenEditors(scope), limit, gathering(listener)),
      ({ hits }) => hits.length,
    );
  }

  /** The files with a match, or all files if there is no query. */
  listFiles(query: TextQuery | undefined, scope: Scope, listener: SearchListener): AsyncGenerator<SearchFile[]> {
    if (!query) return this.everyFile(orOpenEditors(scope), gathering(listener));
    const found = this.scan(query, orOpenEditors(scope), 'files', gathering(listener));
    return mapBatches(found, (files) => files.map(({ hits, ...file }) => file));
  }

  private async *everyFile(scope: Scope, listener: SearchListener): AsyncGenerator<SearchFile[]> {
    const { texts, shadowed } = collectEditorTexts(scope, listener);
    yield texts;
    for (const area of await resolveScope(scope, this.list, listener)) {
      const paths = area.files ?? (await this.list.listFiles(area.scanOptions, listener));
      for (let from = 0; from < paths.length; from += SLICE_FILES) {
        const onDisk = paths.slice(from, from + SLICE_FILES).filter((path) => !shadowed.has(area.root.prefix + path));
        yield (await this.folders.expandNotebooks(area.scanOptions, onDisk, listener)).map((part) =>
          createSearchFile(area, part),
        );
        await setImmediate();
      }
    }
  }

  private async *scan(
    query: TextQuery,
    scope: Scope,
    limit: number | 'files',
    listener: SearchListener,
  ): AsyncGenerator<MatchedFile[]> {
    let room = limit === 'files' ? Number.POSITIVE_INFINITY : limit;
    const counted = (files: MatchedFile[]): MatchedFile[] => {
      for (const { hits } of files) room -= hits.length;
      return files;
    };
    const { texts, shadowed } = collectEditorTexts(scope, listener);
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
        yield counted(parts.map((part) => ({ ...createSearchFile(area, part), hits: part.hits })));
      if (room < 0) return;
      current.candidates.push([...request.candidates]);
      current.files += request.candidates.size;
    }
    if (!query.regex) finished.push(current);
  }

  private async recall(scope: Scope, listener: SearchListener): Promise<Searched> {
    this.list.watch();
    const { editCount: edits } = this.list;
    if (edits !== this.edits) this.searched.clear();
    this.edits = edits;
    const key = keyOf(scope);
    const known = this.searched.get(key);
    if (known) return known;
    const searched: Searched = { areas: await resolveScope(scope, this.list, listener), finished: [] };
    if (!scope.openOnly && edits === this.edits) this.searched.set(key, searched);
    return searched;
  }
}

/** With no folder open, a search looks at the open editors, as VS Code's own does. */
function orOpenEditors(scope: Scope): Scope {
  const hasOnlyEditors = !scope.paths && listWorkspaceRoots().length === 0 && listOpenTabs().some(isFileTab);
  return hasOnlyEditors ? { ...scope, openOnly: true } : scope;
}

function isFileTab(tab: vscode.Tab): boolean {
  const scheme = getTabUri(tab)?.scheme;
  return scheme === 'file' || scheme === 'untitled';
}

/** A warning takes the place of the one before, so this repeats the earlier ones with each. */
function gathering({ signal, warn }: SearchListener): SearchListener {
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
