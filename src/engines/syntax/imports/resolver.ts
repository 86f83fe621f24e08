import { statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
// The main file of jsonc-parser loads its parts in a way that a bundler cannot follow.
import { parse } from 'jsonc-parser/lib/esm/main.js';
import { readSource } from '../parsing/source-file';

/** What a tsconfig.json or jsconfig.json says about imports that are not relative. Folders are absolute. */
interface Aliases {
  baseUrl?: string;
  /** The targets are relative to `baseUrl` if there is one, and otherwise to `folder`. */
  paths?: { folder: string; targets: Record<string, unknown> };
}

const CONFIGS = ['tsconfig.json', 'jsconfig.json'];
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts', '.json'];
/** The source files that each extension may stand for, as TypeScript's imports name the compiler's output. */
const SOURCES: Readonly<Record<string, string[]>> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};

/**
 * Creates a function that finds the file that an import names, unless it is a package. It caches the aliases by folder.
 */
export function resolver(): (specifier: string, importer: string) => string | undefined {
  const known = new Map<string, Aliases[]>();

  function aliasesFor(folder: string): Aliases[] {
    const cached = known.get(folder);
    if (cached) return cached;
    const config = CONFIGS.map((name) => join(folder, name)).find(isFile);
    const parent = dirname(folder);
    const aliases = config ? withReferences(config) : parent === folder ? [] : aliasesFor(parent);
    known.set(folder, aliases);
    return aliases;
  }

  return (specifier, importer) => {
    // Bundlers accept options after the path, as in `./icon.svg?raw`.
    const name = specifier.replace(/\?.*/, '');
    const folder = dirname(importer);
    const isPath = /^\.\.?(?:\/|$)/.test(name) || isAbsolute(name);
    const bases = isPath ? [resolve(folder, name)] : aliasesFor(folder).flatMap((aliases) => expand(name, aliases));
    const isFolder = /(?:^|\/)\.{0,2}$/.test(name);
    return bases.flatMap((base) => [...(isFolder ? [] : asFile(base)), ...asFolder(base)]).find(isFile);
  };
}

function asFile(base: string): string[] {
  const extension = extname(base);
  const sources = SOURCES[extension]?.map((source) => base.slice(0, -extension.length) + source) ?? [base];
  return [...sources, ...EXTENSIONS.map((added) => base + added)];
}

function asFolder(base: string): string[] {
  return EXTENSIONS.map((extension) => join(base, `index${extension}`));
}

/**
 * Lists the paths that an aliased import may stand for. As in TypeScript, the key of `paths` without a `*` wins, and
 * then the one with the longest text before its `*`.
 */
function expand(name: string, { baseUrl, paths }: Aliases): string[] {
  const fits = Object.entries(paths?.targets ?? {}).flatMap(([key, targets]) => {
    const [head = '', tail] = key.split('*');
    if (tail === undefined) return key === name ? { rank: name.length + 1, star: '', targets } : [];
    const isFit = name.startsWith(head) && name.slice(head.length).endsWith(tail);
    return isFit ? { rank: head.length, star: name.slice(head.length, name.length - tail.length), targets } : [];
  });
  const [best] = fits.sort((a, b) => b.rank - a.rank);
  const root = baseUrl ?? paths?.folder ?? '';
  const mapped = best ? strings(best.targets).map((target) => resolve(root, target.split('*').join(best.star))) : [];
  return baseUrl === undefined ? mapped : [...mapped, resolve(baseUrl, name)];
}

/** Reads the aliases of a config file and of its project references, as the file may hold nothing but references. */
function withReferences(config: string): Aliases[] {
  const { references } = readConfig(config);
  const referred = strings(Array.isArray(references) ? references.map((reference) => fields(reference).path) : []);
  const others = referred.flatMap((path) => configAt(resolve(dirname(config), path)) ?? []);
  return [config, ...others].map((path) => aliasesOf(path, dirname(path), []));
}

/**
 * Reads the aliases of a config file and those that it inherits. `project` is the folder of the config file at which
 * the inheritance starts, and `chain` guards against a cycle of `extends`.
 */
function aliasesOf(config: string, project: string, chain: readonly string[]): Aliases {
  if (chain.includes(config)) return {};
  const folder = dirname(config);
  const json = readConfig(config, project);
  const parents = strings(json.extends).flatMap((name) => extended(name, folder) ?? []);
  const aliases: Aliases = Object.assign(
    {},
    ...parents.map((parent) => aliasesOf(parent, project, [...chain, config])),
  );
  const { baseUrl, paths } = fields(json.compilerOptions);
  if (typeof baseUrl === 'string') aliases.baseUrl = resolve(folder, baseUrl);
  if (paths !== undefined) aliases.paths = { folder, targets: fields(paths) };
  return aliases;
}

function extended(name: string, folder: string): string | undefined {
  if (name.startsWith('.') || isAbsolute(name)) return configAt(resolve(folder, name));
  const parent = dirname(folder);
  return configAt(join(folder, 'node_modules', name)) ?? (parent === folder ? undefined : extended(name, parent));
}

function configAt(path: string): string | undefined {
  return [path, `${path}.json`, join(path, 'tsconfig.json')].find(isFile);
}

function readConfig(path: string, project = dirname(path)): Record<string, unknown> {
  const text = readSource({ path }) ?? '';
  return fields(parse(text.split('${configDir}').join(JSON.stringify(project).slice(1, -1))));
}

function fields(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? { ...value } : {};
}

function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // `statSync` still throws for a path that leads through a file, and for one that may not be read.
    return false;
  }
}
