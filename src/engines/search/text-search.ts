import { setImmediate } from 'node:timers/promises';
import { formatCount } from '../../../shared/format';
import type { Hit } from '../../base/text/positions';
import { mapBatches } from './batches';
import { FolderSearch } from './folder-search';
import { grepTexts } from './grep-texts';
import { holdFirstBatch } from './hold-first-batch';
import { extendsQuery, type TextQuery } from './query';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';
import { createSearchFile, type EditorTexts, type SearchFile, type SearchFolder } from './search-file';
import type { SearchIndex } from './search-index';

/** This many files are yielded in each turn of the event loop, so that a large tree does not stall the extension host. */
const FILES_PER_TURN = 5000;
const MAX_SHOWN_WARNINGS = 3;

export interface MatchedFile extends SearchFile {
  hits: Hit[];
}

/** Provides all that a text search needs from VS Code. A `Scope` says which files to search, and only this reads it. */
export interface SearchWorkspace<Scope> {
  /** Returns the scope that is really searched when this one is asked for. */
  adjustScope(scope: Scope): Scope;
  /** Returns the key under which a scope's results are cached, or undefined if its files can change without an edit. */
  getCacheKey(scope: Scope): string | undefined;
  resolveScope(scope: Scope, listener: SearchListener): Promise<SearchFolder[]>;
  collectEditorTexts(scope: Scope, listener: SearchListener): EditorTexts;
  listFiles(scanOptions: ScanOptions, listener: SearchListener): Promise<readonly string[]>;
  /** Returns a count that grows whenever a file on disk is changed, created or deleted. */
  getEditCount(): number;
}

/** Records a search that ran to its end. */
interface FinishedSearch {
  query: TextQuery;
  /** Lists, for each folder of the scope, the files that could match a longer query. */
  candidates: string[][];
  candidateCount: number;
}

/** Holds what is known about a scope. It is valid until a file changes. */
interface ScopeCache {
  folders: SearchFolder[];
  finished: FinishedSearch[];
}

/**
 * Runs a series of searches as the user types. A query that extends a finished one is run only on the files that
 * matched that one. Each search yields the unsaved documents first, in place of their files, and a notebook as its cells.
 */
export class TextSearch<Scope> {
  private readonly folderSearch: FolderSearch;
  private readonly scopeCaches = new Map<string, ScopeCache>();
  private cachedEditCount = -1;

  constructor(
    private readonly ripgrep: Ripgrep,
    private readonly workspace: SearchWorkspace<Scope>,
    index?: SearchIndex,
  ) {
    this.folderSearch = new FolderSearch(ripgrep, (options, listener) => workspace.listFiles(options, listener), index);
    // Files may have changed with no event since the last series of searches.
    index?.expire();
  }

  /** Yields the matches, and stops once there are more than `limit`. */
  find(query: TextQuery, scope: Scope, limit: number, listener: SearchListener): AsyncGenerator<MatchedFile[]> {
    const matches = this.search(query, this.workspace.adjustScope(scope), limit, accumulateWarnings(listener));
    return holdFirstBatch(matches, ({ hits }) => hits.length);
  }

  /** Yields the files that have a match, or all files if there is no query. */
  listFiles(query: TextQuery | undefined, scope: Scope, listener: SearchListener): AsyncGenerator<SearchFile[]> {
    const adjusted = this.workspace.adjustScope(scope);
    if (!query) return this.listAllFiles(adjusted, accumulateWarnings(listener));
    const matches = this.search(query, adjusted, 'files', accumulateWarnings(listener));
    return mapBatches(matches, (files) => files.map(({ hits, ...file }) => file));
  }

  private async *listAllFiles(scope: Scope, listener: SearchListener): AsyncGenerator<SearchFile[]> {
    const { texts, shadowed } = this.workspace.collectEditorTexts(scope, listener);
    yield texts;
    for (const folder of await this.workspace.resolveScope(scope, listener)) {
      const { root, scanOptions } = folder;
      const paths = folder.files ?? (await this.workspace.listFiles(scanOptions, listener));
      for (let from = 0; from < paths.length; from += FILES_PER_TURN) {
        const onDisk = paths.slice(from, from + FILES_PER_TURN).filter((path) => !shadowed.has(root.prefix + path));
        const parts = await this.folderSearch.expandNotebooks(scanOptions, onDisk, listener);
        yield parts.map((part) => createSearchFile(folder, part));
        await setImmediate();
      }
    }
  }

  private async *search(
    query: TextQuery,
    scope: Scope,
    limit: number | 'files',
    listener: SearchListener,
  ): AsyncGenerator<MatchedFile[]> {
    let remaining = limit === 'files' ? Number.POSITIVE_INFINITY : limit;
    const countHits = (files: MatchedFile[]): MatchedFile[] => {
      for (const { hits } of files) remaining -= hits.length;
      return files;
    };
    const { texts, shadowed } = this.workspace.collectEditorTexts(scope, listener);
    const sources = texts.map(({ text }) => text ?? '');
    const hits = await grepTexts(this.ripgrep, query, sources, remaining, listener);
    const editorFiles = texts.map((file, at) => ({ ...file, hits: hits[at] ?? [] }));
    yield countHits(editorFiles.filter((file) => file.hits.length > 0));
    if (remaining < 0) return;

    const { folders, finished } = await this.getScopeCache(scope, listener);
    const [narrowest] = finished
      .filter((earlier) => extendsQuery(earlier.query, query))
      .sort((a, b) => a.candidateCount - b.candidateCount);
    const current: FinishedSearch = { query, candidates: [], candidateCount: 0 };
    for (const [at, folder] of folders.entries()) {
      const request = {
        query,
        limit: limit === 'files' ? limit : remaining,
        among: narrowest?.candidates[at],
        isShadowed: (path: string) => shadowed.has(folder.root.prefix + path),
        candidates: new Set<string>(),
      };
      for await (const parts of this.folderSearch.search(folder, request, listener))
        yield countHits(parts.map((part) => ({ ...createSearchFile(folder, part), hits: part.hits })));
      if (remaining < 0) return;
      current.candidates.push([...request.candidates]);
      current.candidateCount += request.candidates.size;
    }
    if (!query.regex) finished.push(current);
  }

  private async getScopeCache(scope: Scope, listener: SearchListener): Promise<ScopeCache> {
    const editCount = this.workspace.getEditCount();
    if (editCount !== this.cachedEditCount) this.scopeCaches.clear();
    this.cachedEditCount = editCount;
    const key = this.workspace.getCacheKey(scope);
    const cached = key === undefined ? undefined : this.scopeCaches.get(key);
    if (cached) return cached;
    const cache: ScopeCache = { folders: await this.workspace.resolveScope(scope, listener), finished: [] };
    if (key !== undefined && editCount === this.cachedEditCount) this.scopeCaches.set(key, cache);
    return cache;
  }
}

/** A listener shows only its latest warning, so the returned one repeats the earlier warnings with each new one. */
function accumulateWarnings({ signal, warn }: SearchListener): SearchListener {
  const warnings = new Set<string>();
  return {
    signal,
    warn(text) {
      const all = [...warnings.add(text)];
      const hiddenCount = all.length - MAX_SHOWN_WARNINGS;
      const rest = hiddenCount > 0 ? [`And ${formatCount(hiddenCount, 'more warning')}.`] : [];
      warn?.([...all.slice(0, MAX_SHOWN_WARNINGS), ...rest].join(' '));
    },
  };
}
