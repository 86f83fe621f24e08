// Defines the toggles and fields that the search finders share, and builds a search's scope from their values.

import type { Field, Options, Toggle } from '../../../shared/protocol';
import { readOriginalExcludes } from '../../base/settings/settings';
import type { Args } from '../../contract/finder';
import { type Globs, joinGlobs, parseGlobs } from '../../engines/search/globs';
import type { TextQuery } from '../../engines/search/query';
import { parsePathsArgument, type Scope } from '../../engines/search/scope';

export const CASE: Toggle = {
  id: 'case',
  title: 'Case',
  keys: ['alt+c'],
  icon: 'case-sensitive',
  choices: ['smart', 'match', 'ignore'],
};
export const HIDDEN: Toggle = { id: 'hidden', title: 'Hidden files', keys: ['alt+h'], icon: 'eye' };
export const IGNORED: Toggle = { id: 'ignored', title: 'Ignored files', keys: ['alt+x'], icon: 'exclude' };

export const REPLACE: Field = {
  id: 'replace',
  title: 'Replace',
  keys: ['ctrl+r'],
  hint: 'replace',
  placeholder: 'with nothing',
};
export const INCLUDE: Field = { id: 'include', title: 'Include', keys: ['alt+f'], placeholder: '*.ts, src' };
export const EXCLUDE: Field = { id: 'exclude', title: 'Exclude', keys: ['alt+shift+f'], placeholder: '*.min.js, test' };

/** Builds a scope from the toggles and fields, the command's arguments, and the globs typed after the query. */
export function buildScope(options: Options, args: Args, inline?: Globs): Scope {
  const globs = parseGlobs(readTextOption(options.include), readTextOption(options.exclude));
  return {
    hidden: options.hidden !== false,
    ignored: options.ignored === true,
    openOnly: options.openOnly === true,
    globs: inline ? joinGlobs(globs, inline) : globs,
    paths: parsePathsArgument(args.paths),
  };
}

/**
 * Adds the globs that the user excluded from this finder in the original Code Telescope. An `exclude` or `paths`
 * argument replaces that setting, and the toggle for ignored files turns it off.
 */
export function withOriginalExcludes(scope: Scope, args: Args, finder: 'wsFileFinder' | 'wsTextFinder'): Scope {
  if (scope.ignored || scope.paths || args.exclude !== undefined) return scope;
  return { ...scope, globs: joinGlobs(scope.globs, { include: [], exclude: readOriginalExcludes(finder) }) };
}

export function readTextOption(option: Options[string]): string | undefined {
  return typeof option === 'string' ? option : undefined;
}

export function readCaseOption(options: Options): TextQuery['case'] {
  return options.case === 'match' || options.case === 'ignore' ? options.case : 'smart';
}
