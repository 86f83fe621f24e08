import { describe, expect, it } from 'vitest';
import { parseBatchScript } from '../../../src/engines/replace/formats/batch-script';
import {
  createWholeSelectionRule,
  getSpansToReplace,
  mergeNamedRules,
  parseTypedRule,
} from '../../../src/engines/replace/formats/selection-rules';
import { createRuleFilter } from '../../../src/engines/replace/matching/rule';
import { replaced } from './workspace';

describe('a batch script', () => {
  it('expands variables as they are defined, in the find lines only', () => {
    const script = String.raw`
      // a comment
      word = "[a-z]+"
      word = "%{word}(?:-%{word})*"
      replace-regex "get\("(%{word})"\)"
      with "fetch("$1")\t%{word}"
      replace "fetch("
      with "$&\n("`;
    expect(replaced(parseBatchScript(script), 'get("a-b")')).toBe('$&\\n("a-b")\t%{word}');
  });

  it.each([
    ['a\\nb', 'x\\ny', 'x\r\ny\r\n'],
    ['a\\r\\nb', 'x\\r\\ny', 'x\r\ny\r\n'],
    ['\\r\\n', '\\n', 'a\nb\n'],
    ['[^\\r\\n]+', '$&\\n', 'a\r\n\r\nb\r\n\r\n'],
    ['^\\w', 'x', 'x\r\nb\r\n'],
  ])('replaces %s with %s in a CRLF file', (find, replacement, result) => {
    expect(replaced(parseBatchScript(`replace-regex "${find}"\r\nwith "${replacement}"`), 'a\r\nb\r\n')).toBe(result);
  });

  it.each(['data\\a.txt', 'data/*.txt ', ' .\\data\\*.txt', '/data/**', 'data/*.{md, txt}'])(
    'reads the glob %j',
    (glob) => {
      const rulesFor = createRuleFilter(parseBatchScript(`filter "${glob}"\nin "${glob}"\nreplace "a"\nwith "b"`));
      expect(['data/a.txt', 'lib/data/a.txt'].map((path) => rulesFor(path).length)).toEqual([1, 0]);
    },
  );

  it.each([
    ['\nreplace "a"', 'line 2: this "replace" is not followed by "with"'],
    ['replace "a"\nreplace "b"\nwith "c"', 'line 1: this "replace"'],
    ['in "a"\nin "b"', 'line 1: this "in"'],
    ['with "a"', 'line 1: "with" must follow'],
    ['filter "a"\nfilter "b"', 'line 2: a script can have only one'],
    ['replace "a"\nwith "b"\nx = "c"', 'line 3: variables come before'],
    ['replace-regex "("\nwith ""', 'line 1: Invalid regular expression'],
    ['filter "g/["', 'line 1: The glob "g/["'],
    ['filter " "', 'line 1: the glob is empty'],
    ['swap "a"', 'line 1: "swap" is not an instruction'],
    [`a = "xx"${'\na = "%{a}%{a}"'.repeat(40)}`, 'too long'],
  ])('locates fault %#', (script, message) => {
    expect(() => parseBatchScript(script)).toThrow(message);
  });
});

describe('a selection replace', () => {
  it.each([
    ['*a.', '$&\\n', 'a. ab', '$&\\n ab'],
    ['+^a', '\\t', 'a\na', '\t\n\t'],
    ['^a', 'x', 'a\na', 'x\na'],
    ['?i a', 'x', 'aA', 'xx'],
    ['?i-g a', 'x', 'Aa', 'xa'],
  ])('takes the typed find %j', (find, replacement, text, result) => {
    expect(replaced([parseTypedRule(find, replacement)], text)).toBe(result);
  });

  it('replaces a whole selection, and takes the document for a lone cursor', () => {
    expect(replaced([createWholeSelectionRule('[$&]')], 'a\nb')).toBe('[a\nb]');
    expect(getSpansToReplace('abc', [[1, 1]])).toEqual([[0, 3]]);
  });

  function run(name: string, text: string, ...settings: unknown[]): string {
    const rules = mergeNamedRules(...settings).get(name) ?? new Error('no such rule');
    if (rules instanceof Error) throw rules;
    return replaced(rules, text);
  }

  it.each([
    ['Encode html entities (minimal)', 'Decode html entities (minimal)', '<a>&lt;"', '&lt;a&gt;&amp;lt;&quot;'],
    [
      'Escape literal string for PCRE/extended regular expression',
      'Unescape PCRE/extended regular expression to literal string',
      'a.\\(',
      'a\\.\\\\\\(',
    ],
    ['Join lines by comma', 'Split CSV/TSV into lines', 'a\r\nb\r\n', 'a,b\r\n'],
    ['Json stringify', 'Json parse', '"`\\n\n\x01', '"\\"`\\\\n\\n\\u0001"'],
    ['Quote as C-string', 'Unquote C-string', '"\\n\n\n\\\t', '"\\"\\\\n\\n\\n\\\\\\t"'],
    ['Single-quote lines and join by comma', 'Split single-quoted list into lines', 'a\nb\n', "'a','b'\n"],
  ])('has the rule %j and its inverse', (name, inverse, text, result) => {
    expect(run(name, text)).toBe(result);
    expect(run(inverse, result)).toBe(text);
  });

  it.each([
    [
      'Decode basic html entities (incomplete)',
      '&amp;lt;&lt;&#39;&#x1F600;&copy;&#9999999;',
      "&lt;<'😀&copy;&#9999999;",
    ],
    ["Json stringify (also escape '/')", '</a>\\/', '"<\\/a>\\\\\\/"'],
    ["Json stringify (also escape '<', '>', '&')", '<&>"', '"\\u003c\\u0026\\u003e\\""'],
    ['Json-decode string (incomplete)', '"a\\"\\\\n\\n\\ud83d\\ude00\\/"\n', 'a"\\n\n😀/\n'],
    ['Json-decode string (incomplete)', 'a\\tb\\q', 'a\tb\\q'],
    ["Quote as single-quoted string (only escape `\\`, `'`)", 'it\'s \\ "x"\n', "'it\\'s \\\\ \"x\"\n'"],
    ['Double-quote lines and join by comma', 'a\r\nb', '"a","b"'],
  ])('has the rule %j', (name, text, result) => {
    expect(run(name, text)).toBe(result);
  });

  it("takes the user's rules over the defaults, and keeps a bad one to itself", () => {
    const setting = {
      mine: { find: ['a', 'b'], replace: ['b', '\\n$&'], flags: 'i' },
      uneven: { find: ['a', 'b'], replace: 'c' },
      'Json parse': false,
    };
    expect(run('mine', 'AB', setting)).toBe('\\nb\\nB');
    expect(run('Trim lines', ' a b\t\r\n \r\n', setting)).toBe('a b\r\n\r\n');
    expect(() => run('uneven', '', setting)).toThrow('"uneven.replace"');
    expect(() => run('Json parse', '', setting)).toThrow('no such rule');
  });
});
