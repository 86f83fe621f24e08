// Writes the text of a results document, which has a block like this for each file:
//
//   ───┐¹ src/cart.ts
//   9  │const total = 0;
//   ┄┄┄┄
//   41 │return total;
//   ───┘¹
//
// The marks are characters that no keyboard has, so typed text is not taken for one, and a find does not match one. The
// raised number says which file the block is for. The dotted line stands for lines that are not shown, and so tells
// whether a new line comes after line 9 or before line 41. Nothing is indented, so the editor indents no new line.
import { type Excerpt, getLinesAt } from './excerpt';

export const BAR = '│';
export const GAP = '┄';
const RAISED_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Writes each file's lines as its current version has them. */
export function formatResults(excerpts: readonly Excerpt[]): string {
  const width = getNumberWidth(excerpts);
  const output: string[] = [];
  for (const [file, excerpt] of excerpts.entries()) {
    output.push(formatHeading(excerpt, file, width));
    for (const [index, { line }] of excerpt.lines.entries()) {
      if (followsGap(excerpt, index)) output.push(GAP.repeat(width + 1));
      for (const text of getLinesAt(excerpt, excerpt.current.changes, index))
        output.push(`${String(line + 1).padEnd(width)}${BAR}${text}`);
    }
    output.push(formatClosing(file, width));
  }
  return `${output.join('\n')}\n`;
}

/** Returns the width of what comes before the bar: the longest line number, and a space. */
export function getNumberWidth(excerpts: readonly Excerpt[]): number {
  const last = excerpts.reduce((most, { lines }) => Math.max(most, lines.at(-1)?.line ?? 0), 0);
  return String(last + 1).length + 1;
}

export function formatHeading({ label }: Excerpt, file: number, width: number): string {
  return `${'─'.repeat(width)}┐${formatTag(file)} ${label.replace(/[\r\n]/g, ' ')}`.trimEnd();
}

export function formatClosing(file: number, width: number): string {
  return `${'─'.repeat(width)}┘${formatTag(file)}`;
}

/** Tells whether the file has lines that are not shown between this shown line and the one before it. */
export function followsGap({ lines }: Excerpt, index: number): boolean {
  return index > 0 && lines[index]?.line !== (lines[index - 1]?.line ?? 0) + 1;
}

/** Returns the index of the file that the raised number of a heading names, or -1 if the line has none. */
export function parseTag(heading: string): number {
  const raised = /┐([⁰¹²³⁴-⁹]+)/.exec(heading)?.[1] ?? '';
  return Number([...raised].map((digit) => RAISED_DIGITS.indexOf(digit)).join('')) - 1;
}

function formatTag(file: number): string {
  return [...String(file + 1)].map((digit) => RAISED_DIGITS[Number(digit)]).join('');
}
