import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeAs } from '../../../src/base/text/encoding';
import { editorsOf, search, workspace } from './workspace';

const FORMATS = [
  { encoding: 'utf8', bom: '' },
  { encoding: 'utf8', bom: '\uFEFF' },
  { encoding: 'utf16le', bom: '\uFEFF' },
  { encoding: 'utf16be', bom: '\uFEFF' },
  { encoding: 'windows1252', bom: '' },
];
const FOO_TO_BAR = search('foo', 'bar');
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');
const onlyFileIn = (folder: string): string => join(folder, ...fs.readdirSync(folder));
const many = (length: number) => Object.fromEntries(Array.from({ length }, (_, at) => [`f${at}`, 'foo foo']));

describe('applying', () => {
  it.each(FORMATS)('changes only the matched bytes in $encoding', async ({ encoding, bom }) => {
    const w = workspace({ a: encodeAs(`${bom}é foo\r\n€ foo\nfoo`, encoding) });
    await w.replace(search('foo$', 'ü\\nx'), [w.source('a', { encoding })]);
    expect(w.bytes('a')).toEqual(encodeAs(`${bom}é ü\r\nx\r\n€ ü\nx\nü\nx`, encoding));
  });

  it.each(['utf8', 'windows1252'])('keeps bytes that are not valid %s', async (encoding) => {
    const around = (word: string) => latin1(`\xe9 \xe2\x82 \xef\xbf\xbd\x81\xff${word}\xf0\x9f ${word}\x8d`);
    const w = workspace({ a: around('foo') });
    const sources = [w.source('a', { encoding })];
    await w.replace(search('foo', 'longer'), sources);
    expect(w.bytes('a')).toEqual(around('longer'));
    expect((await w.replace(search('.+', '[$&]'), sources)).skipped).toMatchObject([{ reason: 'encoding' }]);
  });

  it('lists the files that it cannot change', async () => {
    const w = workspace({ latin: 'foo', binary: 'foo\0' });
    const sources = [w.source('latin', { encoding: 'windows1252' }), w.source('binary'), w.source('gone')];
    expect(await w.replace(search('foo', 'a→'), sources)).toMatchObject({
      files: 0,
      skipped: [{ message: 'is in windows1252, which cannot hold "→"' }, { reason: 'binary' }, { reason: 'missing' }],
    });
    expect(w.read('latin')).toBe('foo');
  });

  it.skipIf(process.platform === 'win32')('keeps modes, owners and links, and changes a linked file once', async () => {
    const w = workspace({ tool: 'x', hard: 'x' });
    if (process.getuid?.() === 0) fs.chownSync(w.path('tool'), 1234, 1234);
    fs.chmodSync(w.path('tool'), 0o773);
    fs.symlinkSync('tool', w.path('link'));
    fs.linkSync(w.path('hard'), w.path('twin'));
    const { mode, uid, gid } = fs.statSync(w.path('tool'));
    const outcome = await w.replace(
      search('x', 'xx'),
      ['link', 'tool', 'hard', 'twin'].map((name) => w.source(name)),
    );
    expect(outcome).toMatchObject({ files: 2, skipped: [{ reason: 'duplicate' }, { reason: 'duplicate' }] });
    expect(w.names().map(w.read)).toEqual(['xx', 'xx', 'xx', 'xx']);
    expect(fs.readlinkSync(w.path('link'))).toBe('tool');
    expect(fs.statSync(w.path('tool'))).toMatchObject({ mode, uid, gid });
    await w.replacer.undo();
    expect(w.names().map(w.read)).toEqual(['x', 'x', 'x', 'x']);
  });

  it('makes only the chosen changes', async () => {
    const w = workspace({ a: 'foo foo foo', b: 'foo' });
    const plan = await w.replacer.plan(FOO_TO_BAR, w.sources).finish();
    const only = [plan.files.get(w.path('a'))?.changes[1]?.id ?? ''];
    expect(await w.replacer.apply(plan, { only })).toMatchObject({ files: 1, changes: 1 });
    expect(['a', 'b'].map(w.read)).toEqual(['foo bar foo', 'foo']);
  });

  it('leaves each file wholly old or new when cancelled, and lists those skipped', async () => {
    const w = workspace(many(400));
    fs.chmodSync(w.path('f0'), 0o444);
    const plan = await w.replacer.plan(FOO_TO_BAR, w.sources).finish();
    w.write('f1', 'foo fee');
    fs.chmodSync(w.path('f2'), 0o444);
    const abort = new AbortController();
    const outcome = await w.replacer.apply(plan, { signal: abort.signal, onProgress: () => abort.abort() });
    expect(outcome.cancelled).toBe(true);
    expect(outcome.skipped.map(({ reason }) => reason)).toEqual(['read-only', 'changed', 'read-only']);
    const texts = w.names().map(w.read);
    expect(texts).toHaveLength(400);
    expect(outcome.files).toBeGreaterThan(0);
    expect(texts.filter((text) => text === 'bar bar')).toHaveLength(outcome.files);
    expect(texts.filter((text) => text === 'foo foo')).toHaveLength(399 - outcome.files);
    expect(await w.replacer.undo()).toMatchObject({ files: outcome.files, skipped: [] });
  });

  it("uses an open document's text, edits it in its editor, and undoes it there", async () => {
    const w = workspace({ a: 'saved', b: 'foo' });
    const unsaved = '\n\n\n\n\nfoo saved';
    const texts = new Map([
      [w.path('a'), unsaved],
      [w.path('b'), 'foo typed since'],
    ]);
    const editors = editorsOf(texts);
    const plan = await w.replacer.plan(FOO_TO_BAR, [w.source('a', { text: unsaved }), w.source('b')]).finish();
    expect(plan.files.get(w.path('a'))?.changes[0]?.hit.start.line).toBe(5);
    expect(await w.replacer.apply(plan, { editors })).toMatchObject({ changes: 1, skipped: [{ reason: 'changed' }] });
    expect([texts.get(w.path('a')), w.read('a'), w.read('b')]).toEqual(['\n\n\n\n\nbar saved', 'saved', 'foo']);
    await w.replacer.undo({ editors });
    expect(texts.get(w.path('a'))).toBe(unsaved);
  });
});

