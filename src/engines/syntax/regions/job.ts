import type { TextPosition } from '../../../base/text/positions';
import { type LanguageId, languageOf } from '../languages';
import { COMMENT, STRING } from '../languages/c-tokens';
import { repaired } from '../languages/grammar-workarounds';
import { REGION_RULES } from '../languages/regions';
import { parserFor, readTree } from '../parsing/parser';
import { MAX_PARSED_BYTES, MAX_SCANNED_BYTES, type Skip } from '../parsing/skipped-files';
import { readUpTo, type SourceFile } from '../parsing/source-file';

export type Region = 'comments' | 'strings' | 'code';

/**
 * A range of text of one region. Ranges are listed by start, outer ones first, and two are either nested or disjoint.
 */
interface Stretch {
  region: Region;
  start: number;
  end: number;
}

const C_LITERAL = new RegExp(`${COMMENT}|${STRING}`, 'g');

/** Returns, for each file, the region of each of its places, or the reason why the file was skipped. */
export async function withinJob(
  dist: string,
  { files }: { files: (SourceFile & { places: TextPosition[] })[] },
): Promise<(Region[] | Skip)[]> {
  const answers: (Region[] | Skip)[] = [];
  for (const file of files) answers.push(await examine(dist, file, file.places));
  return answers;
}

async function examine(dist: string, file: SourceFile, places: TextPosition[]): Promise<Region[] | Skip> {
  const language = languageOf(file.path);
  if (!language) return 'noGrammar';
  const source = readUpTo(file, language === 'c' || language === 'cpp' ? MAX_SCANNED_BYTES : MAX_PARSED_BYTES);
  if (typeof source === 'string') return source;
  return regionsAt(offsetsOf(places, source.text), await stretchesOf(dist, language, source.text));
}

async function stretchesOf(dist: string, language: LanguageId, text: string): Promise<Stretch[]> {
  if (language === 'c' || language === 'cpp') {
    return Array.from(text.matchAll(C_LITERAL), ({ 0: literal, index }) => ({
      region: literal[0] === '/' ? 'comments' : 'strings',
      start: index,
      end: index + literal.length,
    }));
  }
  const { embedded, ...rules } = REGION_RULES[language];
  const regions = new Map<string, Region>(embedded && [['raw_text', 'code']]);
  for (const [region, types] of Object.entries(rules)) {
    for (const type of types.split(/\s+/)) regions.set(type, region as Region);
  }
  const outer = readTree(await parserFor(dist, language), repaired(language, text), (root) =>
    root.descendantsOfType([...regions.keys()]).flatMap((node) => {
      // TypeScript's keyword `string` has the same node type as a string literal, but is not a named node.
      const region = node?.isNamed && regions.get(node.type);
      if (!node || !region) return [];
      const inner = embedded && region === 'code' ? embedded[node.parent?.type ?? ''] : undefined;
      return [{ region, start: node.startIndex, end: node.endIndex, inner }];
    }),
  );
  const stretches: Stretch[] = [];
  for (const { inner, ...stretch } of outer) {
    stretches.push(stretch);
    if (!inner) continue;
    for (const { region, start, end } of await stretchesOf(dist, inner, text.slice(stretch.start, stretch.end))) {
      stretches.push({ region, start: stretch.start + start, end: stretch.start + end });
    }
  }
  return stretches;
}

function offsetsOf(places: TextPosition[], text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return places.map(({ line, column }) => (starts[line] ?? text.length) + column);
}

/** Finds the region of the innermost range around each offset, in one pass over the ranges. */
function regionsAt(offsets: number[], stretches: Stretch[]): Region[] {
  const regions = new Array<Region>(offsets.length);
  const open: Stretch[] = [];
  let next = 0;
  for (const [index, offset] of [...offsets.entries()].sort((a, b) => a[1] - b[1])) {
    for (let stretch = stretches[next]; stretch && stretch.start <= offset; stretch = stretches[++next]) {
      open.push(stretch);
    }
    while ((open.at(-1)?.end ?? Infinity) <= offset) open.pop();
    regions[index] = open.at(-1)?.region ?? 'code';
  }
  return regions;
}
