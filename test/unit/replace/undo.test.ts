import * as fs from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Replacer } from '../../../src/engines/replace/replacer';
import { editorsOf, search, workspace } from './workspace';

/** Replaces in one file, as one window would. */
async function replaceIn(w: ReturnType<typeof workspace>, replacer: Replacer, name: string, from: string, to: string) {
  return replacer.apply(await replacer.plan(search(from, to), [w.source(name)]).finish());
}

describe('an undo belongs to one replace', () => {
  it('undoes the first of two, once, and leaves the second as the last', async () => {
    const w = workspace({ a: 'one', b: 'one' });
    const { undoId } = await replaceIn(w, w.replacer, 'a', 'one', 'two');
    await replaceIn(w, w.replacer, 'b', 'one', 'two');
    expect(await w.replacer.undo({ undoId })).toMatchObject({ files: 1 });
    expect(await w.replacer.undo({ undoId })).toBeUndefined();
    expect(['a', 'b'].map(w.read)).toEqual(['one', 'two']);
    await w.replacer.undo();
    expect(w.read('b')).toBe('one');
  });

  it('refuses a file that a later replace changed, until that is undone', async () => {
    const w = workspace({ a: 'one' });
    const { undoId } = await replaceIn(w, w.replacer, 'a', 'one', 'two');
    await replaceIn(w, w.replacer, 'a', 'two', 'three');
    expect(await w.replacer.undo({ undoId })).toMatchObject({ files: 0, skipped: [{ reason: 'changed' }] });
    await w.replacer.undo();
    expect(await w.replacer.undo()).toBeUndefined();
    expect(await w.replacer.listPastReplaces()).toMatchObject([{ id: undoId, paths: [w.path('a')] }]);
    await w.replacer.undo({ undoId });
    expect(w.read('a')).toBe('one');
  });

  it('has no id if nothing changed, and takes no path for an id', async () => {
    const w = workspace({ a: 'one' });
    expect((await replaceIn(w, w.replacer, 'a', 'absent', '')).undoId).toBeUndefined();
    expect(fs.readdirSync(w.journals)).toEqual([]);
    expect(await w.replacer.undo({ undoId: '../files/a' })).toBeUndefined();
  });
});

describe('two windows on one folder', () => {
  it('replace at the same time, and each undoes its own', async () => {
    const w = workspace({ a: 'one', b: 'one' });
    const other = w.reload();
    await Promise.all([replaceIn(w, w.replacer, 'a', 'one', 'two'), replaceIn(w, other, 'b', 'one', 'two')]);
    await w.replacer.undo();
    expect(await w.replacer.undo()).toBeUndefined();
    expect(['a', 'b'].map(w.read)).toEqual(['one', 'two']);
    await other.undo();
    expect(w.read('b')).toBe('one');
  });

  it("keep the last 20 replaces, and each window's last", async () => {
    const w = workspace({ a: 'one', b: 'x' });
    const busy = w.reload();
    await replaceIn(w, w.replacer, 'a', 'one', 'two');
    for (let round = 0; round < 25; round++) await replaceIn(w, busy, 'b', '$', 'x');
    expect(fs.readdirSync(w.journals)).toHaveLength(21);
    await w.replacer.undo();
    expect(w.read('a')).toBe('one');
  });

  it('do not undo a replace that the other is still making', async () => {
    const w = workspace({ a: 'one' });
    const { undoId } = await replaceIn(w, w.replacer, 'a', 'one', 'two');
    const running = join(w.journals, `${Date.now()}-other-${process.ppid}.running`);
    fs.renameSync(join(w.journals, `${undoId}.journal`), running);
    await expect(w.reload().undo()).rejects.toThrow('still running in another window');
    fs.utimesSync(running, 1, 1);
    expect(await w.reload().undo()).toMatchObject({ files: 1 });
  });
});

describe('after a power cut', () => {
  it('restores files that lost their bytes, and not one that was emptied since', async () => {
    const w = workspace({ empty: 'one', zeros: 'one', emptied: 'one' });
    const { undoId } = await w.replace(search('one', 'two'));
    w.write('empty', '');
    w.write('zeros', '\0\0\0');
    w.write('emptied', '');
    const beforeBoot = Date.now() / 1000 - uptime() - 60;
    for (const path of [w.path('empty'), w.path('zeros'), join(w.journals, `${undoId}.journal`)]) {
      fs.utimesSync(path, beforeBoot, beforeBoot);
    }
    expect(await w.reload().undo()).toMatchObject({ files: 2, skipped: [{ path: w.path('emptied') }] });
    expect(['empty', 'zeros', 'emptied'].map(w.read)).toEqual(['one', 'one', '']);
  });

  it.each(['', '{"version":1,"temp":".code-telescope-a.tmp"}\n'])('passes over the bare journal %j', async (text) => {
    const w = workspace({ a: 'one' });
    await w.replace(search('one', 'two'));
    fs.writeFileSync(join(w.journals, `${Date.now() + 1000}-lost-${process.pid}.running`), text);
    expect(await w.reload().undo()).toMatchObject({ files: 1 });
  });
});

describe('a journal of the first release', () => {
  /** Byte for byte what that release wrote for a closed file and an open one, but for the two paths. */
  const journalFor = (closed: string, open: string): string =>
    '{"version":1,"temp":".code-telescope-bfb59540-da97-4787-982c-e71875b8ede3.tmp"}\n' +
    `{"path":${JSON.stringify(closed)},"kind":"file","after":"aRfCsKtDT3KD+JcV8tQqJOcF72U=","length":8,` +
    '"digest":"tV7v9RCsRGTeJiVTtV3OyzW4NnM="}\né foo\r\n' +
    `{"path":${JSON.stringify(open)},"kind":"document","encoding":"utf8","after":"Ys23Ag/5IOWqZCw9QGaVDdHwH00=",` +
    '"length":3,"digest":"C+7Hteo/D9vJXQ3UfzxbwnXaijM="}\nfoo';

  it.each(['undo.journal', 'running.journal'])('still undoes as %s, also after a later replace', async (name) => {
    const w = workspace({ a: 'é bar\r\n', b: 'foo', c: 'one' });
    fs.mkdirSync(w.journals);
    fs.writeFileSync(join(w.journals, name), journalFor(w.path('a'), w.path('b')));
    await replaceIn(w, w.replacer, 'c', 'one', 'two');
    await w.replacer.undo();
    const texts = new Map([[w.path('b'), 'bar']]);
    expect(await w.reload().undo({ editors: editorsOf(texts) })).toMatchObject({ files: 2, skipped: [] });
    expect([w.read('a'), texts.get(w.path('b')), w.read('c')]).toEqual(['é foo\r\n', 'foo', 'one']);
    expect(fs.readdirSync(w.journals)).toEqual([]);
  });
});
