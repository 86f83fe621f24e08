import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Span } from '../../../shared/row';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import {
  parseSavedSearch,
  resolveEditorSearch,
  resolveFilesSearch,
} from '../../../src/engines/replace/formats/saved-search';
import type { VariableContext } from '../../../src/engines/replace/formats/variables';
import { runEditorSearch } from '../../../src/engines/replace/matching/editor-search';
import { compileGlobFilter } from '../../../src/engines/search/globs';
import { replaced } from './workspace';

const trusted = { trusted: true };

function contextOf(text: string, selections: Span[] = [[0, 0]]): VariableContext {
  const editor = { path: '/app/[id]/a.b.ts', text, selections, comments: { line: '//' } };
  return { editor, workspaceFolder: '/app', clipboard: '$1.*', now: new Date(2024, 1, 3) };
}

function run(args: object, text: string, selections: Span[] = [[0, 0]]): string {
  const search = resolveEditorSearch(parseSavedSearch('editor', args, trusted), contextOf(text, selections));
  return applyEdits(text, runEditorSearch({ search, text, selections }).edits);
}

describe('a saved replacement', () => {
  it.each([
    ['${1}0 \\U$1', 'ab', 'ab0 AB'],
    ['${1:/snakecase} ${1:/kebabcase} ${1:/pascalcase}', 'getHTTPReply', 'get_http_reply get-http-reply GetHttpReply'],
    ['${1:/camelcase} ${1:/capitalize}', 'my_name', 'myName My_name'],
    ['${2:+${1:/upcase}}|${2:-none}|${2:?y\\:es:no}', 'a!', 'A|!|y:es'],
    ['${2:+${1:/upcase}}|${2:-none}|${2:?yes:no}', 'a', '|none|no'],
    ['${LINE_COMMENT} ${CURRENT_YEAR}-${CURRENT_MONTH} ${fileBasenameNoExtension}', 'a', '// 2024-02 a.b'],
    ['${2:+`$1`-`\\U${1}`-`${1:/upcase}`} `$1`', 'a!', 'a-A-A `a`'],
    ['${2:?`$1`:`$9` `x`}', 'a', '`$9` `x`'],
    ['${getTextLines:1}|${getTextLines:0-1}|${getTextLines:2-9}', 'a\nb\nc', 'b|a\nb|c'],
    ['${getDocumentText}${getDocumentText}', 'a\r\n$1', 'a\r\n$1a\r\n$1'],
    ['${CLIPBOARD} ${unknown}', 'a', '$1.* ${unknown}'],
    ['$${ return `$1`.length }$$', 'a`${b}', '6'],
    ['$${ return `<$1>` + "$1".length + \'$1\' }$$', '`${x}"\'\\', '<`${x}"\'\\>8`${x}"\'\\'],
    ['$${ return $1 + 1 + $1.length }$$', '41', '44'],
    ['$${ /* " */ if (/"/.test($1)) { return `${`\\U$1`}` } }$$', 'a"', 'A"'],
    ['$${ const a = 8\n"$1".trim()\nreturn a / ${lineNumber} / $1 }$$', '2', '4'],
  ])('%s', (replace, text, result) => {
    expect(run({ find: '([^!]+)(!)?', replace, isRegex: true }, text)).toBe(result);
  });

  it('works out lines and match numbers for each match, in an editor and in a file', () => {
    const args = { find: 'x', replace: '${lineNumber}.${lineIndex}.${matchNumber}.${matchIndex}' };
    const [text, result] = ['x\r\n\r\nx x', '1.0.1.0\r\n\r\n3.2.2.1 3.2.3.2'];
    expect(run(args, text)).toBe(result);
    const { rule } = resolveFilesSearch(parseSavedSearch('files', args, trusted), {});
    expect([replaced([rule], text), replaced([rule], text)]).toEqual([result, result]);
    expect(run({ find: 'x', replace: '$${ return ${matchNumber} * 10 }$$' }, 'x x')).toBe('10 20');
  });

  it('takes the lines of a script from an array, as one step', () => {
    const replace = ['$$${', '<$${', 'const n = `$1`.length // a comment', 'return n * 2', '}$$>', 'four'];
    expect(run({ find: ['q', 'ab', '4'], replace }, 'q ab')).toBe('$${ <four>');
  });

  it('refuses a line that the file does not have', () => {
    expect(() => run({ find: 'a', replace: '${getTextLines:1}' }, 'a')).toThrow('has only 1 line');
  });

  it("names a script's failure", () => {
    expect(() => run({ find: 'a', replace: '$${ return nope }$$' }, 'a')).toThrow('script failed: nope is not defined');
  });
});

