import type { Span } from '../../../shared/row';

export interface Piece<Style> {
  text: string;
  from: number;
  /** Those of the layers that cover it. */
  styles: Style[];
}

/** Cuts the text from `from` to `to` at every edge of the layers, which may overlap. */
export function piecesOf<Style>(
  text: string,
  layers: readonly { span: Span; style: Style }[],
  [from, to]: Span = [0, text.length],
): Piece<Style>[] {
  const inside = layers.flatMap(({ span }) => span).filter((edge) => edge > from && edge < to);
  const edges = [...new Set([from, ...inside, to])].sort((a, b) => a - b);
  return edges.slice(0, -1).map((start, at) => ({
    text: text.slice(start, edges[at + 1]),
    from: start,
    styles: layers.filter(({ span }) => span[0] <= start && start < span[1]).map(({ style }) => style),
  }));
}
