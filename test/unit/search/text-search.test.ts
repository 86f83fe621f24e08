import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { collectBatches } from '../../../src/engines/search/batches';
import { Ripgrep } from '../../../src/engines/search/ripgrep';
import { TextSearch } from '../../../src/engines/search/text-search';

const ripgrep = new Ripgrep(resolve('dist'));
const buildQuery = (text) => ({ text, regex: false, case: 'smart', word: false, multiline: false });

/**
 * Creates a search of a temporary folder. `write` changes a file without counting an edit, so a later search finds the
 * new text only if it reads that file. That shows which files a search was narrowed to.
 */
function createSearch(files) {
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const scanOptions = { folder, encoding: 'utf8', exclude: [], hidden: true, ignoreFiles: { local: true } };
  const workspace = { editCount: 0, unsaved: {} };
  const search = new TextSearch(ripgrep, {
    adjustScope: (scope) => scope,
    getCacheKey: (scope) => scope.key,
    resolveScope: async () => [{ root: { path: folder, prefix: '' }, scanOptions }],
    collectEditorTexts: () => ({
      texts: Object.entries(workspace.unsaved).map(([label, text]) => ({ path: join(folder, label), label, text })),
      shadowed: new Set(Object.keys(workspace.unsaved)),
    }),
    listFiles: (options, listener) => collectBatches(ripgrep.listFiles(options, listener)),
    getEditCount: () => workspace.editCount,
  });
  async function find(text, { limit = 100, scope = { key: 'all' } } = {}) {
    const matched = await collectBatches(search.find(buildQuery(text), scope, limit, {}));
    return matched.flatMap(({ label, hits }) => hits.map(({ excerpt }) => `${label}: ${excerpt}`)).sort();
  }
  return { search, workspace, write, find };
}

describe('unsaved text', () => {
  test('is searched in place of its file', async () => {
    const { workspace, find } = createSearch({ a: 'cat on disk', b: 'cat deleted', c: 'cat saved' });
    workspace.unsaved = { a: 'cat in editor', b: 'dog' };
    expect(await find('cat')).toEqual(['a: cat in editor', 'c: cat saved']);
  });

  test.each([undefined, buildQuery('cat')])('is listed in place of its file for the query %j', async (query) => {
    const { search, workspace } = createSearch({ a: 'cat on disk', b: 'cat saved' });
    workspace.unsaved = { a: 'cat in editor' };
    const files = await collectBatches(search.listFiles(query, { key: 'all' }, {}));
    expect(files.map(({ label, text }) => [label, text])).toEqual([
      ['a', 'cat in editor'],
      ['b', undefined],
    ]);
  });

  test('does not hide its file from a longer query once it is reverted', async () => {
    const { workspace, find } = createSearch({ a: 'cats' });
    workspace.unsaved = { a: 'dog' };
    expect(await find('cat')).toEqual([]);
    workspace.unsaved = {};
    expect(await find('cats')).toEqual(['a: cats']);
  });
});

describe('the limit', () => {
  test('is passed by one match, which tells the caller that there are more', async () => {
    const { find } = createSearch({ a: 'cat\n'.repeat(5), b: 'cat\n'.repeat(5) });
    expect(await find('cat', { limit: 6 })).toHaveLength(7);
    expect(await find('cat', { limit: 10 })).toHaveLength(10);
  });

  test('counts the matches in unsaved text first, and not those in the file that it replaces', async () => {
    const { workspace, find } = createSearch({ a: 'cat on disk\n'.repeat(50), b: 'cat saved\n'.repeat(50) });
    workspace.unsaved = { a: 'cat 1\ncat 2' };
    expect(await find('cat', { limit: 1 })).toEqual(['a: cat 1', 'a: cat 2']);
    expect(await find('cat', { limit: 2 })).toEqual(['a: cat 1', 'a: cat 2', 'b: cat saved']);
  });
});

describe('narrowing', () => {
  async function searchThenChangeOtherFile(options) {
    const created = createSearch({ a: 'cat\ncats', b: 'dog' });
    await created.find('cat', options);
    created.write('b', 'cats');
    return created;
  }

  test('runs a longer query only on the files that a finished search matched', async () => {
    const { find } = await searchThenChangeOtherFile();
    expect(await find('cats')).toEqual(['a: cats']);
  });

  test('does not happen after an edit', async () => {
    const { workspace, find } = await searchThenChangeOtherFile();
    workspace.editCount++;
    expect(await find('cats')).toEqual(['a: cats', 'b: cats']);
  });

  test('does not happen for a query that does not extend the finished one', async () => {
    const { find } = await searchThenChangeOtherFile();
    expect(await find('ats')).toEqual(['a: cats', 'b: cats']);
  });

  test.each([
    ['a search that stopped at its limit', { limit: 1 }, { key: 'all' }],
    ['a search of another scope', { scope: { key: 'other' } }, { key: 'all' }],
    ['a search of a scope that has no cache key', { scope: {} }, {}],
  ])('does not use %s', async (_, firstOptions, scope) => {
    const { find } = await searchThenChangeOtherFile(firstOptions);
    expect(await find('cats', { scope })).toEqual(['a: cats', 'b: cats']);
  });
});
