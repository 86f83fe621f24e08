// The toggles and fields that the searches share, and the scope that they make.

import { formatNumber } from '../../../shared/format';
import type { Field, Options, Toggle } from '../../../shared/protocol';
import { originalExcludes, settings } from '../../base/settings/settings';
import type { Args } from '../../contract/finder';
import { type Globs, joinGlobs, parseGlobs } from '../../engines/search/globs';
import type { TextQuery } from '../../engines/search/query';
import { pathsArgument, type Scope } from '../../engines/search/scope';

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

export function scopeOf(options: Options, args: Args, inline?: Globs): Scope {
  const globs = parseGlobs(textOf(options.include), textOf(options.exclude));
  return {
    hidden: options.hidden !== false,
    ignored: options.ignored === true,
    openOnly: options.openOnly === true,
    globs: inline ? joinGlobs(globs, inline) : globs,
    paths: pathsArgument(args.paths),
  };
}

/**
 * Also leaves out what the user excluded from this finder in the original Code Telescope. An `exclude` or `paths`
 * argument takes the place of that setting, and the toggle for ignored files lifts it.
 */
export function withOriginalExcludes(scope: Scope, args: Args, finder: 'wsFileFinder' | 'wsTextFinder'): Scope {
  if (scope.ignored || scope.paths || args.exclude !== undefined) return scope;
  return { ...scope, globs: joinGlobs(scope.globs, { include: [], exclude: originalExcludes(finder) }) };
}

export function textOf(option: Options[string]): string | undefined {
  return typeof option === 'string' ? option : undefined;
}

export function caseOf(options: Options): TextQuery['case'] {
  return options.case === 'match' || options.case === 'ignore' ? options.case : 'smart';
}

/** Rows for a stream of files, up to the limit. Reaching it ends the search, and is noted. */
export async function* capped<File, Row>(
  batches: AsyncIterable<readonly File[]>,
  note: (text: string) => void,
  rowsOf: (file: File) => Row[],
): AsyncGenerator<Row[]> {
  const limit = settings().maxResults;
  let room = limit;
  for await (const files of batches) {
    const rows = files.flatMap(rowsOf);
    yield rows.slice(0, room);
    room -= rows.length;
    if (room < 0)
      return note(`Limit reached: only the first ${formatNumber(limit)} matches are shown (codeTelescope.maxResults).`);
  }
}

/** Gives a way to speak on a topic. What is said replaces what was last said on it. */
export type Say = (topic: string) => (text: string) => void;

/** Gathers the several things that a search has to say into its one note. */
export function notes(show: (text: string) => void): Say {
  const said = new Map<string, string>();
  return (topic) => (text) => show([...said.set(topic, text).values()].filter(Boolean).join(' '));
}
