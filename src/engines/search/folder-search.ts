import { formatCount } from '../../../shared/format';
import { getFallbackEncoding } from '../../base/text/encoding';
import { isJupyterPath } from '../../base/text/notebook';
import type { Hit } from '../../base/text/positions';
import {
  getScanEncoding,
  isAllUtf8,
  isReadByRipgrep,
  MAX_DECODED_BYTES,
  type Survey,
  type SurveyDepth,
  surveyFiles,
} from './encoding-survey';
import { FileDecoder, type FileOrCell } from './file-decoder';
import { grep, listMatchingFiles, listMatchingTextFiles } from './grep';
import { grepTexts } from './grep-texts';
import { crossesLines, type TextQuery } from './query';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';
import type { FolderTarget, Narrowed, SearchIndex } from './search-index';

/** In a folder of up to this many files, the encoding survey costs so little that every search runs it. */
const SMALL_FOLDER_FILES = 5000;
/**
 * This much of a matching file is checked for lone CRs and other encodings. A search with no limit checks the whole
 * file.
 */
const CHECKED_BYTES = 2 ** 20;

export interface FolderRequest {
  query: TextQuery;
  /** The search ends when there are more matches than this. With `'files'`, it only reports which files match. */
  limit: number | 'files';
  /** Only these files are searched. They are the `candidates` of an earlier query that this one extends. */
  among?: readonly string[];
  /** Tells whether a file is left out because the unsaved text of its editor is searched instead. */
  isShadowed?(path: string): boolean;
  /** The search adds to this set every file that could match a longer query. */
  candidates?: Set<string>;
}

/**
 * Searches the files of folders as VS Code would show them. ripgrep reads most files itself. Notebooks, files in
 * another encoding than their folder's and files with lone CRs go through `FileDecoder`, and ripgrep is given their text.
 */
export class FolderSearch {
  private readonly decoder = new FileDecoder();
  private readonly listings = new WeakMap<FolderTarget, readonly string[] | 'large'>();
  private readonly surveys = new WeakMap<FolderTarget, Partial<Record<SurveyDepth, Survey>>>();

  constructor(
    private readonly ripgrep: Ripgrep,
    private readonly listAll: (scanOptions: ScanOptions, listener: SearchListener) => Promise<readonly string[]>,
    private readonly index?: SearchIndex,
  ) {}

  /**
   * Yields the matches in a folder. Its listing and survey are cached for the `folder` object, so pass a new object
   * once its files have changed.
   */
  async *search(
    folder: FolderTarget,
    request: FolderRequest,
    listener: SearchListener,
  ): AsyncGenerator<(FileOrCell & { hits: Hit[] })[]> {
    const { scanOptions } = folder;
    const { query, limit, among, isShadowed, candidates = new Set() } = request;
    const done = new AbortController();
    const signal = listener.signal ? AbortSignal.any([listener.signal, done.signal]) : done.signal;
    const endSearch = this.index?.beginSearch(scanOptions);
    try {
      const named = among ?? folder.files;
      const narrowed = await this.index?.narrow({ scanOptions, files: named }, query, listener);
      const surveyed = this.findFilesRipgrepMisses(folder, query, folder.files ? undefined : narrowed, { signal });
      // The search may end before it awaits this promise, whose rejection would then be unhandled.
      surveyed.catch(() => {});
      // ripgrep is not started when no file is left, but it must still report a regex that it does not accept.
      if (query.regex && narrowed?.files.length === 0) await grepTexts(this.ripgrep, query, ['\n'], 0, listener);
      const toDecode = new Set<string>();
      const checkedBytes = limit === Number.POSITIVE_INFINITY ? MAX_DECODED_BYTES : CHECKED_BYTES;
      // The index has read the other files, and found them to be plain UTF-8, so they need not be read here again.
      const suspects = !named && isAllUtf8(scanOptions) && narrowed?.suspects && new Set(narrowed.suspects);
      const isReadRightly = (path: string): boolean =>
        (suspects && !suspects.has(path)) || isReadByRipgrep(scanOptions, path, checkedBytes);
      // A shadowed file's matches must not use up the limit, but it may match once it is saved or reverted.
      const includesFile = (path: string): boolean => {
        if (toDecode.has(path) || scanOptions.includesFile?.(path) === false) return false;
        candidates.add(path);
        if (isShadowed?.(path)) return false;
        if (!isJupyterPath(path) && (limit === 'files' || isReadRightly(path))) return true;
        toDecode.add(path);
        return false;
      };
      const target = { scanOptions: { ...scanOptions, includesFile }, files: narrowed?.files ?? named };
      let remaining = limit === 'files' ? Number.POSITIVE_INFINITY : limit;
      if (limit === 'files') {
        const list = narrowed && !named ? listMatchingTextFiles : listMatchingFiles;
        for await (const paths of list(this.ripgrep, query, target, listener))
          yield paths.map((path) => ({ path, hits: [] }));
      } else {
        for await (const files of grep(this.ripgrep, query, target, remaining, listener)) {
          for (const { hits } of files) remaining -= hits.length;
          yield files;
        }
        if (remaining < 0) return;
      }

      const survey = await surveyed;
      const allowed = among && new Set(among);
      const isWanted = (path: string): boolean => allowed?.has(path) ?? true;
      for (const path of survey.toDecode.filter(isWanted)) {
        if (isShadowed?.(path)) candidates.add(path);
        else if (!candidates.has(path)) toDecode.add(path);
      }
      const misread = new Set(survey.misread.filter(isWanted));
      for await (const parts of this.decoder.decode(scanOptions, [...toDecode].sort(), misread, listener)) {
        const texts = parts.map(({ text }) => text);
        const hits = await grepTexts(this.ripgrep, query, texts, remaining, listener);
        const found = parts
          .map(({ path, cell }, at) => ({ path, cell, hits: hits[at] ?? [] }))
          .filter((part) => part.hits.length > 0);
        for (const part of found) {
          candidates.add(part.path);
          remaining -= part.hits.length;
        }
        yield found;
        if (remaining < 0) return;
      }
      if (misread.size === 0 || !canMatchBeyondAscii(query)) return;
      for (const path of misread) candidates.add(path);
      listener.warn?.(describeMisread([...misread].sort(), scanOptions));
    } finally {
      done.abort();
      endSearch?.();
    }
  }

