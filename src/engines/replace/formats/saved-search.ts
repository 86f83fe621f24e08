import { parseGlobs } from '../../search/globs';
import { InputError } from '../input/input-error';
import { checkSchema, joinKey, toArray } from '../input/schema';
import type { EditorSearch, EditorStep } from '../matching/editor-search';
import type { Rule } from '../matching/rule';
import type { Template } from '../template/template';
import { expandGlobList } from './saved-search-globs';
import { type Command, SEARCH_SCHEMAS, type SearchArgs, type SearchKind } from './saved-search-schema';
import {
  buildQuery,
  buildTemplate,
  type FindOptions,
  joinScriptLines,
  type VariableLookup,
} from './saved-search-values';
import { compilePattern, type ReplaceQuery } from './text-search';
import { getSelectedTexts, isVariable, resolveAnchoredPaths, resolveVariable, type VariableContext } from './variables';

const TEXT_KEYS = ['find', 'replace', 'filesToInclude', 'filesToExclude', 'cursorMoveSelect'] as const;
const FLAG_KEYS = ['isRegex', 'matchCase', 'matchWholeWord', 'ignoreWhiteSpace', 'onlyOpenEditors'] as const;
/** This lookup stands in for the variables' values while a search is checked, before they are known. */
const PLACEHOLDERS: VariableLookup = {
  variable: (name, key) => (isVariable(name, key) ? '1' : undefined),
  anchoredPaths: () => undefined,
  selected: Array(9).fill('1'),
};
const EVERY_FILE = '**';

/**
 * A saved search that has been checked. The caller runs its `preCommands`, asks its `questions`, and then resolves it
 * against the editor as it is by then.
 */
export interface SavedSearch {
  kind: SearchKind;
  args: SearchArgs;
  /** The setting that holds the search, for error messages. It is empty for a keybinding's arguments. */
  key: string;
  trusted: boolean;
  preCommands: Command[];
  postCommands: Command[];
  /** The keys of the values that hold `${getInput}`, such as `find`. The context's `answers` have the same keys. */
  questions: string[];
}

/**
 * A step is one search across files. Each step after the first looks only in the files that the one before it matched.
 */
export interface FilesStep {
  query: ReplaceQuery;
  include: readonly string[];
  exclude: readonly string[];
  onlyOpenEditors: boolean;
  /** Whether exclude settings and ignore files apply. */
  useExcludes: boolean;
}

interface FilesSearch {
  steps: FilesStep[];
  /** The rule replaces the last step's matches. It is absent if the search only finds. */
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
  checkSchema(SEARCH_SCHEMAS[kind], value ?? {}, key);
  const args: SearchArgs = { ...(value as SearchArgs | undefined) };
  if (Array.isArray(args.replace)) args.replace = joinScriptLines(args.replace);
  const toCommands = (given: SearchArgs['preCommands']): Command[] =>
    toArray(given).map((command) => (typeof command === 'string' ? { command } : command));
  const questions = TEXT_KEYS.flatMap((name) =>
    toArray(args[name]).flatMap((text, step) =>
      /\$\{get(?:Find)?Input\}/.test(text) ? [getArgumentKey({ args, key }, name, step)] : [],
    ),
  );
  const search = {
    kind,
    args,
    key,
    trusted,
    preCommands: toCommands(args.preCommands),
    postCommands: toCommands(args.postCommands),
    questions,
  };
  if (kind === 'files') buildFilesSearch(search, PLACEHOLDERS);
  else buildEditorSearch(search, PLACEHOLDERS);
  return search;
}

export function resolveFilesSearch(search: SavedSearch, context: VariableContext): FilesSearch {
  return buildFilesSearch(search, createLookup(context));
}

export function resolveEditorSearch(search: SavedSearch, context: VariableContext): EditorSearch {
  if (!context.editor) throw new InputError('this search needs an open editor.', { key: search.key });
  return buildEditorSearch(search, createLookup(context));
}

function buildFilesSearch(search: SavedSearch, lookup: VariableLookup): FilesSearch {
  const { args } = search;
  const steps = listStepIndexes(args).map((step) => ({
    query: buildStepQuery(search, step, lookup),
    ...buildStepGlobs(search, step, lookup),
    onlyOpenEditors: getStepValue(args.onlyOpenEditors, step) ?? false,
    useExcludes: getStepValue(args.useExcludeSettingsAndIgnoreFiles, step) ?? true,
  }));
  const last = steps.length - 1;
  const query = steps[last]?.query;
  // Only ripgrep runs a search with no replacement, so such a search may use regex syntax that JavaScript lacks.
  if (!query || args.replace === undefined) return { steps, replaceAll: false };
  const pattern = compilePattern(query, getArgumentKey(search, 'find', last));
  const replace = buildStepTemplate(search, last, pattern.find, lookup);
  const rule = { ...pattern, replace, preserveCase: getStepValue(args.preserveCase, last) };
  return { steps, rule, replaceAll: getStepValue(args.triggerReplaceAll, last) ?? false };
}