describe('undoing', () => {
  it('works after a reload, and leaves alone a file that has changed or has unsaved changes', async () => {
    const w = workspace(many(3));
    await w.replace(FOO_TO_BAR);
    w.write('f1', 'mine');
    const outcome = await w.reload().undo({ editors: editorsOf(new Map([[w.path('f2'), 'typing']])) });
    expect(outcome).toMatchObject({ files: 1, skipped: [{ path: w.path('f1') }, { path: w.path('f2') }] });
    expect(w.names().map(w.read)).toEqual(['foo foo', 'mine', 'bar bar']);
  });

  it('restores a document that was saved and closed since', async () => {
    const w = workspace({ a: '\uFEFFfoo\r\n' });
    const plan = await w.replacer.plan(FOO_TO_BAR, w.sources).finish();
    await w.replacer.apply(plan, { editors: editorsOf(new Map([[w.path('a'), 'foo\r\n']])) });
    w.write('a', '\uFEFFbar\r\n');
    await w.replacer.undo();
    expect(w.read('a')).toBe('\uFEFFfoo\r\n');
  });

  it('restores a run that never ended, and removes its temporary file', async () => {
    const w = workspace(many(300));
    const plan = await w.replacer.plan(FOO_TO_BAR, w.sources).finish();
    const [abort, copy] = [new AbortController(), `${w.journals}.copy`];
    const onProgress = (): void => {
      fs.cpSync(w.journals, copy, { recursive: true });
      abort.abort();
    };
    await w.replacer.apply(plan, { signal: abort.signal, onProgress });
    fs.rmSync(w.journals, { recursive: true });
    fs.renameSync(copy, w.journals);
    const [header = ''] = fs.readFileSync(onlyFileIn(w.journals), 'utf8').split('\n');
    w.write(JSON.parse(header).temp, 'bar b');
    await w.reload().undo();
    expect(w.names().map(w.read)).toEqual(Array(300).fill('foo foo'));
  });

  it('outlives a run that changes nothing, and happens once', async () => {
    const w = workspace({ a: 'foo' });
    await w.replace(FOO_TO_BAR);
    await w.replace(search('absent', ''));
    expect(await w.replacer.undo()).toMatchObject({ files: 1 });
    expect(w.read('a')).toBe('foo');
    expect(await w.replacer.undo()).toBeUndefined();
  });

  it('restores what is whole of a journal that is cut short, and refuses a newer one', async () => {
    const w = workspace(many(2));
    await w.replace(FOO_TO_BAR);
    const journal = onlyFileIn(w.journals);
    fs.truncateSync(journal, fs.statSync(journal).size - 2);
    expect(await w.replacer.undo()).toMatchObject({ files: 1, failure: expect.stringContaining('cut short') });
    expect(w.names().map(w.read)).toEqual(['foo foo', 'bar bar']);
    fs.writeFileSync(journal, '{"version":2}\n');
    await expect(w.replacer.undo()).rejects.toThrow('newer version');
    fs.writeFileSync(journal, '{"vers');
    await expect(w.replacer.undo()).rejects.toThrow('cut short');
  });

  it('is the inverse of any replace', async () => {
    const w = workspace({});
    const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '\r\n', '\r', 'é', '😀') });
    const stray = fc.uint8Array({ min: 1, maxLength: 3 });
    const find = fc.constantFrom('a', 'a+b?', '$', '^', '\\s+', '(.)(.)', '[^a]');
    const replacement = fc.constantFrom('', 'x', '$&$&', '\\n', '$2$1', '€');
    let changed = 0;
    const property = fc.asyncProperty(
      fc.constantFrom(...FORMATS),
      text,
      stray,
      text,
      find,
      replacement,
      async (format, head, middle, tail, pattern, to) => {
        const { encoding, bom } = format;
        const before = Buffer.concat([encodeAs(bom + head, encoding), middle, encodeAs(tail, encoding)]);
        w.write('a', before);
        changed += (await w.replace(search(pattern, to, { multiline: true }), [w.source('a', { encoding })])).files;
        await w.replacer.undo();
        expect(w.bytes('a')).toEqual(before);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 300 });
    expect(changed).toBeGreaterThan(100);
  });
});
