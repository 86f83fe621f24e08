// The messages between the page and the highlighter worker.
import type { Grammars, Line, Theme } from '../../shared/preview';

/** A token has a length, a colour unless that is the default one, and TextMate's font style bits. */
export type Token = readonly [length: number, color?: string, fontStyle?: number];

// TextMate's font style bits.
export const ITALIC = 1;
export const BOLD = 2;
export const UNDERLINE = 4;

/** One page of a preview's lines to highlight. */
export interface HighlightJob {
  /** The key of the text that the lines are from. A page continues from the grammar's state after the previous page. */
  textKey: string;
  page: number;
  lines: (Pick<Line, 'text'> & { scope?: string })[];
  theme: string;
}

/** Lines of one language that have nothing to do with each other, such as the rows of a search. */
export interface LinesJob {
  texts: string[];
  scope: string;
  theme: string;
}

export type ToHighlighter =
  | { type: 'start'; wasm: ArrayBuffer }
  | { type: 'grammars'; grammars: Grammars['grammars'] }
  | { type: 'theme'; name: string; theme: Theme }
  | { type: 'highlight'; job: HighlightJob }
  | { type: 'highlightLines'; job: LinesJob };

/** The worker's answer to a job holds the tokens of each line. A line without tokens stays plain. */
export type PageTokens = Token[][];