describe('a saved search', () => {
  it.each([
    [{ fnid: 'a' }, '"fnid": this key is unknown'],
    [{ filesToInclude: 'a' }, '"filesToInclude": this key is unknown'],
    [{ isRegex: 'yes' }, '"isRegex": expected boolean or array, but found string'],
    [{ restrictFind: 'twice' }, 'or matchAroundCursor, but found "twice"'],
    [{ reveal: 'all' }, 'expected first or next or last'],
    [{ replace: '${getTextLines:4-2}' }, 'must name a line such as 2'],
    [{ find: ['a', '('], isRegex: true }, '"find[1]": Invalid regular expression'],
    [{ replace: 'ab${1:/shout}' }, '"replace", column 8: "shout" is not a transform'],
    [{ replace: '${1:+a' }, 'column 1: this "${" has no closing'],
    [{ replace: '$${ return 1 }$$' }, 'only in a trusted workspace'],
  ])('rejects %j before anything runs', (args, message) => {
    expect(() => parseSavedSearch('editor', args, { trusted: false })).toThrow(message);
  });

  it('is literal and case-insensitive by default, with the match as group 1', () => {
    expect(run({ find: 'a.', replace: '<$1>\\n' }, 'A. ab')).toBe('<A.>\\n ab');
  });

  it('finds the selections and the words at the cursors', () => {
    const selections: Span[] = [
      [0, 2],
      [4, 4],
    ];
    expect(run({ replace: '<$1>' }, 'a. word ab a. word', selections)).toBe('<a.> <word> ab <a.> <word>');
    expect(run({ find: '\\$1\\d', isRegex: true, replace: 'x' }, 'a. a.1 ab1', selections)).toBe('a. x ab1');
  });

  it('lets any whitespace match a run of it', () => {
    expect(run({ find: 'a( b', ignoreWhiteSpace: true, replace: 'x' }, 'a(\r\n\tb')).toBe('x');
    expect(run({ find: 'a +b[ ]c ?d', isRegex: true, ignoreWhiteSpace: true, replace: 'x' }, 'a\nb cd')).toBe('x');
  });

  it('keeps to the selections or their lines', () => {
    const selections: Span[] = [
      [1, 2],
      [0, 0],
    ];
    expect(run({ find: 'a', replace: 'x', restrictFind: 'selections' }, 'aaa\na', selections)).toBe('axa\na');
    expect(run({ find: 'a', replace: 'x', restrictFind: 'line' }, 'aaa\na', selections)).toBe('xxx\na');
  });

  it('asks for the values that hold a question', () => {
    const search = parseSavedSearch('editor', { find: '${getInput}' }, trusted);
    expect(search.questions).toEqual(['find']);
    const { steps } = resolveEditorSearch(search, { ...contextOf(''), answers: { find: 'b.' } });
    expect(steps).toMatchObject([{ find: /b\./gimu, replace: undefined }]);
  });

  it('changes the case of a selection or a variable in the find', () => {
    const args = { matchCase: true, replace: 'x' };
    expect(run({ ...args, find: '\\U\\$1' }, 'ab AB Ab')).toBe('ab x Ab');
    expect(run({ ...args, find: '\\u${TM_CURRENT_WORD}$', isRegex: true }, 'ab AB Ab')).toBe('ab AB x');
    expect(run({ ...args, find: '\\U${nothing}' }, '\\U${nothing}')).toBe('x');
  });

  it('makes successive steps across files, with variables escaped to fit', () => {
    const args = {
      find: ['one', '${CLIPBOARD}+', 'three'],
      isRegex: [false, true],
      replace: 'x',
      filesToInclude: ['${relativeFile}, *.{js,ts}', '${resultsFiles}'],
      triggerReplaceAll: true,
    };
    const search = parseSavedSearch('files', args, trusted);
    expect(resolveFilesSearch(search, { ...contextOf(''), resultsFiles: ['/app/of-another-search'] })).toMatchObject({
      steps: [
        { query: { pattern: 'one', regex: false }, include: ['./[[]id[]]/a.b.ts', '*.{js,ts}'] },
        { query: { pattern: '\\$1\\.\\*+', regex: true }, include: [] },
        { query: { pattern: 'three', regex: true } },
      ],
      rule: { find: /three/gimu, replace: ['x'] },
      replaceAll: true,
    });
    expect(resolveFilesSearch(search, contextOf('')).steps).toHaveLength(3);
    expect(() => resolveFilesSearch(search, { workspaceFolder: '/app' })).toThrow('needs an open editor');
  });
});

