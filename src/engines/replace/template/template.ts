import type { Transform } from './case';

/** A parsed replacement. It is plain data, so it can be sent to a worker. */
export type Template = readonly Part[];

/** A group's number or name. Group 0 is the whole match. */
export type Group = number | string;

export type Part =
  | string
  | { kind: 'group'; group: Group; transform?: Transform }
  | { kind: 'before' | 'after' }
  | { kind: 'if'; group: Group; yes: Template; no: Template }
  /** `modifiers` holds the letters of `\U`, `\L`, `\u` and `\l`. */
  | { kind: 'case'; modifiers: string; of: Part }
  | { kind: 'random'; radix: 10 | 16 }
  /** The match's line, or its place among the matches, counted from `first`. */
  | { kind: 'position'; of: keyof MatchPosition; first: 0 | 1 }
  | Script;

/** Where a match is in its file. Both count from 0. */
export interface MatchPosition {
  /** The line is worked out only for a replacement that uses it. */
  line(): number;
  index: number;
}

/** The body of a function, which is given the text of each of `values` in an array named `VALUES`. */
export interface Script {
  kind: 'script';
  body: string;
  values: Template;
}

export const VALUES = '$values';
