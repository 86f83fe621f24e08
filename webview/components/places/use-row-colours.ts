import { useEffect, useMemo } from 'preact/hooks';
import { getPlacePath, type Row } from '../../../shared/row';
import type { Token } from '../../highlight/messages';
import { type FileLine, LineColours } from '../../state/line-colours';
import type { PageProps } from '../common/page-props';
import { LOADING_PAUSE_MS, runAfterTypingPause, TYPING_PAUSE_MS } from '../common/typing-pause';
import { useEmitter } from '../common/use-emitter';
import { getLineText, splitPlaceRow } from './place-parts';

/** The rows wait this much longer than the preview does, so that the preview is highlighted first. */
const AFTER_PREVIEW_MS = 50;

/**
 * Has the rows from the rank `from` on highlighted once the user stops typing, and then the others that the page holds.
 * Returns a function that gives a row's tokens, or undefined while it has none.
 */
export function useRowColours(
  { picker, appearance, highlighter }: PageProps,
  from: number,
): (row: Row) => readonly Token[] | undefined {
  const { list, isComplete } = picker.store;
  const { window } = list.matcher;
  const { theme } = appearance;
  const colours = useMemo(() => new LineColours(picker.host, highlighter, theme), [theme]);
  useEmitter(colours.onChange);

  // Rows that arrive beyond the window make a new window of the same rows, which must not put the colours off.
  const rowIds = useMemo(() => window?.places && window.matches.map(({ row }) => row.id).join('\n'), [window]);
  useEffect(() => {
    if (!window?.places) return undefined;
    const abort = new AbortController();
    const highlight = (): void => {
      const skipped = Math.max(0, from - window.from);
      const matches = [...window.matches.slice(skipped), ...window.matches.slice(0, skipped)];
      const lines = matches.flatMap(({ row }) => findCodeLine(row) ?? []);
      // If the highlighting is aborted or fails, the plain text stays on screen.
      colours.load(lines, abort.signal).catch(() => {});
    };
    const pauseMs = list.hasUserMoved ? 0 : isComplete ? TYPING_PAUSE_MS : LOADING_PAUSE_MS;
    const cancel = runAfterTypingPause(picker, pauseMs + AFTER_PREVIEW_MS, highlight);
    return () => {
      cancel();
      abort.abort();
    };
  }, [colours, rowIds, window?.loadId, isComplete]);

  return (row) => {
    const line = findCodeLine(row);
    return line && colours.find(line);
  };
}

/** A notebook's path does not tell the language of a cell, so a cell's line is not taken as code. */
function findCodeLine(row: Row): FileLine | undefined {
  const { place } = row;
  if (!place || place.isMessage || place.cell !== undefined) return undefined;
  return { path: getPlacePath(row) ?? '', text: getLineText(row, splitPlaceRow(row, place)) };
}
