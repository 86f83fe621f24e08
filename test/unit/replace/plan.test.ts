import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { computeDigest } from '../../../src/base/text/digest';
import { encodeAs } from '../../../src/base/text/encoding';
import { formatUnifiedDiff } from '../../../src/engines/replace/edits/unified-diff';
import { parseBatchScript } from '../../../src/engines/replace/formats/batch-script';
import { parseSavedSearch, resolveFilesSearch } from '../../../src/engines/replace/formats/saved-search';
import { computeEditsInSpans } from '../../../src/engines/replace/matching/rule';
import type { Plan } from '../../../src/engines/replace/plan';
import { replaced, search, workspace } from './workspace';

const rows = (plan: Plan) => [...plan.files.values()].flatMap((file) => file.changes);

function saved(find: string, replace: string) {
  const { rule } = resolveFilesSearch(parseSavedSearch('files', { find, replace }, { trusted: true }), {});
  return rule ? [rule] : [];
}

describe('a plan', () => {
  it('has the same rows and columns for every encoding and line ending', async () => {
    const text = 'é\ncafé foo\n';
    const w = workspace({
      lf: text,
      crlf: text.replaceAll('\n', '\r\n'),
      bom: `\uFEFF${text}`,
      utf16: encodeAs(`\uFEFF${text}`, 'utf16le'),
    });
    w.write('latin', encodeAs(text, 'windows1252'));
    const sources = [...w.sources, w.source('latin', { encoding: 'windows1252' })];
    const plan = await w.replacer.plan(search('foo$', 'bar'), sources).finish();
    const hit = { start: { line: 1, column: 5 }, end: { line: 1, column: 8 }, excerpt: 'café foo', span: [5, 8] };
    expect(rows(plan)).toMatchObject(Array(5).fill({ hit, text: 'bar' }));
  });

  it('yields files while its source is still coming, and is not applied whole before it ends', async () => {
    const w = workspace({ a: 'foo', b: 'foo' });
    let release = (): void => {};
    const gate = new Promise<void>((resolve) => {
      release = resolve;
    });
    const plan = w.replacer.plan(
      search('foo', 'bar'),
      (async function* () {
        yield w.source('a');
        await gate;
        yield w.source('b');
      })(),
    );
    expect((await plan[Symbol.asyncIterator]().next()).value).toMatchObject([{ relative: 'a' }]);
    await expect(w.replacer.apply(plan)).rejects.toThrow('has not finished');
    release();
    expect((await plan.finish()).counts.changes).toBe(2);
  });

  it('caps its rows and the edits that it keeps, and still replaces every match', async () => {
    const w = workspace({ a: 'x '.repeat(60_000), b: 'x '.repeat(60_000), c: 'x x', d: 'x' });
    const plan = await w.replacer.plan(search('x', 'y'), w.sources, { maxRows: 3 }).finish();
    expect(rows(plan)).toHaveLength(3);
    expect(plan.files.get(w.path('c'))?.edits).toBeUndefined();
    w.write('d', 'x changed');
    expect(await w.replacer.apply(plan)).toMatchObject({
      files: 3,
      changes: 120_002,
      skipped: [{ reason: 'changed' }],
    });
    expect([w.read('b'), w.read('c'), w.read('d')]).toEqual(['y '.repeat(60_000), 'y y', 'x changed']);
  });

  it('writes the random text that it showed', async () => {
    const w = workspace({ a: 'x x x' });
    const plan = await w.replacer.plan(saved('x', '${RANDOM}-$${ return Math.random() }$$'), w.sources).finish();
    const shown = rows(plan).map((row) => row.text);
    await w.replacer.apply(plan);
    expect(new Set(shown).size).toBe(3);
    expect(w.read('a')).toBe(shown.join(' '));
  });

  it('leaves alone the matches on which ripgrep and JavaScript disagree', async () => {
    const w = workspace({ a: 'one café' });
    const at = (from: number, to: number) => ({ start: { line: 0, column: from }, end: { line: 0, column: to } });
    const plan = await w.replacer
      .plan(search('\\w+', 'X'), [w.source('a', { ripgrepMatches: [at(0, 3), at(4, 8)] })])
      .finish();
    expect(plan.files.get(w.path('a'))?.disputes).toMatchObject([
      { reason: 'only JavaScript', hit: at(4, 7) },
      { reason: 'only ripgrep', hit: at(4, 8) },
    ]);
    await w.replacer.apply(plan);
    expect(w.read('a')).toBe('X café');
  });

  it('takes edits made elsewhere, for the text that they were made for', async () => {
    const text = 'f(f(1))\r\n';
    const w = workspace({ a: text, b: 'other' });
    const outer = { start: 0, end: 7, text: 'g(\nf(1))' };
    const given = { digest: computeDigest(text), edits: [{ start: 2, end: 6, text: 'g(1)' }, outer] };
    const outcome = await w.replace([], [w.source('a', { given }), w.source('b', { given })]);
    expect(outcome).toMatchObject({ changes: 1, skipped: [{ path: w.path('b'), reason: 'changed' }] });
    expect(w.read('a')).toBe('g(\r\nf(1))\r\n');
  });

  it('follows the globs of a script, and never rewrites the script', async () => {
    const script = 'filter "**/*.txt"\nin "*"\nreplace "a"\nwith "b"\nreplace "b"\nwith "c"';
    const w = workspace({ 'top.txt': 'ab', 'sub/.deep.txt': 'ab', 'top.md': 'ab', 'script.txt': script });
    symlinkSync(w.path('script.txt'), w.path('link.txt'));
    const sources = [...w.sources, w.source('link.txt')];
    await w.replacer.apply(
      await w.replacer.plan(parseBatchScript(script), sources, { except: [w.path('script.txt')] }).finish(),
    );
    expect(['top.txt', 'sub/.deep.txt', 'top.md', 'script.txt'].map(w.read)).toEqual(['cc', 'ac', 'ab', script]);
  });

  it('stops a runaway regex or script, and works again afterwards', async () => {
    const text = `${'a'.repeat(60)}!`;
    const w = workspace({ a: text }, 1000);
    await expect(w.replace(search('(a+)+$', ''))).rejects.toThrow('was stopped');
    await expect(w.replacer.computeEdits(saved('a', '$${ for (;;); }$$'), 'a', [[0, 1]])).rejects.toThrow(
      'was stopped',
    );
    const signal = AbortSignal.timeout(100);
    await expect(w.replacer.plan(search('(a+)+$', ''), w.sources, { signal }).finish()).rejects.toThrow('aborted');
    expect(await w.replacer.computeEdits(search('!', ''), text, [[50, 61]])).toEqual([
      { start: 60, end: 61, text: '' },
    ]);
  });
});

