import { replaceLoneCr } from '../../../base/text/line-ends';
import { createExcerpt, LineCursor } from '../../../base/text/positions';
import { applyEdits, difference, type Edit, shift } from './edit';

const CONTEXT_LINES = 3;
const MAX_DIFF_LINES = 2000;
/** A longer line is cut to a slice round its first change. */
const MAX_LINE_CHARACTERS = 500;

/** Whole lines, with their endings, that give way to others. `line` is that of the first, from 0. */
interface Block {
  line: number;
  removed: string[];
  added: string[];
}

/** A unified diff for the eye: long lines and long diffs are cut, and say so. */
export function unifiedDiff(name: string, text: string, edits: readonly Edit[]): string {
  const lines = linesOf(text);
  const output = [`--- a/${name}`, `+++ b/${name}`];
  let grown = 0;
  for (const { from, to, blocks } of hunksOf(blocksOf(text, edits), lines.length)) {
    const growth = blocks.reduce((sum, { removed, added }) => sum + added.length - removed.length, 0);
    output.push(`@@ -${range(from, to - from)} +${range(from + grown, to - from + growth)} @@`);
    grown += growth;
    for (const line of hunkLines(lines, from, to, blocks)) {
      if (output.length >= MAX_DIFF_LINES) return `${output.join('\n')}\n\\ The rest of the changes are not shown\n`;
      output.push(line);
    }
  }
  return `${output.join('\n')}\n`;
}

function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function blocksOf(text: string, edits: readonly Edit[]): Block[] {
  const places = new LineCursor(text);
  const groups: { line: number; lastLine: number; from: number; end: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const { line, column } = places.positionAt(edit.start);
    const reach = { lastLine: places.positionAt(edit.end).line, end: edit.end };
    const last = groups.at(-1);
    if (last?.lastLine === line) Object.assign(last, reach).edits.push(edit);
    else if (groups.length < MAX_DIFF_LINES) groups.push({ line, from: edit.start - column, edits: [edit], ...reach });
    else break;
  }
  const lfText = replaceLoneCr(text);
  return groups.map(({ line, from, end, edits }) => {
    const old = text.slice(from, lfText.indexOf('\n', end) + 1 || text.length);
    return trimmed({ line, removed: linesOf(old), added: linesOf(applyEdits(old, shift(edits, -from))) });
  });
}

/** Without the lines at either end that stay as they are. */
function trimmed({ line, removed, added }: Block): Block {
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) {
    removed.pop();
    added.pop();
  }
  let same = 0;
  while (same < removed.length && removed[same] === added[same]) same++;
  return { line: line + same, removed: removed.slice(same), added: added.slice(same) };
}

function hunksOf(blocks: readonly Block[], lineCount: number) {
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

function range(from: number, length: number): string {
  return `${length === 0 ? from : from + 1},${length}`;
}

function* hunkLines(lines: readonly string[], from: number, to: number, blocks: readonly Block[]): Generator<string> {
  let at = from;
  for (const { line, removed, added } of blocks) {
    yield* shown(' ', lines.slice(at, line));
    yield* shown('-', removed, added);
    yield* shown('+', added, removed);
    at = line + removed.length;
  }
  yield* shown(' ', lines.slice(at, to));
}

function* shown(sign: string, lines: readonly string[], counterparts: readonly string[] = []): Generator<string> {
  for (const [at, line] of lines.entries()) {
    const other = counterparts[at] ?? '';
    const bare = line.replace(/(?:\r\n?|\n)$/, '');
    const change = bare.length > MAX_LINE_CHARACTERS ? difference(bare, other).start : undefined;
    const losesOrGainsCr = line.endsWith('\r\n') && other === `${bare}\n`;
    yield sign +
      (change === undefined ? bare : createExcerpt(bare, change, change).excerpt) +
      (losesOrGainsCr ? '␍' : '');
    if (line === bare) yield '\\ No newline at end of file';
  }
}
