import type { JSX } from 'preact';
import { memo } from 'preact/compat';
import { useLayoutEffect } from 'preact/hooks';
import type { FileIcon as ThemeIcon } from '../../shared/preview';
import { encodeLineBreaks } from '../../shared/prompt';
import { getRowLabel, type Span } from '../../shared/row';
import type { Shown } from '../match/messages';
import type { Appearance } from '../state/appearance';
import type { Picker } from '../state/picker';
import { piecesOf } from './common/segments';
import { editorFontSize, useWindow } from './common/virtual-list';
import { FileIcon, Icon } from './icon';

/** Characters that stay in view before a match, when a long line gives way to it. */
const LEAD_CHARS = 12;

export function Rows({ picker, appearance }: { picker: Picker; appearance: Appearance }): JSX.Element {
  const { list, view } = picker;
  const upward = picker.layout.prompt === 'bottom';
  const rowHeight = Math.max(22, Math.round(editorFontSize() * 1.6));
  const { scroller, from, to, size, height, offset, reveal } = useWindow(list.count, rowHeight, upward);
  useLayoutEffect(() => list.show(from, to), [from, to]);
  useLayoutEffect(() => reveal(list.cursor), [list.cursor, picker.text, picker.options, size]);

  const onClick = (event: MouseEvent, rank: number): void => {
    list.moveTo(rank);
    if (event.ctrlKey || event.metaKey) list.toggle(list.current?.id);
    if (event.detail === 2) picker.press(event.altKey ? 'openBeside' : 'accept');
    picker.changed();
  };
  const ranks = Array.from({ length: Math.max(0, Math.min(to, list.count) - from) }, (_, at) => from + at);
  return (
    <>
      <div class="scroller" ref={scroller} tabIndex={-1}>
        <div
          id="rows"
          role="listbox"
          aria-label={view.title}
          aria-busy={!picker.complete}
          style={{ height: `${height}px`, '--row': `${rowHeight}px` }}
        >
          {ranks.map((rank) => {
            const shown = list.ranking.at(rank);
            const ticked = shown && list.selected.has(shown.row.id);
            return (
              shown && (
                <div
                  key={rank}
                  id={`row-${rank}`}
                  role="option"
                  class={shown.row.done ? 'row done' : 'row'}
                  tabIndex={-1}
                  style={{ [upward ? 'bottom' : 'top']: `${offset + (rank - from) * rowHeight}px` }}
                  aria-label={getRowLabel(shown.row)}
                  aria-selected={rank === list.cursor}
                  aria-checked={ticked || undefined}
                  aria-posinset={rank + 1}
                  aria-setsize={list.count}
                  onMouseDown={(event) => {
                    event.preventDefault();
                    if (event.button === 0) onClick(event, rank);
                  }}
                >
                  <RowBody
                    shown={shown}
                    icon={shown.row.path && appearance.iconOf(shown.row.text.slice(...shown.row.path))}
                  />
                </div>
              )
            );
          })}
        </div>
      </div>
      {list.count === 0 && <p class="message">{whyEmpty(picker)}</p>}
    </>
  );
}

function whyEmpty({ complete, status, list }: Picker): string {
  if (status.error !== undefined) return '';
  if (!complete) return 'Searching…';
  return list.ranking.view?.total === 0 ? (status.empty ?? '') : 'No matches.';
}

const RowBody = memo(({ shown: { row, matched }, icon: fileIcon }: { shown: Shown; icon?: ThemeIcon }): JSX.Element => {
  const { text, path, marks = [], icon, color, badge } = row;
  const whole = getRowLabel(row);
  const layers = [...marks, ...matched.map((span) => ({ span, style: 'hit' }))];
  const part = (name: string, span: Span): JSX.Element | false =>
    span[1] > span[0] && (
      <span class={name}>
        <span>
          {piecesOf(whole, layers, span).map(({ text: piece, styles, from }) => (
            <span key={from} class={styles.join(' ')}>
              {encodeLineBreaks(piece).replace(/\t/g, ' ')}
            </span>
          ))}
        </span>
      </span>
    );

  // When the row is too long, its folders give way first and then the start of the line, never its name or its match.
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
      {part('fixed', [0, pathStart])}
      {path && part('folder', [pathStart, nameStart])}
      {path && part('fixed', [nameStart, nameEnd])}
      {part('lead', [nameEnd, leadEnd])}
      {part('text', [leadEnd, text.length])}
      {part('detail', [text.length + 1, whole.length])}
      {badge && <span class="badge">{badge}</span>}
    </>
  );
});
