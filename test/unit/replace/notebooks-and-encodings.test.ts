import { symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildCellPath } from '../../../src/base/text/cell-path';
import { buildConfiguredEncoding, encodeAs } from '../../../src/base/text/encoding';
import { notebook, project } from './project';

const latin1 = (text) => Buffer.from(text, 'latin1');
const GUESS = buildConfiguredEncoding('utf8', []);
const RUSSIAN = 'Привет, Мир! Это Проверка Кодировки. Я Иду Домой. x\n';

describe('a closed notebook', () => {
  it('is searched by its cells, and not by its outputs or metadata', async () => {
    const p = project({ 'a.ipynb': notebook(['x = 1\nsay("cat")', 'dog', '\tcat']) });
    expect(await p.find('cat')).toEqual(['a.ipynb[1]:2:6', 'a.ipynb[3]:1:2']);
    expect(await p.find('"cat"')).toEqual(['a.ipynb[1]:2:5']);
    expect(await p.find('cell_type')).toEqual([]);
    expect(await p.find('^dog$', { regex: true })).toEqual(['a.ipynb[2]:1:1']);
    expect(await p.find('1\nsay')).toEqual(['a.ipynb[1]:1:5']);
    expect(await p.find('dog\n\tcat')).toEqual([]);
  });

  it('stays valid JSON, with a string for each line and all else as it was', async () => {
    const p = project({ 'a.ipynb': notebook(['say(cat)\nrest', 'cat']) });
    expect(await p.replace('cat', '"dog"\n\\')).toMatchObject({ files: 1, changes: 2, skipped: [] });
    expect(p.read('a.ipynb')).toBe(notebook(['say("dog"\n\\)\nrest', '"dog"\n\\']));
  });

  it('has its lines joined when a line break is replaced', async () => {
    const p = project({ 'a.ipynb': notebook(['a\nb\nc']) });
    await p.replace('a\n', '');
    expect(p.read('a.ipynb')).toBe(notebook(['b\nc']));
  });

  it('is listed and left alone if it is not valid, or has changed since the search', async () => {
    const p = project({ 'merge.ipynb': '<<<<<<< cat', 'moved.ipynb': notebook(['cat', 'cat 2']) });
    const plan = await p.plan('cat', 'dog');
    expect(p.warnings).toEqual(['merge.ipynb is not a valid notebook, so it is searched as plain text.']);
    p.write('moved.ipynb', notebook(['cat 2', 'cat']));
    expect(await p.replacer.apply(plan)).toMatchObject({
      files: 0,
      skipped: [{ message: 'is not a valid notebook' }, { reason: 'changed' }],
    });
  });

  it('is refused if a key is repeated, so that two readers could see different cells', async () => {
    const json = '{"cells":[{"source":"cat one","source":"cat"}]}';
    const p = project({ 'a.ipynb': json });
    expect(await p.replace('cat', 'dog')).toMatchObject({ files: 0, skipped: [{ reason: 'failed' }] });
    expect(p.read('a.ipynb')).toBe(json);
  });
});

