import { parseGlobs } from '../../search/globs';
import { InputError } from '../input/input-error';
import { check, keyIn, listOf } from '../input/schema';
import type { EditorSearch, EditorStep } from '../matching/editor-search';
import type { Rule } from '../matching/rule';
import type { Template } from '../template/template';
import { globsOf } from './saved-search-globs';
import { type Command, SEARCH_SCHEMAS, type SearchArgs, type SearchKind } from './saved-search-schema';
import { type FindOptions, joinScriptLines, type Lookup, queryOf, templateOf } from './saved-search-values';
import { compilePattern, type ReplaceQuery } from './text-search';
import { anchoredPaths, type Context, isVariable, selectedTexts, variableValue } from './variables';

const TEXT_KEYS = ['find', 'replace', 'filesToInclude', 'filesToExclude', 'cursorMoveSelect'] as const;
const FLAG_KEYS = ['isRegex', 'matchCase', 'matchWholeWord', 'ignoreWhiteSpace', 'onlyOpenEditors'] as const;
/** Stands in for the context while a search is checked, before there is one. */
const PLACEHOLDERS: Lookup = {
  variable: (name, key) => (isVariable(name, key) ? '1' : undefined),
  anchoredPaths: () => undefined,
  selected: Array(9).fill('1'),
};
const EVERY_FILE = '**';

/** A checked search. Run its `preCommands`, ask its `questions`, and then resolve it against the editor as it is. */
export interface SavedSearch {
  kind: SearchKind;
  args: SearchArgs;
  /** Where it is saved, for errors; empty for a keybinding's arguments. */
  key: string;
  trusted: boolean;
  preCommands: Command[];
  postCommands: Command[];
  /** The keys of the values that hold `${getInput}`, such as `find`. The context's `answers` go by them. */
  questions: string[];
}

/** One search across files. Each step after the first looks only in the files that the one before it matched. */
export interface Step {
  query: ReplaceQuery;
  include: readonly string[];
  exclude: readonly string[];
  onlyOpenEditors: boolean;
  /** Whether exclude settings and ignore files apply. */
  useExcludes: boolean;
}

export interface FilesSearch {
  steps: Step[];
  /** For the last step's matches; absent if the search only finds. */
  rule?: Rule;
  replaceAll: boolean;
}

/** Checks a search's keys, types, regexes and replacements, or throws an `InputError`. JavaScript needs `trusted`. */
export function parseSavedSearch(
  kind: SearchKind,
  value: unknown,
  options: { trusted: boolean; key?: string },
): SavedSearch {
  const { trusted, key = '' } = options;
  check(SEARCH_SCHEMAS[kind], value ?? {}, key);
  const args: SearchArgs = { ...(value as SearchArgs | undefined) };
  if (Array.isArray(args.replace)) args.replace = joinScriptLines(args.replace);
  const commands = (given: SearchArgs['preCommands']): Command[] =>
    listOf(given).map((command) => (typeof command === 'string' ? { command } : command));
  const questions = TEXT_KEYS.flatMap((name) =>
    listOf(args[name]).flatMap((text, at) =>
      /\$\{get(?:Find)?Input\}/.test(text) ? [keyOf({ args, key }, name, at)] : [],
    ),
  );
  const search = {
    kind,
    args,
    key,
    trusted,
    preCommands: commands(args.preCommands),
    postCommands: commands(args.postCommands),
    questions,
  };
  if (kind === 'files') acrossFiles(search, PLACEHOLDERS);
  else inEditor(search, PLACEHOLDERS);
  return search;
}

export function resolveFilesSearch(search: SavedSearch, context: Context): FilesSearch {
  return acrossFiles(search, lookupIn(context));
}

export function resolveEditorSearch(search: SavedSearch, context: Context): EditorSearch {
  if (!context.editor) throw new InputError('this search needs an open editor.', { key: search.key });
  return inEditor(search, lookupIn(context));
}

function acrossFiles(search: SavedSearch, lookup: Lookup): FilesSearch {
  const { args } = search;
  const steps = stepsOf(args).map((at) => ({
    query: queryAt(search, at, lookup),
    ...globsAt(search, at, lookup),
    onlyOpenEditors: valueAt(args.onlyOpenEditors, at) ?? false,
    useExcludes: valueAt(args.useExcludeSettingsAndIgnoreFiles, at) ?? true,
  }));
  const last = steps.length - 1;
  const query = steps[last]?.query;
  // A search that only finds is ripgrep's alone, and may use syntax that JavaScript lacks.
  if (!query || args.replace === undefined) return { steps, replaceAll: false };
  const pattern = compilePattern(query, keyOf(search, 'find', last));
  const replace = templateAt(search, last, pattern.find, lookup);
  const rule = { ...pattern, replace, preserveCase: valueAt(args.preserveCase, last) };
  return { steps, rule, replaceAll: valueAt(args.triggerReplaceAll, last) ?? false };
}

