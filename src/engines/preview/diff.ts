import type { Line } from '../../../shared/preview';
import { clipLine } from './lines';

const HIDDEN_HEADER_LINE = /^(index |--- |\+\+\+ |(dis)?similarity index )/;

/**
 * Parses a unified diff into lines to show, each in the language of its file and with the changed part marked. The
 * patch parsers of libraries do not fit, because this must also show git's combined diffs, and keep any text that is
 * not part of a hunk.
 */
export function parseDiff(patch: string, detectLanguage: (path: string) => string | undefined, path = ''): Line[] {
  const lines: Line[] = [];
  let language = detectLanguage(path);
  /** Inside a hunk, this holds the number of sign columns (two for a merge) and the next line numbers. */
  let hunk: { signs: number; old: number; new: number } | undefined;
  let inHeader = path !== '';
  for (const raw of patch.replace(/\n$/, '').split('\n')) {
    const text = raw.replace(/\r$/, '');
    const file = /^diff --(?:git "?a\/.+? "?b\/|cc |combined )(.+?)"?$/.exec(text)?.[1];
    const range = /^(@@+) -(\d+)[-\d, ]* \+(\d+)/.exec(text);
    if (file !== undefined) {
      [language, hunk, inHeader] = [detectLanguage(file), undefined, true];
      lines.push({ text: file, role: 'file' });
    } else if (range) {
      hunk = { signs: (range[1] as string).length - 1, old: Number(range[2]), new: Number(range[3]) };
      lines.push({ text, role: 'hunk' });
    } else if (hunk && /^[ +-]|^$/.test(text)) {
      const signs = text.slice(0, hunk.signs);
      const role = signs.includes('-') ? 'removed' : signs.includes('+') ? 'added' : undefined;
      lines.push({ text: text.slice(hunk.signs), role, language, number: role === 'removed' ? hunk.old : hunk.new });
      if (role !== 'added') hunk.old++;
      if (role !== 'removed') hunk.new++;
    } else if (!inHeader || !HIDDEN_HEADER_LINE.test(text)) {
      lines.push({ text, role: inHeader ? 'note' : undefined });
    }
  }
  markChanges(lines);
  return lines.map(clipLine);
}

/** Marks what differs in each pair of lines, wherever a run of removed lines is followed by as many added lines. */
function markChanges(lines: Line[]): void {
  for (let at = 0; at < lines.length; at++) {
    const first = at;
    while (lines[at]?.role === 'removed') at++;
    const size = at - first;
    let added = 0;
    while (size > 0 && lines[at + added]?.role === 'added') added++;
    for (let pair = 0; added === size && pair < size; pair++)
      markDifference(lines[first + pair] as Line, lines[at + pair] as Line);
  }
}

function markDifference(before: Line, after: Line): void {
  const shortest = Math.min(before.text.length, after.text.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && before.text[head] === after.text[head]) head++;
  while (head + tail < shortest && before.text.at(-1 - tail) === after.text.at(-1 - tail)) tail++;
  if (head + tail === 0) return;
  for (const line of [before, after]) line.mark = [head, line.text.length - tail];
}
