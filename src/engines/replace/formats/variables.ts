import { homedir } from 'node:os';
import { basename, dirname, extname, isAbsolute, relative, sep } from 'node:path';
import { formatCount } from '../../../../shared/format';
import type { Span } from '../../../../shared/row';
import { FILE_SCHEME } from '../../../base/globs/glob-matcher';
import { LineCursor } from '../../../base/text/positions';
import { InputError } from '../input/input-error';
import { lineAt, selectedSpan, wordAt } from '../matching/editor-scope';
import { randomDigits } from '../template/expand';

/** The source of a regex for what can stand between `${` and `}`. */
export const VARIABLE_NAME = 'getTextLines:[^{}]{0,40}|\\w+|/';

export interface EditorState {
  /** Absolute, or the name of an untitled editor. */
  path: string;
  text: string;
  /** Offsets in the text, the primary selection first. */
  selections: readonly Span[];
  /** The language's comment tokens. One that it lacks is empty. */
  comments?: { line?: string; blockStart?: string; blockEnd?: string };
}

/** What the variables of a saved search stand for. A variable whose part is absent is an error that says so. */
export interface Context {
  editor?: EditorState;
  /** The active file's workspace folder, or else the first. Absolute. */
  workspaceFolder?: string;
  /** Whether the workspace has several folders, so that a relative path may name a file in each. */
  isMultiRoot?: boolean;
  clipboard?: string;
  /** The files of the last search's results, each written as an editor's `path` is. */
  resultsFiles?: readonly string[];
  /** What the user typed for each of the search's `questions`. */
  answers?: Readonly<Record<string, string>>;
  now?: Date;
}

/** A list stands for alternatives. */
export type Value = string | readonly string[];

/** The parts of a context, each of which throws if it is absent. */
interface Scope {
  editor(): EditorState;
  folder(): string;
  answer(): string;
  fail(reason: string): never;
  context: Context;
  now: Date;
}

type Variable = (scope: Scope) => Value;

const file = (scope: Scope): string => scope.editor().path;
const relativeFile = (scope: Scope): string => relativePath(scope, file(scope));
const relativePath = (scope: Scope, path: string): string => (isAbsolute(path) ? relative(scope.folder(), path) : path);
const primary = (scope: Scope): Span => scope.editor().selections[0] ?? [0, 0];
const lineIndex = (scope: Scope): number => new LineCursor(scope.editor().text).positionAt(primary(scope)[0]).line;
const padded = (amount: number): string => String(amount).padStart(2, '0');
const dateName =
  (options: Intl.DateTimeFormatOptions): Variable =>
  ({ now }) =>
    now.toLocaleString('en', options);

/** The names on one line are one variable's: VS Code has one for tasks and another for snippets. */
const TABLE: Record<string, Variable> = {
  'file TM_FILEPATH': file,
  'fileBasename TM_FILENAME': (scope) => basename(file(scope)),
  'fileBasenameNoExtension TM_FILENAME_BASE': (scope) => basename(file(scope), extname(file(scope))),
  fileExtname: (scope) => extname(file(scope)),
  'fileDirname TM_DIRECTORY': (scope) => dirname(file(scope)),
  fileDirnameBasename: (scope) => basename(dirname(file(scope))),
  'relativeFile RELATIVE_FILEPATH': relativeFile,
  relativeFileDirname: (scope) => dirname(relativeFile(scope)),
  'workspaceFolder fileWorkspaceFolder WORKSPACE_FOLDER': (scope) => scope.folder(),
  'workspaceFolderBasename WORKSPACE_NAME': (scope) => basename(scope.folder()),
  userHome: () => homedir(),
  'pathSeparator /': () => sep,
  'selectedText TM_SELECTED_TEXT': (scope) => scope.editor().text.slice(...primary(scope)),
  'lineNumber TM_LINE_NUMBER': (scope) => String(lineIndex(scope) + 1),
  'lineIndex TM_LINE_INDEX': (scope) => String(lineIndex(scope)),
  columnNumber: (scope) => String(new LineCursor(scope.editor().text).positionAt(primary(scope)[0]).column + 1),
  TM_CURRENT_LINE: (scope) => scope.editor().text.slice(...lineAt(scope.editor().text, primary(scope)[0])),
  TM_CURRENT_WORD: (scope) => scope.editor().text.slice(...wordAt(scope.editor().text, primary(scope)[0])),
  getDocumentText: (scope) => scope.editor().text,
  LINE_COMMENT: (scope) => scope.editor().comments?.line ?? '',
  BLOCK_COMMENT_START: (scope) => scope.editor().comments?.blockStart ?? '',
  BLOCK_COMMENT_END: (scope) => scope.editor().comments?.blockEnd ?? '',
  CURRENT_YEAR: ({ now }) => String(now.getFullYear()),
  CURRENT_YEAR_SHORT: ({ now }) => padded(now.getFullYear() % 100),
  CURRENT_MONTH: ({ now }) => padded(now.getMonth() + 1),
  CURRENT_MONTH_NAME: dateName({ month: 'long' }),
  CURRENT_MONTH_NAME_SHORT: dateName({ month: 'short' }),
  CURRENT_DATE: ({ now }) => padded(now.getDate()),
  CURRENT_DAY_NAME: dateName({ weekday: 'long' }),
  CURRENT_DAY_NAME_SHORT: dateName({ weekday: 'short' }),
  CURRENT_HOUR: ({ now }) => padded(now.getHours()),
  CURRENT_MINUTE: ({ now }) => padded(now.getMinutes()),
  CURRENT_SECOND: ({ now }) => padded(now.getSeconds()),
  CURRENT_MILLISECOND: ({ now }) => String(now.getMilliseconds()).padStart(3, '0'),
  CURRENT_MILLISECONDS_UNIX: ({ now }) => String(now.getTime()),
  CURRENT_TIMEZONE_NAME: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
  CURRENT_SECONDS_UNIX: ({ now }) => String(Math.floor(now.getTime() / 1000)),
  CURRENT_TIMEZONE_OFFSET: ({ now }) => now.toTimeString().replace(/.*?GMT([+-]\d\d)(\d\d).*/, '$1:$2'),
  RANDOM: () => randomDigits(10),
  RANDOM_HEX: () => randomDigits(16),
  CLIPBOARD: ({ context }) => context.clipboard ?? '',
  resultsFiles: (scope) =>
    (scope.context.resultsFiles ?? []).map((path) => relativePath(scope, path).replaceAll(sep, '/')),
  'getInput getFindInput': (scope) => scope.answer(),
};

