import { formatNumber } from '../../../shared/format';
import { readSettings } from '../../base/settings/settings';

/** Rows for a stream of files, up to the limit. Reaching it ends the search, and is noted. */
export async function* limitRows<File, Row>(
  batches: AsyncIterable<readonly File[]>,
  note: (text: string) => void,
  rowsOf: (file: File) => Row[],
): AsyncGenerator<Row[]> {
  const limit = readSettings().maxResults;
  let room = limit;
  for await (const files of batches) {
    const rows = files.flatMap(rowsOf);
    yield rows.slice(0, room);
    room -= rows.length;
    if (room < 0)
      return note(`Limit reached: only the first ${formatNumber(limit)} matches are shown (codeTelescope.maxResults).`);
  }
}
