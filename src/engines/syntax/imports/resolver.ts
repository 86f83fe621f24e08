import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { isFile } from './is-file';
import { type Aliases, expandAlias, readProjectAliases } from './tsconfig-aliases';

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts', '.json'];
/** The source files that each extension may stand for, as TypeScript's imports name the compiler's output. */
const SOURCE_EXTENSIONS: Readonly<Record<string, string[]>> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};

/**
 * Creates a function that finds the file that an import names, unless it is a package. It caches the aliases by folder.
 */
export function createImportResolver(): (specifier: string, importer: string) => string | undefined {
  const aliasesByFolder = new Map<string, Aliases[]>();

  function getAliases(folder: string): Aliases[] {
    const cached = aliasesByFolder.get(folder);
    if (cached) return cached;
    const config = CONFIG_NAMES.map((name) => join(folder, name)).find(isFile);
    const parent = dirname(folder);
    const aliases = config ? readProjectAliases(config) : parent === folder ? [] : getAliases(parent);
    aliasesByFolder.set(folder, aliases);
    return aliases;
  }

  return (specifier, importer) => {
    // Bundlers accept options after the path, as in `./icon.svg?raw`.
    const name = specifier.replace(/\?.*/, '');
    const folder = dirname(importer);
    const isPath = /^\.\.?(?:\/|$)/.test(name) || isAbsolute(name);
    const bases = isPath
      ? [resolve(folder, name)]
      : getAliases(folder).flatMap((aliases) => expandAlias(name, aliases));
    const isFolder = /(?:^|\/)\.{0,2}$/.test(name);
    return bases
      .flatMap((base) => [...(isFolder ? [] : listFileCandidates(base)), ...listIndexCandidates(base)])
      .find(isFile);
  };
}

function listFileCandidates(base: string): string[] {
  const extension = extname(base);
  const sources = SOURCE_EXTENSIONS[extension]?.map((source) => base.slice(0, -extension.length) + source) ?? [base];
  return [...sources, ...EXTENSIONS.map((added) => base + added)];
}

function listIndexCandidates(base: string): string[] {
  return EXTENSIONS.map((extension) => join(base, `index${extension}`));
}
