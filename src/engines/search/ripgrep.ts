import { accessSync, chmodSync, constants, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProcessError, type RunOptions, splitRecords, streamProcess } from '../../base/process/child-process';

/** A folder, and which of its files count. */
export interface ScanOptions {
  folder: string;
  /** Globs in ripgrep's own syntax. */
  exclude: readonly string[];
  hidden: boolean;
  ignoreFiles: { local: boolean; parent: boolean; global: boolean };
  followSymlinks: boolean;
  /** The folder's encoding, as `configuredEncoding` writes it. */
  encoding: string;
  /** The encoding of a file, if some have another than the folder's. */
  getEncoding?(path: string): string;
  /** What globs cannot say. */
  includesFile?(path: string): boolean;
  /** The settings behind `keeps`, which tell two walks apart where a function cannot. */
  keepsRules?: unknown;
}

export interface SearchListener {
  signal?: AbortSignal;
  /** Something was left out, but the rest is sound. */
  warn?(text: string): void;
}

/** The ripgrep that ships with the extension. */
export class Ripgrep {
  private readonly program: string;
  private checked = false;

  constructor(dist: string) {
    this.program = join(dist, 'bin', process.platform === 'win32' ? 'rg.exe' : 'rg');
  }

  /** The folder's files, relative to it and with `/`. */
  async *listFiles(scanOptions: ScanOptions, listener: SearchListener): AsyncGenerator<string[]> {
    const args = ['--files', '--null', '--path-separator=/', ...buildScanArgs(scanOptions)];
    for await (const paths of this.run(args, '\0', { cwd: scanOptions.folder, ...listener })) {
      yield scanOptions.includesFile ? paths.filter(scanOptions.includesFile) : paths;
    }
  }

  /** Finding nothing is no error, and neither is a file that cannot be read. */
  async *run(
    args: readonly string[],
    separator: string,
    options: RunOptions & SearchListener,
  ): AsyncGenerator<string[]> {
    this.makeRunnable();
    try {
      yield* splitRecords(
        streamProcess(this.program, ['--no-config', '--no-ignore-messages', ...args], options),
        separator,
      );
    } catch (error) {
      if (!(error instanceof ProcessError)) throw error;
      if (error.outcome === 1) return;
      if (error.outcome === 'missing' && options.cwd && !existsSync(options.cwd)) {
        options.warn?.(`The folder ${options.cwd} is missing.`);
        return;
      }
      if (error.outcome !== 2) throw new Error(`ripgrep did not finish. ${error.message}`);
      if (!FILE_ERROR.test(error.stderr.split('\n', 1)[0] ?? '')) throw new Error(explain(error.stderr));
      const unread = /^rg: (?:\.[\\/])?(.+?): .*(?:\(os error (?!2\)|40\)|62\))\d+\)|error matching.*)$/m.exec(
        error.stderr,
      );
      if (unread) options.warn?.(`Some files could not be read, such as ${unread[1]}.`);
    }
  }

  /** A package that was built or unpacked on Windows has lost the run bit. */
  private makeRunnable(): void {
    if (this.checked || !existsSync(this.program)) return;
    this.checked = true;
    try {
      accessSync(this.program, constants.X_OK);
    } catch {
      chmodSync(this.program, 0o755);
    }
  }
}

const FILE_ERROR = /\(os error \d+\)|File system loop found|No files were searched|error matching/;

export function buildScanArgs({ exclude, hidden, ignoreFiles, followSymlinks }: ScanOptions): string[] {
  return [
    '--no-require-git',
    ...(hidden ? ['--hidden'] : []),
    ...(followSymlinks ? ['--follow'] : []),
    ...(ignoreFiles.local ? [] : ['--no-ignore']),
    ...(ignoreFiles.parent ? [] : ['--no-ignore-parent']),
    ...(ignoreFiles.global ? [] : ['--no-ignore-global']),
    ...exclude.map((glob) => `--glob=!${glob}`),
  ];
}

/** The cause, out of the page that ripgrep prints for a pattern that neither of its engines takes. */
function explain(stderr: string): string {
  const native = /^error: (.+)$/m.exec(stderr)?.[1];
  const pcre = /PCRE2: error compiling pattern(?: at offset \d+)?: (.+)/.exec(stderr)?.[1];
  const cause = native && !/not supported/.test(native) ? native : pcre;
  return cause ? `Invalid regular expression: ${cause}.` : stderr.trim().replace(/^rg: /, '');
}
