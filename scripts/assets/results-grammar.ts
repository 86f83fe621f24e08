// Writes the TextMate grammar that colours a document of editable results. It picks each block's language by the file
// name in its heading.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Maps the scope of each language's grammar to a regex for the endings of its files' names. */
const ENDINGS = {
  'source.ts': '[cm]?ts',
  'source.tsx': 'tsx',
  'source.js': '[cm]?js',
  'source.js.jsx': 'jsx',
  'source.json.comments': 'json[cl]?|code-workspace',
  'source.python': 'pyi?|ipynb \\[cell \\d+\\]',
  'source.c': '[ch]',
  'source.cpp': 'cc|[ch]pp|[ch]xx|hh',
  'source.cs': 'cs',
  'source.objc': 'm',
  'source.go': 'go',
  'source.rust': 'rs',
  'source.java': 'java',
  'source.kotlin': 'kts?',
  'source.scala': 'scala',
  'source.groovy': 'groovy|gradle',
  'source.swift': 'swift',
  'source.dart': 'dart',
  'source.ruby': 'rb',
  'source.php': 'php',
  'source.perl': 'p[lm]',
  'source.lua': 'lua',
  'source.r': 'r',
  'source.julia': 'jl',
  'source.zig': 'zig',
  'source.elixir': 'exs?',
  'source.shell': 'sh|bash|zsh',
  'source.powershell': 'psm?1',
  'source.sql': 'sql',
  'source.css': 'css',
  'source.css.scss': 'scss',
  'source.css.less': 'less',
  'source.yaml': 'ya?ml',
  'source.ini': 'ini|toml',
  'source.makefile': 'mk',
  'text.html.basic': 'html?|vue|svelte',
  'text.xml': 'xml|svg',
  'text.html.markdown': 'md',
};

const NUMBER = '(\\d+[ \\t]*)(│)';
/** Themes have a colour for the line numbers of VS Code's search editor, which has this scope. */
const MARK = { name: 'constant.numeric.line-number.find-in-files' };
const RULE = { name: 'comment.rule.edit-results' };

export async function writeResultsGrammar(dist: string): Promise<void> {
  const patterns = [
    ...Object.entries(ENDINGS).map(([scope, endings]) => createBlockRule(`.*\\.(?i:${endings})`, scope)),
    createBlockRule('.*'),
    { match: '^─+┘.*', ...RULE },
  ];
  await mkdir(dist, { recursive: true });
  await writeFile(join(dist, 'results.tmLanguage.json'), JSON.stringify({ scopeName: 'text.edit-results', patterns }));
}

/** A language's state, such as an open comment, carries over neighbouring lines, and starts afresh at a dotted line. */
function createBlockRule(path: string, scope?: string): object {
  const numberCaptures = { 1: MARK, 2: RULE };
  const lines = {
    begin: `^${NUMBER}`,
    while: `^(?:${NUMBER}|(?!┄))`,
    beginCaptures: numberCaptures,
    whileCaptures: numberCaptures,
    patterns: scope ? [{ include: scope }] : [],
  };
  return {
    begin: `^(─+┐\\S*) (${path})$`,
    while: '^(?!─+[┐┘])',
    beginCaptures: { 1: RULE, 2: { name: 'markup.heading.edit-results' } },
    patterns: [lines, { match: '^┄+', ...RULE }],
  };
}
