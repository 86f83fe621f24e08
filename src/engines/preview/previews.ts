import * as vscode from 'vscode';
import { formatSize } from '../../../shared/format';
import {
  type FileIcons,
  type Grammars,
  type Line,
  PAGE_LINES,
  type PagedLines,
  type Preview,
  type Theme,
  type ThemeKind,
  type ThemeName,
} from '../../../shared/preview';
import { Languages } from '../../base/extensions/languages';
import { isInvalidUtf8 } from '../../base/text/encoding';
import { isJupyterPath } from '../../base/text/notebook';
import { parseCellUri } from '../../base/workspace/notebooks';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Syntax } from '../syntax/service';
import type { CopiedThemes } from './copied-themes';
import { parseDiff } from './diff';
import { EnclosingNames } from './enclosing-names';
import { readFileContent, UTF8 } from './file-content';
import { loadGrammars } from './grammars';
import { loadIcons } from './icons';
import { FileLines, type Lines } from './lines';
import { layOutCells, readCells } from './notebook-cells';
import { readShikiIndex, type ShikiIndex } from './shiki';
import type { PreviewSpec } from './spec';
import { loadTheme } from './themes';

/** A preview comes with this many lines on either side of the target, which is half of a tall window. */
const MARGIN_LINES = 40;
const NOT_UTF8_WARNING =
  'This file is not UTF-8. Set files.encoding or files.autoGuessEncoding to read and search all of it.';

/** Turns a `PreviewSpec` into what the page shows, and keeps the latest text so that the page can scroll through it. */
export class Previews {
  private cachedCatalogue: { bundled: ShikiIndex; languages: Languages } | undefined;
  private current: { key: string; lines: Lines } | undefined;
  private cachedFile: { key: string; path: string; lines: FileLines; warning?: string } | undefined;
  private readonly enclosingNames: EnclosingNames;
  private lastKey = 0;
  private readonly extensionsListener = vscode.extensions.onDidChange(() => {
    this.cachedCatalogue = undefined;
  });

  constructor(
    private readonly extension: vscode.Uri,
    syntax: Syntax,
    private readonly copiedThemes: CopiedThemes,
  ) {
    this.enclosingNames = new EnclosingNames(syntax);
  }

  async load(spec: PreviewSpec, signal: AbortSignal): Promise<Preview> {
    signal.throwIfAborted();
    const heading = { title: spec.title ?? '', banner: spec.banner };
    const { languages } = this.catalogue;
    switch (spec.kind) {
      case 'file':
        return this.loadFile(spec, signal);
      case 'text': {
        const language = spec.language ? languages.findByName(spec.language) : languages.detect(heading.title);
        const lines = new FileLines(Buffer.from(spec.text), UTF8, language, (name) => languages.findByName(name));
        const range = spec.line === undefined ? undefined : new vscode.Range(spec.line, 0, spec.line, 0);
        return {
          ...heading,
          kind: 'code',
          theme: spec.theme,
          lines: this.paginateFile(String(++this.lastKey), lines, range),
        };
      }
      case 'diff': {
        const lines = parseDiff(spec.patch, (path) => languages.detect(path), spec.path);
        const centre = spec.offset ? parseDiff(spec.patch.slice(0, spec.offset), () => undefined, spec.path).count : 0;
        return { ...heading, kind: 'diff', lines: this.paginate(String(++this.lastKey), lines, centre) };
      }
      case 'image': {
        const src = `data:${spec.type};base64,${Buffer.from(spec.bytes).toString('base64')}`;
        return { ...heading, kind: 'image', src, size: formatSize(spec.bytes.length) };
      }
      case 'message':
        return { ...heading, kind: 'message', text: spec.text };
    }
  }

  getPage(key: string, page: number): Line[] {
    if (this.current?.key !== key) throw new Error('That preview is no longer shown.');
    return this.current.lines.slice(page * PAGE_LINES, (page + 1) * PAGE_LINES);
  }

  /** Names the function or class around a line of the file that is shown. Other previews have no such name. */
  async findEnclosingName(key: string, line: number): Promise<string> {
    const file = this.cachedFile;
    return file?.key === key ? this.enclosingNames.find(file.path, file.lines, line) : '';
  }

  loadTheme(name: ThemeName): Promise<Theme> {
    return loadTheme(name, this.extension, this.catalogue.bundled, this.copiedThemes);
  }

  /** Returns the language of each file by its path alone, or an empty string where that does not tell. */
  detectLanguages(paths: readonly string[]): string[] {
    const detect = this.catalogue.languages.createDetector();
    return paths.map((path) => detect(path) ?? '');
  }

