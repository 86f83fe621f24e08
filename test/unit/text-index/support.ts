import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { collectBatches } from '../../../src/engines/search/batches';
import { Ripgrep } from '../../../src/engines/search/ripgrep';
import { TextSearch } from '../../../src/engines/search/text-search';
import { TextIndex } from '../../../src/engines/text-index/text-index';

const dist = resolve('dist');
const ripgrep = new Ripgrep(dist);

export const buildQuery = (text, toggles = {}) => ({
  text,
  regex: false,
  case: 'smart',
  word: false,
  multiline: false,
  ...toggles,
});

/** Creates a temporary folder with these files, and a place for its index. No watcher reports its changes. */
export function createProject(files = {}, options = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(scratch, { recursive: true, force: true }), 60_000);
  const [folder, storageFolder] = [join(scratch, 'project'), join(scratch, 'storage')];
  const ignoreFiles = { local: true };
  const scanOptions = {
    folder,
    encoding: 'utf8',
    exclude: [],
    hidden: true,
    followSymlinks: true,
    ignoreFiles,
    ...options,
  };
  const path = (name) => join(folder, name);
  function write(contents) {
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
  }
  mkdirSync(folder);
  write(files);

  /** Creates the index of a new window. The test fails if the index reports an error. */
  function openIndex(overrides = {}) {
    const errors = [];
    const onError = (error) => errors.push(error);
    const index = new TextIndex({ dist, storageFolder, ripgrep, isAllowed: () => true, onError, ...overrides });
    onTestFinished(() => {
      index.dispose();
      expect(errors).toEqual([]);
    });
    return index;
  }

  /** Searches as a newly opened picker does, and returns the rows and the warning, or else the error. */
  async function search(index, query, { listsFiles = false, files, limit = 10_000, ...toggles } = {}) {
    const root = { path: folder, prefix: '' };
    const workspace = {
      adjustScope: (scope) => scope,
      getCacheKey: () => 'all',
      resolveScope: async () => [{ root, scanOptions: { ...scanOptions, ...toggles }, files }],
      collectEditorTexts: () => ({ texts: [], shadowed: new Set() }),
      listFiles: (options, listener) => collectBatches(ripgrep.listFiles(options, listener)),
      getEditCount: () => 0,
    };
    const textSearch = new TextSearch(ripgrep, workspace, index);
    let warning = '';
    const listener = { warn: (text) => (warning = text) };
    try {
      const found = await collectBatches(
        listsFiles ? textSearch.listFiles(query, {}, listener) : textSearch.find(query, {}, limit, listener),
      );
      const toRows = ({ label, hits }) =>
        hits?.map(({ start, excerpt }) => `${label}:${start.line}:${start.column}: ${excerpt}`) ?? label;
      return { rows: found.flatMap(toRows).sort(), warning };
    } catch (error) {
      return { rows: [], error: error.message };
    }
  }

  /** Returns the files that the index leaves for ripgrep, without making it check the disk first. */
  async function sift(index, text, toggles) {
    return (await index.narrow({ scanOptions }, buildQuery(text, toggles), {}))?.files.toSorted();
  }
  return { folder, storageFolder, scanOptions, path, write, openIndex, search, sift };
}
