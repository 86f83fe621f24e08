import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { transform } from 'sucrase';
import { getErrorMessage } from '../../../../shared/errors';
import { checkDecodedCode, decodeFile } from '../../../base/text/encoding';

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
const IMPORT_SUFFIXES = ['', '.ts', '.js', '.json', '/index.ts', '/index.js'];
const SOURCE_EXTENSION = /\.(?:[cm]?[jt]s|json)$/i;

/** The script and the files that it has imported, by path. A thread runs only one script. */
const modules = new Map<string, Module>();

/** Runs a TypeScript or JavaScript module, and those that it imports by relative path, and returns its exports. */
export function evaluateModule({ path, text }: Script): Module['exports'] {
  const module: Module = { exports: {} };
  modules.set(path, module);
  const nodeRequire = createRequire(path);
  const require = (id: string): unknown => {
    const local = id.startsWith('.') ? resolveSourceFile(resolve(dirname(path), id)) : undefined;
    if (!local) return nodeRequire(id);
    return (modules.get(local) ?? { exports: loadImport(local) }).exports;
  };
  const scope = { module, exports: module.exports, require: Object.assign(require, nodeRequire) };
  const names = { ...scope, __filename: path, __dirname: dirname(path) };
  compileFunction(compileToCommonJs(path, text), Object.keys(names), { filename: path })(...Object.values(names));
  return module.exports;
}

/** Lists the paths of the script and of the files that it has imported so far. */
export function listLoadedPaths(): string[] {
  return [...modules.keys()];
}

/** Returns the exports of an imported file. The file is read as UTF-8, unless it has a byte-order mark. */
function loadImport(path: string): unknown {
  const bytes = readFileSync(path);
  const text = decodeFile(bytes) ?? bytes.toString();
  checkDecodedCode(basename(path), text, () => bytes);
  if (!/\.json$/i.test(path)) return evaluateModule({ path, text });
  try {
    const exports = JSON.parse(text);
    modules.set(path, { exports });
    return exports;
  } catch (error) {
    throw new SyntaxError(`${basename(path)}: ${getErrorMessage(error)}`);
  }
}

function resolveSourceFile(stem: string): string | undefined {
  // A TypeScript file may be imported under the name of its output, which ends in `js`.
  const candidates = [...IMPORT_SUFFIXES.map((ending) => resolve(stem + ending)), stem.replace(/js$/, 'ts')];
  return candidates.find((path) => SOURCE_EXTENSION.test(path) && existsSync(path) && statSync(path).isFile());
}

/** Compiles a module to CommonJS and keeps every line where it was, so that a stack trace needs no source map. */
function compileToCommonJs(path: string, text: string): string {
  try {
    return transform(text, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code;
  } catch (cause) {
    const [, message = getErrorMessage(cause), line] = /^(.*) \((\d+):\d+\)$/s.exec(getErrorMessage(cause)) ?? [];
    const error = new SyntaxError(message);
    if (line) error.stack = `${path}:${line}\n${error.stack}`;
    throw error;
  }
}
