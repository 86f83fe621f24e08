import { expect, test } from 'vitest';
import { LineCursor } from '../../../src/base/text/positions';
import { describeSkippedFiles, MAX_PARSED_BYTES } from '../../../src/engines/syntax/parsing/skipped-files';
import { keepHitsInRegion } from '../../../src/engines/syntax/region-filter';
import { regionsJob } from '../../../src/engines/syntax/regions/job';
import { all, dist, never, service, workspace } from './support';

function hitsOf(text: string, pattern: RegExp) {
  const lines = new LineCursor(text);
  return Array.from(text.matchAll(pattern), (match) => ({ word: match[0], start: lines.positionAt(match.index) }));
}

// Each of the words `comments`, `strings` and `code` lies where it says.
test.each([
  ['a.js', '/* 😀 comments */code("// strings", `strings ${code("strings" /* comments */)} strings`); // comments'],
  ['a.tsx', 'let a: Map<string, code> = <code a="strings">strings {code /* comments */}</code>;'],
  ['a.ts', 'type A = `strings${code}` | "strings";\r\n// comments\r\ncode();'],
  ['a.json', '{ "strings": 1 } // comments'],
  ['a.py', 'def code():\n  """strings"""\n  f"strings {code} # strings" # comments'],
  ['a.go', 'package code // comments\nvar a = `strings\nstrings` + "strings"'],
  ['a.java', 'class code { /** comments */ String a = """\nstrings""" + \'"\' + code; }'],
  ['a.kt', 'val a = "strings $code ${code} strings" /* /* a */ comments */'],
  ['a.c', '#define code "strings" /* comments */\nchar a = \'"\', code = "\\" strings"; // \\\ncomments\ncode'],
  ['a.cpp', 'auto a = R"x(" )" strings)x"; int b = 1\'0 + code + 1\'0; // comments'],
  ['a.cs', 'var a = $"strings {code:strings}" + @"strings"; // comments'],
  ['a.php', 'strings <?php code("strings $code {$a->code()}"); # comments\n$a = <<<E\nstrings $code\nE;\n'],
  ['a.rb', 'code(<<~E, %w[strings]) # comments\n  strings #{code}\nE\n=begin\ncomments\n=end\n'],
  ['a.rs', '/// comments\nfn code<\'a>(a: &\'a code) { r#"strings"#; }'],
  ['a.swift', 'let a = "strings \\(code)" // comments\nlet b = #"strings " strings"#\nlet code = 1\n'],
  ['a.lua', 'code([[strings]]) --[[ comments ]]'],
  ['a.css', '.code { content: "strings" } /* comments */'],
  ['a.html', '<code a="strings">strings</code><!-- comments --><script>code("strings") // comments</script>'],
  ['a.sh', 'code "strings $code $(code)" # comments\ncat <<E\nstrings\nE\n'],
])('the regions of %s', async (path, text) => {
  const hits = hitsOf(text, /comments|strings|code/g).reverse();
  const [regions] = await regionsJob(dist, { files: [{ path, text, positions: hits.map(({ start }) => start) }] });
  expect(regions).toEqual(hits.map(({ word }) => word));
});

test('a search keeps the hits in a region, reads unsaved text, and counts the files that it cannot judge', async () => {
  const text = 'x; // x';
  const { files } = workspace({
    'saved.js': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'unsaved.js': '',
    'none.js': 'x +   x',
    'notes.txt': text,
    'large.js': ' '.repeat(MAX_PARSED_BYTES + 1),
  });
  const found = files.map((file) => ({
    ...file,
    text: file.relativePath === 'unsaved.js' ? text : undefined,
    hits: hitsOf(text, /x/g),
  }));
  const batches = await all(keepHitsInRegion(service(), 'comments', found, never));
  const hits = [{ start: { line: 0, column: 6 } }];
  expect(batches.flatMap((batch) => batch.files)).toMatchObject([
    { relativePath: 'saved.js', hits },
    { relativePath: 'unsaved.js', hits },
  ]);
  expect(describeSkippedFiles(batches.at(-1)?.skipped ?? {})).toBe(
    'Skipped 1 file with no grammar, 1 file over the size limit.',
  );
});
