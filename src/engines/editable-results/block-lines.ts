// Works out where in its file each line of one block belongs. The dotted lines divide a block into sections, each of
// which takes the place of one run of neighbouring lines. Within a section, the order in the document is all that counts.
import type { Excerpt } from './excerpt';
import { BAR, followsGap, GAP } from './format';

/** An entry is a line of the document that is to be a line of the file. */
export interface Entry {
  /** The line of the document, counted from 0. */
  at: number;
  /** The index of the shown line in whose place it goes. Several entries may go in one place. */
  index: number;
  /** The column at which the text starts. It is 0 for a line with no number. */
  column: number;
  text: string;
}

export interface Problem {
  /** The line of the document, counted from 0. */
  at: number;
  message: string;
  /** The text that the line should have, if that is certain. */
  fix?: string;
}

const NUMBERED = new RegExp(`^(\\d+)[ \\t]*${BAR}`);
const NUMBER_INSIDE = new RegExp(`\\d[ \\t]*${BAR}`);
const GAP_LINE = new RegExp(`^${GAP}+\\s*$`);
const MARK = new RegExp(`[${BAR}${GAP}]|─[┐┘]`);
/** This is the index of an entry whose place is not known yet. */
const UNPLACED = -1;

/** Reads the lines between a heading and its closing line. `first` is the line of the document on which they start. */
export function parseBlockLines(
  excerpt: Excerpt,
  lines: readonly string[],
  first: number,
  problems: Problem[],
): Entry[] {
  const indexes = new Map(excerpt.lines.map(({ line }, index) => [String(line + 1), index]));
  const present = new Set(lines.map((line) => NUMBERED.exec(line)?.[1]));
  const sections: Entry[][] = [[]];
  const problemCount = problems.length;
  for (const [offset, line] of lines.entries()) {
    if (GAP_LINE.test(line)) {
      sections.push([]);
      continue;
    }
    const [prefix = '', number] = NUMBERED.exec(line) ?? [];
    const index = indexes.get(number ?? '') ?? UNPLACED;
    const entry = { at: first + offset, index, column: prefix.length, text: line.slice(prefix.length) };
    const message =
      number === undefined
        ? checkNewLine(line, (lost) => indexes.has(lost) && !present.has(lost))
        : checkNumberedLine(entry, number, excerpt);
    if (message) problems.push({ at: entry.at, message });
    else sections.at(-1)?.push(entry);
  }
  const problem = problems.length === problemCount ? placeEntries(excerpt, sections) : undefined;
  if (problem) problems.push(problem);
  return sections.flat().filter(({ index }) => index !== UNPLACED);
}

function checkNewLine(line: string, isMissingNumber: (number: string) => boolean): string | undefined {
  if (MARK.test(line)) return 'The number or the mark at the start of this line has been changed. Undo that.';
  const number = /^\d+/.exec(line)?.[0];
  return number && isMissingNumber(number) ? `The ${BAR} after the number of line ${number} is missing.` : undefined;
}

function checkNumberedLine({ index, text }: Entry, number: string, { lines, label }: Excerpt): string | undefined {
  const original = lines[index]?.text;
  if (original === undefined) return `Line ${number} of ${label} is not in these results. A new line has no number.`;
  if (text === original) return undefined;
  const hasGained = (mark: string): boolean => text.split(mark).length > original.split(mark).length;
  if (hasGained(GAP)) return 'This line has been joined with a dotted line. Undo that.';
  if (hasGained(BAR) && NUMBER_INSIDE.test(text))
    return `Another line's number is inside this line. To join the lines, delete that number and its ${BAR}.`;
  return undefined;
}

/**
 * Gives each entry its place, so that the places ascend. Dotted lines may have been deleted along with the lines around
 * them, so the numbers say which run a section is. A number that does not fit the dotted lines was changed or moved.
 */
function placeEntries(excerpt: Excerpt, sections: readonly Entry[][]): Problem | undefined {
  const runStarts: number[] = [];
  const runOf = excerpt.lines.map((_, index) => {
    if (index === 0 || followsGap(excerpt, index)) runStarts.push(index);
    return runStarts.length - 1;
  });
  let previous: { run: number; section: number; entry?: Entry } = { run: 0, section: 0 };
  /** The sections since the previous numbered line that have only new lines. */
  let unnumbered: number[] = [];
  const advanceTo = (run: number, section: number, entry?: Entry): Problem | undefined => {
    const spareRuns = run - previous.run - (section - previous.section);
    const misplaced = entry ?? previous.entry;
    if (spareRuns < 0 && misplaced) {
      const message = 'This line or the one before it has been renumbered, or moved past a dotted line.';
      return { at: misplaced.at, message: `${message} To move a line there, delete its number and its ${BAR}.` };
    }
    // With no dotted line between two runs, a new line could belong to either, or be the dotted line typed over.
    const after = previous.entry && previous.entry.at + 1;
    if (entry && after && after < entry.at && spareRuns > 0 && section === previous.section)
      return {
        at: after,
        message: `A dotted line (${GAP}) is missing here, so it is not clear where this line belongs.`,
      };
    for (const between of unnumbered) {
      for (const added of sections[between] ?? []) {
        if (spareRuns !== 0) return { at: added.at, message: 'No numbered line shows where this new line belongs.' };
        added.index = runStarts[previous.run + between - previous.section] ?? UNPLACED;
      }
    }
    [previous, unnumbered] = [{ run, section, entry }, []];
    return undefined;
  };
  for (const [section, entries] of sections.entries()) {
    let place = entries.find(({ column }) => column > 0)?.index;
    if (place === undefined) {
      unnumbered.push(section);
      continue;
    }
    for (const entry of entries) {
      const problem = entry.column > 0 ? advanceTo(runOf[entry.index] ?? 0, section, entry) : undefined;
      if (problem) return problem;
      place = Math.max(place, entry.index);
      entry.index = place;
    }
  }
  return advanceTo(runStarts.length - 1, sections.length - 1);
}
