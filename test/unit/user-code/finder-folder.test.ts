import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { FinderFolder, markDuplicatesAsBroken } from '../../../src/engines/user-code/finder-folder';

let folder = '';
let finderFolder: FinderFolder;
beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'finders (1) ')));
  finderFolder = new FinderFolder(folder, new Map([['provided', 'given']]));
});
afterEach(() => rmSync(folder, { recursive: true }));

function write(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
const list = (trusted = true) => markDuplicatesAsBroken(finderFolder.list({ trusted }));
const outcomes = (trusted?) => list(trusted).map((loaded) => loaded.id ?? loaded.error.message);
const finder = (id, rest = '') => `module.exports = {\n  id: ${id},\n  items: () => [],\n  ${rest}\n};\n`;

test('runs a file once until it changes, and forgets it when it is deleted', () => {
  write({ 'a.finder.cjs': finder("'custom.a'"), 'b.provider.cjs': finder("'custom.b'"), 'helper.cjs': 'throw 1' });
  const [first] = list();
  write({ 'b.provider.cjs': finder("'custom.changed'") });
  expect(outcomes()).toEqual(['custom.a', 'custom.changed']);
  expect(list()[0]).toBe(first);
  rmSync(join(folder, 'a.finder.cjs'));
  expect(outcomes()).toEqual(['custom.changed']);
});

test('requires helpers, packages and provided modules, and reloads with a helper', () => {
  write({
    'a.finder.cjs': finder("['custom', require('./lib/name.cjs'), require('dep')].join('.')"),
    'lib/name.cjs': "module.exports = require('provided') + require('./end.json')",
    'lib/end.json': '\ufeff"1"',
    'node_modules/dep/index.js': "module.exports = require('node:path').basename('/dep')",
  });
  expect(outcomes()).toEqual(['custom.given1.dep']);
  write({ 'lib/end.json': '"22"' });
  expect(outcomes()).toEqual(['custom.given22.dep']);
  write({ 'lib/name.cjs': '\nlet let;' });
  expect(outcomes()[0]).toMatch(/^a.finder.cjs:2: SyntaxError: .* \(name.cjs:2\)$/);
});

const TEXT = finder("'custom.café'");
test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['CRLF and a shebang', `#!/usr/bin/env node\n${TEXT}`.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['a comment in a code page', Buffer.concat([Buffer.from('// Déjà vu\n', 'latin1'), Buffer.from(TEXT)])],
  ['a compiled default export', TEXT.replace('module.exports', 'exports.default')],
])('loads a file with %s', (_, content) => {
  write({ 'a.finder.cjs': content });
  expect(outcomes()).toEqual(['custom.café']);
});

const long = (rest) => `module.exports = { fuzzyAdapterType: 'custom.x', ${rest} }`;
const action = (keys) => finder("'custom.x'", `actions: [{ title: 'Go', keys: ${keys}, run() {} }]`);
test.each([
  ['\nmodule.exports = {{', ':2: SyntaxError'],
  ['\n\nnull.x', ':3: TypeError'],
  ["throw 'plain'", ': plain'],
  [Buffer.from("// é\nconst url = 'http://café';", 'latin1'), ': Line 2 of b.finder.cjs is not UTF-8.'],
  ['', ': module.exports must be { id, items } or'],
  [finder("'x'"), `: id must be a name that starts with "custom.", not 'x'.`],
  [finder("'custom.a'"), ': Duplicate id "custom.a"'],
  [finder("'custom.x'", 'preview: 1'), ': preview must be a function, not 1.'],
  [action("'hyper+x'"), ': The keys of "Go" must be'],
  [action("['alt+x', 'Esc']"), ': The keys of "Go" must be'],
  [long('backend: { querySelectableOptions() {} }'), ': backend.onSelect must be a function, not undefined.'],
  [long('backend: { querySelectableOptions() {}, onSelect() {} }, ui: {}'), ': ui.dataAdapter must be an object'],
])('names the file and the cause, and goes on: %j', (text, cause) => {
  write({ 'a.finder.cjs': finder("'custom.a'"), 'b.finder.cjs': text, 'c.finder.cjs': finder("'custom.c'") });
  expect(outcomes()).toEqual(['custom.a', expect.stringContaining(`b.finder.cjs${cause}`), 'custom.c']);
});

test('tries a broken file again when asked, as its helper may have come', () => {
  write({ 'a.finder.cjs': finder("require('./id.cjs')") });
  expect(outcomes()).toEqual(["a.finder.cjs:2: Cannot find module './id.cjs'"]);
  write({ 'id.cjs': "module.exports = 'custom.a'" });
  finderFolder.retry();
  expect(outcomes()).toEqual(['custom.a']);
});

test('runs nothing that is not trusted', () => {
  write({ 'a.finder.cjs': "throw new Error('ran')" });
  expect(outcomes(false)).toEqual(['a.finder.cjs: It loads only in a trusted workspace.']);
  expect(outcomes(true)).toEqual(['a.finder.cjs:1: ran']);
});