describe('a diff', () => {
  it('shows a whole file or one change', async () => {
    const w = workspace({ a: 'x\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7\r\n8\r\nx' });
    const plan = await w.replacer.plan(search('x', 'y\\nz'), w.sources).finish();
    const first = '--- a/a\n+++ b/a\n@@ -1,4 +1,5 @@\n-x\n+y\n+z\n 2\n 3\n 4\n';
    const unended = '\\ No newline at end of file\n';
    expect(await plan.diff({ id: rows(plan)[0]?.id ?? '' })).toBe(first);
    expect(await plan.diff({ path: w.path('a') })).toBe(
      `${first}@@ -6,4 +7,5 @@\n 6\n 7\n 8\n-x\n${unended}+y\n+z\n${unended}`,
    );
  });

  it('is a patch that gives the new text', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b\n', '\n', 'c\nc\nc\nc\n'), maxLength: 12 });
    const find = fc.constantFrom('a', 'a\\n', '\\n', 'b\\n+', '^', '$');
    const property = fc.property(text, find, fc.constantFrom('', 'x', '\n', '$&x\n'), (old, pattern, to) => {
      const rules = search(pattern, to, { multiline: true });
      expect(patched(old, formatUnifiedDiff('a', old, computeEditsInSpans(rules, old, [[0, old.length]])))).toBe(
        replaced(rules, old),
      );
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  it('cuts a long line round its change', async () => {
    const w = workspace({ a: `${'a=1;'.repeat(60_000)}needle${'a=1;'.repeat(60_000)}\n` });
    const diff = await (await w.replacer.plan(search('needle', 'pin'), w.sources).finish()).diff({ path: w.path('a') });
    expect(diff).toMatch(/\n-….*needle.*…\n\+….*pin.*…\n$/);
    expect(diff.length).toBeLessThan(600);
  });
});

function patched(text: string, diff: string): string {
  const lines = text.match(/.*\n|.+/g) ?? ([] as string[]);
  for (const hunk of diff.split(/^@@ -/m).slice(1).reverse()) {
    const [from = 0, length = 0] = hunk.split(/[, ]/, 2).map(Number);
    const side = (signs: string): string =>
      [...hunk.matchAll(/^([ +-])(.*)\n(\\ No newline)?/gm)]
        .filter(([, sign = '']) => signs.includes(sign))
        .map(([, , line, unended]) => (unended ? line : `${line}\n`))
        .join('');
    expect(lines.splice(length === 0 ? from : from - 1, length, side(' +')).join('')).toBe(side(' -'));
  }
  return lines.join('');
}
