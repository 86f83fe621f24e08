import type { Hit, TextPosition } from '../../../base/text/positions';
import type { Span } from '../parsing/span';

export const MODES = ['include', 'include-with-order', 'exact', 'text'] as const;

export type Mode = (typeof MODES)[number];

export interface Query {
  pattern: string;
  mode: Mode;
  caseSensitive: boolean;
}

/**
 * What a wildcard captured, as it is written: some text, or the span of a whole node. Nodes are given as spans because
 * they nest, so that copies of their text would take memory in the square of the file's size.
 */
export type Captured = string | Span;

/** A match in a file. It includes the semicolon that ends it only if the pattern ends in one. */
export interface Match extends Hit, Span {
  /** The matched text, or just its two ends if it is long. */
  sample: string;
  /** The captures by name, without the `$$_` or `$$$_`. */
  captures: Record<string, Captured>;
  /** Whether several statements matched and other statements lie between them. */
  scattered: boolean;
}

export interface FileMatches {
  path: string;
  /** The matches in the order of their starts, an outer one before those inside it. */
  matches: Match[];
  /** The digest of the text that was searched, if there are matches. */
  digest?: string;
  /** The text that was searched, if a capture is a span of it. */
  source?: string;
  /** Whether the file has syntax errors, in which case it was searched as far as it parses. */
  hasSyntaxErrors: boolean;
  /** Why the file was not searched, or was not searched to its end. */
  problem?: string;
}

export interface PatternError {
  /** A whole sentence, with the line and column. */
  message: string;
  place: TextPosition;
}
