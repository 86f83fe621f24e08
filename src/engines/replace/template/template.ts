import type { Transform } from './case';

/** A template is a parsed replacement. It is plain data, so it can be sent to a worker. */
export type Template = readonly TemplatePart[];

/** A group's number or name. Group 0 is the whole match. */
export type Group = number | string;

export type TemplatePart =
  | string
  | { kind: 'group'; group: Group; transform?: Transform }
  | { kind: 'before' | 'after' }
  | { kind: 'if'; group: Group; yes: Template; no: Template }
  /** `modifiers` holds the letters of `\U`, `\L`, `\u` and `\l`. */
  | { kind: 'case'; modifiers: string; of: TemplatePart }
  | { kind: 'random'; radix: 10 | 16 }
  /** This part is the match's line, or its index among the matches, counted from `first`. */
  | { kind: 'position'; of: keyof MatchPosition; first: 0 | 1 }
  | Script;

/** This says where a match is in its file. The line and the index both count from 0. */
export interface MatchPosition {
  /** The line is worked out only for a replacement that uses it. */
  line(): number;
  index: number;
}

/** A script is the body of a function. Its parameter `VALUES_PARAMETER` holds the text of each of `values`. */
export interface Script {
  kind: 'script';
  body: string;
  values: Template;
}

export const VALUES_PARAMETER = '$values';
