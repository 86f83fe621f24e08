import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { getErrorCode } from '../../../shared/errors';
import { formatCount } from '../../../shared/format';
import { decodeAs, fallbackOf, formatOf } from '../../base/text/encoding';
import { type Cell, cellsOfBytes, isJupyterPath } from '../../base/text/notebook';
import type { Hit } from '../../base/text/place';
import { filesWith, grep } from './grep';
import { grepTexts } from './grep-texts';
import { crossesLines, type TextQuery } from './query';
import type { Listener, Ripgrep, Walk } from './ripgrep';
import {
  encodingIn,
  isAllUtf8,
  isInOtherEncoding,
  isReadByRipgrep,
  MAX_DECODED_BYTES,
  type Survey,
  type SurveyDepth,
  surveyFiles,
} from './survey';

/** Up to this many files, a second pass over them costs so little that every search makes it. */
const SMALL_FOLDER_FILES = 5000;
/** How much of a file with a match is checked for lone CRs and other encodings, unless every match is wanted. */
const CHECKED_BYTES = 2 ** 20;
/** Characters of decoded text that go to one run of ripgrep. */
const BATCH_CHARS = 4_000_000;
/** Most of a large notebook is its outputs, which are dropped as soon as it is parsed. */
const MAX_NOTEBOOK_BYTES = 256 * 2 ** 20;

/** All that a walk finds, or just `files`. Paths are relative to the walk's folder, with `/`. */
export interface FolderFiles {
  walk: Walk;
  files?: readonly string[];
}

/** A file, or one cell of a notebook. */
export interface Part {
  path: string;
  cell?: Cell & { index: number };
}

export interface FolderRequest {
  query: TextQuery;
  /** The search ends when there are more matches than this. With `files`, it only tells which files match. */
  limit: number | 'files';
  /** Only these files can match, as the query extends one that had them as its `candidates`. */
  among?: readonly string[];
  /** Whether a file is left out, as its editor is searched instead. */
  isShadowed?(path: string): boolean;
  /** Is given the files that could match a longer query. */
  candidates?: Set<string>;
}

/**
 * Searches the files of folders as VS Code would show them. ripgrep reads most files itself. Notebooks, files in
 * another encoding than their folder's and files with lone CRs are decoded here, and ripgrep is given their text.
 */
export class FolderSearch {
  private readonly listings = new WeakMap<FolderFiles, readonly string[] | 'large'>();
  private readonly surveys = new WeakMap<FolderFiles, Partial<Record<SurveyDepth, Survey>>>();
  private readonly notebooks = new Map<string, { version: string; cells: Cell[] | undefined; isMisread: boolean }>();

  constructor(
    private readonly ripgrep: Ripgrep,
    private readonly listAll: (walk: Walk, listener: Listener) => Promise<readonly string[]>,
  ) {}

