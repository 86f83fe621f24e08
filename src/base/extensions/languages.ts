import picomatch from 'picomatch';
import * as vscode from 'vscode';
import { getFileName } from '../../../shared/path-query';
import { listContributions } from './contributions';

/** The names of a language that is known without any installed extension. */
interface BundledLanguage {
  name: string;
  aliases: readonly string[];
  fileTypes: readonly string[];
}

/** Detects a file's language as VS Code would. It never opens a document, because language servers would analyse it. */
export class Languages {
  private readonly byFileName = new Map<string, string>();
  private readonly byExtension = new Map<string, string>();
  private readonly byName = new Map<string, string>();
  private readonly patterns: { isMatch: (path: string) => boolean; id: string }[] = [];
  private readonly firstLines: { source: string; id: string }[] = [];

  /**
   * The `bundled` languages are added first, so an extension's contribution overrides them. They cover the languages
   * that VS Code does not build in, whose extensions are missing or only on the user's own machine.
   */
  constructor(bundled: readonly BundledLanguage[]) {
    for (const { name, aliases, fileTypes } of bundled) {
      for (const alias of [name, ...aliases]) this.byName.set(alias, name);
      for (const type of [...fileTypes, ...aliases, name]) this.byExtension.set(`.${type.toLowerCase()}`, name);
    }
    for (const { id, aliases, extensions, filenames, filenamePatterns, firstLine } of listContributions('languages')) {
      for (const name of [id, ...(aliases ?? [])]) this.byName.set(String(name).toLowerCase(), id);
      for (const extension of extensions ?? []) this.byExtension.set(extension.toLowerCase(), id);
      for (const name of filenames ?? []) this.byFileName.set(name.toLowerCase(), id);
      for (const glob of filenamePatterns ?? []) this.patterns.push({ isMatch: compileGlobLazily(glob), id });
      if (firstLine) this.firstLines.push({ source: firstLine, id });
    }
  }

  /** Returns the id of a file's language, or undefined if it is not known. */
  detect(path: string, firstLine = ''): string | undefined {
    return this.createDetector()(path, firstLine);
  }

  /** Returns a version of `detect` for many files, which reads `files.associations` only once. */
  createDetector(): (path: string, firstLine?: string) => string | undefined {
    const configured = vscode.workspace.getConfiguration('files').get<Record<string, string>>('associations') ?? {};
    const associations = Object.entries(configured).map(([glob, id]) => ({ isMatch: compileGlobLazily(glob), id }));
    return (path, firstLine = '') => {
      const name = getFileName(path).toLowerCase();
      const endings = [...name.matchAll(/\./g)].map(({ index }) => name.slice(index));
      return (
        associations.findLast(({ isMatch }) => isMatch(path))?.id ??
        this.byFileName.get(name) ??
        this.patterns.find(({ isMatch }) => isMatch(path))?.id ??
        endings.map((ending) => this.byExtension.get(ending)).find(Boolean) ??
        this.firstLines.find(({ source }) => firstLine && matchesRegex(source, firstLine))?.id
      );
    };
  }

  /** Finds the language that a Markdown fence or a custom finder calls `ts`, `TypeScript` or `typescript`. */
  findByName(name: string): string | undefined {
    const lower = name.toLowerCase();
    return this.byExtension.get(`.${lower}`) ?? this.byName.get(lower);
  }

  /** Lists every known file name and extension with its language, which icon themes need. */
  listAssociations(): { names: ReadonlyMap<string, string>; extensions: ReadonlyMap<string, string> } {
    return { names: this.byFileName, extensions: this.byExtension };
  }
}

function compileGlobLazily(glob: string): (path: string) => boolean {
  let isMatch: ((path: string) => boolean) | undefined;
  return (path) => {
    isMatch ??= picomatch(glob || '/', { dot: true, nocase: true });
    return isMatch(glob.includes('/') ? path : getFileName(path));
  };
}

function matchesRegex(source: string, line: string): boolean {
  try {
    return new RegExp(source).test(line);
  } catch {
    return false;
  }
}
