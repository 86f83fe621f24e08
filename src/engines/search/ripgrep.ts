import { existsSync } from 'node:fs';
import { toEditorSpelling } from '../../base/paths/path-key';
import { ProcessError, type RunOptions, splitRecords, streamProcess } from '../../base/process/child-process';
import { findRipgrep, type RipgrepProgram } from './find-ripgrep';
import { avoidHalfBoundaries } from './whole-word';

/** Describes a folder to scan, and which of its files are included. */
export interface ScanOptions {
  folder: string;
  /** These globs are in ripgrep's own syntax. */
  exclude: readonly string[];
  /** Makes the globs and the ignore files match in any letter case. */
  ignoreCase?: boolean;
  hidden: boolean;
  ignoreFiles: { local: boolean; parent: boolean; global: boolean };
  followSymlinks: boolean;
  /** This is the folder's encoding, in the form that `buildConfiguredEncoding` returns. */
  encoding: string;
  /** Returns the encoding of a file. It is absent if every file has the folder's encoding. */
  getEncoding?(path: string): string;
  /** Filters the files by rules that globs cannot express. */
  includesFile?(path: string): boolean;
  /**
   * These are the settings behind `includesFile`. A function has no JSON, so they stand for it in the key of the file
   * list cache. That key is the JSON of these options, so renaming a field discards the users' cached lists.
   */
  siblingRules?: unknown;
}

export interface SearchListener {
  signal?: AbortSignal;
  /** Reports that something was left out, while the other results are still correct. */
  warn?(text: string): void;
}

/** Runs the ripgrep that ships with the extension, or another one where that does not run. */
export class Ripgrep {
  private program: Promise<RipgrepProgram> | undefined;

  /** `appRoot` is the folder that VS Code is installed in. */
  constructor(
    private readonly dist: string,
    private readonly appRoot?: string,
  ) {}

  /** Yields the paths of a folder's files, relative to it and with `/` as their separator. */
  async *listFiles(scanOptions: ScanOptions, listener: SearchListener): AsyncGenerator<string[]> {
    const args = ['--files', '--null', '--path-separator=/', ...buildScanArgs(scanOptions)];
    for await (const listed of this.run(args, '\0', { cwd: scanOptions.folder, ...listener })) {
      const paths = listed.map((path) => toEditorSpelling(path));
      yield scanOptions.includesFile ? paths.filter(scanOptions.includesFile) : paths;
    }
  }

  /**
   * Runs ripgrep and yields its output as records. Finding nothing is not an error, and an unreadable file is only a
   * warning. The user's own configuration file is never read.
   */
  async *run(
    args: readonly string[],
    separator: string,
    options: RunOptions & SearchListener & { configFile?: string },
  ): AsyncGenerator<string[]> {
    const program = await this.findProgram();
    const { configFile } = options;
    const env = configFile ? { ...options.env, RIPGREP_CONFIG_PATH: configFile } : options.env;
    const searchArgs = program.version < 14 ? avoidHalfBoundaries(args) : args;
    const allArgs = [...(configFile ? [] : ['--no-config']), '--no-ignore-messages', ...searchArgs];
    try {
      yield* splitRecords(streamProcess(program.path, allArgs, { ...options, env }), separator);
    } catch (error) {
      if (!(error instanceof ProcessError)) throw error;
      if (error.outcome === 1) return;
      if (error.outcome === 'missing' && options.cwd && !existsSync(options.cwd)) {
        options.warn?.(`The folder ${options.cwd} is missing.`);
        return;
      }
      if (error.outcome !== 2) throw new Error(`ripgrep did not finish. ${error.message}`);
      if (configFile && error.stderr.includes(configFile))
        throw new Error(`ripgrep could not read the list of files to search, ${configFile}.`);
      if (!FILE_ERROR.test(error.stderr.split('\n', 1)[0] ?? '')) throw new Error(describeFailure(error.stderr));
      // ripgrep 13, which VS Code 1.100 has, does not begin its messages with its name.
      const unreadable = /^(?:rg: )?(?:\.[\\/])?(.+?): .*(?:\(os error (?!2\)|40\)|62\))\d+\)|error matching.*)$/m.exec(
        error.stderr,
      );
      if (unreadable) options.warn?.(`Some files could not be read, such as ${unreadable[1]}.`);
    }
  }

  /** A failure is not kept, so a ripgrep that the user then installs is found by the next search. */
  private findProgram(): Promise<RipgrepProgram> {
    this.program ??= findRipgrep(this.dist, this.appRoot, process.env.PATH).catch((error) => {
      this.program = undefined;
      throw error;
    });
    return this.program;
  }
}

const FILE_ERROR = /\(os error \d+\)|File system loop found|No files were searched|error matching/;

export function buildScanArgs({ exclude, ignoreCase, hidden, ignoreFiles, followSymlinks }: ScanOptions): string[] {
  return [
    '--no-require-git',
    ...(hidden ? ['--hidden'] : []),
    ...(followSymlinks ? ['--follow'] : []),
    ...(ignoreFiles.local ? [] : ['--no-ignore']),
    ...(ignoreFiles.parent ? [] : ['--no-ignore-parent']),
    ...(ignoreFiles.global ? [] : ['--no-ignore-global']),
    ...(ignoreCase ? ['--glob-case-insensitive', '--ignore-file-case-insensitive'] : []),
    ...exclude.map((glob) => `--glob=!${glob}`),
  ];
}

/**
 * Extracts the cause from the long message that ripgrep prints for a pattern that neither of its regex engines accepts.
 */
function describeFailure(stderr: string): string {
  const native = /^error: (.+)$/m.exec(stderr)?.[1];
  const pcre = /PCRE2: error compiling pattern(?: at offset \d+)?: (.+)/.exec(stderr)?.[1];
  const cause = native && !/not supported/.test(native) ? native : pcre;
  return cause ? `Invalid regular expression: ${cause}.` : stderr.trim().replace(/^rg: /, '');
}
