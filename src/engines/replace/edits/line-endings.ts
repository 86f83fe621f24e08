import type { Edit } from './edit';

const LINE_END = /\r\n?|\n/g;

/** Returns the text with every line ending, a CRLF or a lone CR, as an LF. */
export function normalizeToLf(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/**
 * Returns a function that maps ascending offsets in `normalizeToLf(text)` to offsets in `text`. An offset at the end of
 * a line falls before its CR.
 */
export function createLfOffsetMapper(text: string): (offset: number) => number {
  let dropped = 0;
  let next = text.indexOf('\r\n');
  return (offset) => {
    while (next >= 0 && next < offset + dropped) {
      dropped++;
      next = text.indexOf('\r\n', next + 2);
    }
    return offset + dropped;
  };
}

/**
 * Returns a function that finds the ending of the line at each of some ascending offsets. A last line with no ending
 * takes that of the line before it.
 */
export function createLineEndingLookup(text: string, defaultEnding = '\n'): (offset: number) => string {
  let lineEnd = -1;
  let ending = defaultEnding;
  return (offset) => {
    if (offset <= lineEnd) return ending;
    LINE_END.lastIndex = offset;
    const next = LINE_END.exec(text)?.index;
    const at = next ?? Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    lineEnd = next ?? text.length;
    if (text.startsWith('\r\n', at) || (at > 0 && text.startsWith('\r\n', at - 1))) ending = '\r\n';
    else ending = text[at] ?? ending;
    return ending;
  };
}

/**
 * Returns the edit with its line breaks written like those that it replaces, in order, or else like the ending of its
 * line.
 */
export function adoptLineEndings(edit: Edit, text: string, endingAt: (offset: number) => string): Edit {
  if (!edit.text.includes('\n')) return edit;
  const replaced = text.slice(edit.start, edit.end).match(LINE_END) ?? [];
  const rest = replaced.at(-1) ?? endingAt(edit.start);
  let at = 0;
  return { ...edit, text: edit.text.replace(/\r?\n/g, () => replaced[at++] ?? rest) };
}
