import { resolve } from 'node:path';
import { buildCellPath, stripCellName } from '../../../src/base/text/cell-path';
import { decodeFile, detectFormat } from '../../../src/base/text/encoding';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import { savesSameBytes } from '../../../src/engines/replace/files/encoding-checks';
import { createSearchRule } from '../../../src/engines/replace/formats/text-search';
import { collectBatches } from '../../../src/engines/search/batches';
import { getScanEncoding } from '../../../src/engines/search/encoding-survey';
import { FolderSearch } from '../../../src/engines/search/folder-search';
import { grepTexts } from '../../../src/engines/search/grep-texts';
import { Ripgrep } from '../../../src/engines/search/ripgrep';
import { toReplaceQuery } from '../../../src/finders/common/replace/files-to-replace';
import { workspace } from './workspace';

const ripgrep = new Ripgrep(resolve('dist'));

/** A notebook as Jupyter writes it. Its outputs and metadata hold the word "cat". */
export function notebook(sources) {
  const cells = sources.map((source) => ({
    cell_type: 'code',
    metadata: { tags: ['cat'] },
    outputs: [{ name: 'stdout', output_type: 'stream', text: ['cat\n'] }],
    source: source.split(/(?<=\n)/),
  }));
  return `${JSON.stringify({ cells, metadata: { title: 'cat' }, nbformat: 4, nbformat_minor: 2 }, null, 1)}\n`;
}

/** Real files, searched by the real ripgrep and changed by the real `Replacer`, with editors that are plain texts. */
export function project(files, settings = {}) {
  const w = workspace(files);
  const scanOptions = {
    folder: w.path(''),
    encoding: 'utf8',
    exclude: [],
    hidden: true,
    followSymlinks: true,
    ignoreFiles: {},
    ...settings,
  };
  const documents = new Map();
  /** The files with unsaved changes in a custom editor. */
  const custom = new Set();
  const warnings = [];
  const listener = { warn: (text) => warnings.push(text) };

  const editors = {
    open: () =>
      new Map(
        [...documents]
          .filter(([path, { text, encoding, isDirty }]) => isDirty || savesSameBytes(path, text, encoding))
          .map(([path, document]) => [path, { ...document, getText: () => document.text }]),
      ),
    unsaved: () => custom,
    async edit(edits) {
      for (const [path, own] of edits) {
        const document = documents.get(path);
        Object.assign(document, { text: applyEdits(document.text, own), isDirty: true });
      }
      return true;
    },
  };

  async function search(query, limit) {
    const unsaved = [...documents].filter(([, { isDirty }]) => isDirty);
    const hits = await grepTexts(
      ripgrep,
      query,
      unsaved.map(([, { text }]) => text),
      Infinity,
      listener,
    );
    const isShadowed = (name) => unsaved.some(([path]) => stripCellName(path) === w.path(name));
    const folders = new FolderSearch(ripgrep, () => collectBatches(ripgrep.listFiles(scanOptions, {})));
    const parts = await collectBatches(folders.search({ scanOptions }, { query, limit, isShadowed }, listener));
    const onDisk = parts.map(({ path: name, cell, hits }) => ({
      path: cell ? buildCellPath(w.path(name), cell.index, cell.language) : w.path(name),
      label: cell ? `${name}[${cell.index + 1}]` : name,
      encoding: cell ? 'utf8' : getScanEncoding(scanOptions, name),
      text: cell?.text,
      hits,
    }));
    const inEditors = unsaved.map(([path], at) => ({ path, hits: hits[at] })).filter((file) => file.hits.length > 0);
    return [...inEditors, ...onDisk.sort((a, b) => a.label.localeCompare(b.label))];
  }

  const queryOf = (text, rest) => ({ text, regex: false, case: 'match', word: false, multiline: false, ...rest });

  async function plan(text, replacement, rest) {
    const query = queryOf(text, rest);
    const open = editors.open();
    const sources = (await search(query, query.regex ? Infinity : 'files')).map(({ hits, label, ...file }) => {
      const { text = file.text, encoding = file.encoding } = open.get(file.path) ?? {};
      return { ...file, text, encoding, ripgrepMatches: query.regex ? hits : undefined };
    });
    return w.replacer.plan([createSearchRule(toReplaceQuery(query), replacement)], sources, { editors }).finish();
  }

  return {
    ...w,
    documents,
    custom,
    editors,
    warnings,
    plan,
    replace: async (...args) => w.replacer.apply(await plan(...args), { editors }),
    find: async (text, rest) =>
      (await search(queryOf(text, rest), 1000)).flatMap(({ label, hits }) =>
        hits.map(({ start }) => `${label}:${start.line + 1}:${start.column + 1}`),
      ),
    /** Opens a file, with unsaved text if that is given. As in VS Code, all its lines get one ending. */
    open(name, unsaved) {
      const { encoding } = detectFormat(w.bytes(name), getScanEncoding(scanOptions, name));
      const text = unsaved ?? decodeFile(w.bytes(name), encoding);
      const evened = text.replace(/\r\n?|\n/g, text.includes('\r') ? '\r\n' : '\n');
      documents.set(w.path(name), { text: evened, encoding, isDirty: unsaved !== undefined });
    },
    openNotebook(name, cells) {
      for (const [at, text] of cells.entries())
        documents.set(buildCellPath(w.path(name), at, 'python'), { text, encoding: 'utf8', isDirty: true });
    },
    cells: (name) =>
      [...documents].filter(([path]) => stripCellName(path) === w.path(name)).map(([, { text }]) => text),
  };
}
