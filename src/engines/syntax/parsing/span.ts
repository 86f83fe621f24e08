/** A range of a decoded text, as offsets in UTF-16 units. */
export interface Span {
  from: number;
  to: number;
}
