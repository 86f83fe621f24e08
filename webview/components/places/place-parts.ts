// Where the parts of a place's row are in its label.
import { getRowLabel, type Place, type Row, type Span } from '../../../shared/row';

/** The line of a place's row is `lead`, `marked` and `tail`. A replace row also has the text that replaces `marked`. */
export interface PlaceParts {
  lead: Span;
  marked?: Span;
  added?: Span;
  tail: Span;
  /** The row's detail, without the place if that is named there. */
  detail: Span;
}

export function splitPlaceRow(row: Row, place: Place): PlaceParts {
  const { text, marks = [] } = row;
  const label = getRowLabel(row);
  const isInDetail = place.path[0] > text.length;
  const start = isInDetail ? 0 : place.end;
  const detail: Span = [Math.min(label.length, (isInDetail ? place.end : text.length) + 1), label.length];
  const marked = marks.find(({ style }) => style === 'match' || style === 'removed')?.span;
  const added = marks.find(({ style }) => style === 'added')?.span;
  const leadEnd = (marked ?? added)?.[0] ?? start;
  const tailStart = (added ?? marked)?.[1] ?? start;
  return { lead: [start, leadEnd], marked, added, tail: [tailStart, text.length], detail };
}

/** Returns the line as it is in the file, which for a replace row is without the new text. */
export function getLineText({ text }: Row, { lead, marked, tail }: PlaceParts): string {
  return text.slice(lead[0], marked?.[1] ?? lead[1]) + text.slice(...tail);
}

/** Splits a place's path into its folder, without the last slash, and its name. */
export function splitPlacePath(row: Row, { path: [start, end] }: Place): { folder: Span; name: Span } {
  const slash = getRowLabel(row).lastIndexOf('/', end - 1);
  return { folder: [start, Math.max(start, slash)], name: [Math.max(start, slash + 1), end] };
}
