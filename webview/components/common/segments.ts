import type { Span } from '../../../shared/row';

/** A part of a text that has the same styles throughout. */
interface Segment<Style> {
  text: string;
  from: number;
  /** The styles of the layers that cover the segment. */
  styles: Style[];
}

/** Cuts the text from `from` to `to` at every edge of the layers, which may overlap. */
export function splitIntoSegments<Style>(
  text: string,
  layers: readonly { span: Span; style: Style }[],
  [from, to]: Span = [0, text.length],
): Segment<Style>[] {
  const innerEdges = layers.flatMap(({ span }) => span).filter((edge) => edge > from && edge < to);
  const edges = [...new Set([from, ...innerEdges, to])].sort((a, b) => a - b);
  return edges.slice(0, -1).map((start, index) => ({
    text: text.slice(start, edges[index + 1]),
    from: start,
    styles: layers.filter(({ span }) => span[0] <= start && start < span[1]).map(({ style }) => style),
  }));
}
