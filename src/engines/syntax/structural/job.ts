import { formatCount } from '../../../../shared/format';
import { computeDigest } from '../../../base/text/digest';
import { LineCursor } from '../../../base/text/positions';
import { detectLanguage } from '../languages';
import { applyGrammarWorkarounds } from '../languages/grammar-workarounds';
import { PATTERN_LANGUAGES, type PatternLanguage } from '../languages/patterns';
import { getParser, withSyntaxTree } from '../parsing/parser';
import { MAX_PARSED_BYTES, MAX_SCANNED_BYTES } from '../parsing/skipped-files';
import { readSourceWithLimit, type SourceFile } from '../parsing/source-file';
import type { RawMatch } from './captures';
import { convertTree } from './code-nodes';
import { compilePattern, isPatternLanguage, type Pattern } from './compile-pattern';
import { findInText } from './find-in-text';
import { createLiteralFilter, findInTree } from './find-in-tree';
import { checkPatternSize } from './limits';
import { createMatchContext, FileSearchError } from './match-context';
import type { ParseFailure } from './parse-failure';
import type { FileMatches, PatternError, Query } from './query';

const MAX_MATCHES_PER_FILE = 10_000;
/** The number of characters that a long match's sample keeps of its start, and again of its end. */
const SAMPLE_END_CHARACTERS = 120;

/**
 * Searches files for a pattern, and returns a result for each in the same order. Except in `text` mode, a file has no
 * matches if the pattern does not parse in its language. A file that lacks a word of the pattern is not parsed at all.
 */
export async function structuralJob(dist: string, input: Query & { files: SourceFile[] }): Promise<FileMatches[]> {
  checkPatternSize(input);
  const patterns = new Map<PatternLanguage, Pattern | undefined>();

  async function searchFile(file: SourceFile, result: FileMatches): Promise<void> {
    const context = createMatchContext(input.caseSensitive);
    if (input.mode === 'text') {
      const text = readTextOrThrow(file, MAX_SCANNED_BYTES);
      return collectMatches(findInText(input.pattern, text, context), text, result);
    }
    const language = detectLanguage(file.path);
    if (!isPatternLanguage(language)) return;
    if (!patterns.has(language)) {
      const compiled = await compilePattern(dist, language, input);
      patterns.set(language, 'value' in compiled ? compiled.value : undefined);
    }
    const pattern = patterns.get(language);
    if (!pattern) return;
    const text = readTextOrThrow(file, MAX_PARSED_BYTES);
    const mayContainMatch = createLiteralFilter(pattern.literals, context.foldCase(text));
    if (!mayContainMatch) return;
    withSyntaxTree(await getParser(dist, language), applyGrammarWorkarounds(language, text), (root) => {
      result.hasSyntaxErrors = root.hasError;
      collectMatches(
        findInTree(pattern, convertTree(root, text, pattern.rules), text, mayContainMatch, context),
        text,
        result,
      );
    });
  }

  const results: FileMatches[] = [];
  for (const file of input.files) {
    const result: FileMatches = { path: file.path, matches: [], hasSyntaxErrors: false };
    await searchFile(file, result).catch((error: unknown) => {
      if (!(error instanceof FileSearchError)) throw error;
      result.problem = error.message;
    });
    result.matches.sort((a, b) => a.from - b.from || b.to - a.to);
    results.push(result);
  }
  return results;
}

/**
 * Lists the languages in which a pattern parses, for the modes other than `text`. If there are none, the error is that
 * of the language that came closest, and a tie goes to the first of `among`. Trying a language loads its grammar.
 */
export async function checkPatternJob(
  dist: string,
  { pattern, among = PATTERN_LANGUAGES }: { pattern: string; among?: readonly PatternLanguage[] },
): Promise<{ languages: PatternLanguage[]; error?: PatternError }> {
  checkPatternSize({ pattern, mode: 'exact' });
  const languages: PatternLanguage[] = [];
  let closest: ParseFailure | undefined;
  for (const language of among) {
    const compiled = await compilePattern(dist, language, { pattern, mode: 'exact', caseSensitive: true });
    if ('value' in compiled) languages.push(language);
    else if (!closest || compiled.failure.errorScore < closest.errorScore) closest = compiled.failure;
  }
  if (languages.length > 0 || !closest) return { languages };
  const place = new LineCursor(pattern).positionAt(closest.offset);
  const message = `The pattern does not parse at line ${place.line + 1}, column ${place.column + 1}: ${closest.reason}.`;
  return { languages, error: { message, place } };
}

function readTextOrThrow(file: SourceFile, maxBytes: number): string {
  const source = readSourceWithLimit(file, maxBytes);
  if (source === 'unreadable') throw new FileSearchError('The file is binary, or cannot be read.');
  if (source === 'tooLarge') throw new FileSearchError(`The file is over the limit of ${maxBytes / 2 ** 20} MB.`);
  return source.text;
}

/** Adds matches to the result one by one, so that those found before a limit is reached are kept. */
function collectMatches(found: Iterable<RawMatch>, text: string, result: FileMatches): void {
  const { matches } = result;
  // Nested matches end far from where they start, and a single `LineCursor` would walk there and back for each.
  const [starts, ends] = [new LineCursor(text), new LineCursor(text)];
  for (const { from, to, captures, scattered } of found) {
    if (matches.length === MAX_MATCHES_PER_FILE) {
      throw new FileSearchError(`Stopped at ${formatCount(MAX_MATCHES_PER_FILE, 'match', 'matches')} in one file.`);
    }
    result.digest ??= computeDigest(text);
    const sources = Object.fromEntries([...captures].map(([name, { source }]) => [name, source]));
    if (Object.values(sources).some((source) => typeof source !== 'string')) result.source = text;
    const isLong = to - from > 2 * SAMPLE_END_CHARACTERS;
    const sample = isLong
      ? `${text.slice(from, from + SAMPLE_END_CHARACTERS)}…${text.slice(to - SAMPLE_END_CHARACTERS, to)}`
      : text.slice(from, to);
    // An excerpt is never longer than a sample, so shortening the match does not change what the excerpt highlights.
    const hit = { ...starts.createHit(from, Math.min(to, from + 2 * SAMPLE_END_CHARACTERS)), end: ends.positionAt(to) };
    matches.push({ ...hit, from, to, sample, captures: sources, scattered });
  }
}
