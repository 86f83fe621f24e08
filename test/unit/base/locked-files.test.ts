import { describe, expect, test } from 'vitest';
import { retryWhileLocked, retryWhileLockedSync } from '../../../src/base/store/locked-files';

/** Creates an operation that fails with each of these codes in turn, and then returns how often it has run. */
function failWith(...codes) {
  let runs = 0;
  return () => {
    const code = codes[runs++];
    if (code) throw Object.assign(new Error(code), { code });
    return runs;
  };
}

describe.concurrent.each([
  ['without blocking', retryWhileLocked],
  ['blocking', async (...args) => retryWhileLockedSync(...args)],
])('%s', (_, retry) => {
  test('Windows tries again while a file is locked', async () => {
    expect(await retry(failWith('EPERM', 'EBUSY', 'EACCES'), 'win32')).toBe(4);
  });

  test('another error, or another system, fails at once', async () => {
    await expect(retry(failWith('EBUSY', 'ENOENT'), 'win32')).rejects.toThrow('ENOENT');
    await expect(retry(failWith('EPERM'), 'linux')).rejects.toThrow('EPERM');
  });

  test('a lock that lasts is reported', async () => {
    await expect(retry(failWith(...Array(99).fill('EBUSY')), 'win32')).rejects.toThrow('EBUSY');
  });
});
