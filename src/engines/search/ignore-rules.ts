import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { ScanOptions } from './ripgrep';

export const IGNORE_FILES = ['.gitignore', '.ignore', '.rgignore'];

/**
 * Says which paths a walk is sure to leave out, so that a build which writes into an ignored folder causes no scan.
 * ripgrep alone decides what is listed: when in doubt, the answer here is no.
 */
export class IgnoreRules {
  private readonly excludes: Ignore;
  private readonly byFolder = new Map<string, Ignore[]>();

  constructor(private readonly scanOptions: ScanOptions) {
    this.excludes = compile(scanOptions.exclude.join('\n'));
  }

  /** `path` is relative to the walk's folder, with `/`. That of a folder may end in one. */
  isIgnored(path: string): boolean {
    if (!ignore.isPathValid(path)) return false;
    if (this.excludes.ignores(path)) return true;
    if (!this.scanOptions.ignoreFiles.local) return false;
    const names = path.split('/');
    let ignored = false;
    for (let depth = 0; depth < names.length && names[depth]; depth++) {
      const below = names.slice(depth).join('/');
      for (const rules of this.rulesIn(names.slice(0, depth).join('/'))) {
        // A rule with `!` may bring back the file, or any folder on the way to it.
        for (let end = depth + 1; end < names.length; end++)
          if (rules.test(`${names.slice(depth, end).join('/')}/`).unignored) return false;
        const verdict = rules.test(below);
        if (verdict.unignored) return false;
        ignored ||= verdict.ignored;
      }
    }
    return ignored;
  }

  private rulesIn(folder: string): Ignore[] {
    let rules = this.byFolder.get(folder);
    if (!rules) {
      rules = IGNORE_FILES.flatMap((name) => readRules(join(this.scanOptions.folder, folder, name)) ?? []);
      this.byFolder.set(folder, rules);
    }
    return rules;
  }
}

function readRules(file: string): Ignore | undefined {
  try {
    return compile(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

function compile(rules: string): Ignore {
  return ignore({ ignorecase: false }).add(rules);
}
