import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { checkPatternJob, structuralJob } from '../../../../src/engines/syntax/structural/job';
import type { FileMatches, Query } from '../../../../src/engines/syntax/structural/query';
import { findRequiredWords } from '../../../../src/engines/syntax/structural/required-words';

export const dist = resolve('dist');

export type Options = Partial<Omit<Query, 'pattern'>> & { as?: string };

/** Searches code as a file with the extension `as`, and checks on the way that narrowing would have kept it. */
export async function search(pattern: string, text: string, options: Options = {}): Promise<FileMatches> {
  const { as = 'tsx', mode = 'include', caseSensitive = true } = options;
  const [result] = await structuralJob(dist, { files: [{ path: `a.${as}`, text }], pattern, mode, caseSensitive });
  if (!result) throw new Error('The job did not answer for the file.');
  const even = (words: string): string => (caseSensitive ? words : words.toLowerCase());
  for (const word of result.matches.length > 0 ? findRequiredWords({ pattern, mode }) : []) {
    expect(even(text)).toContain(even(word));
  }
  return result;
}

export async function found(pattern: string, text: string, options?: Options): Promise<string[]> {
  return (await search(pattern, text, options)).matches.map(({ from, to }) => text.slice(from, to));
}

export function check(input: Parameters<typeof checkPatternJob>[1]): ReturnType<typeof checkPatternJob> {
  return checkPatternJob(dist, input);
}

export type Row = [pattern: string, finds: string, doesNotFind: string];

/** One test a row. `within` is code that the samples are put into, at its `…`. */
export function table(options: Options & { within?: string }, rows: Row[]): void {
  const inFile = (sample: string): string => (options.within ?? '…').split('…').join(sample);
  test.each(rows)('%j finds %j but not %j', async (pattern, finds, doesNotFind) => {
    const [hit, miss] = [
      await search(pattern, inFile(finds), options),
      await search(pattern, inFile(doesNotFind), options),
    ];
    expect([hit.hasSyntaxErrors, miss.hasSyntaxErrors, hit.problem, miss.problem]).toEqual([
      false,
      false,
      undefined,
      undefined,
    ]);
    expect(hit.matches).not.toEqual([]);
    expect(miss.matches).toEqual([]);
  });
}