  loadGrammars(language: string, loadedScopes: readonly string[]): Promise<Grammars | undefined> {
    return loadGrammars(language, loadedScopes, this.extension, this.catalogue.bundled);
  }

  loadIcons(kind: ThemeKind, toWebviewUrl: (uri: vscode.Uri) => string): Promise<FileIcons | undefined> {
    return loadIcons(kind, this.catalogue.languages, toWebviewUrl);
  }

  /** Releases the latest text, which may be large. */
  clear(): void {
    this.current = this.cachedFile = undefined;
    this.enclosingNames.clear();
  }

  dispose(): void {
    this.extensionsListener.dispose();
  }

  private get catalogue(): { bundled: ShikiIndex; languages: Languages } {
    if (!this.cachedCatalogue) {
      const bundled = readShikiIndex(this.extension);
      this.cachedCatalogue = { bundled, languages: new Languages(bundled.grammars) };
    }
    return this.cachedCatalogue;
  }

  private async loadFile(
    { uri, range, title, banner }: Extract<PreviewSpec, { kind: 'file' }>,
    signal: AbortSignal,
  ): Promise<Preview> {
    const heading = { title: title ?? toDisplayPath(uri), banner };
    const notebookLines = await this.loadNotebook(uri, range, signal);
    if (notebookLines) return { ...heading, kind: 'code', lines: notebookLines };
    const content = await readFileContent(parseCellUri(uri)?.notebook ?? uri, range !== undefined, signal);
    if (content.kind !== 'text') return this.load({ ...heading, ...content }, signal);
    const key = `${uri} ${content.version}`;
    if (this.cachedFile?.key !== key) {
      const bytes = await content.bytes();
      signal.throwIfAborted();
      const { languages } = this.catalogue;
      const firstLine = Buffer.from(bytes.subarray(0, 200)).toString().split('\n', 1)[0];
      const language = content.language ?? languages.detect(uri.path, firstLine);
      const lines = new FileLines(bytes, content.format, language, (name) => languages.findByName(name));
      this.cachedFile = {
        key,
        path: uri.path,
        lines,
        warning: isInvalidUtf8(bytes, content.format) ? NOT_UTF8_WARNING : undefined,
      };
    }
    signal.throwIfAborted();
    const { lines, warning } = this.cachedFile;
    return { ...heading, banner: banner ?? warning, kind: 'code', lines: this.paginateFile(key, lines, range) };
  }

  /**
   * Returns a notebook's cells as lines, with the range marked if the URI names a cell. Returns undefined for any other
   * file.
   */
  private async loadNotebook(
    uri: vscode.Uri,
    range: vscode.Range | undefined,
    signal: AbortSignal,
  ): Promise<PagedLines | undefined> {
    const cell = parseCellUri(uri);
    if (!cell && (uri.scheme !== 'file' || !isJupyterPath(uri.path))) return undefined;
    const cells = await readCells(cell?.notebook ?? uri, signal);
    signal.throwIfAborted();
    if (!cells?.length) return undefined;
    const { start, end } = range ?? new vscode.Range(0, 0, 0, 0);
    const toTextPosition = ({ line, character }: vscode.Position) => ({ line, column: character });
    const target = cell && { index: cell.index, start: toTextPosition(start), end: toTextPosition(end) };
    const lines = layOutCells(cells, (name) => this.catalogue.languages.findByName(name), target);
    return this.paginate(String(++this.lastKey), lines, lines.centre);
  }

  private paginateFile(key: string, file: FileLines, range: vscode.Range | undefined): PagedLines {
    const toTextPosition = ({ line, character }: vscode.Position) => ({
      line: Math.min(line, file.count - 1),
      column: character,
    });
    const target = range && { start: toTextPosition(range.start), end: toTextPosition(range.end) };
    return this.paginate(
      key,
      { count: file.count, slice: (from, to) => file.slice(from, to, target) },
      target?.start.line ?? 0,
    );
  }

  /** Makes `lines` the current text, and returns the pages around `centre`. */
  private paginate(key: string, lines: Lines, centre: number): PagedLines {
    this.current = { key, lines };
    const pages: PagedLines['pages'] = {};
    const pageOf = (line: number): number => Math.floor(Math.max(0, Math.min(lines.count - 1, line)) / PAGE_LINES);
    for (let page = pageOf(centre - MARGIN_LINES); page <= pageOf(centre + MARGIN_LINES); page++)
      pages[page] = this.getPage(key, page);
    return { key, count: lines.count, centre, pages };
  }
}
