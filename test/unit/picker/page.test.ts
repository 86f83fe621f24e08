// Tests the page's store, action queue and list with the real matcher and the host's feed, but without a browser.
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { COMMON_ACTIONS } from '../../../shared/actions';
import { packPaths, unpackPaths } from '../../../shared/path-list';
import { PathList } from '../../../src/engines/search/path-list';
import { chooseRows } from '../../../src/picker/choose-rows';
import { Feed } from '../../../src/picker/feed';
import { MatchService } from '../../../webview/match/match-service';
import { MatcherClient } from '../../../webview/match/matcher-client';
import { Picker } from '../../../webview/state/picker';

const row = (id, more) => ({ id, text: id, ...more });
const FRUIT = ['apple', 'apricot', 'banana', 'cherry'].map((id) => row(id));

function startMatcher() {
  const worker = { postMessage: (message) => setImmediate().then(() => service.receive(structuredClone(message))) };
  const send = (data) => setImmediate().then(() => worker.onmessage({ data }));
  const service = new MatchService(send, setImmediate, (error) => expect.unreachable(error));
  return new MatcherClient(worker);
}

/** Opens a page on a finder, and hands the keyboard over with these keys unless they are null. */
function open(items, { keys = [], extraRows, view, state, selected = false, matcher = startMatcher() } = {}) {
  const sent = [];
  const source = { items, extraRows };
  const feed = new Feed(
    (message) => setImmediate().then(() => picker.receive(message)),
    () => {},
  );
  const host = {
    post(message) {
      sent.push(message);
      if (message.type === 'taken') feed.taken();
      if (message.type === 'search') feed.search({ ...message, source });
      if (message.type === 'state') feed.expect(message.state.query);
      if (message.type === 'state') feed.extra.expect(source, message.state.query);
    },
    call: async (name, { id }) => sent.push({ type: name }) && feed.packPathList(id),
  };
  const picker = new Picker(host, matcher, {
    view: { actions: COMMON_ACTIONS, toggles: [], fields: [], history: [], layout: { prompt: 'top' }, ...view },
    state: { query: '', options: {}, ...state },
    selected,
    round: 1,
  });
  feed.search({ request: 0, source, empty: 'Nothing.', query: '', options: {} });
  if (keys) picker.receive({ type: 'handOver', keys });
  return {
    picker,
    feed,
    sent: (type) => sent.filter((message) => message.type === type),
    untilComplete: () => vi.waitUntil(() => picker.store.isComplete, { interval: 1, timeout: 20_000 }),
    listedIds: () => picker.store.list.matcher.window?.matches.map((match) => match.row.id),
  };
}

describe('the prompt', () => {
  test("previews the host's keys before its own, and reports neither until the hand-over", async () => {
    const { picker, sent, untilComplete, listedIds } = open(() => FRUIT, { keys: null });
    picker.editText('r');
    picker.receive({ type: 'heldKeys', keys: [{ type: 'text', text: 'a' }] });
    expect([picker.store.promptText, sent('state')]).toEqual(['ar', []]);
    picker.receive({ type: 'handOver', keys: [{ type: 'text', text: 'ap' }] });
    await untilComplete();
    expect([picker.store.promptText, listedIds()]).toEqual(['apr', ['apricot']]);
  });

  test('keeps a seed selected until a key replaces it', () => {
    const seeded = { state: { query: 'seed' }, selected: true };
    expect(open(() => FRUIT, seeded).picker.store.state.isPromptSelected).toBe(true);
    expect(open(() => FRUIT, { ...seeded, keys: [{ type: 'text', text: 'n' }] }).picker.store.promptText).toBe('n');
  });

  test("gives the text after a field's key to that field", () => {
    const keys = ['a', 'replace', 'b'].map((id) => (id[1] ? { type: 'action', id } : { type: 'text', text: id }));
    const { picker } = open(() => FRUIT, { keys, view: { fields: [{ id: 'replace', keys: [] }] } });
    expect([picker.store.state.query, picker.store.state.options]).toEqual(['a', { replace: 'b' }]);
  });

  test('steps through earlier queries and back to the draft', () => {
    const { picker } = open(() => FRUIT, { view: { history: ['new', 'old'] }, state: { query: 'draft' } });
    const after = (action) => picker.pressAction(action) ?? picker.store.promptText;
    expect(['historyBack', 'historyBack', 'historyForward', 'historyForward'].map(after)).toEqual([
      'new',
      'old',
      'new',
      'draft',
    ]);
  });
});

