import type { TextPosition } from '../../../base/text/positions';
import { detectLanguage, type LanguageId } from '../languages';
import { COMMENT, STRING } from '../languages/c-tokens';
import { applyGrammarWorkarounds } from '../languages/grammar-workarounds';
import { REGION_RULES } from '../languages/regions';
import { getParser, withSyntaxTree } from '../parsing/parser';
import { MAX_PARSED_BYTES, MAX_SCANNED_BYTES, type SkipReason } from '../parsing/skipped-files';
import { readSourceWithLimit, type SourceFile } from '../parsing/source-file';

export type Region = 'comments' | 'strings' | 'code';

/**
 * A range of text of one region. Ranges are listed by start, outer ones first, and two are either nested or disjoint.
 */
interface RegionRange {
  region: Region;
  start: number;
  end: number;
}

const C_LITERAL = new RegExp(`${COMMENT}|${STRING}`, 'g');

/** Returns, for each file, the region of each of its positions, or the reason why the file was skipped. */
export async function regionsJob(
  dist: string,
  { files }: { files: (SourceFile & { positions: TextPosition[] })[] },
): Promise<(Region[] | SkipReason)[]> {
  const answers: (Region[] | SkipReason)[] = [];
  for (const file of files) answers.push(await findRegionsInFile(dist, file, file.positions));
  return answers;
}

async function findRegionsInFile(
  dist: string,
  file: SourceFile,
  positions: TextPosition[],
): Promise<Region[] | SkipReason> {
  const language = detectLanguage(file.path);
  if (!language) return 'noGrammar';
  const source = readSourceWithLimit(
    file,
    language === 'c' || language === 'cpp' ? MAX_SCANNED_BYTES : MAX_PARSED_BYTES,
  );
  if (typeof source === 'string') return source;
  return findRegionsAtOffsets(toOffsets(positions, source.text), await findRegionRanges(dist, language, source.text));
}

async function findRegionRanges(dist: string, language: LanguageId, text: string): Promise<RegionRange[]> {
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
  const outer = withSyntaxTree(await getParser(dist, language), applyGrammarWorkarounds(language, text), (root) =>
    root.descendantsOfType([...regions.keys()]).flatMap((node) => {
      // TypeScript's keyword `string` has the same node type as a string literal, but is not a named node.
      const region = node?.isNamed && regions.get(node.type);
      if (!node || !region) return [];
      const inner = embedded && region === 'code' ? embedded[node.parent?.type ?? ''] : undefined;
      return [{ region, start: node.startIndex, end: node.endIndex, inner }];
    }),
  );
  const ranges: RegionRange[] = [];
  for (const { inner, ...range } of outer) {
    ranges.push(range);
    if (!inner) continue;
    for (const { region, start, end } of await findRegionRanges(dist, inner, text.slice(range.start, range.end))) {
      ranges.push({ region, start: range.start + start, end: range.start + end });
    }
  }
  return ranges;
}

function toOffsets(positions: TextPosition[], text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return positions.map(({ line, column }) => (starts[line] ?? text.length) + column);
}

/** Finds the region of the innermost range around each offset, in one pass over the ranges. */
function findRegionsAtOffsets(offsets: number[], ranges: RegionRange[]): Region[] {
  const regions = new Array<Region>(offsets.length);
  const open: RegionRange[] = [];
  let next = 0;
  for (const [index, offset] of [...offsets.entries()].sort((a, b) => a[1] - b[1])) {
    for (let range = ranges[next]; range && range.start <= offset; range = ranges[++next]) {
      open.push(range);
    }
    while ((open.at(-1)?.end ?? Infinity) <= offset) open.pop();
    regions[index] = open.at(-1)?.region ?? 'code';
  }
  return regions;
}
