import { expect, test } from 'vitest';
import { collectResults } from '../../../src/engines/git/collect-results';

test('one broken repository does not hide the others', async () => {
  const notes: string[] = [];
  const read = async (name: string) => (name === 'broken' ? Promise.reject(new Error('bad index')) : [name]);
  expect(await collectResults(['a', 'broken', 'b'], read, { note: (text) => notes.push(text) })).toEqual(['a', 'b']);
  expect(notes).toEqual(['bad index']);
  await expect(collectResults(['broken'], read, {})).rejects.toThrow('bad index');
});

const NUMBERS = Array.from({ length: 30 }, (_, index) => index);

test('a slow read does not hold up the later ones, and the results keep their order', async () => {
  let finishFirst = () => {};
  const lastHasStarted = new Promise((resolve) => {
    finishFirst = resolve;
  });
  const read = async (number) => {
    if (number === 0) await lastHasStarted;
    if (number === NUMBERS.at(-1)) finishFirst();
    return [number];
  };
  expect(await collectResults(NUMBERS, read, {})).toEqual(NUMBERS);
});

test('runs eight reads at once, and starts no more after an abort', async () => {
  const controller = new AbortController();
  let started = 0;
  const read = () => {
    started++;
    return new Promise((resolve) => controller.signal.addEventListener('abort', () => resolve([])));
  };
  const results = collectResults(NUMBERS, read, { signal: controller.signal });
  await expect.poll(() => started).toBe(8);
  controller.abort(new Error('Closed'));
  await expect(results).rejects.toThrow('Closed');
  expect(started).toBe(8);
});
