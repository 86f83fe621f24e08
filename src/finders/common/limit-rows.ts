import { formatNumber } from '../../../shared/format';
import { readSettings } from '../../base/settings/settings';

/**
 * Turns batches of files into rows, up to `codeTelescope.maxResults`. Passing the limit ends the search and shows a
 * note.
 */
export async function* limitRows<File, Row>(
  batches: AsyncIterable<readonly File[]> | Iterable<readonly File[]>,
  note: (text: string) => void,
  createRows: (file: File) => Row[],
): AsyncGenerator<Row[]> {
  const limit = readSettings().maxResults;
  let remaining = limit;
  for await (const files of batches) {
    const rows = files.flatMap(createRows);
    yield rows.slice(0, remaining);
    remaining -= rows.length;
    if (remaining < 0)
      return note(`Limit reached: only the first ${formatNumber(limit)} matches are shown (codeTelescope.maxResults).`);
  }
}
