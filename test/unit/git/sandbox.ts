import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { git, write } from '../../e2e/support';

/** Settings that each change what git prints. */
const AWKWARD = {
  'color.ui': 'always',
  'color.diff': 'always',
  'core.pager': 'false',
  'core.quotePath': 'true',
  'diff.external': 'false',
  'diff.noprefix': 'true',
  'diff.renames': 'false',
  'diff.suppressBlankEmpty': 'true',
  'format.pretty': 'oneline',
  'i18n.logOutputEncoding': 'ISO-8859-1',
  'log.decorate': 'full',
  'log.showRoot': 'false',
  'log.showSignature': 'true',
  'status.branch': 'true',
  'status.relativePaths': 'true',
  'status.showStash': 'true',
  'status.showUntrackedFiles': 'no',
};

export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'code-telescope-git-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A real repository with awkward settings, and with these files in a first commit if any are given. */
export function sandbox(files?: Record<string, string>, root = scratch()) {
  mkdirSync(root, { recursive: true });
  const repository = {
    executable: 'git',
    root,
    git: (...args: string[]) => git(root, ...args),
    write: (changed: Record<string, string>) => write(root, changed),
    commit(message: string, changed: Record<string, string> = {}) {
      write(root, changed);
      git(root, 'add', '--all');
      git(root, 'commit', '--allow-empty', '-m', message);
    },
  };
  repository.git('init');
  for (const [name, value] of Object.entries(AWKWARD)) repository.git('config', name, value);
  if (files) repository.commit('First', files);
  return repository;
}

/** Gives `main` a history of empty commits, named `Commit 1` and on. */
export function importHistory(root: string, commits: number) {
  const commit = (_: unknown, at: number) =>
    `commit refs/heads/main\ncommitter Test <test@example.com> ${1e9 + at} +0000\ndata <<.\nCommit ${at + 1}\n.\n`;
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: root,
    input: Array.from({ length: commits }, commit).join(''),
  });
}

export async function all<T>(batches: AsyncIterable<T[]>) {
  const items: T[] = [];
  for await (const batch of batches) items.push(...batch);
  return items;
}
