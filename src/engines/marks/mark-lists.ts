import { isRecord } from '../../base/values/records';
// The lists of marks, as plain values.

/** Marks in one list. It keeps "select all, then mark" in a large tree from burying the list. */
export const MARKS_LIMIT = 500;

/** Counted from 1. */
export interface Caret {
  line: number;
  column: number;
}

export interface Mark extends Caret {
  /** A path relative to the workspace, with `/`, or the URI of a file outside it. */
  file: string;
  label?: string;
}

export type Marks = readonly Mark[];

/** A branch sees the shared list until its first change, which gives it a list of its own. */
export interface Lists {
  shared: Marks;
  branches: readonly { name: string; marks: Marks }[];
}

export function listOf({ shared, branches }: Lists, branch: string | undefined): Marks {
  return branches.find(({ name }) => name === branch)?.marks ?? shared;
}

export function changeList(lists: Lists, branch: string | undefined, change: (marks: Marks) => Marks): Lists {
  const marks = change(listOf(lists, branch));
  if (branch === undefined) return { ...lists, shared: marks };
  return { ...lists, branches: [...lists.branches.filter(({ name }) => name !== branch), { name: branch, marks }] };
}

/** A file that is already marked keeps its slot and label, and its caret unless it is given another. */
export function add(marks: Marks, file: string, caret?: Caret): Marks {
  if (marks.some((mark) => mark.file === file)) return amend(marks, file, { ...caret });
  if (marks.length >= MARKS_LIMIT) throw new Error(`Harpoon holds at most ${MARKS_LIMIT} marks.`);
  return [...marks, { file, line: 1, column: 1, ...caret }];
}

export function remove(marks: Marks, ...files: string[]): Marks {
  return marks.filter(({ file }) => !files.includes(file));
}

/** To the index that `to` makes of its present one, stopping at the ends. */
export function move(marks: Marks, file: string, to: (index: number) => number): Marks {
  const mark = marks.find((each) => each.file === file);
  return mark ? remove(marks, file).toSpliced(Math.max(0, to(marks.indexOf(mark))), 0, mark) : marks;
}

/** A blank label is none. */
export function relabel(marks: Marks, file: string, label: string): Marks {
  return amend(marks, file, { label: label.trim() || undefined });
}

/** A file has one last caret, whichever lists it is in. */
export function withCarets(lists: Lists, carets: ReadonlyMap<string, Caret>): Lists {
  const place = (marks: Marks): Marks => marks.map((mark) => ({ ...mark, ...carets.get(mark.file) }));
  const branches = lists.branches.map(({ name, marks }) => ({ name, marks: place(marks) }));
  return { shared: place(lists.shared), branches };
}

/** Follows files to their new names. On other branches than the one checked out, they still have their old ones. */
export function withRenames(lists: Lists, branch: string | undefined, renamed: (file: string) => string): Lists {
  const follow = (marks: Marks): Marks => unique(marks.map((mark) => ({ ...mark, file: renamed(mark.file) })));
  const branches = lists.branches.map((each) => (each.name === branch ? { ...each, marks: follow(each.marks) } : each));
  return { shared: follow(lists.shared), branches };
}

/** All the marks in the order that stepping from this file meets them, ending with its own. */
export function around(marks: Marks, file: string | undefined, by: 1 | -1): Marks {
  const ordered = by === 1 ? marks : marks.toReversed();
  const next = ordered.findIndex((mark) => mark.file === file) + 1;
  return [...ordered.slice(next), ...ordered.slice(0, next)];
}

export function parseLists(stored: unknown): Lists {
  const { shared, branches } = isRecord(stored) ? stored : {};
  return {
    shared: parseMarks(shared),
    branches: recordsIn(branches).flatMap(({ name, marks }) =>
      typeof name === 'string' ? [{ name, marks: parseMarks(marks) }] : [],
    ),
  };
}

/** An entry needs only its file to be worth keeping. */
function parseMarks(stored: unknown): Marks {
  const ordinal = (value: unknown): number => (Number.isSafeInteger(value) ? Math.max(1, Number(value)) : 1);
  const marks = recordsIn(stored).flatMap(({ file, line, column, label }) => {
    if (typeof file !== 'string' || file === '') return [];
    return { file, line: ordinal(line), column: ordinal(column), label: typeof label === 'string' ? label : undefined };
  });
  return unique(marks);
}

function recordsIn(stored: unknown): Record<string, unknown>[] {
  return Array.isArray(stored) ? stored.filter(isRecord) : [];
}

function amend(marks: Marks, file: string, change: Partial<Mark>): Marks {
  return marks.map((mark) => (mark.file === file ? { ...mark, ...change } : mark));
}

function unique(marks: Marks): Marks {
  return marks.filter(({ file }, at) => marks.findIndex((other) => other.file === file) === at);
}
