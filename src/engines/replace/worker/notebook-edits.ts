// Turns edits of a notebook's cells into edits of its JSON, so that every other byte of the file stays as it is.

import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { parseCellPath } from '../../../base/text/cell-path';
import { computeDigest } from '../../../base/text/digest';
import { parseCells } from '../../../base/text/notebook';
import { applyEdits, type Edit } from '../edits/edit';
import { checkWholeCharacters, decodeContent } from '../files/content';
import { readFile } from '../files/disk';
import { checkEncodingIsKnown } from '../files/encoding-checks';
import { type Skip, SkipError, skipAsChanged, skipForError } from '../files/skip';
import type { Write } from './write-files';

interface NotebookRequest {
  path: string;
  /** The editor's text, if the notebook is open as JSON. */
  text?: string;
  cells: readonly Write[];
}

/** Merges the writes of a notebook's cells into one write of its file, which has one edit for each edit of a cell. */
export function mergeCellWrites({ path, text, cells }: NotebookRequest): Write | Skip {
  try {
    const content = text === undefined ? decodeContent(readFile(path).bytes) : undefined;
    const json = content?.text ?? text ?? '';
    const current = parseCells(json);
    const edits = new Map<number, readonly Edit[]>();
    for (const cell of cells) {
      const index = parseCellPath(cell.path)?.index ?? -1;
      const source = current?.[index]?.text;
      if (source === undefined || computeDigest(source) !== cell.digest) return skipAsChanged(path, 'search');
      edits.set(index, cell.edits);
    }
    const jsonEdits = toJsonEdits(json, edits);
    if (content) checkEncodingIsKnown(content, jsonEdits);
    return { path, encoding: 'utf8', text, digest: computeDigest(json), edits: jsonEdits };
  } catch (error) {
    return skipForError(path, error);
  }
}

/**
 * Turns edits of cells, by index, into edits of the notebook's JSON. Throws a `SkipError` if the edited JSON would not
 * parse to the edited cells.
 */
export function toJsonEdits(json: string, cellEdits: ReadonlyMap<number, readonly Edit[]>): Edit[] {
  const tree = parseTree(json);
  const edits = [...cellEdits]
    .sort(([a], [b]) => a - b)
    .flatMap(([index, editsInCell]) => {
      const source = tree && findNodeAtLocation(tree, ['cells', index, 'source']);
      return source ? toSourceEdits(json, source, editsInCell) : [];
    });
  const wanted = parseCells(json)?.map(({ text }, index) => applyEdits(text, cellEdits.get(index) ?? []));
  const written = parseCells(applyEdits(json, edits))?.map(({ text }) => text);
  if (!wanted || JSON.stringify(written) !== JSON.stringify(wanted))
    throw new SkipError('failed', 'is laid out in a way that cannot be edited safely');
  for (const index of cellEdits.keys()) checkWholeCharacters(wanted[index] ?? '');
  return edits;
}

/** A cell's source is one string, or a list of strings with a line in each. New lines get strings of their own. */
function toSourceEdits(json: string, source: Node, edits: readonly Edit[]): Edit[] {
  const strings = source.type === 'array' ? (source.children ?? []) : [source];
  const [first] = strings;
  if (!first) {
    const inside = source.offset + 1;
    return edits.map(({ text }) => ({ start: inside, end: inside, text: JSON.stringify(text) }));
  }
  const separator = source.type === 'array' ? `",${json.slice(source.offset + 1, first.offset)}"` : '';
  const length = strings.reduce((sum, { value }) => sum + String(value).length, 0);
  const toJsonOffset = createJsonOffsetMapper(json, strings);
  return edits.map(({ start, end, text }) => {
    const lines = text.split(/(?<=\n)/).map((line) => JSON.stringify(line).slice(1, -1));
    const endsLine = text.endsWith('\n') && end < length;
    return {
      start: toJsonOffset(start),
      end: toJsonOffset(end),
      text: lines.join(separator) + (endsLine ? separator : ''),
    };
  });
}

/**
 * Returns a function that maps ascending offsets in the joined text of some JSON strings to offsets in the JSON. An
 * offset between two strings falls in the second.
 */
function createJsonOffsetMapper(json: string, strings: readonly Node[]): (offset: number) => number {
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
