// Turns edits of a notebook's cells into edits of its JSON, so that every other byte of the file stays as it is.
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { parseCellPath } from '../../../base/text/cell-path';
import { computeDigest } from '../../../base/text/digest';
import { parseCells } from '../../../base/text/notebook';
import { applyEdits, type Edit } from '../edits/edit';
import { checkWholeCharacters, contentOf } from '../files/content';
import { readFile } from '../files/disk';
import { checkEncodingIsKnown } from '../files/encoding-checks';
import { changedSince, Refusal, type Skip, skipOf } from '../files/skip';
import type { Write } from './write-files';

export interface NotebookRequest {
  path: string;
  /** The editor's text, if the notebook is open as JSON. */
  text?: string;
  cells: readonly Write[];
}

/** The one write of a notebook's file that makes the writes of its cells. It has an edit for each of theirs. */
export function notebookWrite({ path, text, cells }: NotebookRequest): Write | Skip {
  try {
    const content = text === undefined ? contentOf(readFile(path).bytes) : undefined;
    const json = content?.text ?? text ?? '';
    const current = parseCells(json);
    const edits = new Map<number, readonly Edit[]>();
    for (const cell of cells) {
      const index = parseCellPath(cell.path)?.index ?? -1;
      const source = current?.[index]?.text;
      if (source === undefined || computeDigest(source) !== cell.digest) return changedSince(path, 'search');
      edits.set(index, cell.edits);
    }
    const jsonEdits = editsOfJson(json, edits);
    if (content) checkEncodingIsKnown(content, jsonEdits);
    return { path, encoding: 'utf8', text, digest: computeDigest(json), edits: jsonEdits };
  } catch (error) {
    return skipOf(path, error);
  }
}

/** The edits of a notebook's JSON for edits of its cells, by index. Refuses if the result would not read back as meant. */
export function editsOfJson(json: string, cellEdits: ReadonlyMap<number, readonly Edit[]>): Edit[] {
  const tree = parseTree(json);
  const edits = [...cellEdits]
    .sort(([a], [b]) => a - b)
    .flatMap(([index, own]) => {
      const source = tree && findNodeAtLocation(tree, ['cells', index, 'source']);
      return source ? editsOfSource(json, source, own) : [];
    });
  const wanted = parseCells(json)?.map(({ text }, index) => applyEdits(text, cellEdits.get(index) ?? []));
  const written = parseCells(applyEdits(json, edits))?.map(({ text }) => text);
  if (!wanted || JSON.stringify(written) !== JSON.stringify(wanted))
    throw new Refusal('failed', 'is laid out in a way that cannot be edited safely');
  for (const index of cellEdits.keys()) checkWholeCharacters(wanted[index] ?? '');
  return edits;
}

/** A cell's source is one string, or a list of strings with a line in each. New lines get strings of their own. */
function editsOfSource(json: string, source: Node, edits: readonly Edit[]): Edit[] {
  const strings = source.type === 'array' ? (source.children ?? []) : [source];
  const [first] = strings;
  if (!first) {
    const inside = source.offset + 1;
    return edits.map(({ text }) => ({ start: inside, end: inside, text: JSON.stringify(text) }));
  }
  const separator = source.type === 'array' ? `",${json.slice(source.offset + 1, first.offset)}"` : '';
  const length = strings.reduce((sum, { value }) => sum + String(value).length, 0);
  const jsonOffsetOf = offsetsInJson(json, strings);
  return edits.map(({ start, end, text }) => {
    const lines = text.split(/(?<=\n)/).map((line) => JSON.stringify(line).slice(1, -1));
    const endsLine = text.endsWith('\n') && end < length;
    return {
      start: jsonOffsetOf(start),
      end: jsonOffsetOf(end),
      text: lines.join(separator) + (endsLine ? separator : ''),
    };
  });
}

/** Maps ascending offsets in the text of some strings to offsets in the JSON. One between two strings is in the second. */
function offsetsInJson(json: string, strings: readonly Node[]): (offset: number) => number {
  let index = 0;
  let textOffset = 0;
  let jsonOffset = (strings[0]?.offset ?? 0) + 1;
  return (offset) => {
    for (;;) {
      const next = strings[index + 1];
      if (json[jsonOffset] === '"') {
        if (!next) return jsonOffset;
        index++;
        jsonOffset = next.offset + 1;
      } else if (textOffset < offset) {
        textOffset++;
        if (json[jsonOffset] !== '\\') jsonOffset++;
        else jsonOffset += json[jsonOffset + 1] === 'u' ? 6 : 2;
      } else return jsonOffset;
    }
  };
}
