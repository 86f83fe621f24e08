import { LineCursor } from '../../../base/text/positions';
import { detectLanguage } from '../languages';
import { MAX_PARSED_BYTES, MAX_SCANNED_BYTES, type SkipReason } from '../parsing/skipped-files';
import { readSourceWithLimit, type SourceFile } from '../parsing/source-file';
import { scanCFunctions } from './c-scanner';
import { packDefinitions } from './definition';
import { readFileStamp } from './file-stamp';
import { queryFunctions } from './tree-query';

/** What the index stores for a file. The field names are part of the stored format. */
export interface IndexEntry {
  stamp: string;
  /** The file's definitions, as `packDefinitions` writes them. */
  functions: string;
  skip?: SkipReason;
}

/** Returns an index entry for each file, in the same order. */
export async function functionsJob(dist: string, { files }: { files: SourceFile[] }): Promise<IndexEntry[]> {
  // The files are stamped before they are read, so that a write in between is noticed the next time.
  const stamped = await Promise.all(files.map(async (file) => ({ file, stamp: await readFileStamp(file) })));
  const entries: IndexEntry[] = [];
  for (const { file, stamp } of stamped)
    entries.push({ stamp, functions: '', ...(await findFunctionsInFile(dist, file)) });
  return entries;
}

async function findFunctionsInFile(
  dist: string,
  file: SourceFile,
): Promise<{ functions: string } | { skip: SkipReason }> {
  const source = readSourceWithLimit(file, detectLanguage(file.path) === 'c' ? MAX_SCANNED_BYTES : MAX_PARSED_BYTES);
  if (typeof source === 'string') return { skip: source };
  const { text } = source;
  // A header too large to parse is scanned as C, whatever it looks like.
  const language = detectLanguage(file.path, text.length > MAX_PARSED_BYTES ? undefined : text);
  if (!language) return { skip: 'noGrammar' };
  const found = language === 'c' ? scanCFunctions(text) : await queryFunctions(dist, language, text);
  const lines = new LineCursor(text);
  return {
    functions: packDefinitions(
      found.map(({ name, container, offset }) => ({ name, container, ...lines.positionAt(offset) })),
    ),
  };
}
