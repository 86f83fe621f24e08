import type { Hit, TextPosition } from '../../../base/text/positions';

export const MODES = ['include', 'include-with-order', 'exact', 'text'] as const;

export type Mode = (typeof MODES)[number];

export interface Query {
  pattern: string;
  mode: Mode;
  caseSensitive: boolean;
}

/** Offsets in a decoded text, in UTF-16 units. */
export interface Span {
  from: number;
  to: number;
}

/**
 * What a capture holds, as it is written: characters, or the span of a whole node. Nodes are given by their place
 * because they nest, so that copies of their text would take memory in the square of the file's size.
 */
export type Captured = string | Span;

/** A match takes in the semicolon that ends it only if the pattern ends in one. */
export interface Match extends Hit, Span {
  /** The matched text, or just its two ends if it is long. */
  sample: string;
  /** By name, without the `$$_` or `$$$_`. */
  captures: Record<string, Captured>;
  /** Several statements matched, and others lie between them. */
  scattered: boolean;
}

export interface FileMatches {
  path: string;
  /** By where they start, the outer before the inner. */
  matches: Match[];
  /** Of the text that the matches are in, if there are any. */
  digest?: string;
  /** That text itself, if a capture is a span of it. */
  source?: string;
  /** The file has syntax errors, and was searched as far as it parses. */
  broken: boolean;
  /** Why the file was not searched, or not to its end. */
  problem?: string;
}

export interface PatternError {
  /** A whole sentence, with the line and column. */
  message: string;
  place: TextPosition;
}
