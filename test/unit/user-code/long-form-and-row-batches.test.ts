import { describe, expect, test } from 'vitest';
import { convertLongForm } from '../../../src/engines/user-code/long-form';
import { readRowBatches } from '../../../src/engines/user-code/row-batches';
import { withTimeout } from '../../../src/engines/user-code/timeout';

describe('the long form', () => {
  function open(backend = {}, adapter = {}) {
    const done = [];
    const definition = {
      fuzzyAdapterType: 'custom.x',
      backend: { querySelectableOptions: () => ['Ab', 'cd'], onSelect() {}, ...backend },
      ui: { dataAdapter: { parseOptions: (data) => data, getDisplayText: (option) => option, ...adapter } },
    };
    const effects = { openFile: (path) => done.push(`open ${path}`), showMessage: (text) => done.push(`say ${text}`) };
    const finder = convertLongForm(definition, effects);
    return { finder, done, texts: async (query) => (await finder.items({ query })).map(({ text }) => text) };
  }

  test('filters one fetch by the query in lower case', async () => {
    let fetches = 0;
    const { finder, texts } = open(
      { querySelectableOptions: async () => [`ab${++fetches}`, 'cd'] },
      { filterOption: (option, query) => option.startsWith(query) },
    );
    expect(finder.live).toBe(true);
    expect(await Promise.all(['', 'A', 'b'].map(texts))).toEqual([['ab1', 'cd'], ['ab1'], []]);
  });

  test('searches dynamically with the query as typed, and keeps `this`', async () => {
    const { texts } = open({
      supportsDynamicSearch: true,
      end: '!',
      searchOnDynamicMode(query) {
        return [query + this.end];
      },
    });
    expect(await Promise.all(['', 'Hi'].map(texts))).toEqual([['Ab', 'cd'], ['Hi!']]);
  });

  test.each([0, null, undefined, 10n, new Map(), () => {}])('hands on the value %s unchanged', async (value) => {
    const got = [];
    const take = (given) => void got.push(given);
    const { finder } = open({ onSelect: take, getPreviewData: take }, { getSelectionValue: () => value });
    const [row] = await finder.items({ query: '' });
    await Promise.all([finder.preview(row), finder.accept(row)]);
    expect(got.map((given) => given === value)).toEqual([true, true]);
  });

  test.each([
    [{ action: 'openFile', path: 'a' }, ['open a']],
    [{ action: 'openFile', data: 'b' }, ['open b']],
    [{ action: 'showMessage', data: 'hi' }, ['say hi']],
    [{ action: 'none' }, []],
    [true, []],
  ])('carries out %j', async (result, expected) => {
    const { finder, done } = open({ onSelect: () => result });
    await finder.accept({ text: 'Ab' });
    expect(done).toEqual(expected);
  });

  test.each([
    [
      { content: 'x', language: 'js' },
      { text: 'x', language: 'js' },
    ],
    [{ content: { path: 'a.ts', content: '', kind: 'text' } }, { text: '', path: 'a.ts' }],
    [{ content: { path: 'a.png', content: 'AAAA', kind: 'image' } }, { path: 'a.png' }],
  ])('previews %j', async (data, expected) => {
    expect(await open({ getPreviewData: () => data }).finder.preview({ text: 'Ab' })).toEqual(expected);
  });

  test('names the method whose result is wrong', async () => {
    await expect(open({}, { parseOptions: () => ({}) }).texts('')).rejects.toThrow('parseOptions must be an array');
    await expect(open({}, { getDisplayText() {} }).texts('')).rejects.toThrow('getDisplayText must be a string');
    await expect(open({ onSelect: () => ({ action: 'fly' }) }).finder.accept({})).rejects.toThrow("not 'fly'");
    await expect(open({ getPreviewData: () => ({}) }).finder.preview({})).rejects.toThrow('getPreviewData must be');
  });
});

describe('a stream of rows', () => {
  async function read(rows, signal?) {
    const slices = [];
    for await (const slice of readRowBatches(rows, (answer) => withTimeout('It', answer, 0.05, signal)))
      slices.push(slice);
    return slices;
  }
  async function* stuck() {
    yield 'a';
    await new Promise(() => {});
  }

  test('may be a promise, a set or a generator of rows and arrays', async () => {
    async function* mixed() {
      yield 'a';
      yield ['b'];
    }
    for (const rows of [Promise.resolve(['a', 'b']), new Set('ab'), mixed()])
      expect((await read(rows)).flat()).toEqual(['a', 'b']);
    await expect(read('ab')).rejects.toThrow("must be an array or a stream of rows, not 'ab'");
  });

  test('cuts a long list into slices', async () => {
    const slices = await read(Array(100_000).fill('a'));
    expect([slices.length > 10, slices.flat().length]).toEqual([true, 100_000]);
  });

  test('is given up when it stalls, or is no longer wanted', async () => {
    await expect(read(stuck())).rejects.toThrow('It timed out after 0.05 seconds.');
    const wanted = new AbortController();
    setImmediate(() => wanted.abort(new Error('Unwanted')));
    await expect(read(stuck(), wanted.signal)).rejects.toThrow('Unwanted');
  });
});
