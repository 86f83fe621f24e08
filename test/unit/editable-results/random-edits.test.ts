// Makes random edits both in a results document and in a plain list of the file's lines, and compares the two.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFile, encodeAs } from '../../../src/base/text/encoding';
import { createExcerpt } from '../../../src/engines/editable-results/excerpt';
import { formatResults } from '../../../src/engines/editable-results/format';
import { computeLineEdits } from '../../../src/engines/editable-results/line-edits';
import { getChanges, parseResults } from '../../../src/engines/editable-results/parse';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import { dropOverlappingEdits } from '../../../src/engines/replace/worker/disputes';
import { project } from '../replace/project';
import { lineAt, openResults } from './support';

const lineText = fc.constantFrom('', '', 'a', 'a', 'ab', ' b ', '\tc', 'é😀', 'x: 1', '- 2');
const step = fc.record({
  kind: fc.constantFrom('change', 'delete', 'delete', 'after', 'before', 'duplicate', 'swap', 'join', 'overtype'),
  pick: fc.nat(),
  text: lineText,
});
const scenario = fc.record({
  lines: fc.array(lineText, { minLength: 1, maxLength: 9 }),
  rows: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 }),
  context: fc.nat(1),
  saves: fc.array(fc.array(step, { maxLength: 5 }), { minLength: 1, maxLength: 4 }),
});

/** The model is the whole file. A shown line has the `prefix` that it has in the document, and a hidden one has none. */
function createModel(lines, document) {
  const [heading, ...rest] = document.trimEnd().split('\n');
  const closing = rest.pop();
  const prefixes = new Map(rest.map((line) => [Number.parseInt(line, 10) - 1, /^\d+ *│/.exec(line)?.[0]]));
  const model = lines.map((text, at) => ({ text, prefix: prefixes.get(at) }));
  for (const [at, line] of model.entries()) {
    const isInside = model.slice(0, at).some(isShown) && isShown(model[at + 1]);
    line.gap = !isShown(line) && isInside;
  }
  return {
    fileLines: () => model.map(({ text }) => text),
    document: () =>
      [
        heading,
        ...model.flatMap((line) => (isShown(line) ? line.prefix + line.text : line.gap ? '┄┄┄' : [])),
        closing,
      ].join('\n'),
    edit({ kind, pick, text }) {
      const shown = model.filter(isShown);
      const line = shown[pick % shown.length];
      if (!line) return;
      const at = model.indexOf(line);
      const next = isShown(model[at + 1]) && model[at + 1];
      const added = { text, prefix: '' };
      const [count, replacement] = {
        change: [1, [{ ...line, text }]],
        delete: [1, []],
        after: [1, [line, added]],
        before: [1, [added, line]],
        duplicate: [1, [line, { ...line }]],
        overtype: [1, [added]],
        swap: next ? [2, [next, line]] : [0, []],
        join: next ? [2, [{ ...line, text: line.text + next.text }]] : [0, []],
      }[kind];
      model.splice(at, count, ...replacement);
    },
  };
}

function isShown(line) {
  return line?.prefix !== undefined;
}

test('each save gives the lines of the model, whatever the saves before it did', () => {
  const property = fc.property(
    scenario,
    fc.constantFrom('\n', '\r\n', '\r'),
    ({ lines, rows, context, saves }, ending) => {
      let text = lines.join(ending);
      const excerpt = createExcerpt({ path: '/a', label: 'a' }, text, rows.map(lineAt), context);
      const original = formatResults([excerpt]);
      const model = createModel(lines, original);
      const save = (document) => {
        const { blocks, problems } = parseResults(document, [excerpt]);
        expect(problems).toEqual([]);
        const changes = getChanges(blocks[0]);
        const { edits, digest } = computeLineEdits(excerpt, text, excerpt.current.changes, changes);
        const { agreed, disputes } = dropOverlappingEdits(edits, text);
        expect(disputes).toEqual([]);
        text = applyEdits(text, agreed);
        excerpt.current = { digest, changes };
        // A text with one line has no ending to go by.
        expect(new Set(text.match(/\r\n?|\n/g)).size).toBeLessThan(2);
        return text.replace(/\r\n?/g, '\n');
      };
      for (const steps of saves) {
        steps.forEach(model.edit);
        expect(save(model.document())).toBe(model.fileLines().join('\n'));
        expect(save(formatResults([excerpt]))).toBe(model.fileLines().join('\n'));
      }
      expect(save(original)).toBe(lines.join('\n'));
    },
  );
  fc.assert(property, { seed: 16, numRuns: 500 });
});

test('a find and replace that also hits the marks is refused, or else changes only the text of the lines', () => {
  const token = fc.constantFrom('1', '2', '0', '12', ' ', 'a', 'b', '.', '│', '┄', '─', '');
  const lines = Array.from({ length: 22 }, (_, at) => `a.b x${at % 3}`);
  const rows = fc.array(fc.constantFrom(1, 2, 10, 11, 12, 20, 21, 22), { minLength: 1, maxLength: 3 });
  const property = fc.property(rows, rows, token.filter(Boolean), token, (first, second, find, replacement) => {
    const text = lines.join('\n');
    const excerpts = [first, second].map((numbers, at) =>
      createExcerpt({ path: `/${at}`, label: 'ab'[at] }, text, numbers.map(lineAt), 0),
    );
    const { blocks, problems } = parseResults(formatResults(excerpts).replaceAll(find, replacement), excerpts);
    if (problems.length > 0) return;
    const written = blocks.map((block) =>
      applyEdits(text, computeLineEdits(block.excerpt, text, {}, getChanges(block)).edits),
    );
    const replaceIn = (numbers) =>
      lines.map((line, at) => (numbers.includes(at + 1) ? line.replaceAll(find, replacement) : line)).join('\n');
    expect(written).toEqual([first, second].map(replaceIn));
  });
  fc.assert(property, { seed: 16, numRuns: 2000 });
});

test('real files and editors get the lines of the model in their own encoding, and undo restores every byte', async () => {
  const p = project({});
  let count = 0;
  const format = fc.constantFrom(['utf8', ''], ['utf8', '\ufeff'], ['utf16le', '\ufeff'], ['gb18030', '']);
  const state = fc.constantFrom('closed', 'closed', 'unsaved');
  const property = fc.asyncProperty(
    scenario,
    format,
    state,
    async ({ lines, rows, context, saves }, [encoding, bom], where) => {
      const name = `file${count++}`;
      const toText = (all) => [...all, 'last', ''].join('\r\n');
      const encode = (all) => encodeAs(bom + toText(all), encoding);
      p.write(name, encode(lines));
      if (where === 'unsaved') p.documents.set(p.path(name), { text: toText(lines), encoding, isDirty: true });
      const read = () => p.documents.get(p.path(name))?.text ?? decodeFile(p.bytes(name), encoding);
      const results = await openResults(p, { [name]: rows }, { context, encoding });
      const model = createModel([...lines, 'last', ''], results.text);
      const undoIds = [];
      for (const steps of saves) {
        steps.forEach(model.edit);
        const { skipped, undoId } = await results.save(model.document());
        expect([skipped, read().replaceAll('\r\n', '\n')]).toEqual([[], model.fileLines().join('\n')]);
        if (undoId) undoIds.unshift(undoId);
      }
      for (const undoId of undoIds) await p.replacer.undo({ undoId, editors: p.editors });
      expect([read(), p.bytes(name)]).toEqual([toText(lines), encode(lines)]);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 25 });
});
