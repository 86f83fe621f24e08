/**
 * Gives each row one of its options, and no option to two rows, or returns undefined if that cannot be done (Kuhn's
 * algorithm). No row gets an option in `taken`. A row takes its first free option before it displaces another row, so
 * rows that could take any option keep their order.
 */
export function assignOptions(rows: readonly (readonly number[])[], taken: readonly number[]): number[] | undefined {
  const chosen: number[] = [];
  const owners = new Map<number, number>();

  function assignRow(row: number, seen: Set<number>): boolean {
    const options = rows[row] ?? [];
    const tryToFree = (option: number): boolean => {
      const owner = owners.get(option);
      return owner !== undefined && !seen.has(option) && assignRow(owner, seen.add(option));
    };
    const option = options.find((free) => !owners.has(free) && !taken.includes(free)) ?? options.find(tryToFree);
    if (option === undefined) return false;
    chosen[row] = option;
    owners.set(option, row);
    return true;
  }

  return rows.every((_, row) => assignRow(row, new Set())) ? chosen : undefined;
}
