// Describes what a results document shows of one file, and what its saves have made of those lines.
import type { Span } from '../../../shared/row';
import { computeDigest } from '../../base/text/digest';
import type { TextPosition } from '../../base/text/positions';
import { normalizeToLf } from '../replace/edits/line-endings';

/** An excerpt remembers this many versions of its file, which is more than the replaces that can be undone. */
const MAX_VERSIONS = 25;

/** A line as it was when the document was made. Its number names it from then on, even if a save moves it. */
interface ShownLine {
  /** The line's position in the file, counted from 0. */
  line: number;
  text: string;
  /** The parts of the text that rows pointed at. */
  matches?: Span[];
}

/**
 * Gives the lines that stand in place of each changed line, by that line's index in `Excerpt.lines`. A deleted line has
 * none.
 */
export type LineChanges = Record<number, string[]>;

/** A version is a text that the file has had: the original one, with some changes to the shown lines. */
export interface Version {
  digest: string;
  changes: LineChanges;
}

export interface Excerpt {
  /** The path by which the replace engine knows the file or the notebook's cell. */
  path: string;
  /** The name in the heading. It is only shown, and never decides which file is written. */
  label: string;
  /** How many lines the whole file had. As in an editor, a final line break is followed by an empty line. */
  lineCount: number;
  lines: ShownLine[];
  /** The version that the file was last known to have. */
  current: Version;
  /** The other versions, the oldest first. An undo can take the file back to one of them. */
  others: Version[];
}

/** A place is the range of one row. A row that is a whole file has none. */
export type Place = { start: TextPosition; end: TextPosition } | undefined;

/** Picks the lines of a file that these places cover, and `context` lines on each side of them. */
export function createExcerpt(
  { path, label }: Pick<Excerpt, 'path' | 'label'>,
  text: string,
  places: readonly Place[],
  context: number,
): Excerpt {
  const all = normalizeToLf(text).split('\n');
  const lastLine = all.length > 1 && all.at(-1) === '' ? all.length - 2 : all.length - 1;
  const shown = new Map<number, ShownLine>();
  const show = (from: number, to: number): void => {
    for (let line = Math.max(from, 0); line <= Math.min(to, lastLine); line++) {
      // The copy lets go of the file's whole text, and is what the line becomes when the document is saved as UTF-8.
      if (!shown.has(line)) shown.set(line, { line, text: Buffer.from(all[line] ?? '').toString() });
    }
  };
  for (const place of places) {
    if (!place) {
      show(0, lastLine);
      continue;
    }
    const { start, end } = place;
    const first = Math.min(start.line, lastLine);
    show(first - context, Math.max(first, end.column === 0 ? end.line - 1 : end.line) + context);
    const matched = shown.get(start.line);
    if (!matched) continue;
    matched.matches ??= [];
    matched.matches.push([start.column, end.line === start.line ? end.column : matched.text.length]);
  }
  const lines = [...shown.values()].sort((a, b) => a.line - b.line);
  return { path, label, lineCount: all.length, lines, current: { digest: digestLines(text), changes: {} }, others: [] };
}

/** Hashes a text apart from its line endings, which an editor may write in its own way. */
export function digestLines(text: string): string {
  return computeDigest(normalizeToLf(text));
}

/** Returns the lines that stand in place of the shown line with this index. */
export function getLinesAt({ lines }: Excerpt, changes: LineChanges, index: number): string[] {
  return changes[index] ?? [lines[index]?.text ?? ''];
}

/** Returns the position, in the file's current version, of the shown line with this index. */
export function getCurrentLine({ lines, current }: Excerpt, index: number): number {
  const earlier = Object.entries(current.changes).filter(([changed]) => Number(changed) < index);
  return earlier.reduce((line, [, { length }]) => line + length - 1, lines[index]?.line ?? 0);
}

/** Finds the version that a text is. Returns undefined if something other than the document has changed the file. */
export function findVersion({ current, others }: Excerpt, text: string): Version | undefined {
  const digest = digestLines(text);
  return [current, ...others].find((version) => version.digest === digest);
}

export function rememberVersion(excerpt: Excerpt, version: Version): void {
  excerpt.others = [...excerpt.others.filter(({ digest }) => digest !== version.digest), version].slice(-MAX_VERSIONS);
}

export function setCurrentVersion(excerpt: Excerpt, version: Version): void {
  if (version === excerpt.current) return;
  excerpt.others = excerpt.others.filter((other) => other !== version);
  rememberVersion(excerpt, excerpt.current);
  excerpt.current = version;
}
