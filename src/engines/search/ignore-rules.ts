import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { ScanOptions } from './ripgrep';

export const IGNORE_FILES = ['.gitignore', '.ignore', '.rgignore'];

/**
 * Tells which paths a scan is sure to leave out, so that a build that writes into an ignored folder causes no scan.
 * Only ripgrep decides what is listed, so in case of doubt a path does not count as ignored here.
 */
export class IgnoreRules {
  private readonly excludes: Ignore;
  private readonly byFolder = new Map<string, Ignore[]>();

  constructor(private readonly scanOptions: ScanOptions) {
    this.excludes = compileRules(scanOptions.exclude.join('\n'), scanOptions);
  }

  /** `path` is relative to the scanned folder and uses `/`. A folder's path may end in `/`. */
  isIgnored(path: string): boolean {
    if (!ignore.isPathValid(path)) return false;
    if (this.excludes.ignores(path)) return true;
    if (!this.scanOptions.ignoreFiles.local) return false;
    const names = path.split('/');
    let ignored = false;
    for (let depth = 0; depth < names.length && names[depth]; depth++) {
      const below = names.slice(depth).join('/');
      for (const rules of this.getFolderRules(names.slice(0, depth).join('/'))) {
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

  private getFolderRules(folder: string): Ignore[] {
    let rules = this.byFolder.get(folder);
    if (!rules) {
      rules = IGNORE_FILES.flatMap(
        (name) => readRules(join(this.scanOptions.folder, folder, name), this.scanOptions) ?? [],
      );
      this.byFolder.set(folder, rules);
    }
    return rules;
  }
}

function readRules(file: string, scanOptions: ScanOptions): Ignore | undefined {
  try {
    return compileRules(readFileSync(file, 'utf8'), scanOptions);
  } catch {
    return undefined;
  }
}

function compileRules(rules: string, { ignoreCase = false }: ScanOptions): Ignore {
  return ignore({ ignorecase: ignoreCase }).add(rules);
}
