import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PathSet, toEditorSpelling } from '../../../src/base/paths/path-key';
import { findListedSpelling, toRelativePath } from '../../../src/base/paths/relative-path';

const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];

test.each([
  ['linux', false, false],
  ['win32', true, false],
  ['darwin', true, true],
])('on %s, another case is the same path: %s, and so is a decomposed name: %s', (platform, inCase, decomposed) => {
  const paths = new PathSet([`src/${COMPOSED}.ts`], platform);
  expect(paths.has(`src/${COMPOSED}.ts`)).toBe(true);
  expect(paths.has(`SRC/${COMPOSED.toUpperCase()}.ts`)).toBe(inCase);
  expect(paths.has(`src/${DECOMPOSED}.ts`)).toBe(decomposed);
  expect(toEditorSpelling(DECOMPOSED, platform)).toBe(decomposed ? COMPOSED : DECOMPOSED);
});

test.each([
  ['linux', '/work/App', '/work/App/Src/A.ts', 'Src/A.ts'],
  ['linux', '/work/App', '/work/app/Src/A.ts', undefined],
  ['win32', 'c:\\Work\\App', 'C:\\work\\app\\Src\\A.ts', 'Src/A.ts'],
  ['win32', 'c:\\Work', 'd:\\Work\\A.ts', undefined],
  ['win32', '\\\\server\\share\\app', '\\\\SERVER\\share\\app\\A.ts', 'A.ts'],
  ['darwin', '/Users/me/App/', '/users/me/app/Src/A.ts', 'Src/A.ts'],
  ['darwin', `/${DECOMPOSED}`, `/${COMPOSED}/A.ts`, 'A.ts'],
  ['darwin', '/Users/me/App', '/users/me/app', ''],
  ['darwin', '/Users/me/App', '/users/me/apple/A.ts', undefined],
])('on %s, from %s, %s is %s', (platform, folder, path, expected) => {
  expect(toRelativePath(folder, path, platform)).toBe(expected);
});

test('a path is spelled as its folder lists it, through links too', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'Deep'));
  writeFileSync(join(folder, 'Deep', `${DECOMPOSED}.MD`), '');
  symlinkSync('Deep', join(folder, 'Link'));
  expect(await findListedSpelling(folder, `deep/${COMPOSED}.md`, 'darwin')).toBe(`Deep/${COMPOSED}.MD`);
  expect(await findListedSpelling(folder, `LINK/${DECOMPOSED}.md`, 'win32')).toBe(`Link/${DECOMPOSED}.MD`);
  expect(await findListedSpelling(folder, 'deep/New/a.md', 'win32')).toBe('Deep/New/a.md');
  expect(await findListedSpelling(folder, 'deep', 'linux')).toBe('deep');
});