describe('unsaved work', () => {
  it('is in the cells of an open notebook, and undo finds them after it is saved and closed', async () => {
    const p = project({ 'a.ipynb': notebook(['old']) });
    p.openNotebook('a.ipynb', ['say(cat)', 'cat']);
    expect(await p.replace('cat', '"dog"')).toMatchObject({ files: 1, changes: 2 });
    expect([p.cells('a.ipynb'), p.read('a.ipynb')]).toEqual([['say("dog")', '"dog"'], notebook(['old'])]);
    p.write('a.ipynb', notebook(p.cells('a.ipynb')));
    expect(await p.replacer.undo()).toMatchObject({ files: 1, skipped: [] });
    expect(p.read('a.ipynb')).toBe(notebook(['say(cat)', 'cat']));
  });

  it('in a notebook that is open as JSON is edited there, and stays valid', async () => {
    const p = project({ 'a.ipynb': notebook(['old']) });
    p.open('a.ipynb', '{"cells": [{"source": []}, {"source": "cat"}]}');
    const cells = ['', 'cat'].map((text, at) => ({ path: buildCellPath(p.path('a.ipynb'), at, 'python'), text }));
    const plan = await p.replacer.plan([{ find: /^/g, replace: ['"'] }], cells, { editors: p.editors }).finish();
    expect(await p.replacer.apply(plan, { editors: p.editors })).toMatchObject({ files: 1, changes: 2 });
    expect(JSON.parse(p.documents.get(p.path('a.ipynb')).text).cells).toEqual([{ source: ['"'] }, { source: '"cat' }]);
    expect(p.read('a.ipynb')).toBe(notebook(['old']));
  });

  it('in a custom editor is never written under, by a replace or by its undo', async () => {
    const p = project({ 'a.svg': 'cat', 'b.ipynb': notebook(['cat', 'cat']) });
    const plan = await p.plan('cat', 'dog');
    p.custom.add(p.path('a.svg')).add(p.path('b.ipynb'));
    const skipped = [{ reason: 'unsaved' }, { reason: 'unsaved' }];
    expect((await p.plan('cat', 'dog')).skipped).toMatchObject(skipped);
    expect(await p.replacer.apply(plan, { editors: p.editors })).toMatchObject({ files: 0, skipped });
    p.custom.clear();
    await p.replace('cat', 'dog');
    p.custom.add(p.path('a.svg'));
    expect(await p.replacer.undo({ editors: p.editors })).toMatchObject({
      files: 1,
      skipped: [{ path: p.path('a.svg') }],
    });
    expect(p.read('a.svg')).toBe('dog');
  });

  it.skipIf(process.platform === 'win32')('is not written under through a link', async () => {
    const p = project({ real: 'cat' });
    symlinkSync('real', p.path('link'));
    p.open('real', 'no match any more');
    expect(await p.replace('cat', 'dog')).toMatchObject({ files: 0, skipped: [{ reason: 'unsaved' }] });
  });
});

describe('a file that is not in the configured encoding', () => {
  it('takes ASCII and nothing else', async () => {
    const p = project({ a: latin1('café x') });
    expect(await p.replace('x', 'é')).toMatchObject({ files: 0, skipped: [{ reason: 'encoding' }] });
    await p.replace('x', 'y');
    expect(p.bytes('a')).toEqual(latin1('café y'));
  });

  it('is not given legacy bytes if it is UTF-8', async () => {
    const p = project({ a: 'café x' }, { encoding: 'windows1252' });
    expect(await p.replace('x', 'é')).toMatchObject({ files: 0, skipped: [{ reason: 'encoding' }] });
    expect(await p.find('café')).toEqual([]);
    expect(p.warnings.at(-1)).toContain('a is in another encoding than the settings give');
  });

  it('keeps a character whose second byte reads as a match', async () => {
    const p = project({ a: encodeAs('表示', 'shiftjis') });
    expect(await p.replace('\\', '/')).toMatchObject({ files: 0, skipped: [{ reason: 'encoding' }] });
  });

  it('is changed on disk if it is open, as its editor would lose bytes, and skipped if that is unsaved', async () => {
    const p = project({ saved: latin1('café x'), unsaved: latin1('café x') });
    p.open('saved');
    p.open('unsaved', 'caf\ufffd x!');
    expect(await p.replace('x', 'y')).toMatchObject({ files: 1, skipped: [{ path: p.path('unsaved') }] });
    expect(p.bytes('saved')).toEqual(latin1('café y'));
  });

  it('is named when a search could miss a match in it, and only then', async () => {
    const p = project({ a: latin1('café'), image: latin1('\x89PNG\0\0\xff'), b: 'café' });
    await p.find('caf');
    expect(p.warnings).toEqual([]);
    expect(await p.find('café')).toEqual(['b:1:1']);
    expect(p.warnings).toEqual([expect.stringMatching(/^a is not UTF-8, so only ASCII text is found there/)]);
  });

  it.each(['\xe9', 'a\xc3', '\xe2\x82\n', '\xc3\xa9\xa9', '\xed\xa0\x80', '\xc0\x80', '\n\x80', '\xf0\x9f\x98 '])(
    'is noticed by the bytes %j',
    async (bytes) => {
      const p = project({ a: latin1(bytes), valid: 'é€😀\n' });
      await p.find('ü');
      expect(p.warnings).toEqual([expect.stringMatching(/^a is not UTF-8/)]);
    },
  );

  it('is named if it is a notebook', async () => {
    const p = project({ 'a.ipynb': latin1(notebook(['café'])) });
    expect(await p.find('café')).toEqual([]);
    expect(p.warnings).toEqual([expect.stringMatching(/^a.ipynb is not UTF-8/)]);
    expect(await p.replace('caf', 'é')).toMatchObject({ files: 0, skipped: [{ reason: 'encoding' }] });
  });

  it('is listed by rules that look at every file', async () => {
    const p = project({ a: latin1('café') });
    const rules = [{ find: /caf[éè]/g, replace: ['tea'] }];
    expect((await p.replacer.plan(rules, p.sources).finish()).skipped).toMatchObject([{ reason: 'encoding' }]);
  });
});

