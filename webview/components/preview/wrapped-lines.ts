/** For each line that is wrapped, by its index, this holds how many rows it takes beyond the first. */
export type ExtraRows = ReadonlyMap<number, number>;

/** Returns the first row of a line. For the number of lines, that is the number of rows. */
export function findRowOfLine(extraRows: ExtraRows, line: number): number {
  let row = line;
  for (const [wrapped, extra] of extraRows) if (wrapped < line) row += extra;
  return row;
}

/** Returns the line that a row is part of. */
export function findLineOfRow(extraRows: ExtraRows, row: number): number {
  let line = row;
  for (const [wrapped, extra] of [...extraRows].sort(([a], [b]) => a - b))
    if (wrapped < line) line = Math.max(wrapped, line - extra);
  return line;
}

/** Takes in the heights of the drawn lines, of which the first is `firstLine`. Returns whether any has changed. */
export function measureExtraRows(
  extraRows: Map<number, number>,
  lines: Iterable<Element>,
  firstLine: number,
  lineHeight: number,
): boolean {
  let hasChanged = false;
  for (const [at, element] of [...lines].entries()) {
    if (!element.classList.contains('wraps')) continue;
    const extra = Math.max(0, Math.round(element.clientHeight / lineHeight) - 1);
    if (extra === (extraRows.get(firstLine + at) ?? 0)) continue;
    extraRows.set(firstLine + at, extra);
    hasChanged = true;
  }
  return hasChanged;
}