describe('the queue', () => {
  test('runs Down and Enter on the rows of the new query, not on those left on screen', async () => {
    const { picker, sent, untilComplete } = open(() => FRUIT);
    await untilComplete();
    picker.editText('an');
    picker.pressAction('down');
    picker.editText('ap');
    picker.pressAction('down');
    picker.pressAction('accept');
    await vi.waitFor(() => expect(sent('act')).toMatchObject([{ action: 'accept', ids: ['apricot'] }]));
  });

  test('leaves an Enter to the host while the rows are on their way', () => {
    const { picker, sent } = open(() => new Promise(() => {}));
    picker.editText('ap');
    picker.pressAction('down');
    picker.pressAction('accept');
    expect(sent('answer')).toMatchObject([{ action: 'accept', keys: [{ id: 'down' }], state: { query: 'ap' } }]);
  });

  test('says when an Enter finds no row, and takes keys again in the next round', async () => {
    const { picker, sent, untilComplete } = open(() => FRUIT, { state: { query: 'zz' } });
    await untilComplete();
    picker.pressAction('accept');
    expect([sent('noRow').length, picker.typeAhead.isLeaving]).toEqual([1, true]);
    picker.receive({ type: 'nextRound', round: 2, takeFocus: false });
    picker.receive({ type: 'handOver', keys: [{ type: 'text', text: '!' }] });
    expect([picker.store.promptText, picker.typeAhead.isLeaving]).toEqual(['zz!', false]);
  });

  test("runs one of the host's actions at a time, on the selected rows", async () => {
    const { picker, sent, untilComplete } = open(() => FRUIT);
    await untilComplete();
    for (const action of ['selectDown', 'selectDown', 'copyPaths', 'mark']) picker.pressAction(action);
    await vi.waitFor(() => expect(sent('act')).toMatchObject([{ ids: ['apple', 'apricot'] }]));
    picker.receive({ type: 'acted' });
    expect(sent('act').at(-1)).toMatchObject({ action: 'mark', ids: ['banana'] });
  });
});

describe('the list', () => {
  test('goes round at its ends, and stays on a chosen row when the rows change', async () => {
    let rows = FRUIT;
    const { picker, feed, untilComplete } = open(() => rows);
    await untilComplete();
    picker.pressAction('up');
    expect(picker.store.list.currentRow.id).toBe('cherry');
    rows = [row('acai'), ...FRUIT, row('date')];
    feed.refresh();
    await vi.waitUntil(() => picker.store.list.count === 6 && picker.store.isComplete);
    await vi.waitFor(() => expect([picker.store.list.cursor, picker.store.list.currentRow.id]).toEqual([4, 'cherry']));
  });

  test('starts on the row that a resumed picker was on', async () => {
    const { picker, untilComplete } = open(() => FRUIT, { state: { current: 'banana' } });
    await untilComplete();
    expect(picker.store.list.cursor).toBe(2);
  });
});

describe('rows that are places', () => {
  const place = (path, line, code) =>
    row(`${path}:${line}: ${code}`, { place: { path: [0, path.length], end: `${path}:${line}: `.length, line } });
  const PLACES = [
    place('a.ts', 1, 'red'),
    place('a.ts', 2, 'blue'),
    row('a plain row'),
    place('b.ts', 1, 'red'),
    place('b.ts', 2, 'red'),
    place('a.ts', 3, 'red'),
  ];

  test('steps from file to file, and goes round at the ends', async () => {
    const { picker, untilComplete } = open(() => PLACES);
    await untilComplete();
    const after = (action) => picker.pressAction(action) ?? picker.store.list.cursor;
    expect(Array(4).fill('nextFile').map(after)).toEqual([2, 3, 5, 0]);
    expect(['previousFile', 'previousFile', 'down', 'previousFile', 'previousFile'].map(after)).toEqual([
      5, 3, 4, 2, 0,
    ]);
  });

  test("selects a file's matches wherever they are, before an action that follows at once", async () => {
    const { picker, sent, untilComplete } = open(() => PLACES, { view: { keepOrder: true }, state: { query: "'red" } });
    await untilComplete();
    for (const action of ['selectFile', 'nextFile', 'selectFile', 'selectFile', 'copyPaths'])
      picker.pressAction(action);
    await vi.waitFor(() => expect(sent('act')).toMatchObject([{ ids: ['a.ts:1: red', 'a.ts:3: red'] }]));
  });
});

