import { collectExcerpts } from '../../../src/engines/editable-results/collect';
import { formatResults } from '../../../src/engines/editable-results/format';
import { parseResults } from '../../../src/engines/editable-results/parse';
import { saveBlocks } from '../../../src/engines/editable-results/save';

/** The place of a row at the start of a line, counted from 1. */
export const lineAt = (number) => ({ start: { line: number - 1, column: 0 }, end: { line: number - 1, column: 1 } });

/** Opens a results document on a `project`. `rows` gives each file's places, or the numbers of its lines. */
export async function openResults(p, rows, { context = 0, encoding = 'utf8' } = {}) {
  const access = { editors: p.editors, describe: () => ({ encoding }) };
  const files = Object.entries(rows).map(([label, places]) => ({
    path: label.replace(/^.*?(?=\/\/|$)/, p.path),
    label,
    places: places.map((place) => (typeof place === 'number' ? lineAt(place) : place)),
  }));
  const collected = await collectExcerpts(files, context, access);
  const results = {
    ...collected,
    access,
    text: formatResults(collected.excerpts),
    /** The excerpts go through JSON before each save, as they do when the window is reloaded. */
    async save(text, options) {
      results.excerpts = JSON.parse(JSON.stringify(results.excerpts));
      const { blocks, problems } = parseResults(text, results.excerpts);
      if (problems.length > 0) throw new Error(`${problems[0].at + 1}: ${problems[0].message}`);
      return saveBlocks(blocks, { ...access, replacer: p.replacer, ...options });
    },
  };
  return results;
}
