import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { transform } from 'sucrase';
import { getErrorMessage } from '../../../../shared/errors';
import { escapeRegex } from '../../../../shared/regex';
import { checkDecodedCode, decodeFile } from '../../../base/text/encoding';
import { ContractError } from './settings';

export interface Script {
  /** The script's absolute path, from which its imports are resolved. */
  path: string;
  /** The script's source, which need not be saved. */
  text: string;
}

interface Module {
  exports: Record<string, unknown>;
}

/** The suffixes that a relative import may leave off a file's name. */
const ENDINGS = ['', '.ts', '.js', '.json', '/index.ts', '/index.js'];
const SOURCE = /\.(?:[cm]?[jt]s|json)$/i;

/** The script and the files that it has imported, by path. A thread runs only one script. */
const modules = new Map<string, Module>();

/** Runs a TypeScript or JavaScript module, and those that it imports by relative path, and returns its exports. */
export function evaluate({ path, text }: Script): Module['exports'] {
  const module: Module = { exports: {} };
  modules.set(path, module);
  const native = createRequire(path);
  const require = (id: string): unknown => {
    const local = id.startsWith('.') ? sourceAt(resolve(dirname(path), id)) : undefined;
    if (!local) return native(id);
    return (modules.get(local) ?? { exports: load(local) }).exports;
  };
  const scope = { module, exports: module.exports, require: Object.assign(require, native) };
  const names = { ...scope, __filename: path, __dirname: dirname(path) };
  compileFunction(compile(path, text), Object.keys(names), { filename: path })(...Object.values(names));
  return module.exports;
}

/** Returns the exports of an imported file. The file is read as UTF-8, unless it has a byte-order mark. */
function load(path: string): unknown {
  const bytes = readFileSync(path);
  const text = decodeFile(bytes) ?? bytes.toString();
  checkDecodedCode(basename(path), text, () => bytes);
  if (!/\.json$/i.test(path)) return evaluate({ path, text });
  try {
    const exports = JSON.parse(text);
    modules.set(path, { exports });
    return exports;
  } catch (error) {
    throw new SyntaxError(`${basename(path)}: ${getErrorMessage(error)}`);
  }
}

/**
 * Describes an error for the script's author, as in `todo.jsps.ts:12: TypeError: x is not a function`. An error in an
 * imported file names that file too: `todo.jsps.ts:1: helper.ts:3: SyntaxError: Unexpected token`.
 */
export function explain(error: unknown, script: Script): string {
  const line = lineOf(error, script);
  const kind = error instanceof Error && error.name !== 'Error' ? `${error.name}: ` : '';
  const [message] = getErrorMessage(error).split('\nRequire stack:');
  return `${basename(script.path)}${line ? `:${line}` : ''}: ${placeInImport(error, script)}${kind}${message}`;
}

/**
 * Returns `name:line: ` if the innermost of the user's files in an error's stack is not the script, and otherwise ''.
 */
function placeInImport(error: unknown, script: Script): string {
  const frame = new RegExp(`(${[...modules.keys()].map(escapeRegex).join('|')}):(\\d+)`);
  const [, path, line] = (error instanceof Error && frame.exec(error.stack ?? '')) || [];
  return path && path !== script.path ? `${basename(path)}:${line}: ` : '';
}

function sourceAt(stem: string): string | undefined {
  // A TypeScript file may be imported under the name of its output, which ends in `js`.
  const candidates = [...ENDINGS.map((ending) => resolve(stem + ending)), stem.replace(/js$/, 'ts')];
  return candidates.find((path) => SOURCE.test(path) && existsSync(path) && statSync(path).isFile());
}

/** Compiles a module to CommonJS and keeps every line where it was, so that a stack trace needs no source map. */
function compile(path: string, text: string): string {
  try {
    return transform(text, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code;
  } catch (cause) {
    const [, message = getErrorMessage(cause), line] = /^(.*) \((\d+):\d+\)$/s.exec(getErrorMessage(cause)) ?? [];
    const error = new SyntaxError(message);
    if (line) error.stack = `${path}:${line}\n${error.stack}`;
    throw error;
  }
}

function lineOf(error: unknown, { path, text }: Script): number | undefined {
  if (error instanceof ContractError) {
    const lines = text.split('\n');
    return lines.findIndex((line) => line.includes(error.word) && !/^\s*(?:\/\/|\/?\*)/.test(line)) + 1 || undefined;
  }
  const frame = error instanceof Error && new RegExp(`${escapeRegex(path)}:(\\d+)`).exec(error.stack ?? '');
  return frame ? Number(frame[1]) : undefined;
}
