import { readFileSync, statSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { basename, extname, isAbsolute, sep } from 'node:path';
import { checkDecodedCode, decodeFile } from '../../base/text/encoding';

/** Node's own way to run a module's text, with `import()` and stack traces as in any other. */
type Compilable = Module & { _compile(text: string, path: string, format: 'commonjs'): void };

const RELOADED = ['.cjs', '.js', '.json'];

/**
 * One loading of a CommonJS file and the helpers that it requires. They stay out of Node's cache, so that the next
 * loading reads them all again. Packages are left to Node.
 */
export class Modules {
  private readonly loaded = new Map<string, Module>();
  /** Of every file that was read, also those that then failed. */
  private readonly stamps = new Map<string, string>();

  /** `provided` holds modules that are on no disk, such as `vscode`. */
  constructor(private readonly provided: ReadonlyMap<string, unknown>) {}

  /** Whether any of the files has changed since it was read. */
  get stale(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  /** The file's exports. */
  load(path: string): unknown {
    const known = this.loaded.get(path);
    if (known) return known.exports;
    this.stamps.set(path, stampOf(path));
    const bytes = readFileSync(path);
    const text = decodeFile(bytes);
    if (text === undefined) throw new Error(`${path} is not text. Save it as UTF-8.`);
    checkDecodedCode(basename(path), text, () => bytes);
    const module = this.moduleAt(path);
    this.loaded.set(path, module);
    try {
      if (extname(path) === '.json') module.exports = JSON.parse(text);
      else module._compile(text, path, 'commonjs');
    } catch (error) {
      this.loaded.delete(path);
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }

  private moduleAt(path: string): Compilable {
    const native = createRequire(path);
    const require = (id: string): unknown => {
      if (this.provided.has(id)) return this.provided.get(id);
      const found = native.resolve(id);
      const isHelper = (id.startsWith('.') || isAbsolute(id)) && !found.includes(`${sep}node_modules${sep}`);
      return isHelper && RELOADED.includes(extname(found)) ? this.load(found) : native(id);
    };
    const paths = native.resolve.paths('package') ?? [];
    return Object.assign(new Module(path) as Compilable, { filename: path, paths, require });
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}