function globsAt(search: SavedSearch, at: number, lookup: Lookup): Pick<Step, 'include' | 'exclude'> {
  const listAt = (name: 'filesToInclude' | 'filesToExclude'): string => {
    const written = valueAt(search.args[name], at) ?? '';
    // A later step looks only at the results of the one before it, so there they are every file.
    const list = at === 0 ? written : written.replaceAll('${resultsFiles}', EVERY_FILE);
    return globsOf(list, lookup, keyOf(search, name, at)).join(', ');
  };
  const { include, exclude } = parseGlobs(listAt('filesToInclude'), listAt('filesToExclude'));
  return { include: include.includes(EVERY_FILE) ? [] : include, exclude };
}

function inEditor(search: SavedSearch, lookup: Lookup): EditorSearch {
  const { restrictFind: scope = 'document', reveal } = search.args;
  const steps = stepsOf(search.args).map((at) => editorStepAt(search, at, lookup));
  return { steps, scope, selectAfter: selectAfterOf(search, steps.length - 1, lookup), reveal };
}

function editorStepAt(search: SavedSearch, at: number, lookup: Lookup): EditorStep {
  const replaces = search.args.replace !== undefined;
  const insertsAtCursors = replaces && !valueAt(search.args.find, at);
  const onlyInserts = insertsAtCursors && !lookup.selected.some(Boolean);
  const find = onlyInserts ? undefined : regexInEditor(queryAt(search, at, lookup), keyOf(search, 'find', at));
  return { find, insertsAtCursors, replace: replaces ? templateAt(search, at, find ?? /(?:)/, lookup) : undefined };
}

/** `cursorMoveSelect` is looked for as it is written. In a regex search, it is then tried as a regex too. */
function selectAfterOf(search: SavedSearch, at: number, lookup: Lookup): RegExp[] {
  const { cursorMoveSelect } = search.args;
  if (!cursorMoveSelect) return [];
  const key = keyOf(search, 'cursorMoveSelect', at);
  const options = { ...findOptions(search.args, at), matchWholeWord: false };
  const compile = (isRegex: boolean): RegExp =>
    regexInEditor(queryOf(cursorMoveSelect, { ...options, isRegex }, lookup, key), key);
  const literal = compile(false);
  try {
    return options.isRegex ? [literal, compile(true)] : [literal];
  } catch {
    // A text such as `(` is no regex, and needs to be none.
    return [literal];
  }
}

function regexInEditor(query: ReplaceQuery, key: string): RegExp {
  return compilePattern({ ...query, multiline: true }, key).find;
}

/** The numbers of the steps: as many as the longest array has values. */
function stepsOf(args: SearchArgs): number[] {
  const length = Math.max(1, ...[...TEXT_KEYS, ...FLAG_KEYS].map((name) => listOf<unknown>(args[name]).length));
  return Array.from({ length }, (_, at) => at);
}

function queryAt(search: SavedSearch, at: number, lookup: Lookup): ReplaceQuery {
  return queryOf(valueAt(search.args.find, at), findOptions(search.args, at), lookup, keyOf(search, 'find', at));
}

function findOptions(args: SearchArgs, at: number): FindOptions {
  return {
    isRegex: valueAt(args.isRegex, at) ?? false,
    matchCase: valueAt(args.matchCase, at) ?? false,
    matchWholeWord: valueAt(args.matchWholeWord, at) ?? false,
    ignoreWhiteSpace: valueAt(args.ignoreWhiteSpace, at) ?? false,
  };
}

function templateAt(search: SavedSearch, at: number, find: RegExp, lookup: Lookup): Template {
  const { args, trusted } = search;
  const options = { isRegex: findOptions(args, at).isRegex, trusted };
  return templateOf(valueAt(args.replace, at) ?? '', find, options, lookup, keyOf(search, 'replace', at));
}

/** A short array repeats its last value. */
function valueAt<T>(values: T | T[] | undefined, step: number): T | undefined {
  return listOf(values)[step] ?? listOf(values).at(-1);
}

function keyOf(
  { args, key }: Pick<SavedSearch, 'args' | 'key'>,
  name: (typeof TEXT_KEYS)[number],
  step: number,
): string {
  const value = args[name];
  return keyIn(key, Array.isArray(value) ? `${name}[${Math.min(step, value.length - 1)}]` : name);
}

function lookupIn(context: Context): Lookup {
  const fixed = { now: new Date(), ...context };
  return {
    variable: (name, key) => variableValue(name, fixed, key),
    anchoredPaths: (name, key) => anchoredPaths(name, fixed, key),
    selected: context.editor ? selectedTexts(context.editor) : [],
  };
}
