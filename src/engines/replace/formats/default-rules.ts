import type { Rule } from '../matching/rule';
import { parseTemplate } from '../template/parse';

const JOIN_LINES = createRule(/\n(?!$)/g, ',');
const ENTITIES = Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' });
const C_ESCAPES = Object.entries({ '\n': 'n', '\r': 'r', '\t': 't' });
const NAMED_CHARACTERS = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const STRINGIFY = createRule(/^[\s\S]*$/g, '$${ return JSON.stringify(`$0`) }$$');

/**
 * Entities are decoded in one pass, so that `&amp;lt;` becomes `&lt;`. A number that is no character stays as it is.
 */
const DECODE_ENTITIES = createRule(
  new RegExp(`&(?:(${Object.keys(NAMED_CHARACTERS).join('|')})|#(\\d+)|#[xX]([\\da-fA-F]+));`, 'g'),
  [
    '$${',
    `if ('$1') return ${JSON.stringify(NAMED_CHARACTERS)}['$1'];`,
    "const code = '$2' ? parseInt('$2', 10) : parseInt('$3', 16);",
    'const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);',
    "return isCharacter ? String.fromCodePoint(code) : '$0';",
    '}$$',
  ].join('\n'),
);

/** Users' keybindings refer to these names, so the names must not change. */
export const DEFAULT_RULES: Readonly<Record<string, readonly Rule[]>> = {
  'Encode html entities (minimal)': ENTITIES.map(([character, entity]) =>
    createRule(new RegExp(character, 'g'), entity),
  ),
  'Decode html entities (minimal)': [
    createRule(/&apos;|&#x27;|&#039;/g, "'"),
    ...ENTITIES.toReversed().map(([character, entity]) => createRule(new RegExp(entity, 'g'), character)),
  ],
  'Decode basic html entities (incomplete)': [DECODE_ENTITIES],
  'Escape literal string for PCRE/extended regular expression': [createRule(/[\\^$.*+?()[\]{}|]/g, '\\$&')],
  'Unescape PCRE/extended regular expression to literal string': [createRule(/\\([^\w\s])/g, '$1')],
  'Join lines by comma': [JOIN_LINES],
  'Split CSV/TSV into lines': [createRule(/[,\t]/g, '\n')],
  'Json stringify': [STRINGIFY],
  "Json stringify (also escape '/')": [STRINGIFY, createRule(/\//g, '\\/')],
  "Json stringify (also escape '<', '>', '&')": [
    STRINGIFY,
    createRule(/</g, '\\u003c'),
    createRule(/>/g, '\\u003e'),
    createRule(/&/g, '\\u0026'),
  ],
  // Unlike `Json parse`, this rule also takes a part of a string, without the quotes.
  'Json-decode string (incomplete)': [
    createRule(/^([ \t]*)"((?:[^"\\\n]|\\.)*)"(?=[ \t]*$)/gm, '$1$2'),
    createRule(/(?:\\(?:u[\da-fA-F]{4}|["\\/bfnrt]))+/g, '$${ return JSON.parse(`"$0"`) }$$'),
  ],
  'Json parse': [createRule(/"(?:[^"\\]|\\.)*"/g, '$${ return JSON.parse(`$0`) }$$')],
  'Quote as C-string': [
    createRule(/["\\]/g, '\\$&'),
    ...C_ESCAPES.map(([character, letter]) => createRule(new RegExp(character, 'g'), `\\${letter}`)),
    createRule(/^[\s\S]*$/g, '"$&"'),
  ],
  'Unquote C-string': [
    createRule(/^"([\s\S]*)"$/g, '$1'),
    ...C_ESCAPES.map(([character, letter]) =>
      createRule(new RegExp(`(?<!\\\\)((?:\\\\\\\\)*)\\\\${letter}`, 'g'), `$1${character}`),
    ),
    createRule(/\\(["'\\])/g, '$1'),
  ],
  "Quote as single-quoted string (only escape `\\`, `'`)": [
    createRule(/['\\]/g, '\\$&'),
    createRule(/^[\s\S]*$/g, "'$&'"),
  ],
  'Double-quote lines and join by comma': [createRule(/.+/g, '"$&"'), JOIN_LINES],
  'Single-quote lines and join by comma': [createRule(/.+/g, "'$&'"), JOIN_LINES],
  'Split single-quoted list into lines': [createRule(/',\s*'/g, '\n'), createRule(/^'|'(?=\n?$)/g, '')],
  'Trim lines': [createRule(/^[^\S\n]+|(?<=\S)[^\S\n]+$/gm, '')],
};

function createRule(find: RegExp, replacement: string): Rule {
  return { find, replace: parseTemplate(replacement, find, { escapes: '', extended: true, scripts: 'trusted' }, {}) };
}
