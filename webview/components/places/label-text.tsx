import type { JSX } from 'preact';
import { encodeLineBreaks } from '../../../shared/prompt';
import { getRowLabel, type Span } from '../../../shared/row';
import type { Match } from '../../match/messages';
import { splitIntoSegments } from '../common/segments';

/** A span of a row's label that has a colour of the theme. */
export interface ColouredSpan {
  span: Span;
  style: { color: string; isItalic: boolean };
}

interface Props {
  match: Match;
  span: Span;
  colours?: readonly ColouredSpan[];
  /**
   * The style sheet draws the text. An option's own text must be one stretch of its label, by which voice control finds
   * it, so this is for the parts that a row shows in another order.
   */
  isAside?: boolean;
}

/** Draws a span of a row's label, with its colours and with the characters that the filter has matched. */
export function LabelText({ match: { row, matched }, span, colours = [], isAside }: Props): JSX.Element {
  const hits = matched.map((hit) => ({ span: hit, style: 'hit' as const }));
  const segments = splitIntoSegments<ColouredSpan['style'] | 'hit'>(getRowLabel(row), [...hits, ...colours], span);
  return (
    <>
      {segments.map(({ text, from, styles: [style] }) => {
        const shown = encodeLineBreaks(text).replaceAll('\t', ' ');
        if (isAside) return <span key={from} class={style === 'hit' ? 'hit' : undefined} data-text={shown} />;
        if (style === undefined) return shown;
        return style === 'hit' ? (
          <span key={from} class="hit">
            {shown}
          </span>
        ) : (
          <span key={from} class={style.isItalic ? 'token italic' : 'token'} style={{ '--token': style.color }}>
            {shown}
          </span>
        );
      })}
    </>
  );
}