  /** What is learnt about `folder` is used again for the same object, so pass a new one once its files have changed. */
  async *search(
    folder: FolderFiles,
    request: FolderRequest,
    listener: Listener,
  ): AsyncGenerator<(Part & { hits: Hit[] })[]> {
    const { walk } = folder;
    const { query, limit, among, isShadowed, candidates = new Set() } = request;
    const done = new AbortController();
    const signal = listener.signal ? AbortSignal.any([listener.signal, done.signal]) : done.signal;
    const surveyed = this.findHidden(folder, query, { signal });
    // The search may end before this is waited for.
    surveyed.catch(() => {});
    try {
      const toDecode = new Set<string>();
      const checkedBytes = limit === Number.POSITIVE_INFINITY ? MAX_DECODED_BYTES : CHECKED_BYTES;
      // A shadowed file's matches must not use up the limit, but it may match once it is saved or reverted.
      const keeps = (path: string): boolean => {
        if (toDecode.has(path) || walk.keeps?.(path) === false) return false;
        candidates.add(path);
        if (isShadowed?.(path)) return false;
        if (!isJupyterPath(path) && (limit === 'files' || isReadByRipgrep(walk, path, checkedBytes))) return true;
        toDecode.add(path);
        return false;
      };
      const target = { walk: { ...walk, keeps }, files: among ?? folder.files };
      let room = limit === 'files' ? Number.POSITIVE_INFINITY : limit;
      if (limit === 'files') {
        for await (const paths of filesWith(this.ripgrep, query, target, listener))
          yield paths.map((path) => ({ path, hits: [] }));
      } else {
        for await (const files of grep(this.ripgrep, query, target, room, listener)) {
          for (const { hits } of files) room -= hits.length;
          yield files;
        }
        if (room < 0) return;
      }

      const survey = await surveyed;
      const allowed = among && new Set(among);
      const isWanted = (path: string): boolean => allowed?.has(path) ?? true;
      for (const path of survey.toDecode.filter(isWanted)) {
        if (isShadowed?.(path)) candidates.add(path);
        else if (!candidates.has(path)) toDecode.add(path);
      }
      const misread = new Set(survey.misread.filter(isWanted));
      for await (const parts of this.decode(walk, [...toDecode].sort(), misread, listener)) {
        const texts = parts.map(({ text }) => text);
        const hits = await grepTexts(this.ripgrep, query, texts, room, listener);
        const found = parts
          .map(({ path, cell }, at) => ({ path, cell, hits: hits[at] ?? [] }))
          .filter((part) => part.hits.length > 0);
        for (const part of found) {
          candidates.add(part.path);
          room -= part.hits.length;
        }
        yield found;
        if (room < 0) return;
      }
      if (misread.size === 0 || !canMatchBeyondAscii(query)) return;
      for (const path of misread) candidates.add(path);
      listener.warn?.(describeMisread([...misread].sort(), walk));
    } finally {
      done.abort();
    }
  }

  /** The files as searches see them: each notebook gives way to its cells. */
  async partsOf(walk: Walk, paths: readonly string[], listener: Listener): Promise<Part[]> {
    const parts: Part[] = [];
    for (const path of paths) {
      if (isJupyterPath(path)) parts.push(...(await this.partsOfNotebook(walk, path, listener)));
      else parts.push({ path });
    }
    return parts;
  }

  /** The files in which ripgrep could miss a match of this query. In a large folder, only the likely kinds are sought. */
  private async findHidden(folder: FolderFiles, query: TextQuery, listener: Listener): Promise<Survey> {
    const listing = await this.listIfSmall(folder, listener);
    const isSmall = listing !== 'large';
    const depth = surveyDepthFor(query, folder.walk, isSmall);
    const survey = depth ? await this.survey(folder, depth, listener) : { toDecode: [], misread: [] };
    let paths = isSmall ? listing : [];
    if (!isSmall && !readsTheSameInJson(query)) paths = folder.files ?? (await this.listAll(folder.walk, listener));
    return {
      toDecode: [...survey.toDecode, ...paths.filter(isJupyterPath)],
      misread: survey.misread.filter((path) => !isJupyterPath(path)),
    };
  }

  private async listIfSmall(folder: FolderFiles, listener: Listener): Promise<readonly string[] | 'large'> {
    const known = this.listings.get(folder);
    if (known) return known;
    let paths = folder.files ?? [];
    for await (const more of folder.files ? [] : this.ripgrep.files(folder.walk, listener)) {
      paths = paths.concat(more);
      if (paths.length > SMALL_FOLDER_FILES) break;
    }
    const listing = paths.length > SMALL_FOLDER_FILES ? 'large' : paths;
    this.listings.set(folder, listing);
    return listing;
  }

  private async survey(folder: FolderFiles, depth: SurveyDepth, listener: Listener): Promise<Survey> {
    const known = this.surveys.get(folder) ?? {};
    this.surveys.set(folder, known);
    known[depth] ??= await surveyFiles(this.ripgrep, folder, depth, listener);
    return known[depth];
  }

