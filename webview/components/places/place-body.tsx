import type { JSX } from 'preact';
import { memo } from 'preact/compat';
import type { FileIcon as ThemeIcon } from '../../../shared/preview';
import type { Place, Span } from '../../../shared/row';
import { ITALIC, type Token } from '../../highlight/messages';
import type { Match } from '../../match/messages';
import { Icon } from '../common/icon';
import { FileLabel } from './file-label';
import { type ColouredSpan, LabelText } from './label-text';
import { type PlaceParts, splitPlaceRow } from './place-parts';

/** When a line does not fit, this many characters stay on each side of a match, and this many round a replacement. */
const MATCH_CONTEXT_CHARS = 8;
const REPLACEMENT_CONTEXT_CHARS = 3;

interface Props {
  match: Match;
  place: Place;
  /** The tokens of the row's line, once it has been highlighted. */
  tokens?: readonly Token[];
  /** The row's height in lines. With more than one, its replacement starts on the second. */
  lines: number;
  /** Whether the row names its file, because it has no heading. */
  showsFile: boolean;
  fileIcon?: ThemeIcon;
}

/**
 * Draws a row that is a line of a file. A line that is too long loses its end first, then its start, and then the end
 * of the match or of the old text. The boxes are nested in that order, and the style sheet does the cutting.
 */
export const PlaceBody = memo(({ match, place, tokens, lines, showsFile, fileIcon }: Props): JSX.Element => {
  const { icon, color, badge, marks } = match.row;
  const parts = splitPlaceRow(match.row, place);
  const { lead, marked, added, tail, detail } = parts;
  const colours = tokens && placeTokens(tokens, parts);
  const isRemoved = marks?.some(({ style }) => style === 'removed');
  const isTall = lines > 1;
  const context = added && !isTall ? REPLACEMENT_CONTEXT_CHARS : MATCH_CONTEXT_CHARS;
  const keep = ([from, to]: Span): string => `${Math.min(context, to - from)}ch`;
  const note = [place.cell && `cell ${place.cell}`, badge].filter(Boolean).join('  ');

  const Marked = isRemoved ? 'del' : 'mark';
  const newText = added && (
    <ins>
      <LabelText match={match} span={added} />
    </ins>
  );
  const tailText = <LabelText match={match} span={tail} colours={colours} />;
  return (
    <>
      <span class="place-number" data-text={place.line} />
      {icon && <Icon name={icon} color={color} />}
      <div class={place.isMessage ? 'place-text prose' : 'place-text'}>
        <div class="place-line" style={{ '--lead': keep(lead), '--tail': isTall ? '0px' : keep(tail) }}>
          {(marked || added) && (
            <span class="place-head">
              <span class="place-lead cut-at-start">
                <span>
                  <LabelText match={match} span={lead} colours={colours} />
                </span>
              </span>
              <span class="place-change">
                {marked && (
                  <Marked>
                    <LabelText match={match} span={marked} colours={isRemoved ? undefined : colours} />
                  </Marked>
                )}
                {marked && added && <span class="place-arrow">{match.row.text.slice(marked[1], added[0])}</span>}
                {!isTall && newText}
              </span>
            </span>
          )}
          <span class="place-tail">
            {!isTall && tailText}
            {detail[1] > detail[0] && (
              <span class="place-detail">
                <LabelText match={match} span={detail} isAside />
              </span>
            )}
          </span>
        </div>
        {isTall && (
          <div class="place-wrapped" style={{ '--lines': lines - 1 }}>
            {newText}
            {tailText}
          </div>
        )}
      </div>
      {note && <span class="place-note" data-text={note} />}
      {showsFile && <FileLabel match={match} place={place} icon={fileIcon} isAside />}
    </>
  );
});

/** Finds the tokens of the line in the row's label, where the new text of a replace row comes before the tail. */
function placeTokens(tokens: readonly Token[], { lead, marked, tail }: PlaceParts): ColouredSpan[] {
  const headEnd = marked?.[1] ?? lead[1];
  const toLabelOffset = (offset: number): number => (offset <= headEnd ? offset : offset + tail[0] - headEnd);
  let end = lead[0];
  return tokens.flatMap(([length, color, fontStyle = 0]) => {
    end += length;
    const span: Span = [toLabelOffset(end - length), toLabelOffset(end)];
    return color ? { span, style: { color, isItalic: fontStyle > 0 && (fontStyle & ITALIC) !== 0 } } : [];
  });
}
