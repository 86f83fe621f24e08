import type { Edit } from './edit';

const LINE_END = /\r\n?|\n/g;

/** The text with every line end, a CRLF or a lone CR, as an LF. */
export function asLf(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Maps ascending offsets in `asLf(text)` to offsets in `text`. One at a line's end falls before its CR. */
export function offsetsFromLf(text: string): (offset: number) => number {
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

/** Gives the ending of the line at each of some ascending offsets. A last line with none takes the one before it. */
export function endingsOf(text: string, otherwise = '\n'): (offset: number) => string {
  let lineEnd = -1;
  let ending = otherwise;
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

/** The edit with its line breaks written as those that it replaces, in order, or else as its own line's. */
export function withEndings(edit: Edit, text: string, endingAt: (offset: number) => string): Edit {
  if (!edit.text.includes('\n')) return edit;
  const replaced = text.slice(edit.start, edit.end).match(LINE_END) ?? [];
  const rest = replaced.at(-1) ?? endingAt(edit.start);
  let at = 0;
  return { ...edit, text: edit.text.replace(/\r?\n/g, () => replaced[at++] ?? rest) };
}