function buildStepGlobs(
  search: SavedSearch,
  step: number,
  lookup: VariableLookup,
): Pick<FilesStep, 'include' | 'exclude'> {
  const expandList = (name: 'filesToInclude' | 'filesToExclude'): string => {
    const written = getStepValue(search.args[name], step) ?? '';
    // A later step looks only at the results of the one before it, so there `${resultsFiles}` means every file.
    const list = step === 0 ? written : written.replaceAll('${resultsFiles}', EVERY_FILE);
    return expandGlobList(list, lookup, getArgumentKey(search, name, step)).join(', ');
  };
  const { include, exclude } = parseGlobs(expandList('filesToInclude'), expandList('filesToExclude'));
  return { include: include.includes(EVERY_FILE) ? [] : include, exclude };
}

function buildEditorSearch(search: SavedSearch, lookup: VariableLookup): EditorSearch {
  const { restrictFind: scope = 'document', reveal } = search.args;
  const steps = listStepIndexes(search.args).map((step) => buildEditorStep(search, step, lookup));
  return { steps, scope, selectAfter: compileSelectAfter(search, steps.length - 1, lookup), reveal };
}

function buildEditorStep(search: SavedSearch, step: number, lookup: VariableLookup): EditorStep {
  const replaces = search.args.replace !== undefined;
  const insertsAtCursors = replaces && !getStepValue(search.args.find, step);
  const onlyInserts = insertsAtCursors && !lookup.selected.some(Boolean);
  const find = onlyInserts
    ? undefined
    : compileEditorRegex(buildStepQuery(search, step, lookup), getArgumentKey(search, 'find', step));
  return {
    find,
    insertsAtCursors,
    replace: replaces ? buildStepTemplate(search, step, find ?? /(?:)/, lookup) : undefined,
  };
}

/** `cursorMoveSelect` is looked for as it is written. In a regex search, it is then tried as a regex too. */
function compileSelectAfter(search: SavedSearch, step: number, lookup: VariableLookup): RegExp[] {
  const { cursorMoveSelect } = search.args;
  if (!cursorMoveSelect) return [];
  const key = getArgumentKey(search, 'cursorMoveSelect', step);
  const options = { ...getFindOptions(search.args, step), matchWholeWord: false };
  const compile = (isRegex: boolean): RegExp =>
    compileEditorRegex(buildQuery(cursorMoveSelect, { ...options, isRegex }, lookup, key), key);
  const literal = compile(false);
  try {
    return options.isRegex ? [literal, compile(true)] : [literal];
  } catch {
    // A text such as `(` is not a valid regex, so it is only looked for literally.
    return [literal];
  }
}

function compileEditorRegex(query: ReplaceQuery, key: string): RegExp {
  return compilePattern({ ...query, multiline: true }, key).find;
}

/** Returns the indexes of the steps. There are as many steps as the longest array has values. */
function listStepIndexes(args: SearchArgs): number[] {
  const length = Math.max(1, ...[...TEXT_KEYS, ...FLAG_KEYS].map((name) => toArray<unknown>(args[name]).length));
  return Array.from({ length }, (_, step) => step);
}

function buildStepQuery(search: SavedSearch, step: number, lookup: VariableLookup): ReplaceQuery {
  return buildQuery(
    getStepValue(search.args.find, step),
    getFindOptions(search.args, step),
    lookup,
    getArgumentKey(search, 'find', step),
  );
}

function getFindOptions(args: SearchArgs, step: number): FindOptions {
  return {
    isRegex: getStepValue(args.isRegex, step) ?? false,
    matchCase: getStepValue(args.matchCase, step) ?? false,
    matchWholeWord: getStepValue(args.matchWholeWord, step) ?? false,
    ignoreWhiteSpace: getStepValue(args.ignoreWhiteSpace, step) ?? false,
  };
}

function buildStepTemplate(search: SavedSearch, step: number, find: RegExp, lookup: VariableLookup): Template {
  const { args, trusted } = search;
  const options = { isRegex: getFindOptions(args, step).isRegex, trusted };
  return buildTemplate(
    getStepValue(args.replace, step) ?? '',
    find,
    options,
    lookup,
    getArgumentKey(search, 'replace', step),
  );
}

/** Returns an argument's value for a step. An array that is too short repeats its last value. */
function getStepValue<T>(values: T | T[] | undefined, step: number): T | undefined {
  return toArray(values)[step] ?? toArray(values).at(-1);
}

/** Returns the key of an argument's value for a step, such as `find[1]`, for error messages and answers. */
function getArgumentKey(
  { args, key }: Pick<SavedSearch, 'args' | 'key'>,
  name: (typeof TEXT_KEYS)[number],
  step: number,
): string {
  const value = args[name];
  return joinKey(key, Array.isArray(value) ? `${name}[${Math.min(step, value.length - 1)}]` : name);
}

function createLookup(context: VariableContext): VariableLookup {
  const fixed = { now: new Date(), ...context };
  return {
    variable: (name, key) => resolveVariable(name, fixed, key),
    anchoredPaths: (name, key) => resolveAnchoredPaths(name, fixed, key),
    selected: context.editor ? getSelectedTexts(context.editor) : [],
  };
}
