// This module finds the file, line and column in a line that a tool printed, such as a stack frame, a compiler's error
// or git's output.

/** A place is looked for this far into a line. What follows can only be the tool's message. */
const SEARCHED_CHARACTERS = 2000;

export interface PastedPlace {
  /**
   * The path is as it was printed, so it may be a URL or have backslashes. If no place is found, it is the whole text.
   */
  path: string;
  /** The line and the column count from 1. */
  line?: number;
  column?: number;
  /**
   * This is true if a tool's words surrounded the path, which shows that it was pasted whole and is not being typed.
   */
  printed?: boolean;
  /** A Java frame names only the file, so this holds the folders that its package suggests, with a slash at the end. */
  packageFolder?: string;
}

/** Reads the place that a line names. Text that names no place comes back trimmed, as the path. */
export function readPastedPlace(text: string): PastedPlace {
  const whole = text.trim();
  const line = whole.slice(0, SEARCHED_CHARACTERS);
  return readPythonFrame(line) ?? readJavaFrame(line) ?? readGitLine(line) ?? readPosition(line) ?? readBarePath(whole);
}

/** Reads a Python frame, such as `File "src/a.py", line 3, in main`. */
function readPythonFrame(text: string): PastedPlace | undefined {
  const [, quoted, bare, line] = /(?:"([^"]+)"|^(?:File )?'?([^\s"']+)'?), line (\d+)/.exec(text) ?? [];
  const path = quoted ?? bare;
  return path ? { path, line: toPosition(line), printed: true } : undefined;
}

/** Reads a Java, Kotlin, Scala or Groovy frame, such as `at java.base/com.shop.Cart$Item.add(Cart.java:12)`. */
function readJavaFrame(text: string): PastedPlace | undefined {
  const [, method, path, line] =
    /(?:^|[\s/])([\p{L}\d_$.<>-]+)\(([\p{L}\d_$-]+\.(?:java|kts?|scala|groovy))(?::(\d+))?\)/u.exec(text) ?? [];
  if (!method || !path) return undefined;
  const packageFolder = method
    .split('.')
    .slice(0, -2)
    .map((name) => `${name}/`)
    .join('');
  return { path, line: toPosition(line), printed: true, packageFolder };
}

