import type { JSX } from 'preact';
import { encodeLineBreaks } from '../../../shared/prompt';
import { getRowLabel, type Span } from '../../../shared/row';
import type { Match } from '../../match/messages';
import { splitIntoSegments } from '../common/segments';

/** Draws a span of a row's label, with the row's marks and the letters that match the query. */
export function renderStyledText({ row, matched }: Match, span: Span): JSX.Element[] {
  const layers = [...(row.marks ?? []), ...matched.map((each) => ({ span: each, style: 'hit' }))];
  return splitIntoSegments(getRowLabel(row), layers, span).map(({ text, styles, from }) => (
    <span key={from} class={styles.join(' ')}>
      {encodeLineBreaks(text).replace(/\t/g, ' ')}
    </span>
  ));
}
