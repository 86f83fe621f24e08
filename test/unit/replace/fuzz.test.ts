import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import { parseBatchScript } from '../../../src/engines/replace/formats/batch-script';
import {
  parseSavedSearch,
  resolveEditorSearch,
  resolveFilesSearch,
} from '../../../src/engines/replace/formats/saved-search';
import { SEARCH_SCHEMAS } from '../../../src/engines/replace/formats/saved-search-schema';
import { mergeNamedRules, parseTypedRule } from '../../../src/engines/replace/formats/selection-rules';
import { InputError } from '../../../src/engines/replace/input/input-error';
import { EDITOR_SCOPES } from '../../../src/engines/replace/matching/editor-scope';
import { runEditorSearch } from '../../../src/engines/replace/matching/editor-search';
import { search } from './workspace';

const words = (list: string): string[] => [...list.split(' '), ' ', '\n'];
const TEMPLATE = words(
  '$ ${ } 1 2 : + ? - / upcase \\ \\U $${ }$$ ` " ${1:? ${1:+ $1 $< > { /* [ ${getTextLines: \\$1 😀',
);
const BATCH = [
  ...words('%{x} %{ ( [ { \\ a " // \r'),
  'replace "',
  'replace-regex "',
  'with "',
  'in "',
  'x = "',
  '"\n',
];
const REGEX = words('? * + i -g ( ) (?<a> [ ] \\ { a \\n \ud83d');
const GLOB = words('* ** / \\ { } [ ] , ! . .. a ${relativeFile} ${resultsFiles} ${ ${selectedText}');

const textOf = (units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 14, size: 'max' });
const context = {
  editor: { path: '/app/a.ts', text: 'one\ntwo', selections: [[0, 3]] },
  workspaceFolder: '/app',
  resultsFiles: ['/app/a', '/app/b'],
};

function resolveSaved(kind, args): unknown {
  const saved = parseSavedSearch(kind, args, { trusted: true, key: 'saved' });
  return kind === 'files' ? resolveFilesSearch(saved, context) : resolveEditorSearch(saved, context);
}

function parseRule(rule: unknown): unknown {
  const parsed = mergeNamedRules({ mine: rule }).get('mine');
  if (parsed instanceof Error) throw parsed;
  return parsed;
}

/** Fails on any error but one that says where the fault is and what it is, in a message that can be read. */
function expectResultOrCause(parse: () => unknown): void {
  try {
    parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.where.line ?? error.where.key).toBeTruthy();
    expect(error.reason).not.toMatch(/^$|call stack|Cannot read|is not a function|is not iterable/);
    expect(error.message.length).toBeLessThan(1000);
  }
}

const PARSERS: [string, string[], (text: string) => unknown][] = [
  ['a batch script', BATCH, parseBatchScript],
  ['a batch instruction', BATCH, (text) => parseBatchScript(`${text} "a"`)],
  ['a batch command', REGEX, (text) => parseBatchScript(`replace-regex "${text}"\nwith "$1"`)],
  ['a search replacement', TEMPLATE, (text) => search('(a)', text)],
  ['a typed find', REGEX, (text) => parseTypedRule(text, '')],
  ['a selection rule', REGEX, (find) => parseRule({ find, replace: find })],
  [
    'a saved find',
    [...TEMPLATE, ...REGEX],
    (find) => resolveSaved('editor', { find, isRegex: true, ignoreWhiteSpace: true }),
  ],
  ['a saved replacement', TEMPLATE, (replace) => resolveSaved('editor', { replace: replace.split('\n') })],
  ['a saved script', TEMPLATE, (code) => resolveSaved('editor', { replace: `$\${${code}}$$` })],
  ['a saved glob', GLOB, (filesToInclude) => resolveSaved('files', { filesToInclude })],
];

describe.each(PARSERS)('%s gives a result or names the cause', (_, units, parse) => {
  it('for any text', () => {
    fc.assert(
      fc.property(textOf(units), (text) => expectResultOrCause(() => parse(text))),
      { seed: 5, numRuns: 1000 },
    );
  });

  it('for a piece repeated thousands of times', () => {
    for (const unit of [...units, '/[', '/\\', '`${', '`${1:+', '$${ ${1:+']) {
      expectResultOrCause(() => parse(unit.repeat(5000)));
    }
  });
});

describe('any value in the settings gives a result or names the cause', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.boolean(), textOf(TEMPLATE), fc.array(textOf(REGEX)));
  const objectWith = (keys: string[]) =>
    fc.oneof(fc.jsonValue(), fc.dictionary(fc.constantFrom(...keys, '__proto__', 'toString'), value, { maxKeys: 3 }));

  it.each([
    ['a search across files', Object.keys(SEARCH_SCHEMAS.files.properties), (args) => resolveSaved('files', args)],
    ['a search in a file', Object.keys(SEARCH_SCHEMAS.editor.properties), (args) => resolveSaved('editor', args)],
    ['a selection rule', ['find', 'replace', 'flags'], parseRule],
  ])('as %s', (_, keys, parse) => {
    fc.assert(
      fc.property(objectWith(keys), (args) => expectResultOrCause(() => parse(args))),
      { seed: 5, numRuns: 1000 },
    );
  });
});

it('a saved search in any scope changes only its matches, and selects places that exist', () => {
  const text = fc.array(fc.constantFrom('a', 'b', ' ', '\r\n', '😀'), { maxLength: 12 });
  const finds = fc.array(fc.constantFrom('', 'a', 'a*', '^', '$', '\\s+', 'b\\n?'), { minLength: 1, maxLength: 3 });
  const cuts = fc.uniqueArray(fc.nat(12), { minLength: 1, maxLength: 5 });
  let changed = 0;
  const property = fc.property(
    text,
    finds,
    cuts,
    fc.constantFrom(...EDITOR_SCOPES),
    (units, find, at, restrictFind) => {
      const before = units.join('');
      const offsets = [...new Set(at.map((cut) => units.slice(0, cut).join('').length))].sort((a, b) => a - b);
      const selections = offsets.flatMap((start, n) =>
        n % 3 === 2 ? [] : [[start, n % 3 ? (offsets[n + 1] ?? start) : start]],
      );
      const saved = parseSavedSearch(
        'editor',
        { find, isRegex: true, replace: '<$0>', restrictFind },
        { trusted: false },
      );
      const resolved = resolveEditorSearch(saved, { editor: { path: '/a', text: before, selections } });
      const result = runEditorSearch({ search: resolved, text: before, selections });
      const after = applyEdits(before, result.edits);
      expect(after.replace(/[<>]/g, '')).toBe(before);
      expect(after.split('<')).toHaveLength(result.matches + 1);
      for (const { line, column } of result.selections?.flat() ?? []) {
        expect(column).toBeLessThanOrEqual(after.split('\r\n')[line].length);
      }
      if (after !== before) changed++;
    },
  );
  fc.assert(property, { seed: 5, numRuns: 1500 });
  expect(changed).toBeGreaterThan(500);
});
