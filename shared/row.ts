/** A half-open range of UTF-16 offsets. */
export type Span = readonly [start: number, end: number];

export interface Mark {
  span: Span;
  style: 'match' | 'removed' | 'added' | 'dim';
}

/** What the picker shows of an item. Every finder's rows have this one shape. */
export interface Row {
  /** Unique in its list, and the same each time the list is loaded. */
  id: string;
  /** Shown, and matched against the query. */
  text: string;
  /** Dimmed after the text. It is matched too, but a match in the text ranks higher. */
  detail?: string;
  /** A short note at the far end of the row. It is not matched. */
  badge?: string;
  /** A codicon name, such as `git-branch`. */
  icon?: string;
  /** A theme colour for the icon, such as `problemsErrorIcon.foreground`. */
  color?: string;
  /** The part of the text that is a file's path. It gives the row a file icon, and the file's name stays visible. */
  path?: Span;
  /** Styled parts of the text. */
  marks?: readonly Mark[];
  /** From 0 to 1: a small bonus in the ranking, and the order for an empty query. */
  boost?: number;
  /** Listed first, whether or not it matches the query. */
  pinned?: boolean;
  /** Ticked off: shown struck through. */
  done?: boolean;
}

/** A row as it travels. A bare string is a file's path, which is its id and its text too. */
export type PackedRow = string | Row;

export function unpackRow(row: PackedRow): Row {
  return typeof row === 'string' ? { id: row, text: row, path: [0, row.length] } : row;
}

/** The row's whole text: what is matched, and what a screen reader says. */
export function getRowLabel({ text, detail }: Row): string {
  return detail ? `${text} ${detail}` : text;
}
