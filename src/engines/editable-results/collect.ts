import { formatNumber } from '../../../shared/format';
import { isJupyterPath } from '../../base/text/notebook';
import { type Skip, SkipError, skipForError } from '../replace/files/skip';
import { createExcerpt, type Excerpt, type Place } from './excerpt';
import { createSourceReader, type FileAccess } from './read-sources';

/** With its marks, a document of this size stays under the size at which VS Code stops colouring a file. */
const MAX_LINES = 100_000;
const MAX_CHARACTERS = 16_000_000;
const LIMITS = `${formatNumber(MAX_LINES)} lines and ${formatNumber(MAX_CHARACTERS)} characters`;

export interface FilePlaces extends Pick<Excerpt, 'path' | 'label'> {
  places: Place[];
}

/** Reads the lines that a new results document shows, and lists the files that it leaves out. */
export async function collectExcerpts(
  files: readonly FilePlaces[],
  context: number,
  access: FileAccess,
  signal?: AbortSignal,
): Promise<{ excerpts: Excerpt[]; skipped: Skip[] }> {
  const read = createSourceReader(access);
  const tooLarge = new SkipError('too large', `does not fit in the limit of ${LIMITS}`);
  const excerpts: Excerpt[] = [];
  const skipped: Skip[] = [];
  const total = { lines: 0, characters: 0 };
  const fits = ({ lines, characters }: typeof total): boolean => lines <= MAX_LINES && characters <= MAX_CHARACTERS;
  for (const file of files) {
    signal?.throwIfAborted();
    try {
      if (!fits(total)) throw tooLarge;
      if (isJupyterPath(file.path))
        throw new SkipError('failed', 'is a notebook, so search its text to edit its cells');
      const excerpt = createExcerpt(file, (await read(file.path)).text, file.places, context);
      const characters = excerpt.lines.reduce((sum, { text }) => sum + text.length, 0);
      // A file that is too large by itself does not keep the later files out.
      if (!fits({ lines: excerpt.lines.length, characters })) throw tooLarge;
      total.lines += excerpt.lines.length;
      total.characters += characters;
      if (!fits(total)) throw tooLarge;
      excerpts.push(excerpt);
    } catch (error) {
      skipped.push(skipForError(file.path, error));
    }
  }
  return { excerpts, skipped };
}