describe('a file whose encoding is known', () => {
  it.each([
    ['of its language', 'gbk', '中文 x', { getEncoding: (path) => (path === 'a' ? 'gbk' : 'utf8') }],
    ['that ripgrep lacks', 'cp437', 'é░ x', { encoding: 'cp437' }],
    ['that is guessed', 'windows1251', RUSSIAN, { encoding: GUESS }],
    ['among candidates', 'koi8r', RUSSIAN, { encoding: buildConfiguredEncoding('utf8', ['koi8r']) }],
    ['UTF-16 with no mark', 'utf16be', 'éà x', {}],
  ])('is searched and written in an encoding %s', async (_, encoding, text, settings) => {
    const p = project({ a: encodeAs(text, encoding) }, settings);
    const word = text.slice(0, 2);
    expect((await p.find(word))[0]).toBe('a:1:1');
    expect((await p.find('x'))[0]).toBe(`a:1:${text.indexOf('x') + 1}`);
    await p.replace('x', word);
    expect(p.bytes('a')).toEqual(encodeAs(text.replaceAll('x', word), encoding));
    expect(p.warnings).toEqual([]);
  });

  it('is UTF-8 if it is valid UTF-8 and encodings are guessed', async () => {
    const p = project({ a: 'é x' }, { encoding: buildConfiguredEncoding('windows1252', []) });
    await p.replace('é', 'ü');
    expect(p.read('a')).toBe('ü x');
  });
});

describe('a lone CR', () => {
  it('ends a line, for rows, anchors and new lines', async () => {
    const p = project({ mac: 'a\rb\rc', stray: 'x\ry\nb\n' });
    expect(await p.find('b')).toEqual(['mac:2:1', 'stray:3:1']);
    expect(await p.find('a\nb')).toEqual(['mac:1:1']);
    const plan = await p.plan('^b$', '1\\n2', { regex: true });
    expect(await plan.diff({ path: p.path('mac') })).toContain(' a\n-b\n+1\n+2\n c');
    await p.replacer.apply(plan);
    expect([p.read('mac'), p.read('stray')]).toEqual(['a\r1\r2\rc', 'x\ry\n1\n2\n']);
  });
});

it('a text file with a stray NUL is searched, and listed by a replace', async () => {
  const p = project({ log: `${'line\n'.repeat(200)}\0\ncat`, binary: '\0\0cat' });
  expect(await p.find('cat')).toEqual(['log:202:1']);
  expect(await p.replace('cat', 'dog')).toMatchObject({ files: 0, skipped: [{ reason: 'binary' }] });
});

it('a change of line ends alone is not reported as made in an editor, which would undo it', async () => {
  const p = project({ a: 'x\r\ny' });
  const rules = [{ find: /\r/g, view: 'raw', replace: [''] }];
  const plan = await p.replacer.plan(rules, [p.source('a', { text: 'x\r\ny' })]).finish();
  expect(plan.skipped).toMatchObject([{ message: expect.stringContaining('only while it is closed') }]);
});

it('a folder too large to look over for every query still has its notebooks and encodings searched', async () => {
  const p = project(
    { 'a.ipynb': notebook(['say("cat")']), 'b.c': encodeAs('中文', 'gbk'), mac: 'a\rcat' },
    {
      getEncoding: (path) => (path.endsWith('.c') ? 'gbk' : 'utf8'),
    },
  );
  for (let at = 0; at < 5000; at++) writeFileSync(p.path(`empty${at}`), '');
  expect(await p.find('cat')).toEqual(['a.ipynb[1]:1:6', 'mac:2:1']);
  expect(await p.find('"cat"')).toEqual(['a.ipynb[1]:1:5']);
  expect(await p.find('中文')).toEqual(['b.c:1:1']);
});