  /** Lists the files as searches see them, with each notebook replaced by its cells. */
  expandNotebooks(scanOptions: ScanOptions, paths: readonly string[], listener: SearchListener): Promise<FileOrCell[]> {
    return this.decoder.expandNotebooks(scanOptions, paths, listener);
  }

  /**
   * Finds the files in which ripgrep could miss a match of this query. In a large folder, it looks only for the likely
   * kinds. What the index knows of the folder spares it from listing and surveying every file.
   */
  private async findFilesRipgrepMisses(
    folder: FolderTarget,
    query: TextQuery,
    narrowed: Narrowed | undefined,
    listener: SearchListener,
  ): Promise<Survey> {
    if (narrowed && narrowed.fileCount > SMALL_FOLDER_FILES) this.listings.set(folder, 'large');
    const listing = await this.listIfSmall(folder, listener);
    const isSmall = listing !== 'large';
    const depth = chooseSurveyDepth(query, folder.scanOptions, isSmall);
    const survey = depth
      ? await this.survey(folder, depth, narrowed?.suspects, listener)
      : { toDecode: [], misread: [] };
    let paths = isSmall ? listing : [];
    if (!isSmall && !isUnescapedInJson(query))
      paths = folder.files ?? narrowed?.notebooks ?? (await this.listAll(folder.scanOptions, listener));
    return {
      toDecode: [...survey.toDecode, ...paths.filter(isJupyterPath)],
      misread: survey.misread.filter((path) => !isJupyterPath(path)),
    };
  }

  private async listIfSmall(folder: FolderTarget, listener: SearchListener): Promise<readonly string[] | 'large'> {
    const cached = this.listings.get(folder);
    if (cached) return cached;
    let paths = folder.files ?? [];
    for await (const more of folder.files ? [] : this.ripgrep.listFiles(folder.scanOptions, listener)) {
      paths = paths.concat(more);
      if (paths.length > SMALL_FOLDER_FILES) break;
    }
    const listing = paths.length > SMALL_FOLDER_FILES ? 'large' : paths;
    this.listings.set(folder, listing);
    return listing;
  }

  private async survey(
    folder: FolderTarget,
    depth: SurveyDepth,
    suspects: readonly string[] | undefined,
    listener: SearchListener,
  ): Promise<Survey> {
    const cached = this.surveys.get(folder) ?? {};
    this.surveys.set(folder, cached);
    cached[depth] ??= await surveyFiles(this.ripgrep, { ...folder, files: suspects ?? folder.files }, depth, listener);
    return cached[depth];
  }
}

function describeMisread(paths: readonly string[], scanOptions: ScanOptions): string {
  const subject =
    paths.length === 1 ? `${paths[0]} is` : `${formatCount(paths.length, 'file')}, such as ${paths[0]}, are`;
  const isTakenForUtf8 = paths.every((path) => getFallbackEncoding(getScanEncoding(scanOptions, path)) === 'utf8');
  const fault = isTakenForUtf8 ? 'not UTF-8' : 'in another encoding than the settings give';
  return `${subject} ${fault}, so only ASCII text is found there. Set files.encoding or files.autoGuessEncoding.`;
}

function chooseSurveyDepth(query: TextQuery, scanOptions: ScanOptions, isSmall: boolean): SurveyDepth | undefined {
  if (crossesLines(query)) return 'multiline';
  if (mentionsNonAscii(query) || (canMatchBeyondAscii(query) && (isSmall || !isAllUtf8(scanOptions)))) return 'lines';
  return isSmall ? 'utf16' : undefined;
}

function mentionsNonAscii({ text, regex }: TextQuery): boolean {
  return /\P{ASCII}/u.test(text) || (regex && /\\[xupP]/.test(text));
}

function canMatchBeyondAscii(query: TextQuery): boolean {
  const hasWildcard = (): boolean => /\.|\[\^|\\[wWSD]/.test(query.text.replace(/\\[^wWSD]/g, ''));
  return mentionsNonAscii(query) || (query.regex && hasWildcard());
}

/**
 * Tells whether a match in a cell is also a match in the notebook's JSON, where quotes, tabs and other characters may
 * be escaped.
 */
function isUnescapedInJson({ text, regex, word }: TextQuery): boolean {
  return !regex && !word && /^[\w !#$%()*,.:;?@[\]^{|}~-]*$/.test(text);
}
