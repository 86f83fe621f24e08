import { inflateRawSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { Empty } from '../../../src/contract/finder';
import { Feed } from '../../../src/picker/feed';

const row = (id) => ({ id, text: id });

function feedOf(items, takes = true) {
  const messages = [];
  const post = (message) => {
    messages.push(message);
    if (takes && message.type === 'rows') queueMicrotask(() => feed.taken());
  };
  const feed = new Feed(post, () => {});
  const source = { items };
  const batches = () => messages.filter(({ type }) => type === 'rows');
  const rows = () =>
    batches()
      .flatMap(({ rows }) => JSON.parse(typeof rows === 'string' ? rows : inflateRawSync(rows)))
      .map(({ id }) => id);
  const search = (request, query = '') => feed.search({ request, source, empty: 'Nothing.', query, options: {} });
  return { feed, search, batches, rows, status: () => messages.findLast(({ type }) => type === 'status').status };
}

test('a slow answer that comes after a newer one is dropped', async () => {
  const answers = {};
  const { feed, search, rows } = feedOf(
    ({ query }) => new Promise((resolve) => Object.assign(answers, { [query]: resolve })),
  );
  search(1, 'a');
  search(2, 'abc');
  answers.abc([row('new')]);
  await feed.loaded();
  answers.a([row('old')]);
  await new Promise(setImmediate);
  expect([rows(), feed.find(['old', 'new'])]).toEqual([['new'], [row('new')]]);
});

test('a long list arrives whole, a screenful first, and no faster than the page takes it', async () => {
  const paths = Array.from({ length: 50_000 }, (_, at) => `file${at}`);
  const stalled = feedOf(() => paths.map(row), false);
  stalled.search(0);
  await stalled.feed.loaded();
  expect(stalled.rows().length).toBeLessThan(paths.length / 2);

  const { search, batches, rows } = feedOf(() => paths.map(row));
  search(0);
  await vi.waitUntil(() => batches().at(-1)?.done, 20_000);
  expect(JSON.parse(batches()[0].rows)).toHaveLength(200);
  expect(rows().join()).toBe(paths.join());
});

test('the rows before a failure stay, with its message; an empty list says why', async () => {
  const failing = feedOf(async function* () {
    yield [row('kept')];
    throw new Error('It broke.');
  });
  failing.search(0);
  await expect(failing.feed.loaded()).rejects.toThrow('It broke.');
  expect(failing.rows()).toEqual(['kept']);

  const empty = feedOf(() => Promise.reject(new Empty('Open a folder.')));
  empty.search(0);
  await empty.feed.loaded();
  expect(empty.status()).toEqual({ empty: 'Open a folder.' });
});

test('a loading page gets one screenful until it has the keyboard', async () => {
  const { feed, search, rows } = feedOf(() => Array.from({ length: 1000 }, (_, at) => row(`row ${at}`)));
  feed.hold(true);
  search(0);
  await feed.loaded();
  expect(rows()).toHaveLength(200);
  feed.hold(false);
  expect(rows()).toHaveLength(1000);
});
