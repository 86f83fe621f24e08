import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { getRowLabel } from '../../shared/row';
import type { Appearance } from '../state/appearance';
import type { Picker } from '../state/picker';
import type { Store } from '../state/store';
import { readRowHeight, useVirtualList } from './common/virtual-list';
import { RowBody } from './row-body';

export function Rows({ picker, appearance }: { picker: Picker; appearance: Appearance }): JSX.Element {
  const { store } = picker;
  const { list, view, state } = store;
  const upward = state.layout.prompt === 'bottom';
  const rowHeight = readRowHeight();
  const { scroller, from, to, viewportHeight, height, offset, revealRow } = useVirtualList(
    list.count,
    rowHeight,
    upward,
  );
  useLayoutEffect(() => list.setVisibleRanks(from, to), [from, to]);
  useLayoutEffect(() => revealRow(list.cursor), [list.cursor, store.promptText, state.options, viewportHeight]);

  const onClick = (event: MouseEvent, rank: number): void => {
    const openAction = event.altKey ? 'openBeside' : 'accept';
    const isDoubleClick = event.detail === 2;
    picker.clickRow(rank, { toggle: event.ctrlKey || event.metaKey, action: isDoubleClick ? openAction : undefined });
  };
  const ranks = Array.from({ length: Math.max(0, Math.min(to, list.count) - from) }, (_, index) => from + index);
  return (
    <>
      <div class="scroller" ref={scroller} tabIndex={-1}>
        <div
          id="rows"
          role="listbox"
          aria-label={view.title}
          aria-busy={!store.isComplete}
          style={{ height: `${height}px`, '--row': `${rowHeight}px` }}
        >
          {ranks.map((rank) => {
            const match = list.matcher.matchAt(rank);
            const isSelected = match && list.selected.has(match.row.id);
            return (
              match && (
                <div
                  key={rank}
                  id={`row-${rank}`}
                  role="option"
                  class={match.row.done ? 'row done' : 'row'}
                  tabIndex={-1}
                  style={{ [upward ? 'bottom' : 'top']: `${offset + (rank - from) * rowHeight}px` }}
                  aria-label={getRowLabel(match.row)}
                  aria-selected={rank === list.cursor}
                  aria-checked={isSelected || undefined}
                  aria-posinset={rank + 1}
                  aria-setsize={list.count}
                  onMouseDown={(event) => {
                    event.preventDefault();
                    if (event.button === 0) onClick(event, rank);
                  }}
                >
                  <RowBody
                    match={match}
                    icon={match.row.path && appearance.findFileIcon(match.row.text.slice(...match.row.path))}
                  />
                </div>
              )
            );
          })}
        </div>
      </div>
      {list.count === 0 && <p class="message">{explainEmptyList(store)}</p>}
    </>
  );
}

function explainEmptyList({ isComplete, state: { status }, list }: Store): string {
  if (status.error !== undefined) return '';
  if (!isComplete) return 'Searching…';
  return list.matcher.window?.total === 0 ? (status.empty ?? '') : 'No matches.';
}
