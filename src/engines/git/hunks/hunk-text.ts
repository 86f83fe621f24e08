// This module turns the bytes of hunks into text to show, and searches that text.
import { isUtf8 } from 'node:buffer';
import { literalRegex } from '../../../../shared/regex';
import { decodeFile } from '../../../base/text/encoding';
import { formatHunk } from '../parse-diff';
import type { Hunk } from './hunk';

interface ChangedLine {
  sign: '+' | '-';
  text: string;
  /** The line in the new version, from 0. For a removed line, it is the line that follows the gap. */
  line: number;
}

export interface HunkText {
  /** The hunk as a diff with no file header. It is empty if the hunk has no lines. */
  patch: string;
  changedLines: ChangedLine[];
}

/** The line that stands for a hunk in its row, and the part of that line that the query matches. */
export interface HunkMatch {
  shown?: ChangedLine;
  span?: readonly [start: number, end: number];
}

/** Decodes a hunk. `getEncoding` is asked for the file's configured encoding only if the hunk is not UTF-8. */
export function decodeHunk({ parts }: Hunk, getEncoding: () => string): HunkText {
  const bytes = Buffer.from(parts.map(formatHunk).join(''), 'latin1');
  const decoded = (isUtf8(bytes) ? undefined : decodeFile(bytes, getEncoding())) ?? bytes.toString();
  const patch = decoded.replace(/(?<=\n[ +-])\ufeff/g, '');
  const changedLines: ChangedLine[] = [];
  let line = 0;
  for (const text of patch.split(/\r?\n/)) {
    const [sign] = text;
    if (sign === '@') line = Math.max(0, Number(/\+(\d+)/.exec(text)?.[1]) - 1);
    if (sign === '+' || sign === '-') changedLines.push({ sign, text: text.slice(1), line });
    if (sign === '+' || sign === ' ') line++;
  }
  return { patch, changedLines };
}

/**
 * Makes a search for hunks that have each word of the query in a changed line or in their description, such as their
 * path. A word with no capitals matches any case. Fuzzy matching would not do, as a long hunk has almost any letters.
 */
export function createHunkSearch(query: string): (text: HunkText, description: string) => HunkMatch | undefined {
  const words = query.split(/\s+/).filter(Boolean);
  const patterns = words.map((word) => new RegExp(literalRegex(word), word === word.toLowerCase() ? 'iu' : 'u'));
  return ({ changedLines }, description) => {
    const isFound = (pattern: RegExp): boolean =>
      pattern.test(description) || changedLines.some(({ text }) => pattern.test(text));
    if (!patterns.every(isFound)) return undefined;
    let best: { shown?: ChangedLine; score: number } = { score: -1 };
    for (const changed of changedLines) {
      // The line with the most words wins. Among equals, it is the first that has text, and was added if any was.
      const matches = patterns.filter((pattern) => pattern.test(changed.text)).length;
      const score = 4 * matches + (/\S/.test(changed.text) ? 2 : 0) + (changed.sign === '+' ? 1 : 0);
      if (score > best.score) best = { shown: changed, score };
    }
    const { shown } = best;
    const match = shown && patterns.map((pattern) => pattern.exec(shown.text)).find(Boolean);
    return { shown, span: match ? [match.index, match.index + match[0].length] : undefined };
  };
}
