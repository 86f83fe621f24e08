import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeAs, encodeAs } from '../../../src/base/text/encoding';
import { project } from './project';

/** `letters` are beyond ASCII. In Shift JIS and GBK, the second byte of the first is a backslash. */
const FORMATS = [
  { encoding: 'utf8', letters: 'é😀' },
  { encoding: 'utf8', bom: '\ufeff', letters: 'é😀' },
  { encoding: 'utf16le', bom: '\ufeff', letters: 'é😀' },
  { encoding: 'utf16be', bom: '\ufeff', letters: 'é中' },
  { encoding: 'windows1252', letters: 'é€' },
  { encoding: 'cp437', letters: 'é░' },
  { encoding: 'shiftjis', letters: '表ソ' },
  { encoding: 'gbk', letters: '診中' },
];
const ENDINGS = [['\n'], ['\r\n'], ['\r'], ['\n', '\r\n', '\r']];
const STATES = ['closed', 'open', 'unsaved', 'closed notebook', 'unsaved notebook'];
/** A number stands for one of a format's letters. */
const TOKENS = ['cat', 'cat', 'cut', ' ', '"', '\\', '\t', 'x', 0, 1];

/** Each with a plain JavaScript regex that finds the same in any of these texts. */
const QUERIES = [
  { text: 'cat', matches: /cat/g },
  { text: '"', matches: /"/g },
  { text: '\\', matches: /\\/g },
  { text: 'é', matches: /é/g },
  { text: '中', matches: /中/g },
  { text: 'cat\n', matches: /cat(?:\r\n?|\n)/g },
  { text: '^c[au]t', regex: true, matches: /^c[au]t/gm },
  { text: '[xt]$', regex: true, matches: /[xt]$/gm },
];
const REPLACEMENTS = ['', 'dog', '"', 'é', '中', '😀', 'one\ntwo'];

const lines = fc.array(fc.array(fc.constantFrom(...TOKENS), { minLength: 1, maxLength: 5 }), {
  minLength: 1,
  maxLength: 4,
});
const file = fc.record({
  format: fc.constantFrom(...FORMATS),
  endings: fc.constantFrom(...ENDINGS),
  state: fc.constantFrom(...STATES),
  cells: fc.array(lines, { minLength: 1, maxLength: 3 }),
  layout: fc.record({ indent: fc.constantFrom(0, 1, '\t'), isOneString: fc.boolean(), isEscaped: fc.boolean() }),
});

function textOf(tokens, { format, endings }) {
  const letters = [...format.letters];
  return tokens
    .map((line, at) => line.map((token) => letters[token] ?? token).join('') + endings[at % endings.length])
    .join('');
}

function notebookOf(sources, { indent, isOneString, isEscaped }) {
  const cells = sources.map((source) => ({
    outputs: [{ text: ['cat "é" 中\\\n'] }],
    source: isOneString ? source : source.split(/(?<=\n)/),
  }));
  const json = JSON.stringify({ cells, metadata: { cat: 'x' } }, null, indent);
  return isEscaped
    ? json.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    : json;
}

/** A regex for the text with every match replaced. A new line may have any ending, and the old ones must stay. */
function afterReplace(text, { matches }, replacement) {
  const quote = (piece) =>
    piece.replace(/[\\"\r\n]/g, (character) => ({ '\r': '\\r', '\n': '\\n', '\\': '\\\\' })[character] ?? character);
  return new RegExp(`^${text.split(matches).map(quote).join(replacement.replace('\n', '(?:\\r\\n?|\\n)'))}$`);
}

it('random replaces change only the matches, in every encoding, line end and state, and undo restores every byte', async () => {
  const changedStates = new Set();
  const property = fc.asyncProperty(
    fc.array(file, { minLength: 6, maxLength: 10 }),
    fc.constantFrom(...QUERIES),
    fc.constantFrom(...REPLACEMENTS),
    async (specs, query, replacement) => {
      const files = specs.map((spec, at) => {
        const isNotebook = spec.state.endsWith('notebook');
        const texts = spec.cells.slice(0, isNotebook ? undefined : 1).map((cell) => textOf(cell, spec));
        const { encoding, bom = '' } = spec.format;
        const bytes = isNotebook ? Buffer.from(notebookOf(texts, spec.layout)) : encodeAs(bom + texts[0], encoding);
        return { ...spec, isNotebook, texts, bytes, name: isNotebook ? `${at}.ipynb` : `${at}.txt` };
      });
      const getEncoding = (path) =>
        files.find(({ name, format }) => name === path && !format.bom)?.format.encoding ?? 'utf8';
      const p = project(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { getEncoding });
      for (const each of files) {
        const { name, state, texts } = each;
        if (state === 'open') p.open(name);
        if (state === 'unsaved') p.open(name, `cat${texts[0]}`);
        if (state === 'unsaved notebook')
          p.openNotebook(
            name,
            texts.map((text) => `cat${text.replace(/\r\n?/g, '\n')}`),
          );
        if (state.startsWith('unsaved')) each.texts = p.cells(name);
      }
      const editorTexts = () => [...p.documents.values()].map(({ text }) => text);
      const editorsBefore = editorTexts();

      const { skipped, failure } = await p.replace(query.text, replacement, { regex: query.regex === true });
      expect(failure).toBeUndefined();
      for (const { name, format, isNotebook, texts, bytes, state, layout } of files) {
        const isInEditor = [...p.documents].some(([path, { isDirty }]) => isDirty && path.startsWith(p.path(name)));
        const skip = skipped.find(({ path }) => path === p.path(name));
        if (isInEditor || skip || !texts.some((text) => text.match(query.matches)))
          expect(p.bytes(name)).toEqual(bytes);
        let now = p.cells(name);
        if (!isInEditor && isNotebook) {
          const withoutSources = (json) =>
            json.replace(/"source":\s*(?:"(?:[^"\\]|\\.)*"|\[(?:\s*"(?:[^"\\]|\\.)*",?)*\s*\])/g, '');
          expect(withoutSources(p.read(name))).toBe(withoutSources(notebookOf(texts, layout)));
          now = JSON.parse(p.read(name)).cells.map(({ source }) => [source].flat().join(''));
        } else if (!isInEditor) {
          now = [decodeAs(p.bytes(name), format.encoding).slice(format.bom?.length)];
          expect(p.bytes(name)).toEqual(encodeAs((format.bom ?? '') + now[0], format.encoding));
        }
        if (skip) {
          // The one reason to leave a file alone here is a replacement that its encoding may not take.
          expect([skip.reason, isNotebook, format.encoding.startsWith('utf')]).toEqual(['encoding', false, false]);
          expect(replacement).toMatch(/\P{ASCII}/u);
          expect(now).toEqual(texts);
        } else expect(now).toEqual(texts.map((text) => expect.stringMatching(afterReplace(text, query, replacement))));
        if (now.join() !== texts.join()) changedStates.add(`${state} ${isNotebook ? '' : format.encoding}`);
      }

      expect((await p.replacer.undo({ editors: p.editors }))?.skipped ?? []).toEqual([]);
      for (const { name, bytes } of files) expect(p.bytes(name)).toEqual(bytes);
      expect(editorTexts()).toEqual(editorsBefore);
      await p.replacer.dispose();
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 60 });
  const encodings = new Set(FORMATS.map(({ encoding }) => encoding));
  expect(changedStates.size).toBe(3 * encodings.size + 2);
}, 60_000);
