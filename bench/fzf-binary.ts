// This module runs the real fzf, which is written in Go and matches on every core.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE_FOLDER, runTool, which } from '../scripts/tools';

/** Debian 12's fzf is too old to have `--bench`. */
const VERSION = '0.73';
const BENCH_TIME = '60ms';

export class FzfBinary {
  private readonly program = installFzf();
  private readonly input: string;

  constructor(paths: readonly string[]) {
    this.input = `${paths.join('\n')}\n`;
  }

  get name(): string {
    return `fzf ${this.run(['--version'], '').split(' ')[0]}`;
  }

  find(query: string): string[] {
    return this.filter(query, this.input).split('\n');
  }

  /**
   * Returns the time of each key of a query by fzf's own clock, which leaves out starting, reading and printing. An
   * open fzf narrows its last matches, so each key is given only the matches of the key before.
   */
  measureKeys(query: string): number[] {
    let input = this.input;
    return [...query].map((_, at) => {
      if (input === '') return 0;
      const typed = query.slice(0, at + 1);
      const report = this.filter(typed, input, `--bench=${BENCH_TIME}`);
      const fastest = /min: ([\d.]+)ms/.exec(report)?.[1];
      if (!fastest) throw new Error(`fzf's report has no time: ${report}`);
      input = this.filter(typed, input, '--no-sort');
      return Number(fastest);
    });
  }

  private filter(query: string, input: string, ...options: string[]): string {
    return this.run(['--scheme=path', `--filter=${query}`, ...options], input);
  }

  private run(args: string[], input: string): string {
    const env = { ...process.env, FZF_DEFAULT_OPTS: '', FZF_DEFAULT_OPTS_FILE: '' };
    const { status, stdout, stderr, error } = spawnSync(this.program, args, {
      input,
      env,
      encoding: 'utf8',
      maxBuffer: 1 << 30,
    });
    // The exit code is 1 when nothing matches.
    if (status !== 0 && status !== 1) throw new Error(`fzf ${args.join(' ')} failed: ${error?.message ?? stderr}`);
    return stdout;
  }
}

/** Returns the program that `FZF_BINARY` names, or else conda-forge's build, which is installed on first use. */
function installFzf(): string {
  if (process.env.FZF_BINARY) return process.env.FZF_BINARY;
  const folder = join(CACHE_FOLDER, `fzf-${VERSION}`);
  const program = join(folder, 'bin/fzf');
  if (existsSync(program)) return program;
  if (!which('micromamba')) throw new Error(`Install micromamba, or set FZF_BINARY to fzf ${VERSION} or later.`);
  runTool('micromamba', ['create', '--quiet', '--yes', '-p', folder, '-c', 'conda-forge', `fzf=${VERSION}`], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return program;
}
