import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Files } from '../../../src/engines/syntax/parsing/file-batches';
import type { Limits, Syntax } from '../../../src/engines/syntax/service';
import { all, never, service, workspace } from './support';

/** No known text breaks a real parser on demand, so this worker does what its files' names say. */
const WORKER = `
  const { parentPort, threadId } = require('node:worker_threads');
  parentPort.on('message', ({ job, input }) => {
    if (job === 'ping') return parentPort.postMessage({ value: undefined });
    const names = input.input.files.map(({ path }) => path);
    while (names.includes('hang'));
    if (names.includes('crash')) process.exit(1);
    const value = names.includes('throw')
      ? { error: 'The job refused.' }
      : { output: [{ stamp: String(threadId) }], externalBytes: names.includes('grow') ? Infinity : 0 };
    parentPort.postMessage({ value });
  });`;

function fake(limits: Partial<Limits> = {}): Syntax {
  return service(limits, workspace({ 'syntax.worker.cjs': WORKER }).root);
}

function run(syntax: Syntax, names: Files<string>, signal = never) {
  return syntax.runOnFiles('functions', names, (some) => ({ files: some.map((path) => ({ path })) }), signal);
}

async function threadOf(syntax: Syntax, name = 'a') {
  const [batch] = await all(run(syntax, [name]));
  return batch?.output?.[0]?.stamp;
}

test('a file that hangs or crashes the parser costs only itself', async () => {
  const batches = await all(run(fake({ timeoutMs: 1000 }), ['a', 'hang', 'b', 'crash', 'c']));
  expect(batches.filter(({ output }) => output).flatMap(({ files }) => files)).toEqual(['a', 'b', 'c']);
  expect(batches.filter(({ output }) => !output).flatMap(({ files }) => files)).toEqual(['hang', 'crash']);
});

test("a job's error, or a worker that cannot start, ends the run", async () => {
  await expect(all(run(fake(), ['throw']))).rejects.toThrow('The job refused.');
  await expect(all(run(service({}, workspace({}).root), ['a']))).rejects.toThrow('The syntax worker failed');
});

test('a search does not wait for a run that has every thread busy', async () => {
  const syntax = fake({ threads: 1, timeoutMs: 600_000 });
  const stop = new AbortController();
  const busy = all(run(syntax, ['hang'], stop.signal));
  expect(await threadOf(syntax)).toBeDefined();
  stop.abort(new Error('closed'));
  await expect(busy).rejects.toThrow('closed');
});

test('disposing ends the runs', async () => {
  const syntax = fake();
  const busy = all(run(syntax, ['hang']));
  syntax.dispose();
  await expect(busy).rejects.toThrow(/aborted/);
});

test('a thread is reused until it grows too large or lies idle', async () => {
  const syntax = fake({ idleMs: 300 });
  const first = await threadOf(syntax);
  expect(await threadOf(syntax, 'grow')).toBe(first);
  const second = await threadOf(syntax);
  expect(second).not.toBe(first);
  await sleep(400);
  expect(await threadOf(syntax)).not.toBe(second);
});

test('results come while the files are still being listed', async () => {
  const events: string[] = [];
  let release = (): void => {};
  async function* listing() {
    yield ['a'];
    await new Promise<void>((resolve) => {
      release = resolve;
    });
    events.push('listed b');
    yield ['b'];
  }
  for await (const { files } of run(fake({ threads: 2 }), listing())) {
    events.push(`done ${files}`);
    release();
  }
  expect(events).toEqual(['done a', 'listed b', 'done b']);
});

test('the real worker checks a pattern and searches with it', async () => {
  const syntax = service();
  const query = { pattern: 'log($$$)', mode: 'include', caseSensitive: true } as const;
  expect(await syntax.runOnce('checkPattern', { pattern: query.pattern, among: ['javascript'] }, never)).toEqual({
    languages: ['javascript'],
  });
  const { files } = workspace({ 'a.js': 'log(1); warn(2);' });
  const batches = await all(syntax.runOnFiles('structural', files, (some) => ({ ...query, files: some }), never));
  expect(batches).toMatchObject([{ output: [{ matches: [{ sample: 'log(1)' }] }] }]);
});
