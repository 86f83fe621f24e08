import { symlinkSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resolveGitExecutable } from '../../../src/engines/git/find-git';
import {
  addNestedRepositories,
  chooseRoot,
  findRepository,
  getPathInRepository,
} from '../../../src/engines/git/find-repository';
import { GitUnavailable } from '../../../src/engines/git/run-git';
import { sandbox, scratch } from './sandbox';

test('finds the repository above a folder, and a worktree as one of its own', async () => {
  const main = sandbox({ 'app/src/a.ts': '' });
  const tree = join(scratch(), 'tree');
  main.git('worktree', 'add', tree);
  expect((await findRepository('git', join(main.root, 'app/src')))?.root).toBe(main.root);
  expect((await findRepository('git', join(tree, 'app')))?.root).toBe(tree);
});

test('keeps the path of a linked repository, and resolves a link into one', async () => {
  const main = sandbox({ 'app/a.ts': '' });
  const links = scratch();
  symlinkSync(main.root, join(links, 'whole'));
  symlinkSync(join(main.root, 'app'), join(links, 'part'));
  expect((await findRepository('git', join(links, 'whole/app')))?.root).toBe(join(links, 'whole'));
  expect((await findRepository('git', join(links, 'part')))?.root).toBe(main.root);
  expect(await getPathInRepository(main, join(links, 'part/a.ts'))).toBe('app/a.ts');
});

test('finds none in a plain, a missing or a bare folder', async () => {
  const inside = join(sandbox().root, '.git');
  for (const folder of [scratch(), join(scratch(), 'gone'), inside])
    expect(await findRepository('git', folder)).toBeUndefined();
});

test('looks two levels down for nested repositories, but not among dependencies', async () => {
  const folder = scratch();
  for (const path of ['one', 'libs/two', 'a/b/deep', 'node_modules/dep']) sandbox(undefined, join(folder, path));
  expect(await addNestedRepositories([folder])).toEqual([folder, join(folder, 'libs/two'), join(folder, 'one')]);
});

test('says that git is missing', async () => {
  const found = findRepository(join(scratch(), 'git'), scratch());
  await expect(found).rejects.toThrow(GitUnavailable);
  await expect(found).rejects.toThrow('Git was not found');
});

test('takes the first of git.path that is a file', () => {
  expect(resolveGitExecutable([join(scratch(), 'git'), scratch(), process.execPath])).toBe(process.execPath);
  expect(resolveGitExecutable(process.execPath)).toBe(process.execPath);
  expect(resolveGitExecutable(null)).toBe('git');
});

test('looks for a bare name in git.path on the PATH', () => {
  const mac = { platform: 'darwin', env: { PATH: '/usr/bin:/opt/bin' }, isFile: (path) => path === '/opt/bin/git2' };
  expect(resolveGitExecutable('git2', mac)).toBe('/opt/bin/git2');
  expect(resolveGitExecutable('git3', mac)).toBe('git');
});

describe('on Windows', () => {
  test('looks for git where VS Code does, in the same order', () => {
    const env = {
      ProgramW6432: 'C:\\64',
      'ProgramFiles(x86)': 'C:\\86',
      ProgramFiles: 'C:\\Programs',
      LocalAppData: 'C:\\Local',
    };
    const folders = ['D:\\Portable', 'C:\\64', 'C:\\86', 'C:\\Programs', 'C:\\Local\\Programs'];
    const files = folders.map((folder) => `${folder}\\Git\\cmd\\git.exe`);
    const machine = { platform: 'win32', env, isFile: (path) => files.includes(path) };
    for (; files.length > 0; files.shift())
      expect(resolveGitExecutable('D:\\Portable\\Git\\cmd\\git', machine)).toBe(files[0]);
    expect(resolveGitExecutable(null, { ...machine, env: {} })).toBe('git');
  });

  /** Z: is a mapped drive, on which `link` leads to `repo\app`. VS Code refuses to open the share by its own name. */
  async function resolveLinks(path) {
    if (path.startsWith('\\\\')) throw new Error('ERR_UNC_HOST_NOT_ALLOWED');
    return path.replace(/^z:/i, '\\\\Server\\share').replace('link', 'repo\\app');
  }

  test.each([
    ['z:\\repo\\app', '../', '//server/share/repo', 'z:\\repo'],
    ['z:\\', '', '//server/share/', 'z:\\'],
    ['z:\\link', '../', '//server/share/repo', 'z:\\repo'],
    ['\\\\server\\share\\repo', '', '//server/share/repo', '\\\\server\\share\\repo'],
    ['c:\\repo\\app', '../', 'C:/repo', 'c:\\repo'],
  ])('finds the root of %s under the name that it was opened by', async (folder, pathToTop, topLevel, root) => {
    expect(await chooseRoot({ folder, pathToTop, topLevel }, win32, resolveLinks)).toBe(root);
  });

  test('keeps the drive letter where links cannot be resolved', async () => {
    const place = { folder: 'z:\\repo\\app', pathToTop: '../', topLevel: '//server/share/repo' };
    expect(await chooseRoot(place, win32, () => Promise.reject(new Error('EISDIR')))).toBe('z:\\repo');
  });
});
