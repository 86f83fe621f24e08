import { homedir } from 'node:os';
import { basename, dirname, extname, isAbsolute, relative, sep } from 'node:path';
import { formatCount } from '../../../../shared/format';
import type { Span } from '../../../../shared/row';
import { FILE_SCHEME } from '../../../base/globs/glob-matcher';
import { LineCursor } from '../../../base/text/positions';
import { InputError } from '../input/input-error';
import { getLineSpan, getSelectionOrWordSpan, getWordSpan } from '../matching/text-spans';
import { generateRandomDigits } from '../template/expand';

/** This is the source of a regex for what can stand between `${` and `}`. */
export const VARIABLE_NAME = 'getTextLines:[^{}]{0,40}|\\w+|/';

export interface EditorState {
  /** The file's absolute path, or the name of an untitled editor. */
  path: string;
  text: string;
  /** The selections as offsets in the text, the primary one first. */
  selections: readonly Span[];
  /** The language's comment tokens. The variable for a token that the language lacks is empty. */
  comments?: { line?: string; blockStart?: string; blockEnd?: string };
}

/**
 * This holds what the variables of a saved search stand for. A variable that needs an absent field throws an error that
 * names what it needs.
 */
export interface VariableContext {
  editor?: EditorState;
  /** The absolute path of the active file's workspace folder, or else of the first workspace folder. */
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
export type VariableValue = string | readonly string[];

/** This gives access to the fields of a context. Each function throws if its field is absent. */
interface ContextReader {
  editor(): EditorState;
  folder(): string;
  answer(): string;
  fail(reason: string): never;
  context: VariableContext;
  now: Date;
}

type Variable = (reader: ContextReader) => VariableValue;

const getFilePath = (reader: ContextReader): string => reader.editor().path;
const getRelativeFile = (reader: ContextReader): string => toRelativePath(reader, getFilePath(reader));
const toRelativePath = (reader: ContextReader, path: string): string =>
  isAbsolute(path) ? relative(reader.folder(), path) : path;
const getPrimarySelection = (reader: ContextReader): Span => reader.editor().selections[0] ?? [0, 0];
const getLineIndex = (reader: ContextReader): number =>
  new LineCursor(reader.editor().text).positionAt(getPrimarySelection(reader)[0]).line;
const padToTwoDigits = (amount: number): string => String(amount).padStart(2, '0');
const createDateVariable =
  (options: Intl.DateTimeFormatOptions): Variable =>
  ({ now }) =>
    now.toLocaleString('en', options);

/** The names in one key are aliases, because VS Code has one name for tasks and another for snippets. */
const VARIABLES_BY_ALIASES: Record<string, Variable> = {
  'file TM_FILEPATH': getFilePath,
  'fileBasename TM_FILENAME': (reader) => basename(getFilePath(reader)),
  'fileBasenameNoExtension TM_FILENAME_BASE': (reader) => basename(getFilePath(reader), extname(getFilePath(reader))),
  fileExtname: (reader) => extname(getFilePath(reader)),
  'fileDirname TM_DIRECTORY': (reader) => dirname(getFilePath(reader)),
  fileDirnameBasename: (reader) => basename(dirname(getFilePath(reader))),
  'relativeFile RELATIVE_FILEPATH': getRelativeFile,
  relativeFileDirname: (reader) => dirname(getRelativeFile(reader)),
  'workspaceFolder fileWorkspaceFolder WORKSPACE_FOLDER': (reader) => reader.folder(),
  'workspaceFolderBasename WORKSPACE_NAME': (reader) => basename(reader.folder()),
  userHome: () => homedir(),
  'pathSeparator /': () => sep,
  'selectedText TM_SELECTED_TEXT': (reader) => reader.editor().text.slice(...getPrimarySelection(reader)),
  'lineNumber TM_LINE_NUMBER': (reader) => String(getLineIndex(reader) + 1),
  'lineIndex TM_LINE_INDEX': (reader) => String(getLineIndex(reader)),
  columnNumber: (reader) =>
    String(new LineCursor(reader.editor().text).positionAt(getPrimarySelection(reader)[0]).column + 1),
  TM_CURRENT_LINE: (reader) =>
    reader.editor().text.slice(...getLineSpan(reader.editor().text, getPrimarySelection(reader)[0])),
  TM_CURRENT_WORD: (reader) =>
    reader.editor().text.slice(...getWordSpan(reader.editor().text, getPrimarySelection(reader)[0])),
  getDocumentText: (reader) => reader.editor().text,
  LINE_COMMENT: (reader) => reader.editor().comments?.line ?? '',
  BLOCK_COMMENT_START: (reader) => reader.editor().comments?.blockStart ?? '',
  BLOCK_COMMENT_END: (reader) => reader.editor().comments?.blockEnd ?? '',
  CURRENT_YEAR: ({ now }) => String(now.getFullYear()),
  CURRENT_YEAR_SHORT: ({ now }) => padToTwoDigits(now.getFullYear() % 100),
  CURRENT_MONTH: ({ now }) => padToTwoDigits(now.getMonth() + 1),
  CURRENT_MONTH_NAME: createDateVariable({ month: 'long' }),
  CURRENT_MONTH_NAME_SHORT: createDateVariable({ month: 'short' }),
  CURRENT_DATE: ({ now }) => padToTwoDigits(now.getDate()),
  CURRENT_DAY_NAME: createDateVariable({ weekday: 'long' }),
  CURRENT_DAY_NAME_SHORT: createDateVariable({ weekday: 'short' }),
  CURRENT_HOUR: ({ now }) => padToTwoDigits(now.getHours()),
  CURRENT_MINUTE: ({ now }) => padToTwoDigits(now.getMinutes()),
  CURRENT_SECOND: ({ now }) => padToTwoDigits(now.getSeconds()),
  CURRENT_MILLISECOND: ({ now }) => String(now.getMilliseconds()).padStart(3, '0'),
  CURRENT_MILLISECONDS_UNIX: ({ now }) => String(now.getTime()),
  CURRENT_TIMEZONE_NAME: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
  CURRENT_SECONDS_UNIX: ({ now }) => String(Math.floor(now.getTime() / 1000)),
  CURRENT_TIMEZONE_OFFSET: ({ now }) => now.toTimeString().replace(/.*?GMT([+-]\d\d)(\d\d).*/, '$1:$2'),
  RANDOM: () => generateRandomDigits(10),
  RANDOM_HEX: () => generateRandomDigits(16),
  CLIPBOARD: ({ context }) => context.clipboard ?? '',
  resultsFiles: (reader) =>
    (reader.context.resultsFiles ?? []).map((path) => toRelativePath(reader, path).replaceAll(sep, '/')),
  'getInput getFindInput': (reader) => reader.answer(),
};

const VARIABLES = splitAliases(VARIABLES_BY_ALIASES);

/** This table holds the paths that each variable for a file or a folder stands for. */
const NAMED_PATHS = splitAliases<(reader: ContextReader) => readonly string[]>({
  'file TM_FILEPATH relativeFile RELATIVE_FILEPATH': (reader) => [getFilePath(reader)],
  'fileDirname TM_DIRECTORY relativeFileDirname': (reader) => [
    isAbsolute(getFilePath(reader)) ? dirname(getFilePath(reader)) : reader.fail('needs a file that has been saved'),
  ],
  'workspaceFolder fileWorkspaceFolder WORKSPACE_FOLDER': (reader) => [reader.folder()],
  resultsFiles: ({ context }) => context.resultsFiles ?? [],
});

function splitAliases<T>(table: Record<string, T>): Map<string, T> {
  return new Map(
    Object.entries(table).flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)),
  );
}