const VARIABLES = byName(TABLE);

/** The paths that each variable for a file or a folder stands for. */
const NAMED_PATHS = byName<(scope: Scope) => readonly string[]>({
  'file TM_FILEPATH relativeFile RELATIVE_FILEPATH': (scope) => [file(scope)],
  'fileDirname TM_DIRECTORY relativeFileDirname': (scope) => [
    isAbsolute(file(scope)) ? dirname(file(scope)) : scope.fail('needs a file that has been saved'),
  ],
  'workspaceFolder fileWorkspaceFolder WORKSPACE_FOLDER': (scope) => [scope.folder()],
  resultsFiles: ({ context }) => context.resultsFiles ?? [],
});

function byName<T>(table: Record<string, T>): Map<string, T> {
  return new Map(
    Object.entries(table).flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)),
  );
}

/** Whether `${name}` is a variable. Throws an `InputError` if it is `${getTextLines:…}` with bad line numbers. */
export function isVariable(name: string, key: string): boolean {
  return variableNamed(name, key) !== undefined;
}

/** The value of `${name}` in the argument `key`; undefined if there is no such variable. */
export function variableValue(name: string, context: Context, key: string): Value | undefined {
  return variableNamed(name, key)?.(scopeOf(name, context, key));
}

/**
 * For a variable that names files or a folder: their paths, written so that they name nothing else.
 * That is from `./` where it is enough, and otherwise in full.
 */
export function anchoredPaths(name: string, context: Context, key: string): string[] | undefined {
  const scope = scopeOf(name, context, key);
  return NAMED_PATHS.get(name)?.(scope).map((path) => {
    const inFull = path.startsWith('/') ? FILE_SCHEME + path : path;
    if (isAbsolute(path) && (context.isMultiRoot || !context.workspaceFolder)) return inFull;
    const inFolder = relativePath(scope, path);
    return inFolder.split(sep)[0] === '..' || isAbsolute(inFolder) ? inFull : `./${inFolder || '.'}`;
  });
}

/** Each selection's text, or the word at its cursor if it is empty. */
export function selectedTexts({ text, selections }: EditorState): string[] {
  return selections.map((selection) => text.slice(...selectedSpan(text, selection)));
}

function variableNamed(name: string, key: string): Variable | undefined {
  if (!name.startsWith('getTextLines:')) return VARIABLES.get(name);
  const [, first, last = first] = /^getTextLines: *(\d+) *(?:- *(\d+) *)?$/.exec(name) ?? [];
  if (first === undefined || Number(last) < Number(first)) {
    throw new InputError(`\${${name}} must name a line such as 2, or lines such as 2-4.`, { key });
  }
  return (scope) => textOfLines(scope, Number(first), Number(last));
}

/** Lines count from 0, and both ends are included. A range may run past the last line. */
function textOfLines(scope: Scope, first: number, last: number): string {
  const lines = scope.editor().text.split(/\r?\n/);
  if (first >= lines.length) scope.fail(`counts from 0, and the file has only ${formatCount(lines.length, 'line')}`);
  return lines.slice(first, last + 1).join('\n');
}

function scopeOf(name: string, context: Context, key: string): Scope {
  const fail = (reason: string): never => {
    throw new InputError(`\${${name}} ${reason}.`, { key });
  };
  return {
    editor: () => context.editor ?? fail('needs an open editor'),
    folder: () => context.workspaceFolder ?? fail('needs an open folder'),
    answer: () => context.answers?.[key] ?? fail('needs an answer'),
    fail,
    context,
    now: context.now ?? new Date(),
  };
}
