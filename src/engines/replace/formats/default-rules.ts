import type { Rule } from '../matching/rule';
import { parseTemplate } from '../template/parse';

const JOIN_LINES = rule(/\n(?!$)/g, ',');
const ENTITIES = Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' });
const C_ESCAPES = Object.entries({ '\n': 'n', '\r': 'r', '\t': 't' });
const NAMED_CHARACTERS = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const STRINGIFY = rule(/^[\s\S]*$/g, '$${ return JSON.stringify(`$0`) }$$');

/** One pass, so that `&amp;lt;` becomes `&lt;`. A number that is no character stays as it is. */
const DECODE_ENTITIES = rule(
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

/** Keybindings refer to these names. */
export const DEFAULT_RULES: Readonly<Record<string, readonly Rule[]>> = {
  'Encode html entities (minimal)': ENTITIES.map(([character, entity]) => rule(new RegExp(character, 'g'), entity)),
  'Decode html entities (minimal)': [
    rule(/&apos;|&#x27;|&#039;/g, "'"),
    ...ENTITIES.toReversed().map(([character, entity]) => rule(new RegExp(entity, 'g'), character)),
  ],
  'Decode basic html entities (incomplete)': [DECODE_ENTITIES],
  'Escape literal string for PCRE/extended regular expression': [rule(/[\\^$.*+?()[\]{}|]/g, '\\$&')],
  'Unescape PCRE/extended regular expression to literal string': [rule(/\\([^\w\s])/g, '$1')],
  'Join lines by comma': [JOIN_LINES],
  'Split CSV/TSV into lines': [rule(/[,\t]/g, '\n')],
  'Json stringify': [STRINGIFY],
  "Json stringify (also escape '/')": [STRINGIFY, rule(/\//g, '\\/')],
  "Json stringify (also escape '<', '>', '&')": [
    STRINGIFY,
    rule(/</g, '\\u003c'),
    rule(/>/g, '\\u003e'),
    rule(/&/g, '\\u0026'),
  ],
  // Unlike `Json parse`, it also takes a part of a string, without the quotes.
  'Json-decode string (incomplete)': [
    rule(/^([ \t]*)"((?:[^"\\\n]|\\.)*)"(?=[ \t]*$)/gm, '$1$2'),
    rule(/(?:\\(?:u[\da-fA-F]{4}|["\\/bfnrt]))+/g, '$${ return JSON.parse(`"$0"`) }$$'),
  ],
  'Json parse': [rule(/"(?:[^"\\]|\\.)*"/g, '$${ return JSON.parse(`$0`) }$$')],
  'Quote as C-string': [
    rule(/["\\]/g, '\\$&'),
    ...C_ESCAPES.map(([character, letter]) => rule(new RegExp(character, 'g'), `\\${letter}`)),
    rule(/^[\s\S]*$/g, '"$&"'),
  ],
  'Unquote C-string': [
    rule(/^"([\s\S]*)"$/g, '$1'),
    ...C_ESCAPES.map(([character, letter]) =>
      rule(new RegExp(`(?<!\\\\)((?:\\\\\\\\)*)\\\\${letter}`, 'g'), `$1${character}`),
    ),
    rule(/\\(["'\\])/g, '$1'),
  ],
  "Quote as single-quoted string (only escape `\\`, `'`)": [rule(/['\\]/g, '\\$&'), rule(/^[\s\S]*$/g, "'$&'")],
  'Double-quote lines and join by comma': [rule(/.+/g, '"$&"'), JOIN_LINES],
  'Single-quote lines and join by comma': [rule(/.+/g, "'$&'"), JOIN_LINES],
  'Split single-quoted list into lines': [rule(/',\s*'/g, '\n'), rule(/^'|'(?=\n?$)/g, '')],
  'Trim lines': [rule(/^[^\S\n]+|(?<=\S)[^\S\n]+$/gm, '')],
};

function rule(find: RegExp, replacement: string): Rule {
  return { find, replace: parseTemplate(replacement, find, { escapes: '', extended: true, scripts: 'trusted' }, {}) };
}
