// This module follows lines from one version of a text to another. Lines count from 0.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ProcessError } from '../../base/process/child-process';
import { DIFF_OPTIONS, type DiffHunk, parseFileDiffs } from './parse-diff';
import { type Repository, streamGit } from './run-git';

/** The lines from `start` up to, but not including, `end`. */
export interface LineRange {
  start: number;
  end: number;
}

/** A run of lines, and the lines that replace it. Either may be empty. */
export interface LineEdit {
  from: LineRange;
  to: LineRange;
}

/** Lists the runs of changed lines in the hunks of one file. */
export function listLineEdits(hunks: readonly DiffHunk[]): LineEdit[] {
  const edits: LineEdit[] = [];
  for (const { oldStart, oldCount, newStart, newCount, lines } of hunks) {
    let [oldLine, newLine] = [oldStart - Math.sign(oldCount), newStart - Math.sign(newCount)];
    let edit: LineEdit | undefined;
    for (const [sign] of lines) {
      if (sign === ' ') [edit, oldLine, newLine] = [undefined, oldLine + 1, newLine + 1];
      if (sign !== '-' && sign !== '+') continue;
      if (!edit) {
        edit = { from: { start: oldLine, end: oldLine }, to: { start: newLine, end: newLine } };
        edits.push(edit);
      }
      if (sign === '-') edit.from.end = ++oldLine;
      else edit.to.end = ++newLine;
    }
  }
  return edits;
}

/**
 * Returns what the edits make of a line. That is one line, unless it is in a run that changed its length. It is then
 * all that replaced the run, which is empty for a run that was deleted.
 */
export function mapLine(edits: readonly LineEdit[], line: number): LineRange {
  const edit = edits.findLast(({ from }) => from.start <= line);
  const shift = edit ? edit.to.end - edit.from.end : 0;
  if (edit && line < edit.from.end && shift !== edit.to.start - edit.from.start) return edit.to;
  return { start: line + shift, end: line + shift + 1 };
}

/** Returns the range that covers all that the edits make of some lines, or undefined if they delete every one. */
export function mapRange(edits: readonly LineEdit[], { start, end }: LineRange): LineRange | undefined {
  const mapped = { start: mapLine(edits, start).start, end: mapLine(edits, end - 1).end };
  return mapped.start < mapped.end ? mapped : undefined;
}

/** Splits a text where the editor does. A final line break starts no further line. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

/** Finds the edits that turn one text into another, apart from line endings. Git compares two temporary files. */
export async function compareTexts(
  { executable }: Repository,
  texts: readonly [from: string, to: string],
  signal?: AbortSignal,
): Promise<LineEdit[]> {
  const [from = '', to = ''] = texts.map((text) => text.replace(/\r\n?/g, '\n').replace(/(?<=[^\n])$/, '\n'));
  if (from === to) return [];
  const root = await mkdtemp(join(tmpdir(), 'code-telescope-'));
  const chunks: Buffer[] = [];
  try {
    await writeFile(join(root, 'from'), from);
    await writeFile(join(root, 'to'), to);
    const args = ['diff', '--no-index', '--text', '--unified=0', ...DIFF_OPTIONS, 'from', 'to'];
    for await (const chunk of streamGit({ executable, root }, args, signal)) chunks.push(chunk);
  } catch (error) {
    // Git exits with 1 to say that the files differ.
    if (!(error instanceof ProcessError && error.outcome === 1 && chunks.length > 0)) throw error;
  } finally {
    await rm(root, { recursive: true, force: true, maxRetries: 3 });
  }
  return listLineEdits(parseFileDiffs(Buffer.concat(chunks)).flatMap(({ hunks }) => hunks));
}
