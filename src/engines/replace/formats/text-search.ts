import { literalRegex } from '../../../../shared/regex';
import { buildLiteralWordRegex, buildWordRegex } from '../../search/whole-word';
import { normalizeToLf } from '../edits/line-endings';
import { InputError } from '../input/input-error';
import { compileRegex } from '../input/regex';
import type { Pattern, Rule } from '../matching/rule';
import { parseTemplate } from '../template/parse';

/** A text search, with smart case already decided. */
export interface ReplaceQuery {
  pattern: string;
  regex: boolean;
  matchCase: boolean;
  wholeWord: boolean;
  /** Whether a regex may match across lines. A literal with a line break always does. */
  multiline: boolean;
}

/**
 * Makes the rule for a text search and its replace field. As in VS Code, the field is plain text unless the query is a
 * regex.
 */
export function createSearchRule(query: ReplaceQuery, replacement: string, preserveCase = false): Rule {
  const pattern = compilePattern(query);
  const dialect = { escapes: 'nrt\\', extended: true };
  const replace = query.regex ? parseTemplate(replacement, pattern.find, dialect, { key: 'replace' }) : [replacement];
  return { ...pattern, replace, preserveCase };
}

/** Compiles the JavaScript regex that is closest to what ripgrep makes of a query. */
export function compilePattern(query: ReplaceQuery, key = 'find'): Pattern {
  const { pattern, regex, matchCase, wholeWord, multiline } = query;
  if (pattern === '') throw new InputError('there is nothing to find.', { key });
  const source = regex ? pattern : literalRegex(normalizeToLf(pattern));
  // Unicode mode is closer to ripgrep, but it rejects needless escapes such as `\-`, which ripgrep takes.
  const unicode = isValidRegex(source, 'u');
  const flags = `gm${matchCase ? '' : 'i'}${unicode ? 'u' : ''}`;
  const plain = compileRegex(source, flags, { key });
  const bounded = regex ? buildWordRegex(source, unicode) : buildLiteralWordRegex(normalizeToLf(pattern));
  return {
    find: wholeWord ? compileRegex(bounded, flags, { key }) : plain,
    view: regex && !multiline ? 'lines' : undefined,
  };
}

function isValidRegex(source: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}
