import { replaceLoneCr } from '../../base/text/line-ends';
import type { Hit, TextPosition } from '../../base/text/positions';
import { collectBatches } from './batches';
import { grep } from './grep';
import { crossesLines, type TextQuery } from './query';
import type { Ripgrep, SearchListener } from './ripgrep';

/** Matches the parts of a regex that could see from one of the joined texts into the next. */
const LOOKS_PAST_TEXT_END = /\\[AzZ]|\(\?<?[=!]|\(\?\w*-\w*m/;

/**
 * Returns the matches in each of some texts in memory, and stops once there are more than `limit` in all. A notebook
 * has hundreds of cells and starting ripgrep takes milliseconds, so the texts are joined and searched as one where that
 * is safe.
 */
export async function grepTexts(
  ripgrep: Ripgrep,
  query: TextQuery,
  texts: readonly string[],
  limit: number,
  listener: SearchListener,
): Promise<Hit[][]> {
  const search = async (text: string, remaining: number): Promise<Hit[]> =>
    (await collectBatches(grep(ripgrep, query, { text }, remaining, listener))).flatMap(({ hits }) => hits);
  const lfTexts = texts.map(replaceLoneCr);
  const found = texts.map((): Hit[] => []);
  const { joined, firstLines } = joinTexts(lfTexts);
  if (joined === '') return found;

  if (!crossesLines(query)) {
    for (const hit of await search(joined, limit)) {
      const index = findTextAtLine(firstLines, hit.start.line);
      const shift = ({ line, column }: TextPosition): TextPosition => ({
        line: line - (firstLines[index] ?? 0),
        column,
      });
      found[index]?.push({ ...hit, start: shift(hit.start), end: shift(hit.end) });
    }
    return found;
  }

  // A match may run from one text into the next, so the joined text only shows which texts must be searched one by one.
  const searchesAll = texts.length === 1 || (query.regex && LOOKS_PAST_TEXT_END.test(query.text));
  const textsToSearch = new Set(searchesAll ? texts.keys() : []);
  for (const { start, end } of searchesAll ? [] : await search(joined, Number.POSITIVE_INFINITY)) {
    const last = findTextAtLine(firstLines, end.line);
    for (let index = findTextAtLine(firstLines, start.line); index <= last; index++) textsToSearch.add(index);
  }
  let remaining = limit;
  for (const index of textsToSearch) {
    const hits = await search(lfTexts[index] ?? '', remaining);
    found[index] = hits;
    remaining -= hits.length;
    if (remaining < 0) break;
  }
  return found;
}

/** Joins the texts so that each starts on a new line, and returns the number of each text's first line. */
function joinTexts(texts: readonly string[]): { joined: string; firstLines: number[] } {
  const firstLines: number[] = [];
  let joined = '';
  let line = 0;
  for (const text of texts) {
    firstLines.push(line);
    const ended = text === '' || text.endsWith('\n') ? text : `${text}\n`;
    for (let at = ended.indexOf('\n'); at >= 0; at = ended.indexOf('\n', at + 1)) line++;
    joined += ended;
  }
  return { joined, firstLines };
}

/**
 * Finds the last text that starts at or before a line. An empty text has no line, and starts where the next one does.
 */
function findTextAtLine(firstLines: readonly number[], line: number): number {
  let [low, high] = [0, firstLines.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((firstLines[middle] ?? 0) <= line) low = middle;
    else high = middle - 1;
  }
  return low;
}
