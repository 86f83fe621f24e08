import { LineCursor } from '../../../base/text/positions';
import { detectLanguage } from '../languages';
import { readSource } from '../parsing/source-file';
import { scanCFunctions } from './c-scanner';
import type { NamedSpan } from './definition';
import { queryNamedSpans } from './tree-query';

/** A function or a class, with the names of those around it, and its first and last line counted from 0. */
export interface OutlineEntry {
  name: string;
  firstLine: number;
  lastLine: number;
}

/** Lists the functions and classes of a text by where they start, so that an inner one follows those around it. */
export async function outlineJob(dist: string, file: { path: string; text: string }): Promise<OutlineEntry[]> {
  const text = readSource(file) ?? '';
  const language = detectLanguage(file.path, text);
  if (!language) return [];
  const spans = language === 'c' ? scanCSpans(text) : await queryNamedSpans(dist, language, text);
  // A cursor only moves forwards.
  const cursor = new LineCursor(text);
  const offsets = spans.flatMap(({ start, end }) => [start, end - 1]).sort((a, b) => a - b);
  const lines = new Map(offsets.map((offset) => [offset, cursor.positionAt(offset).line]));
  return spans.map(({ name, start, end }) => ({
    name,
    firstLine: lines.get(start) ?? 0,
    lastLine: lines.get(end - 1) ?? 0,
  }));
}

function scanCSpans(text: string): NamedSpan[] {
  const ends = new Map<number, number>();
  const definitions = scanCFunctions(text, ({ offset }, end) => ends.set(offset, end));
  return definitions.map(({ name, offset }) => ({ name, start: offset, end: ends.get(offset) ?? offset + 1 }));
}