/** Tells whether `${name}` is a variable. Throws an `InputError` if it is `${getTextLines:…}` with bad line numbers. */
export function isVariable(name: string, key: string): boolean {
  return findVariable(name, key) !== undefined;
}

/** Returns the value of `${name}` in the argument `key`, or undefined if there is no such variable. */
export function resolveVariable(name: string, context: VariableContext, key: string): VariableValue | undefined {
  return findVariable(name, key)?.(createContextReader(name, context, key));
}

/**
 * Returns the paths of a variable that names files or a folder, written so that as globs they match nothing else. A
 * path starts with `./` where that is enough, and is otherwise absolute.
 */
export function resolveAnchoredPaths(name: string, context: VariableContext, key: string): string[] | undefined {
  const reader = createContextReader(name, context, key);
  return NAMED_PATHS.get(name)?.(reader).map((path) => {
    const inFull = path.startsWith('/') ? FILE_SCHEME + path : path;
    if (isAbsolute(path) && (context.isMultiRoot || !context.workspaceFolder)) return inFull;
    const inFolder = toRelativePath(reader, path);
    return inFolder.split(sep)[0] === '..' || isAbsolute(inFolder) ? inFull : `./${inFolder || '.'}`;
  });
}

/** Returns each selection's text, or the word at its cursor if the selection is empty. */
export function getSelectedTexts({ text, selections }: EditorState): string[] {
  return selections.map((selection) => text.slice(...getSelectionOrWordSpan(text, selection)));
}

function findVariable(name: string, key: string): Variable | undefined {
  if (!name.startsWith('getTextLines:')) return VARIABLES.get(name);
  const [, first, last = first] = /^getTextLines: *(\d+) *(?:- *(\d+) *)?$/.exec(name) ?? [];
  if (first === undefined || Number(last) < Number(first)) {
    throw new InputError(`\${${name}} must name a line such as 2, or lines such as 2-4.`, { key });
  }
  return (reader) => getTextOfLines(reader, Number(first), Number(last));
}

/** Lines count from 0, and both ends are included. A range may run past the last line. */
function getTextOfLines(reader: ContextReader, first: number, last: number): string {
  const lines = reader.editor().text.split(/\r?\n/);
  if (first >= lines.length) reader.fail(`counts from 0, and the file has only ${formatCount(lines.length, 'line')}`);
  return lines.slice(first, last + 1).join('\n');
}

function createContextReader(name: string, context: VariableContext, key: string): ContextReader {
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
