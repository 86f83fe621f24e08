import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { rgPath } from '@vscode/ripgrep';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { findRipgrep } from '../../../src/engines/search/find-ripgrep';

const PLATFORM = `${process.platform}-${process.arch}`;
let root = '';
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'code-telescope-'));
});
afterEach(() => rmSync(root, { recursive: true }));

/** Puts the real ripgrep in a folder, or a file with this content in its place. */
function place(folder, content) {
  const program = join(root, folder, basename(rgPath));
  mkdirSync(dirname(program), { recursive: true });
  if (content) writeFileSync(program, content, { mode: 0o755 });
  else copyFileSync(rgPath, program);
  return program;
}
const find = async (searchPath = join(root, 'path')) =>
  (await findRipgrep(join(root, 'dist'), join(root, 'app'), searchPath)).path;

test.each([
  'node_modules/@vscode/ripgrep/bin',
  'node_modules.asar.unpacked/@vscode/ripgrep/bin',
  `node_modules/@vscode/ripgrep-universal/bin/${PLATFORM}`,
])("the package's ripgrep comes first, then VS Code's in %s, then the one on the PATH", async (folder) => {
  for (const each of ['path', `app/${folder}`, 'dist/bin']) {
    const program = place(each);
    expect(await find()).toBe(program);
  }
});

test('the ripgrep of a package for another platform is passed over', async () => {
  place('dist/bin', Buffer.from('\x7fELF\0\0\0\0'));
  const program = place('path');
  expect(await find()).toBe(program);
});

test('a relative entry of the PATH is not used, and the error says what to install', async () => {
  const folder = relative('.', dirname(place('path')));
  await expect(find(folder)).rejects.toThrow(`package for this platform (${PLATFORM}), or put ripgrep 13 or later`);
});

test.skipIf(process.platform === 'win32')('a ripgrep that is too old is named in the error', async () => {
  const program = place('path', '#!/bin/sh\necho ripgrep 11.0.2\n');
  await expect(find()).rejects.toThrow(`${program} cannot be used: It is version 11.`);
});
