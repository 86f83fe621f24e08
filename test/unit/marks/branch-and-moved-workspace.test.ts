import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { Store } from '../../../src/base/store/store';
import { readCurrentBranch, watchBranch } from '../../../src/engines/marks/current-branch';
import { getFolderFingerprint, recoverMovedStore } from '../../../src/engines/marks/moved-workspace';

let scratch = '';
const at = (...parts) => join(scratch, ...parts);
const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args], {
    cwd: at('repo'),
    stdio: 'pipe',
  });

beforeEach(() => {
  scratch = mkdtempSync(join(tmpdir(), 'harpoon-'));
  mkdirSync(at('repo/sub'), { recursive: true });
  git('init', '-b', 'fix/é');
  git('commit', '--allow-empty', '-m', 'one');
});
afterEach(() => rmSync(scratch, { recursive: true }));

test('reads the branch from a subfolder and in a worktree, and none outside or when detached', () => {
  git('worktree', 'add', '-b', 'side', at('tree'));
  expect([at('repo/sub'), at('tree'), scratch].map(readCurrentBranch)).toEqual(['fix/é', 'side', undefined]);
  git('checkout', '--detach');
  expect(readCurrentBranch(at('repo'))).toBeUndefined();
});

test('a rebase that has stopped is still on its branch', () => {
  git('commit', '--allow-empty', '-m', 'two');
  expect(() => git('rebase', '--exec', 'false', 'HEAD~')).toThrow();
  expect(readCurrentBranch(at('repo'))).toBe('fix/é');
});

test('tells of one checkout after another', async () => {
  let seen = '';
  const watcher = watchBranch(at('repo'), () => {
    seen = readCurrentBranch(at('repo'));
  });
  onTestFinished(() => watcher.close());
  for (const name of ['first', 'second']) {
    git('checkout', '-b', name);
    await expect.poll(() => seen).toBe(name);
  }
});

test('a moved workspace takes its marks along, and a new one in its place does not', () => {
  const open = (store, folder) => {
    const global = (format) => new Store(at(`${format.name}.json`), format, expect.unreachable);
    recoverMovedStore({ folder: at(store), global }, 'marks', getFolderFingerprint(at(folder)));
    return readFileSync(at(store, 'marks.json'), 'utf8');
  };
  mkdirSync(at('old'));
  writeFileSync(at('old/marks.json'), 'first');
  open('old', 'repo');
  renameSync(at('repo'), at('moved'));
  expect(open('new', 'moved')).toBe('first');
  mkdirSync(at('repo'));
  expect(() => open('other', 'repo')).toThrow('ENOENT');
});
