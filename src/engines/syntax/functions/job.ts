import { LineCursor } from '../../../base/text/positions';
import { languageOf } from '../languages';
import { MAX_PARSED_BYTES, MAX_SCANNED_BYTES, type Skip } from '../parsing/skipped-files';
import { readUpTo, type SourceFile } from '../parsing/source-file';
import { scanFunctions } from './c-scanner';
import { pack } from './definition';
import { stampOf } from './file-stamp';
import { queryFunctions } from './tree-query';

/** What the index stores for a file. The field names are part of the stored format. */
export interface Entry {
  stamp: string;
  /** The file's definitions, as `packDefinitions` writes them. */
  functions: string;
  skip?: Skip;
}

/** Returns an index entry for each file, in the same order. */
export async function functionsJob(dist: string, { files }: { files: SourceFile[] }): Promise<Entry[]> {
  // The files are stamped before they are read, so that a write in between is noticed the next time.
  const stamped = await Promise.all(files.map(async (file) => ({ file, stamp: await stampOf(file) })));
  const entries: Entry[] = [];
  for (const { file, stamp } of stamped) entries.push({ stamp, functions: '', ...(await examine(dist, file)) });
  return entries;
}

async function examine(dist: string, file: SourceFile): Promise<{ functions: string } | { skip: Skip }> {
  const source = readUpTo(file, languageOf(file.path) === 'c' ? MAX_SCANNED_BYTES : MAX_PARSED_BYTES);
  if (typeof source === 'string') return { skip: source };
  const { text } = source;
  // A header too large to parse is scanned as C, whatever it looks like.
  const language = languageOf(file.path, text.length > MAX_PARSED_BYTES ? undefined : text);
  if (!language) return { skip: 'noGrammar' };
  const found = language === 'c' ? scanFunctions(text) : await queryFunctions(dist, language, text);
  const lines = new LineCursor(text);
  return { functions: pack(found.map(({ name, container, at }) => ({ name, container, ...lines.positionAt(at) }))) };
}
