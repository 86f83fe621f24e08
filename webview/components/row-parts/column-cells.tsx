import { Fragment, type JSX } from 'preact';
import { getRowLabel, type Row, type Span } from '../../../shared/row';
import type { Match } from '../../match/messages';
import { measureText } from '../common/text-width';
import { renderStyledText } from './styled-text';

/** No column is wider than this many characters, so no more of a text is measured. */
const MAX_MEASURED_CHARS = 120;

/** Widens the columns to fit these rows too. Columns never narrow, so they stay still while the user types or scrolls. */
export function widenColumns(widths: readonly number[], matches: readonly Match[]): number[] {
  const widened = [...widths];
  for (const { row } of matches) {
    if (!row.columns) continue;
    const cells = [
      ...listTextSpans(row).map((span) => measureText(row.text.slice(...span).slice(0, MAX_MEASURED_CHARS))),
      ...[row.detail, row.badge].map((text) => (text ? measureText(text.slice(0, MAX_MEASURED_CHARS), 'detail') : 0)),
    ];
    // The spare pixels are for matched letters, which are bold.
    for (const [at, width] of cells.entries()) widened[at] = Math.max(widened[at] ?? 0, width && Math.ceil(width) + 4);
  }
  return widened;
}

/** Draws a row in columns. They line up because every row gives the same widths to the same flexible boxes. */
export function renderColumnCells(match: Match, widths: readonly number[]): JSX.Element {
  const { row } = match;
  const spans = listTextSpans(row);
  const renderCell = (at: number, name: string, content: JSX.Element[] | string | undefined): JSX.Element | false =>
    Boolean(widths[at]) && (
      <Fragment key={at}>
        <span class={`cell ${name}`} style={{ '--width': `${widths[at]}px` }}>
          {content}
        </span>{' '}
      </Fragment>
    );
  const detail = row.detail && renderStyledText(match, [row.text.length + 1, getRowLabel(row).length]);
  return (
    <>
      {spans.map((span, at) =>
        renderCell(at, at < spans.length - 1 ? 'leading' : 'main', renderStyledText(match, span)),
      )}
      {renderCell(spans.length, 'detail', detail)}
      {renderCell(spans.length + 1, 'badge', row.badge)}
    </>
  );
}

/** Lists the text's columns, each without the spaces that part it from the next. */
function listTextSpans({ text, columns = [] }: Row): Span[] {
  return [0, ...columns].map((start, at) => [start, start + text.slice(start, columns[at]).trimEnd().length]);
}
