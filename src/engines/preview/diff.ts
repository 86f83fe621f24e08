import type { Line } from '../../../shared/preview';
import { listReplacements, markChangedWords, type Replacement } from './changed-words';
import { clipLine, type Lines } from './lines';

const HIDDEN_HEADER_LINE = /^(index |--- |\+\+\+ |(dis)?similarity index )/;

/**
 * Parses a unified diff into lines to show, each in the language of its file and with the changed words marked. The
 * patch parsers of libraries do not fit, because this must also show git's combined diffs, and keep any text that is
 * not part of a hunk.
 */
export function parseDiff(patch: string, detectLanguage: (path: string) => string | undefined, path = ''): Lines {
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
  return markWhenRead(lines);
}

/** Compares only the lines that are read, so that a long diff shows as soon as a short one. */
function markWhenRead(lines: Line[]): Lines {
  const unmarked = new Map<Line, Replacement>();
  for (let at = 0; at < lines.length; ) {
    const first = at;
    while (lines[at]?.role === 'removed') at++;
    const removed = lines.slice(first, at);
    // Git's note that a line has no line feed may stand between the two runs.
    if (removed.length > 0 && lines[at]?.text.startsWith('\\ ') && !lines[at]?.number) at++;
    const firstAdded = at;
    while (lines[at]?.role === 'added') at++;
    for (const replacement of listReplacements(removed, lines.slice(firstAdded, at)))
      for (const line of replacement.flat()) unmarked.set(line, replacement);
    if (at === first) at++;
  }
  const readLine = (line: Line): Line => {
    const replacement = unmarked.get(line);
    if (replacement) markChangedWords(replacement);
    for (const marked of replacement?.flat() ?? []) unmarked.delete(marked);
    return clipLine(line);
  };
  return { count: lines.length, slice: (from, to) => lines.slice(from, to).map(readLine) };
}
