/** A span is a half-open range of UTF-16 offsets. */
export type Span = readonly [start: number, end: number];

export interface Mark {
  span: Span;
  style: 'match' | 'removed' | 'added' | 'dim';
}

/**
 * Says that a row is a line of a file, and where its label names that line. The list shows the file as a heading over
 * such rows, and each row as its line number and the rest of its label.
 */
export interface Place {
  /** This span of the row's label is the file's path. */
  path: Span;
  /** The part of the label that names the place, such as `src/a.ts:12:5: `, runs from the path to this offset. */
  end: number;
  /** The line is counted from 1, as is the cell of a notebook. */
  line: number;
  cell?: number;
  /** The row's text is a message about the line. Otherwise it is the line's code, and is coloured as code. */
  isMessage?: boolean;
}

/** A row is what the picker shows of an item. Every finder's rows have this one shape. */
export interface Row {
  /** The id is unique in its list, and is the same each time that the list is loaded. */
  id: string;
  /** The text is shown, and is matched against the query. */
  text: string;
  /** The detail is shown dimmed after the text. It is matched too, but a match in the text ranks higher. */
  detail?: string;
  /** The badge is a short note at the far end of the row. It is not matched. */
  badge?: string;
  /** The icon is a codicon name, such as `git-branch`. */
  icon?: string;
  /** The icon is drawn in this theme colour, such as `problemsErrorIcon.foreground`. */
  color?: string;
  /** This span of the text is a file's path. It gives the row a file icon, and keeps the file's name visible. */
  path?: Span;
  /** Rows with a place are grouped by file. */
  place?: Place;
  /** The marks style parts of the text. */
  marks?: readonly Mark[];
  /**
   * A row with `columns` is lined up with the others. Its text, detail and badge each stand in a column, and the text
   * starts a further column at each of these offsets.
   */
  columns?: readonly number[];
  /** While there is no query, a row with a depth is indented by it, in place of showing its detail. */
  depth?: number;
  /** The boost, from 0 to 1, is a small bonus in the ranking. It also orders the rows for an empty query. */
  boost?: number;
  /** A pinned row is listed first, whether or not it matches the query. */
  pinned?: boolean;
  /** A row that is done is shown struck through. */
  done?: boolean;
}

/** Rows are sent to the page in this form. A bare string is a file's path, which is also the row's id and text. */
export type PackedRow = string | Row;

export function unpackRow(row: PackedRow): Row {
  return typeof row === 'string' ? { id: row, text: row, path: [0, row.length] } : row;
}

/**
 * Returns the row's text with its detail. The query is matched against this label, and a screen reader reads it out.
 */
export function getRowLabel({ text, detail }: Row): string {
  return detail ? `${text} ${detail}` : text;
}

/** Returns the path of the file that a row is a line of, or undefined if the row has no place. */
export function getPlacePath(row: Row): string | undefined {
  return row.place && getRowLabel(row).slice(...row.place.path);
}
