import { rmSync, statSync } from 'node:fs';
import { until } from '../../harness/editor';

/** Runs `press` while the extension host is blocked, so that the host hears of all of its keys at once. */
export async function whileHostIsBlocked(user, press) {
  const [blocked, release] = ['../blocked', '../release'].map(user.path);
  const blocking = user.host(
    (_, [started, stop]) => {
      const fs = require('node:fs');
      fs.writeFileSync(started, '');
      while (!fs.existsSync(stop)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    },
    [blocked, release],
  );
  await until('the host to block', () => statSync(blocked, { throwIfNoEntry: false }));
  await press().finally(() => user.write({ '../release': '' }));
  await blocking;
  for (const file of [blocked, release]) rmSync(file);
}
