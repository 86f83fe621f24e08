import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { FileIcon } from '../../shared/preview';
import { getPlacePath, getRowLabel, type Row } from '../../shared/row';
import type { Group } from '../state/list-layout';
import type { Store } from '../state/store';
import type { PageProps } from './common/page-props';
import { readRowHeight } from './common/virtual-list';
import { Heading } from './places/heading';
import { PlaceBody } from './places/place-body';
import { Ruler } from './places/ruler';
import { useRowColours } from './places/use-row-colours';
import { RowBody } from './row-body';
import { describeFileMarks } from './row-parts/file-cells';
import { RowLayoutContext } from './row-parts/row-layout';
import { useListView } from './use-list-view';

/** The line numbers have room for at least this many digits, so that the text seldom moves while rows arrive. */
const MIN_LINE_DIGITS = 4;

export function Rows(props: PageProps): JSX.Element {
  const { picker, appearance } = props;
  const { store } = picker;
  const { list, view } = store;
  const rowHeight = readRowHeight();
  const { scroller, layout, from, to, height, columns, setColumns, position } = useListView(store, rowHeight);
  const rowLayout = useContext(RowLayoutContext);
  const findTokens = useRowColours(props, from);
  const outline = list.matcher.window?.places;
  const hasHeadings = view.groupByFile && outline !== undefined;
  const end = Math.min(to, list.count);

  const findIcon = (row: Row): FileIcon | undefined => {
    const path = getPlacePath(row) ?? (row.path && row.text.slice(...row.path));
    return path === undefined ? undefined : appearance.findFileIcon(path);
  };
  const onMouseDown = (event: MouseEvent, rank: number): void => {
    event.preventDefault();
    if (event.button !== 0) return;
    const openAction = event.altKey ? 'openBeside' : 'accept';
    const isDoubleClick = event.detail === 2;
    picker.clickRow(rank, { toggle: event.ctrlKey || event.metaKey, action: isDoubleClick ? openAction : undefined });
  };

  // A screen reader skips the headings, as each row's label names its file.
  const renderGroup = (group: Group): JSX.Element | undefined => {
    const rank = Math.max(from, group.start);
    const match = list.matcher.matchAt(rank);
    if (!match?.row.place) return undefined;
    return (
      <div
        key={group.start}
        class="group"
        style={position(group.fromSlot, group.toSlot)}
        aria-hidden="true"
        onMouseDown={(event) => onMouseDown(event, group.start)}
      >
        <Heading match={match} place={match.row.place} count={group.end - group.start} icon={findIcon(match.row)} />
      </div>
    );
  };
  const renderRow = (rank: number): JSX.Element | undefined => {
    const match = list.matcher.matchAt(rank);
    if (!match) return undefined;
    const { row } = match;
    const [slot, lines] = [layout.slotOf(rank), layout.linesOf(rank)];
    return (
      <div
        key={rank}
        id={`row-${rank}`}
        role="option"
        class={`row${row.place ? ' place' : ''}${row.done ? ' done' : ''}`}
        tabIndex={-1}
        style={position(slot, slot + lines)}
        aria-label={getRowLabel(row)}
        aria-description={describeFileMarks(row, rowLayout)}
        aria-selected={rank === list.cursor}
        aria-checked={list.selected.has(row.id) || undefined}
        aria-posinset={rank + 1}
        aria-setsize={list.count}
        onMouseDown={(event) => onMouseDown(event, rank)}
      >
        {row.place ? (
          <PlaceBody
            match={match}
            place={row.place}
            tokens={findTokens(row)}
            lines={lines}
            showsFile={!hasHeadings}
            fileIcon={hasHeadings ? undefined : findIcon(row)}
          />
        ) : (
          <RowBody match={match} icon={findIcon(row)} />
        )}
      </div>
    );
  };

  const digits = Math.max(MIN_LINE_DIGITS, String(outline?.highestLine ?? 0).length);
  return (
    <>
      <div class="scroller" ref={scroller} tabIndex={-1}>
        <div
          id="rows"
          role="listbox"
          aria-label={view.title}
          aria-busy={!store.isComplete}
          style={{ height: `${height}px`, '--row': `${rowHeight}px`, '--line-digits': digits, '--columns': columns }}
        >
          {Array.from({ length: Math.max(0, end - from) }, (_, index) => renderRow(from + index))}
          {layout.listGroups(from, end).map(renderGroup)}
          {!!outline?.wideRanks.length && <Ruler showsFile={!hasHeadings} onMeasure={setColumns} />}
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
