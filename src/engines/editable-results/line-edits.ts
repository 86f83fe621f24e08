// Turns the difference between two versions of an excerpt into edits for the replace engine.
import { applyEdits, computeMinimalEdit, dropNoOpEdits, type Edit, shiftEdits } from '../replace/edits/edit';
import { createLfOffsetMapper, normalizeToLf } from '../replace/edits/line-endings';
import { SkipError } from '../replace/files/skip';
import { dropOverlappingEdits } from '../replace/worker/disputes';
import { digestLines, type Excerpt, getLinesAt, type LineChanges } from './excerpt';

export interface LineEdits {
  /** Their line breaks are LFs. The replace engine writes each like the ending of its line. */
  edits: Edit[];
  /** How many lines the edits change, add or delete. */
  changedLines: number;
  /** The digest of the version that the edits make. */
  digest: string;
}

/** Returns the edits that turn `text`, which is the version with the changes `from`, into the one with the changes `to`. */
export function computeLineEdits(excerpt: Excerpt, text: string, from: LineChanges, to: LineChanges): LineEdits {
  const lfText = normalizeToLf(text);
  const tail = findTail(excerpt, from, to);
  const lfEdits: Edit[] = [];
  const tailLines: { old: string[]; wanted: string[] } = { old: [], wanted: [] };
  let changedLines = 0;
  let offset = 0;
  let nextLine = 0;
  for (const [index, { line }] of excerpt.lines.entries()) {
    const [old, wanted] = [getLinesAt(excerpt, from, index), getLinesAt(excerpt, to, index)];
    changedLines += countChangedLines(old, wanted);
    if (index >= tail) {
      for (const each of old) tailLines.old.push(each);
      for (const each of wanted) tailLines.wanted.push(each);
      continue;
    }
    for (; nextLine < line; nextLine++) offset = lfText.indexOf('\n', offset) + 1;
    const oldText = joinWithEndings(old);
    const edit =
      old.length > 0 && wanted.length > 0
        ? computeMinimalEdit(old.join('\n'), wanted.join('\n'))
        : { start: 0, end: oldText.length, text: joinWithEndings(wanted) };
    lfEdits.push(...shiftEdits([edit], offset));
    offset += oldText.length;
    nextLine++;
  }
  const isWholeFile = excerpt.lines[tail]?.line === 0;
  const joinTail = (lines: string[]): string => (isWholeFile ? lines : ['', ...lines]).join('\n');
  const start = lfText.length - joinTail(tailLines.old).length;
  lfEdits.push({ start, end: lfText.length, text: joinTail(tailLines.wanted) });

  const merged = mergeSameStarts(dropNoOpEdits(lfEdits, lfText));
  const toOffset = createLfOffsetMapper(text);
  const edits = merged.map((edit) => ({ ...edit, start: toOffset(edit.start), end: toOffset(edit.end) }));
  const digest = digestLines(applyEdits(lfText, merged));
  if (text.includes('\r') && digestLines(applyEdits(text, dropOverlappingEdits(edits, text).agreed)) !== digest)
    throw new SkipError('failed', 'would lose a line, where a CR and an LF would become one line ending');
  return { edits, changedLines, digest };
}

/**
 * The file's last line has no ending, so the lines that come or go at the very end take the line break before them
 * along. This returns the index of the first such line, or the number of shown lines if there is none.
 */
function findTail(excerpt: Excerpt, from: LineChanges, to: LineChanges): number {
  const { lines, lineCount } = excerpt;
  let tail = lines.length;
  const endsFile = (index: number): boolean => lines[index]?.line === lineCount - (lines.length - index);
  while (endsFile(tail - 1) && (from[tail - 1]?.length === 0 || to[tail - 1]?.length === 0)) tail--;
  return tail;
}

function joinWithEndings(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

function countChangedLines(old: readonly string[], wanted: readonly string[]): number {
  const shorter = Math.min(old.length, wanted.length);
  let same = 0;
  while (same < shorter && old[same] === wanted[same]) same++;
  for (let back = 1; same < shorter && old.at(-back) === wanted.at(-back); back++) same++;
  return Math.max(old.length, wanted.length) - same;
}

/** The replace engine takes edits with distinct starts, so an insertion joins the edit that starts where it does. */
function mergeSameStarts(edits: readonly Edit[]): Edit[] {
  const merged: Edit[] = [];
  for (const edit of edits) {
    const insertion = merged.at(-1)?.start === edit.start ? merged.pop() : undefined;
    merged.push({ ...edit, text: (insertion?.text ?? '') + edit.text });
  }
  return merged;
}
