import { formatCount } from '../../../../shared/format';
import { computeDigest } from '../../../base/text/digest';
import { LineCursor } from '../../../base/text/positions';
import { languageOf } from '../languages';
import { repaired } from '../languages/grammar-workarounds';
import { PATTERN_LANGUAGES, type PatternLanguage } from '../languages/patterns';
import { parserFor } from '../parsing/parser';
import { MAX_PARSED_BYTES, MAX_SCANNED_BYTES } from '../parsing/skipped-files';
import { readUpTo, type SourceFile } from '../parsing/source-file';
import { FileProblem, type Found, startSearch } from './captures';
import { compile, isPatternLanguage, type Pattern } from './compile-pattern';
import { findInText } from './find-in-text';
import { findInTree, sieve } from './find-in-tree';
import { checkPatternSize } from './limits';
import { type Fault, parse } from './parse-pattern';
import type { FileMatches, PatternError, Query } from './query';
import { termOf } from './terms';

const MAX_MATCHES_PER_FILE = 10_000;
/** The number of characters that a long match's sample keeps of its start, and again of its end. */
const SAMPLE_END = 120;

/**
 * Searches files for a pattern, and returns a result for each in the same order. Except in `text` mode, a file has no
 * matches if the pattern does not parse in its language. A file that lacks a word of the pattern is not parsed at all.
 */
export async function structuralJob(dist: string, input: Query & { files: SourceFile[] }): Promise<FileMatches[]> {
  checkPatternSize(input);
  const patterns = new Map<PatternLanguage, Pattern | undefined>();

  async function searchFile(file: SourceFile, result: FileMatches): Promise<void> {
    const search = startSearch(input.caseSensitive);
    if (input.mode === 'text') {
      const text = read(file, MAX_SCANNED_BYTES);
      return collect(findInText(input.pattern, text, search), text, result);
    }
    const language = languageOf(file.path);
    if (!isPatternLanguage(language)) return;
    if (!patterns.has(language)) {
      const compiled = await compile(dist, language, input);
      patterns.set(language, 'value' in compiled ? compiled.value : undefined);
    }
    const pattern = patterns.get(language);
    if (!pattern) return;
    const text = read(file, MAX_PARSED_BYTES);
    const mayHold = sieve(pattern.literals, search.fold(text));
    if (!mayHold) return;
    const tree = parse(await parserFor(dist, language), repaired(language, text));
    try {
      result.broken = tree.rootNode.hasError;
      const root = termOf(tree.rootNode, text, pattern.dialect);
      collect(findInTree(pattern, root, text, mayHold, search), text, result);
    } finally {
      tree.delete();
    }
  }

  const results: FileMatches[] = [];
  for (const file of input.files) {
    const result: FileMatches = { path: file.path, matches: [], broken: false };
    await searchFile(file, result).catch((error: unknown) => {
      if (!(error instanceof FileProblem)) throw error;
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
  let closest: Fault | undefined;
  for (const language of among) {
    const compiled = await compile(dist, language, { pattern, mode: 'exact', caseSensitive: true });
    if ('value' in compiled) languages.push(language);
    else if (!closest || compiled.fault.misfit < closest.misfit) closest = compiled.fault;
  }
  if (languages.length > 0 || !closest) return { languages };
  const place = new LineCursor(pattern).positionAt(closest.offset);
  const message = `The pattern does not parse at line ${place.line + 1}, column ${place.column + 1}: ${closest.reason}.`;
  return { languages, error: { message, place } };
}

function read(file: SourceFile, maxBytes: number): string {
  const source = readUpTo(file, maxBytes);
  if (source === 'unreadable') throw new FileProblem('The file is binary, or cannot be read.');
  if (source === 'tooLarge') throw new FileProblem(`The file is over the limit of ${maxBytes / 2 ** 20} MB.`);
  return source.text;
}

/** Adds matches to the result one by one, so that those found before a limit is reached are kept. */
function collect(found: Iterable<Found>, text: string, result: FileMatches): void {
  const { matches } = result;
  // Nested matches end far from where they start, and a single `LineCursor` would walk there and back for each.
  const [starts, ends] = [new LineCursor(text), new LineCursor(text)];
  for (const { from, to, captures, scattered } of found) {
    if (matches.length === MAX_MATCHES_PER_FILE) {
      throw new FileProblem(`Stopped at ${formatCount(MAX_MATCHES_PER_FILE, 'match', 'matches')} in one file.`);
    }
    result.digest ??= computeDigest(text);
    const sources = Object.fromEntries([...captures].map(([name, { source }]) => [name, source]));
    if (Object.values(sources).some((source) => typeof source !== 'string')) result.source = text;
    const isLong = to - from > 2 * SAMPLE_END;
    const sample = isLong
      ? `${text.slice(from, from + SAMPLE_END)}…${text.slice(to - SAMPLE_END, to)}`
      : text.slice(from, to);
    // An excerpt is never longer than a sample, so shortening the match does not change what the excerpt highlights.
    const hit = { ...starts.createHit(from, Math.min(to, from + 2 * SAMPLE_END)), end: ends.positionAt(to) };
    matches.push({ ...hit, from, to, sample, captures: sources, scattered });
  }
}
