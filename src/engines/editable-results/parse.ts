// Splits an edited results document into the blocks of its files. Whatever could be read in two ways is a problem.
import { type Entry, type Problem, parseBlockLines } from './block-lines';
import type { Excerpt, LineChanges } from './excerpt';
import { BAR, formatClosing, formatHeading, GAP, getNumberWidth, parseTag } from './format';

export interface Block {
  excerpt: Excerpt;
  /** The lines of the document that hold the heading and the closing line, counted from 0. */
  heading: number;
  closing: number;
  entries: Entry[];
}

export interface ParsedResults {
  /** A file whose block was deleted has none. */
  blocks: Block[];
  /** Nothing may be written while there is a problem. */
  problems: Problem[];
}

const HEADING = /^─+┐/;
const CLOSING = /^─+┘[⁰¹²³⁴-⁹]*/;
/** Deleting a block may leave these behind, and they say nothing about any file. */
const LEFTOVER = new RegExp(`^[\\s${GAP}]*$|${CLOSING.source}\\s*$`);

export function parseResults(text: string, excerpts: readonly Excerpt[]): ParsedResults {
  const lines = text.split(/\r\n?|\n/);
  const width = getNumberWidth(excerpts);
  const { blocks, problems }: ParsedResults = { blocks: [], problems: [] };
  const seen = new Set<Excerpt>();
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (LEFTOVER.test(line)) continue;
    const heading = at;
    const file = parseTag(line);
    const excerpt = excerpts[file];
    at = findLastLineOfBlock(lines, heading);
    if (!excerpt) {
      const message = line.includes(BAR)
        ? 'The heading above this line is missing. Undo that, or delete the whole block to leave its file alone.'
        : "This line is neither a file's heading nor inside a file's block. Undo the change to it.";
      problems.push({ at: heading, message });
      continue;
    }
    const expected = formatHeading(excerpt, file, width);
    if (line.trimEnd() !== expected) {
      // A heading that was joined with the next line holds text that the fix would throw away.
      const fix = line.includes(BAR) ? undefined : expected;
      problems.push({ at: heading, message: `The heading of ${excerpt.label} has been changed.`, fix });
    } else if (seen.has(excerpt)) {
      problems.push({ at: heading, message: `${excerpt.label} has a second heading here. Delete one of the two.` });
    } else if (lines[at]?.trimEnd() !== formatClosing(file, width)) {
      problems.push({ at, message: `The line that closes the block of ${excerpt.label} is missing or changed.` });
    } else {
      const entries = parseBlockLines(excerpt, lines.slice(heading + 1, at), heading + 1, problems);
      blocks.push({ excerpt, heading, closing: at, entries });
    }
    seen.add(excerpt);
  }
  return { blocks, problems: problems.sort((a, b) => a.at - b.at) };
}

/** Returns how a block differs from the lines that its file had when the document was made. */
export function getChanges({ excerpt, entries }: Block): LineChanges {
  const groups = excerpt.lines.map((): string[] => []);
  for (const { index, text } of entries) groups[index]?.push(text);
  const changed = [...groups.entries()].filter(
    ([index, texts]) => texts.length !== 1 || texts[0] !== excerpt.lines[index]?.text,
  );
  return Object.fromEntries(changed);
}

/** A block ends at a closing line. If it has none, it ends before the next heading, or with the document. */
function findLastLineOfBlock(lines: readonly string[], heading: number): number {
  let at = heading + 1;
  while (at < lines.length && !HEADING.test(lines[at] ?? '')) {
    if (CLOSING.test(lines[at] ?? '')) return at;
    at++;
  }
  return at - 1;
}
