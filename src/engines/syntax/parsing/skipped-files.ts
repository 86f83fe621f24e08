import { formatCount } from '../../../../shared/format';

/** A syntax tree takes about 50 times the memory of its text, so larger files are not parsed. */
export const MAX_PARSED_BYTES = 4 * 2 ** 20;
/** The size limit for text that is scanned without building a tree, such as C. */
export const MAX_SCANNED_BYTES = 64 * 2 ** 20;

const REASONS = {
  noGrammar: 'with no grammar',
  tooLarge: 'over the size limit',
  unreadable: 'binary or unreadable',
  failed: 'that the parser failed on',
} as const;

/** Why a file was not searched. */
export type SkipReason = keyof typeof REASONS;

/** How many files were not searched, by reason. */
export type SkippedCounts = Readonly<Partial<Record<SkipReason, number>>>;

export function countSkippedFile(skipped: SkippedCounts, reason: SkipReason): SkippedCounts {
  return { ...skipped, [reason]: (skipped[reason] ?? 0) + 1 };
}

/** Returns a status text such as "Skipped 3 files with no grammar.", or undefined if no file was skipped. */
export function describeSkippedFiles(skipped: SkippedCounts): string | undefined {
  const parts = Object.entries(REASONS).flatMap(([reason, words]) => {
    const files = skipped[reason as SkipReason];
    return files ? [`${formatCount(files, 'file')} ${words}`] : [];
  });
  return parts.length > 0 ? `Skipped ${parts.join(', ')}.` : undefined;
}