  /** The texts of files and cells, in batches. Files whose encoding proves wrong are added to `misread`. */
  private async *decode(
    walk: Walk,
    paths: readonly string[],
    misread: Set<string>,
    listener: Listener,
  ): AsyncGenerator<(Part & { text: string })[]> {
    let batch: (Part & { text: string })[] = [];
    let chars = 0;
    for (const path of paths) {
      listener.signal?.throwIfAborted();
      for (const part of await this.partsOf(walk, [path], listener)) {
        if (part.cell && this.notebooks.get(join(walk.folder, path))?.isMisread) misread.add(path);
        const text = part.cell?.text ?? (await readDecoded(walk, path, misread, listener));
        if (!text) continue;
        batch.push({ ...part, text });
        chars += text.length;
      }
      if (chars < BATCH_CHARS) continue;
      yield batch;
      [batch, chars] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }

  private async partsOfNotebook(walk: Walk, path: string, listener: Listener): Promise<Part[]> {
    const absolute = join(walk.folder, path);
    const stats = await stat(absolute).catch(() => undefined);
    const version = `${stats?.ctimeMs}/${stats?.mtimeMs}/${stats?.size}`;
    let known = this.notebooks.get(absolute);
    if (known?.version !== version) {
      const bytes = await readUpTo(walk, path, MAX_NOTEBOOK_BYTES, listener);
      if (!bytes) return [];
      known = { version, cells: cellsOfBytes(bytes), isMisread: isInOtherEncoding(bytes, 'utf8') };
      this.notebooks.set(absolute, known);
    }
    if (known.cells) return known.cells.map((cell, index) => ({ path, cell: { ...cell, index } }));
    listener.warn?.(`${path} is not a valid notebook, so it is searched as plain text.`);
    return [{ path }];
  }
}

/** Undefined if the file is binary. */
async function readDecoded(
  walk: Walk,
  path: string,
  misread: Set<string>,
  listener: Listener,
): Promise<string | undefined> {
  const bytes = await readUpTo(walk, path, MAX_DECODED_BYTES, listener);
  const format = bytes && formatOf(bytes, encodingIn(walk, path));
  if (!bytes || !format) return undefined;
  if (isInOtherEncoding(bytes, format.encoding)) misread.add(path);
  return decodeAs(bytes.subarray(format.bom), format.encoding);
}

/** Undefined, with a warning, if the file is too large or cannot be read. One that is gone needs no warning. */
async function readUpTo(walk: Walk, path: string, maxBytes: number, listener: Listener): Promise<Buffer | undefined> {
  const absolute = join(walk.folder, path);
  try {
    const stats = await stat(absolute);
    if (!stats.isFile()) return undefined;
    if (stats.size <= maxBytes) return await readFile(absolute);
    listener.warn?.(
      `${path} may have matches that are not shown, as it is over ${maxBytes / 2 ** 20} MB and needs decoding.`,
    );
  } catch (error) {
    if (getErrorCode(error) !== 'ENOENT') listener.warn?.(`Some files could not be read, such as ${path}.`);
  }
  return undefined;
}

function describeMisread(paths: readonly string[], walk: Walk): string {
  const subject =
    paths.length === 1 ? `${paths[0]} is` : `${formatCount(paths.length, 'file')}, such as ${paths[0]}, are`;
  const isTakenForUtf8 = paths.every((path) => fallbackOf(encodingIn(walk, path)) === 'utf8');
  const fault = isTakenForUtf8 ? 'not UTF-8' : 'in another encoding than the settings give';
  return `${subject} ${fault}, so only ASCII text is found there. Set files.encoding or files.autoGuessEncoding.`;
}

function surveyDepthFor(query: TextQuery, walk: Walk, isSmall: boolean): SurveyDepth | undefined {
  if (crossesLines(query)) return 'multiline';
  if (namesNonAscii(query) || (canMatchBeyondAscii(query) && (isSmall || !isAllUtf8(walk)))) return 'lines';
  return isSmall ? 'utf16' : undefined;
}

function namesNonAscii({ text, regex }: TextQuery): boolean {
  return /\P{ASCII}/u.test(text) || (regex && /\\[xupP]/.test(text));
}

function canMatchBeyondAscii(query: TextQuery): boolean {
  const hasWildcard = (): boolean => /\.|\[\^|\\[wWSD]/.test(query.text.replace(/\\[^wWSD]/g, ''));
  return namesNonAscii(query) || (query.regex && hasWildcard());
}

/** Whether a match in a cell is also a match in the notebook's JSON, where quotes, tabs and more may be escaped. */
function readsTheSameInJson({ text, regex, word }: TextQuery): boolean {
  return !regex && !word && /^[\w !#$%()*,.:;?@[\]^{|}~-]*$/.test(text);
}