describe('a long list of files', () => {
  const paths = Array.from({ length: 12_000 }, (_, at) => `${['src', 'lib', 'docs'][at % 3]}/part${at % 97}/f${at}.c`);
  const pathLists = [PathList.of(paths.toSorted())];
  const items = [row(paths[500], { path: [0, paths[500].length], boost: 1 })];
  async function* files() {
    yield { items, pathLists };
  }

  test('is packed without loss', () => {
    const path = fc.string({ unit: fc.constantFrom('a', '/', 'é', '😀', '😁', 'x'.repeat(70)), minLength: 1 });
    const check = (list) => {
      expect(unpackPaths(Buffer.from(packPaths(list.sort())).toString())).toEqual(list);
    };
    fc.assert(fc.property(fc.array(path), check), { seed: 1 });
  });

  test('reaches a page once, and lists a used file once', async () => {
    const matcher = startMatcher();
    for (const times of [1, 0]) {
      const { picker, sent, untilComplete, listedIds } = open(files, { matcher });
      await untilComplete();
      expect([picker.store.list.count, listedIds()[0], sent('pathList').length]).toEqual([
        paths.length,
        paths[500],
        times,
      ]);
    }
  });

  test('gives the host the rows that the page shows', async () => {
    const { picker, feed, untilComplete, listedIds } = open(files);
    const query = fc.string({ unit: fc.constantFrom(...'srclibp/f0159. '), maxLength: 5 });
    const check = async (filter) => {
      picker.editText(filter);
      await untilComplete();
      expect(feed.rows.rank(filter, false, 20)).toEqual(listedIds().slice(0, 20));
      const choice = { filter, keepOrder: false, steps: ['selectDown', 'down', 'up'], upward: false };
      const [first, second = first] = listedIds();
      expect(await chooseRows(feed, choice)).toEqual({ current: second, selected: first ? [first] : [] });
    };
    await fc.assert(fc.asyncProperty(query, check), { seed: 1, numRuns: 40 });
  });
});

describe('extra rows', () => {
  const PATHS = ['lib/tools/parallel.ts', 'src/total.ts', 'src/user-list.ts'];
  const symbol = (text) => ({ id: `symbol ${text}`, text, detail: 'src/a.ts:1' });
  const SYMBOLS = ['total', 'user', 'ioall'].map(symbol);

  /** Opens a list of files whose extra rows come when `release` is called. */
  function openWithSlowSymbols(query, matcher) {
    let release = () => {};
    const promise = new Promise((resolve) => {
      release = resolve;
    });
    async function* extraRows() {
      await promise;
      yield SYMBOLS;
    }
    async function* items() {
      yield { items: [], pathLists: [PathList.of(PATHS)] };
    }
    const page = open(items, { extraRows, matcher, view: { hasExtraRows: true }, state: { query } });
    const { store } = page.picker;
    const untilFilesShown = () => vi.waitUntil(() => store.rowsMatchPrompt && store.hasAllRows, { timeout: 20_000 });
    return { ...page, store, release, untilFilesShown };
  }

  test.each([
    ['come after a file that matches as well', 'total', 'src/total.ts', 'src/total.ts'],
    ['come before a file that matches less well, which keeps the cursor', 'user', 'symbol user', 'src/user-list.ts'],
    ['take the cursor from a file that has only scattered letters', 'ioall', 'symbol ioall', 'symbol ioall'],
  ])('%s', async (_, query, first, current) => {
    const { store, feed, release, untilFilesShown, untilComplete, listedIds } = openWithSlowSymbols(query);
    await untilFilesShown();
    expect([store.isComplete, store.list.count > 0]).toEqual([false, true]);
    release();
    await untilComplete();
    expect([listedIds()[0], store.list.currentRow.id]).toEqual([first, current]);
    const choice = { filter: query, keepOrder: false, steps: [], upward: false };
    expect((await chooseRows(feed, choice)).current).toBe(current);
  });

  test('do not hold up an Enter on a file that matches well', async () => {
    const { picker, sent, untilFilesShown } = openWithSlowSymbols('user');
    await untilFilesShown();
    picker.pressAction('accept');
    expect(sent('act')).toMatchObject([{ ids: ['src/user-list.ts'] }]);
  });

  test('are waited for by an Enter that has no file', async () => {
    const { picker, sent, release, untilFilesShown, untilComplete } = openWithSlowSymbols('^ioall');
    await untilFilesShown();
    picker.pressAction('accept');
    expect(sent('act')).toEqual([]);
    release();
    await untilComplete();
    expect(sent('act')).toMatchObject([{ ids: ['symbol ioall'] }]);
  });

  test('are not left in the list of the next picker', async () => {
    const matcher = startMatcher();
    const first = openWithSlowSymbols('user', matcher);
    first.release();
    await first.untilComplete();
    const next = openWithSlowSymbols('user', matcher);
    await next.untilFilesShown();
    expect(next.listedIds()).toEqual(['src/user-list.ts']);
  });
});
