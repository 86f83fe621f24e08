import { setTimeout as pause } from 'node:timers/promises';
import { MAX_WAIT_FOR_ROWS_MS } from '../../shared/actions';
import type { Feed } from './feed';

/** What the user did before an Enter, without seeing any rows. */
export interface BlindChoice {
  filter: string;
  keepOrder: boolean;
  /** The finder answers the query itself, so its first rows stay its first. */
  live: boolean;
  /** The id of the row that the cursor starts on, if not the first. */
  start: string | undefined;
  /** The ids of the actions that move the cursor and select rows, in order. */
  steps: readonly string[];
  /** The list grows upward from a prompt at the bottom, which swaps Up and Down. */
  upward: boolean;
}

export interface ChosenRows {
  current: string | undefined;
  selected: string[];
}

/**
 * The rows that the page would have ended on, worked out on the host. As on the page, it waits for the whole list
 * unless that is slow to come, so that Enter does not take the best row of a part of it.
 */
export async function chooseRows(feed: Feed, choice: BlindChoice): Promise<ChosenRows> {
  const { filter, keepOrder, live, start, steps, upward } = choice;
  const moves = steps.map((step) => getRankChange(step, upward));
  const needsAllRows = start !== undefined || moves.includes(-1);
  const rank = (withExtraRows: boolean): string[] =>
    feed.rows.rank(filter, keepOrder, needsAllRows ? Infinity : steps.length + 1, withExtraRows ? feed.extra.rows : []);

  let isPatient = true;
  const patienceOver = pause(MAX_WAIT_FOR_ROWS_MS, undefined, { ref: false }).then(() => {
    isPatient = false;
  });
  const hasEnoughRows = (withExtraRows: boolean): boolean =>
    isPatient ? live && !needsAllRows && rank(withExtraRows).length > steps.length : rank(withExtraRows).length > 0;
  const waitWhile = async (isWaiting: () => boolean): Promise<void> => {
    while (isWaiting()) await (isPatient ? Promise.race([feed.nextChange(), patienceOver]) : feed.nextChange());
  };
  await waitWhile(() => feed.isLoading && !hasEnoughRows(false));
  // Extra rows do not take the cursor from a file that matches well, so they are not waited for then.
  const needsExtraRows =
    feed.latest?.source.extraRows !== undefined && (start !== undefined || !feed.rows.hasCloseMatch(filter));
  if (needsExtraRows) {
    feed.extra.startNow();
    const hasStartRow = (): boolean => start !== undefined && rank(true).includes(start);
    await waitWhile(() => feed.extra.isLoading && !feed.isOver && !hasStartRow() && !hasEnoughRows(true));
  }

  const ids = rank(needsExtraRows);
  const selected = new Set<string>();
  let cursor = Math.max(0, start === undefined ? 0 : ids.indexOf(start));
  for (const [at, step] of steps.entries()) {
    const id = ids[cursor];
    if (id !== undefined && step.startsWith('select') && !selected.delete(id)) selected.add(id);
    cursor = (cursor + (moves[at] ?? 0) + ids.length) % Math.max(1, ids.length);
  }
  return { current: ids[cursor], selected: [...selected] };
}

/** The change of rank that a step makes. */
function getRankChange(step: string, upward: boolean): number {
  if (step === 'selectDown' || step === 'selectUp') return step === 'selectDown' ? 1 : -1;
  return (step === 'down') === upward ? -1 : 1;
}