/** These match the lines in which git names a file. Each captures the path, or `old -> new` for a rename. */
const GIT_LINES = [
  /^(?:modified|deleted|renamed|copied|typechange|new file|both \w+|(?:added|deleted) by \w+):\s+(.+)$/,
  /^(?:[MADRCTU]{1,2}|\?\?|!!)\s+((?=\S*[./]|")[^:]+)$/,
  /^[RC]\d{3}\s+\S+\s+(\S+)$/,
  /^(?:\d+|-)\t(?:\d+|-)\t(.+)$/,
  /^(?:\.\.\.\/)?(\S.*?) +\| +(?:\d+ [+-]+|Bin\b.*)$/,
  /^(?:(?:create|delete) mode \d+|rename (?:from|to)|copy (?:from|to)|diff --cc|Auto-merging|CONFLICT .* conflict in) (.*[./].*)$/,
  /^rename (.+ => .+) \(\d+%\)$/,
];
/** These match the header lines of a diff, whose paths start with `a/`, `b/` or another of git's prefixes. */
const DIFF_LINES = [
  /^diff --git .+ ("?[bciow]\/.+)$/,
  /^diff --git \S+ (\S+)$/,
  /^(?:\+\+\+|---) ([^\t]+)/,
  /^Binary files .+ and (.+) differ$/,
];
export const DIFF_PREFIX = /^[abciow]\//;

function readGitLine(text: string): PastedPlace | undefined {
  const capture = (forms: readonly RegExp[]): string | undefined =>
    forms.map((form) => form.exec(text)?.[1]).find(Boolean);
  const inDiff = capture(DIFF_LINES);
  if (inDiff) return { path: unquoteGitPath(inDiff).replace(DIFF_PREFIX, ''), printed: true };
  const renamed = capture(GIT_LINES)
    ?.replace(/\{[^{}]* => ([^{}]*)\}/, '$1')
    .replace(/^.* [-=]> /, '');
  return renamed ? { path: unquoteGitPath(renamed).replace('//', '/'), printed: true } : undefined;
}

/** git quotes a path that has unusual characters, and writes their bytes in octal: `"caf\303\251.txt"`. */
function unquoteGitPath(path: string): string {
  const quoted = /^"(.*)"$/.exec(path)?.[1];
  return (quoted ?? path).replace(/(?:\\[23][0-7]{2}){2,}|\\(")/g, (escapes, quote?: string) => {
    const bytes = Uint8Array.from(escapes.split('\\').slice(1), (octal) => Number.parseInt(octal, 8));
    return quote ?? new TextDecoder().decode(bytes);
  });
}

/** This matches a position after a path: `:3:1`, `(3,1)`, Maven's `:[3,1]`, .NET's `:line 3` and GitHub's `#L3`. */
const POSITION =
  /:(\d+)(?::(\d+))?(?![\w/]|\.\w)|\((\d+)(?:, ?(\d+))?(?:,\d+,\d+)?\)(?![\w./\\])|:\[(\d+),(\d+)\]|:line (\d+)|#L(\d+)(?:C(\d+))?/g;

/** Reads the first position that follows something like a file's name, or else a position that ends the text. */
function readPosition(text: string): PastedPlace | undefined {
  for (const found of text.matchAll(POSITION)) {
    const before = text.slice(0, found.index);
    const after = text.slice(found.index + found[0].length);
    const word = before.slice(before.lastIndexOf(' ') + 1);
    const hasExtension = /\.\d?[a-z]\w*(?:\?\S*|["'`])?$/i.test(word);
    // `Makefile:3: message` and `bin/run:3:1)` are places, but `12:30:45` and `photo(2)` are not.
    const isName = /[\p{L}/\\]/u.test(word) && !/[\d:T]\d\d$/.test(word) && (!!found[2] || /^[:)]|^ - /.test(after));
    const isLast = /^(?::|-L?\d+)?$/.test(after);
    if (!hasExtension && (found[0].startsWith('(') || !(isName || isLast))) continue;
    const [line, column] = found.slice(1).filter(Boolean).map(toPosition);
    const path = stripToolPrefix(before, after);
    return { path, line, column, printed: path !== before };
  }
  return undefined;
}

/** Drops what a tool printed before the path. Other words stay, as they may be terms of a query or part of the path. */
function stripToolPrefix(before: string, after: string): string {
  const quote = /["'`]$/.exec(before)?.[0] ?? /^["'`]/.exec(after)?.[0];
  if (quote) {
    const unclosed = before.endsWith(quote) ? before.slice(0, -1) : before;
    if (unclosed.includes(quote)) return unclosed.slice(unclosed.lastIndexOf(quote) + 1);
  }
  // MSBuild numbers its projects, as in `1>`, and Firefox writes `function@url`.
  const inner = before.slice(findUnclosedBracket(before) + 1).replace(/^\d+>\s*|^[^\s/\\]*@(?=\w+:\/\/)/, '');
  const absolute = /(?:^|\s)((?:[a-z]:[\\/]|\\\\|[a-z-]+:\/\/|~?\/[^\s/]+\/).*)$/i.exec(inner)?.[1];
  return absolute ?? inner.replace(/^.*(?:(?:^|\s)(?:at(?: async)?|from|-->|:::|[❯›>])|[:\]]|',)\s+/, '');
}

/** Returns the offset of the last unclosed bracket, or -1. The brackets in `app/(auth)/[id].ts` are all closed. */
function findUnclosedBracket(text: string): number {
  const open: number[] = [];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]]/g)) {
    if (bracket === '(' || bracket === '[') open.push(index);
    else open.pop();
  }
  return open.at(-1) ?? -1;
}

/**
 * Reads a path without a line number: in quotes or brackets, in pytest's `FAILED tests/a.py::test_b`, or before `:
 * error`.
 */
function readBarePath(text: string): PastedPlace {
  const head = text.slice(0, SEARCHED_CHARACTERS);
  const path =
    /^(?:[A-Z]+ )?(\S+\.py)::/.exec(head)?.[1] ??
    /^(?:FAIL|PASS) +(\S+\.\w+)(?: |$)/.exec(head)?.[1] ??
    /^(?:\d+>)?(\S+\.\w+) ?: (?:fatal )?(?:error|warning)\b/.exec(head)?.[1] ??
    /^(?:\(([^()]+\.\w+)\)|'(.+\.\w+)'|`(.+)`)[,.:]?$/.exec(head)?.slice(1).find(Boolean);
  if (path) return { path, printed: true };
  const typed = text.replace(/:$/, '');
  return { path: /^".*"$/.test(typed) ? unquoteGitPath(typed) : typed };
}

/** This is the largest line or column that VS Code accepts. */
const MAX_POSITION = 2 ** 30;

function toPosition(digits: string | undefined): number | undefined {
  return Math.min(Number(digits), MAX_POSITION) || undefined;
}
