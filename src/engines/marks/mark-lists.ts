// This module changes and parses the lists of marks, as plain values.
import { isRecord } from '../../base/values/records';

/** A list holds at most this many marks, so that marking every row of a large picker cannot flood it. */
export const MARKS_LIMIT = 500;

/** A position in a file. Both numbers count from 1. */
export interface Caret {
  line: number;
  column: number;
}

export interface Mark extends Caret {
  /** The stored path: a path relative to the workspace with `/` as the separator, or the URI of a file outside it. */
  file: string;
  label?: string;
}

export type Marks = readonly Mark[];

/** A branch uses the shared list until its marks are first changed, which gives it a list of its own. */
export interface MarkLists {
  shared: Marks;
  branches: readonly { name: string; marks: Marks }[];
}

export function getMarksOfBranch({ shared, branches }: MarkLists, branch: string | undefined): Marks {
  return branches.find(({ name }) => name === branch)?.marks ?? shared;
}

export function changeMarksOfBranch(
  lists: MarkLists,
  branch: string | undefined,
  change: (marks: Marks) => Marks,
): MarkLists {
  const marks = change(getMarksOfBranch(lists, branch));
  if (branch === undefined) return { ...lists, shared: marks };
  return { ...lists, branches: [...lists.branches.filter(({ name }) => name !== branch), { name: branch, marks }] };
}

/**
 * Adds a mark at the end. A file that is already marked keeps its slot and its label, and also its caret unless a new
 * one is given.
 */
export function addMark(marks: Marks, file: string, caret?: Caret): Marks {
  if (marks.some((mark) => mark.file === file)) return updateMark(marks, file, { ...caret });
  if (marks.length >= MARKS_LIMIT) throw new Error(`Harpoon holds at most ${MARKS_LIMIT} marks.`);
  return [...marks, { file, line: 1, column: 1, ...caret }];
}

export function removeMarks(marks: Marks, ...files: string[]): Marks {
  return marks.filter(({ file }) => !files.includes(file));
}

/** Moves a mark to the index that `getNewIndex` returns for its current one, stopping at either end of the list. */
export function moveMark(marks: Marks, file: string, getNewIndex: (index: number) => number): Marks {
  const mark = marks.find((entry) => entry.file === file);
  return mark ? removeMarks(marks, file).toSpliced(Math.max(0, getNewIndex(marks.indexOf(mark))), 0, mark) : marks;
}

/** Sets a mark's label. A blank label removes it. */
export function setMarkLabel(marks: Marks, file: string, label: string): Marks {
  return updateMark(marks, file, { label: label.trim() || undefined });
}

/** Updates the carets in every list, because a file has the same last caret on all branches. */
export function withCarets(lists: MarkLists, carets: ReadonlyMap<string, Caret>): MarkLists {
  const updateCarets = (marks: Marks): Marks => marks.map((mark) => ({ ...mark, ...carets.get(mark.file) }));
  const branches = lists.branches.map(({ name, marks }) => ({ name, marks: updateCarets(marks) }));
  return { shared: updateCarets(lists.shared), branches };
}

/**
 * Updates the paths of renamed files in the shared list and in the list of `branch`. On other branches, the files still
 * have their old paths.
 */
export function withRenames(
  lists: MarkLists,
  branch: string | undefined,
  getNewPath: (file: string) => string,
): MarkLists {
  const renameMarks = (marks: Marks): Marks =>
    removeDuplicateMarks(marks.map((mark) => ({ ...mark, file: getNewPath(mark.file) })));
  const branches = lists.branches.map((entry) =>
    entry.name === branch ? { ...entry, marks: renameMarks(entry.marks) } : entry,
  );
  return { shared: renameMarks(lists.shared), branches };
}

/** Returns all the marks in the order in which stepping from a file visits them. The file's own mark comes last. */
export function orderMarksFrom(marks: Marks, file: string | undefined, direction: 1 | -1): Marks {
  const ordered = direction === 1 ? marks : marks.toReversed();
  const next = ordered.findIndex((mark) => mark.file === file) + 1;
  return [...ordered.slice(next), ...ordered.slice(0, next)];
}

export function parseMarkLists(stored: unknown): MarkLists {
  const { shared, branches } = isRecord(stored) ? stored : {};
  return {
    shared: parseMarks(shared),
    branches: filterRecords(branches).flatMap(({ name, marks }) =>
      typeof name === 'string' ? [{ name, marks: parseMarks(marks) }] : [],
    ),
  };
}

/** Parses a stored list. An entry is kept as long as it names a file, and its other fields fall back to defaults. */
function parseMarks(stored: unknown): Marks {
  const parseOneBased = (value: unknown): number => (Number.isSafeInteger(value) ? Math.max(1, Number(value)) : 1);
  const marks = filterRecords(stored).flatMap(({ file, line, column, label }) => {
    if (typeof file !== 'string' || file === '') return [];
    return {
      file,
      line: parseOneBased(line),
      column: parseOneBased(column),
      label: typeof label === 'string' ? label : undefined,
    };
  });
  return removeDuplicateMarks(marks);
}

function filterRecords(stored: unknown): Record<string, unknown>[] {
  return Array.isArray(stored) ? stored.filter(isRecord) : [];
}

function updateMark(marks: Marks, file: string, change: Partial<Mark>): Marks {
  return marks.map((mark) => (mark.file === file ? { ...mark, ...change } : mark));
}

function removeDuplicateMarks(marks: Marks): Marks {
  return marks.filter(({ file }, index) => marks.findIndex((other) => other.file === file) === index);
}
