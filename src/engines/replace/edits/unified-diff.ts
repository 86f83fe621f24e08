// The `diff` package is not used here. It searches two whole texts for their differences, which is slow for a large
// file with many changes, whereas the edits already say where the differences are. It also cannot cut long lines.
import { replaceLoneCr } from '../../../base/text/line-ends';
import { createExcerpt, LineCursor } from '../../../base/text/positions';
import { applyEdits, computeMinimalEdit, type Edit, shiftEdits } from './edit';

const CONTEXT_LINES = 3;
const MAX_DIFF_LINES = 2000;
/** A longer line is cut to an excerpt around its first change. */
const MAX_LINE_CHARACTERS = 500;

/**
 * A run of whole lines, with their endings, and the lines that replace them. `line` is the first one's index, from 0.
 */
interface Block {
  line: number;
  removed: string[];
  added: string[];
}

/**
 * Formats edits as a unified diff for the preview. Long lines and long diffs are visibly cut, so it is not a patch to
 * apply.
 */
export function formatUnifiedDiff(name: string, text: string, edits: readonly Edit[]): string {
  const lines = splitLines(text);
  const output = [`--- a/${name}`, `+++ b/${name}`];
  let addedLineCount = 0;
  for (const { from, to, blocks } of groupIntoHunks(groupIntoBlocks(text, edits), lines.length)) {
    const growth = blocks.reduce((sum, { removed, added }) => sum + added.length - removed.length, 0);
    output.push(`@@ -${formatRange(from, to - from)} +${formatRange(from + addedLineCount, to - from + growth)} @@`);
    addedLineCount += growth;
    for (const line of formatHunkLines(lines, from, to, blocks)) {
      if (output.length >= MAX_DIFF_LINES) return `${output.join('\n')}\n\\ The rest of the changes are not shown\n`;
      output.push(line);
    }
  }
  return `${output.join('\n')}\n`;
}

function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function groupIntoBlocks(text: string, edits: readonly Edit[]): Block[] {
  const cursor = new LineCursor(text);
  const groups: { line: number; lastLine: number; from: number; end: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const { line, column } = cursor.positionAt(edit.start);
    const reach = { lastLine: cursor.positionAt(edit.end).line, end: edit.end };
    const last = groups.at(-1);
    if (last?.lastLine === line) Object.assign(last, reach).edits.push(edit);
    else if (groups.length < MAX_DIFF_LINES) groups.push({ line, from: edit.start - column, edits: [edit], ...reach });
    else break;
  }
  const lfText = replaceLoneCr(text);
  return groups.map(({ line, from, end, edits }) => {
    const old = text.slice(from, lfText.indexOf('\n', end) + 1 || text.length);
    return trimUnchangedLines({
      line,
      removed: splitLines(old),
      added: splitLines(applyEdits(old, shiftEdits(edits, -from))),
    });
  });
}

/** Removes the lines at either end of a block that do not change. */
function trimUnchangedLines({ line, removed, added }: Block): Block {
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) {
    removed.pop();
    added.pop();
  }
  let same = 0;
  while (same < removed.length && removed[same] === added[same]) same++;
  return { line: line + same, removed: removed.slice(same), added: added.slice(same) };
}

function groupIntoHunks(blocks: readonly Block[], lineCount: number) {
  const hunks: { from: number; to: number; blocks: Block[] }[] = [];
  for (const block of blocks) {
    const from = Math.max(0, block.line - CONTEXT_LINES);
    const to = Math.min(lineCount, block.line + block.removed.length + CONTEXT_LINES);
    const last = hunks.at(-1);
    if (last && from <= last.to) Object.assign(last, { to }).blocks.push(block);
    else hunks.push({ from, to, blocks: [block] });
  }
  return hunks;
}

function formatRange(from: number, length: number): string {
  return `${length === 0 ? from : from + 1},${length}`;
}

function* formatHunkLines(
  lines: readonly string[],
  from: number,
  to: number,
  blocks: readonly Block[],
): Generator<string> {
  let at = from;
  for (const { line, removed, added } of blocks) {
    yield* formatLines(' ', lines.slice(at, line));
    yield* formatLines('-', removed, added);
    yield* formatLines('+', added, removed);
    at = line + removed.length;
  }
  yield* formatLines(' ', lines.slice(at, to));
}

/** Yields lines with a diff sign. `counterparts` are the lines on the other side of the same change. */
function* formatLines(sign: string, lines: readonly string[], counterparts: readonly string[] = []): Generator<string> {
  for (const [at, line] of lines.entries()) {
    const other = counterparts[at] ?? '';
    const withoutEnding = line.replace(/(?:\r\n?|\n)$/, '');
    const change =
      withoutEnding.length > MAX_LINE_CHARACTERS ? computeMinimalEdit(withoutEnding, other).start : undefined;
    const losesOrGainsCr = line.endsWith('\r\n') && other === `${withoutEnding}\n`;
    yield sign +
      (change === undefined ? withoutEnding : createExcerpt(withoutEnding, change, change).excerpt) +
      (losesOrGainsCr ? '␍' : '');
    if (line === withoutEnding) yield '\\ No newline at end of file';
  }
}