describe("a saved search's globs", () => {
  const FILES = [
    'main.js',
    'app/main.js',
    'lib/main.js',
    'lib/lib/x.js',
    'src/lib/y.js',
    'a,b',
    '.env',
    'prod.env',
    '!x',
  ];

  function filesFor(args: object, active: string, context: VariableContext = {}, root = { path: '/app', prefix: '' }) {
    const editor = { path: posix.join('/app', active), text: '', selections: [] };
    const search = parseSavedSearch('files', { find: 'x', ...args }, trusted);
    const [step] = resolveFilesSearch(search, { editor, workspaceFolder: '/app', ...context }).steps;
    const passes = compileGlobFilter(step);
    return FILES.filter((path) => passes(path, root));
  }

  it.each([
    ['${relativeFile}', 'main.js', ['main.js']],
    ['./${relativeFile}', 'main.js', ['main.js']],
    ['${file}', 'main.js', ['main.js']],
    ['${workspaceFolder}/${relativeFile}', 'main.js', ['main.js']],
    ['{.env, ${RELATIVE_FILEPATH}}', 'main.js', ['main.js', '.env', 'prod.env']],
    ['*.js, !${relativeFile}', 'main.js', ['app/main.js', 'lib/main.js', 'lib/lib/x.js', 'src/lib/y.js']],
    ['**/${relativeFile}', 'main.js', ['main.js', 'app/main.js', 'lib/main.js']],
    ['${relativeFileDirname}', 'lib/main.js', ['lib/main.js', 'lib/lib/x.js']],
    ['${relativeFileDirname}/*.js', 'main.js', ['main.js']],
    ['${fileBasename}', '.env', ['.env']],
    ['${fileBasename}', '!x', ['!x']],
    ['*${fileExtname}', 'prod.env', ['.env', 'prod.env']],
    ['${resultsFiles}', 'main.js', ['main.js', 'a,b']],
    ['${relativeFile}', '../main.js', []],
    ['${fileDirname}', 'lib/main.js', ['lib/main.js', 'lib/lib/x.js']],
  ])('%s, with %s active', (filesToInclude, active, files) => {
    expect(filesFor({ filesToInclude }, active, { resultsFiles: ['/app/main.js', '/app/a,b'] })).toEqual(files);
  });

  it('excludes just the named file', () => {
    expect(filesFor({ filesToExclude: '${relativeFile}' }, 'main.js')).toEqual(FILES.slice(1));
  });

  it('names no file of another workspace folder', () => {
    const inRoot = (name: string) =>
      filesFor(
        { filesToInclude: '${relativeFile}' },
        'main.js',
        { isMultiRoot: true },
        { path: `/${name}`, prefix: `${name}/` },
      );
    expect([inRoot('app'), inRoot('other')]).toEqual([['main.js'], []]);
  });

  it('refuses a malformed glob before anything runs, and a list of no files', () => {
    expect(() => parseSavedSearch('files', { filesToInclude: 'g/[' }, trusted)).toThrow(
      '"filesToInclude": The glob "g/["',
    );
    expect(() => filesFor({ filesToInclude: './${resultsFiles}' }, 'main.js')).toThrow('${resultsFiles} is empty');
  });
});
