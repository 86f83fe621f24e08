import { readFileSync, statSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { basename, extname, isAbsolute, sep } from 'node:path';
import { checkDecodedCode, decodeFile } from '../../base/text/encoding';

/** `_compile` is how Node itself runs a module's text, so `import()` and stack traces work as in any other module. */
type CompilableModule = Module & { _compile(text: string, path: string, format: 'commonjs'): void };

const RELOADABLE_EXTENSIONS = ['.cjs', '.js', '.json'];

/**
 * Loads a CommonJS file and the local files that it requires. They stay out of Node's module cache, so that a new
 * loader reads them all again. Packages are loaded and cached by Node as usual.
 */
export class ModuleLoader {
  private readonly loaded = new Map<string, Module>();
  /** The stamp of every file that was read, including those that then failed to load. */
  private readonly fileStamps = new Map<string, string>();

  /** `providedModules` holds the modules that are not on disk, such as `vscode`. */
  constructor(private readonly providedModules: ReadonlyMap<string, unknown>) {}

  /** Whether any of the files has changed since it was read. */
  get stale(): boolean {
    return [...this.fileStamps].some(([path, stamp]) => readFileStamp(path) !== stamp);
  }

  /** Runs a file, unless it has already run, and returns its exports. */
  load(path: string): unknown {
    const cached = this.loaded.get(path);
    if (cached) return cached.exports;
    this.fileStamps.set(path, readFileStamp(path));
    const bytes = readFileSync(path);
    const text = decodeFile(bytes);
    if (text === undefined) throw new Error(`${path} is not text. Save it as UTF-8.`);
    checkDecodedCode(basename(path), text, () => bytes);
    const module = this.createModule(path);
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

  private createModule(path: string): CompilableModule {
    const nodeRequire = createRequire(path);
    const require = (id: string): unknown => {
      if (this.providedModules.has(id)) return this.providedModules.get(id);
      const resolvedPath = nodeRequire.resolve(id);
      const isLocalFile = (id.startsWith('.') || isAbsolute(id)) && !resolvedPath.includes(`${sep}node_modules${sep}`);
      return isLocalFile && RELOADABLE_EXTENSIONS.includes(extname(resolvedPath))
        ? this.load(resolvedPath)
        : nodeRequire(id);
    };
    const paths = nodeRequire.resolve.paths('package') ?? [];
    return Object.assign(new Module(path) as CompilableModule, { filename: path, paths, require });
  }
}

/** Returns a text that changes whenever the file is changed or replaced. */
function readFileStamp(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}
