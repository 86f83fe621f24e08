import { basename, extname } from 'node:path';
import { expect, it, vi } from 'vitest';
import { computeDigest } from '../../../src/base/text/digest';
import { openJournal, startJournal } from '../../../src/engines/replace/journal/journal-folder';
import { restoreFiles } from '../../../src/engines/replace/worker/restore-files';
import { writeFiles } from '../../../src/engines/replace/worker/write-files';
import { workspace } from './workspace';

const calls = vi.hoisted((): string[] => []);

// The real functions still run. Only their order is noted.
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const opened = new Map();
  return {
    ...fs,
    openSync(path, ...rest) {
      const fd = fs.openSync(path, ...rest);
      opened.set(fd, path);
      return fd;
    },
    fsyncSync(fd) {
      fs.fsyncSync(fd);
      calls.push(`flush ${extname(opened.get(fd)) || basename(opened.get(fd))}`);
    },
    renameSync(from, to) {
      fs.renameSync(from, to);
      calls.push(`replace ${basename(to)}`);
    },
  };
});

it.skipIf(process.platform === 'win32')('flushes the journal before a file changes, and what an undo restores', () => {
  const w = workspace({ a: 'one' });
  const journal = startJournal({ folder: w.journals, window: 'w' });
  expect(calls.splice(0).slice(0, 2)).toEqual(['flush .running', 'flush journal']);
  const write = { path: w.path('a'), digest: computeDigest('one'), edits: [{ start: 0, end: 3, text: 'two' }] };
  writeFiles({ journal, writes: [write], flush: true });
  expect(calls.splice(0)).toEqual(['flush .running', 'flush .tmp', 'replace a']);
  const opened = openJournal({ folder: w.journals, id: basename(journal.path, '.running') });
  restoreFiles({ journal: opened, at: opened.start, open: new Map() });
  expect(calls).toEqual(['flush .tmp', 'replace a', 'flush files']);
});
