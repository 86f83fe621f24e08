import type { JSX } from 'preact';
import { memo } from 'preact/compat';
import { useLayoutEffect } from 'preact/hooks';
import type { FileIcon as ThemeIcon } from '../../shared/preview';
import { encodeLineBreaks } from '../../shared/prompt';
import { getRowLabel, type Span } from '../../shared/row';
import type { Match } from '../match/messages';
import type { Appearance } from '../state/appearance';
import type { Picker } from '../state/picker';
import type { Store } from '../state/store';
import { splitIntoSegments } from './common/segments';
import { readEditorFontSize, useVirtualList } from './common/virtual-list';
import { FileIcon, Icon } from './icon';

/** When the start of a long line is cut off to show its match, this many characters stay before the match. */
const LEAD_CHARS = 12;

export function Rows({ picker, appearance }: { picker: Picker; appearance: Appearance }): JSX.Element {
  const { store } = picker;
  const { list, view, state } = store;
  const upward = state.layout.prompt === 'bottom';
  const rowHeight = Math.max(22, Math.round(readEditorFontSize() * 1.6));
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

const RowBody = memo(({ match: { row, matched }, icon: fileIcon }: { match: Match; icon?: ThemeIcon }): JSX.Element => {
  const { text, path, marks = [], icon, color, badge } = row;
  const fullText = getRowLabel(row);
  const layers = [...marks, ...matched.map((span) => ({ span, style: 'hit' }))];
  const renderPart = (name: string, span: Span): JSX.Element | false =>
    span[1] > span[0] && (
      <span class={name}>
        <span>
          {splitIntoSegments(fullText, layers, span).map(({ text: segment, styles, from }) => (
            <span key={from} class={styles.join(' ')}>
              {encodeLineBreaks(segment).replace(/\t/g, ' ')}
            </span>
          ))}
        </span>
      </span>
    );

  // A row that is too long loses its folders first and then the start of its line, but never its file name or match.
  const [pathStart, pathEnd] = path ?? [0, 0];
  const nameStart = Math.max(pathStart, text.lastIndexOf('/', pathEnd - 1) + 1);
  const nameEnd = path
    ? (marks.find(({ span, style }) => style === 'dim' && span[0] === pathEnd)?.span[1] ?? pathEnd)
    : 0;
  const firstMark = marks.find(({ style }) => style !== 'dim')?.span[0] ?? 0;
  const leadEnd = Math.max(nameEnd, firstMark - LEAD_CHARS);
  return (
    <>
      {icon && <Icon name={icon} color={color} />}
      {path && <FileIcon icon={fileIcon} />}
      {renderPart('fixed', [0, pathStart])}
      {path && renderPart('folder', [pathStart, nameStart])}
      {path && renderPart('fixed', [nameStart, nameEnd])}
      {renderPart('lead', [nameEnd, leadEnd])}
      {renderPart('text', [leadEnd, text.length])}
      {renderPart('detail', [text.length + 1, fullText.length])}
      {badge && <span class="badge">{badge}</span>}
    </>
  );
});
