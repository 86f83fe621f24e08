// This file does not use get-tsconfig, which throws if an `extends` is not installed or is circular, or if a target of
// `paths` is not relative. A search must follow the aliases that it can read, even in a project that does not compile.
import { dirname, isAbsolute, join, resolve } from 'node:path';
// The main file of jsonc-parser loads its parts in a way that a bundler cannot follow.
import { parse } from 'jsonc-parser/lib/esm/main.js';
import { readSource } from '../parsing/source-file';
import { isFile } from './is-file';

/** What a tsconfig.json or jsconfig.json says about imports that are not relative. Folders are absolute. */
export interface Aliases {
  baseUrl?: string;
  /** The targets are relative to `baseUrl` if there is one, and otherwise to `folder`. */
  paths?: { folder: string; targets: Record<string, unknown> };
}

/**
 * Lists the paths that an aliased import may stand for. As in TypeScript, the key of `paths` without a `*` wins, and
 * then the one with the longest text before its `*`.
 */
export function expandAlias(name: string, { baseUrl, paths }: Aliases): string[] {
  const fits = Object.entries(paths?.targets ?? {}).flatMap(([key, targets]) => {
    const [head = '', tail] = key.split('*');
    if (tail === undefined) return key === name ? { rank: name.length + 1, star: '', targets } : [];
    const isFit = name.startsWith(head) && name.slice(head.length).endsWith(tail);
    return isFit ? { rank: head.length, star: name.slice(head.length, name.length - tail.length), targets } : [];
  });
  const [best] = fits.sort((a, b) => b.rank - a.rank);
  const root = baseUrl ?? paths?.folder ?? '';
  const mapped = best ? toStrings(best.targets).map((target) => resolve(root, target.split('*').join(best.star))) : [];
  return baseUrl === undefined ? mapped : [...mapped, resolve(baseUrl, name)];
}

/** Reads the aliases of a config file and of its project references, as the file may hold nothing but references. */
export function readProjectAliases(config: string): Aliases[] {
  const { references } = readConfig(config);
  const referred = toStrings(Array.isArray(references) ? references.map((reference) => toRecord(reference).path) : []);
  const others = referred.flatMap((path) => findConfigFile(resolve(dirname(config), path)) ?? []);
  return [config, ...others].map((path) => readAliases(path, dirname(path), []));
}

/**
 * Reads the aliases of a config file and those that it inherits. `project` is the folder of the config file at which
 * the inheritance starts, and `chain` guards against a cycle of `extends`.
 */
function readAliases(config: string, project: string, chain: readonly string[]): Aliases {
  if (chain.includes(config)) return {};
  const folder = dirname(config);
  const json = readConfig(config, project);
  const parents = toStrings(json.extends).flatMap((name) => resolveExtends(name, folder) ?? []);
  const aliases: Aliases = Object.assign(
    {},
    ...parents.map((parent) => readAliases(parent, project, [...chain, config])),
  );
  const { baseUrl, paths } = toRecord(json.compilerOptions);
  if (typeof baseUrl === 'string') aliases.baseUrl = resolve(folder, baseUrl);
  if (paths !== undefined) aliases.paths = { folder, targets: toRecord(paths) };
  return aliases;
}

function resolveExtends(name: string, folder: string): string | undefined {
  if (name.startsWith('.') || isAbsolute(name)) return findConfigFile(resolve(folder, name));
  const parent = dirname(folder);
  return (
    findConfigFile(join(folder, 'node_modules', name)) ?? (parent === folder ? undefined : resolveExtends(name, parent))
  );
}

function findConfigFile(path: string): string | undefined {
  return [path, `${path}.json`, join(path, 'tsconfig.json')].find(isFile);
}

function readConfig(path: string, project = dirname(path)): Record<string, unknown> {
  const text = readSource({ path }) ?? '';
  return toRecord(parse(text.split('${configDir}').join(JSON.stringify(project).slice(1, -1))));
}

function toRecord(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? { ...value } : {};
}

function toStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
