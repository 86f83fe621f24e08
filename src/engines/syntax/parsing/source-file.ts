import { readFileSync, statSync } from 'node:fs';
import { decodeFile } from '../../../base/text/encoding';
import { replaceLoneCr } from '../../../base/text/line-ends';

export interface SourceFile {
  /** The file's path, which is absolute unless `text` is given. */
  path: string;
  /** A value of VS Code's `files.encoding`. */
  encoding?: string;
  /** The text of an unsaved editor, which stands in for what is on disk. */
  text?: string;
}

/** Returns a file's text, or undefined if it is binary or cannot be read. It blocks, so only workers may call it. */
export function readSource({ path, encoding, text }: SourceFile): string | undefined {
  try {
    const source = text ?? decodeFile(readFileSync(path), encoding);
    // tree-sitter ends a line only at an LF, whereas VS Code also ends one at a lone CR.
    return source && replaceLoneCr(source);
  } catch {
    return undefined;
  }
}

/** Reads a file like `readSource`, unless it has more than `maxBytes`. If there is no text, it returns the reason. */
export function readSourceWithLimit(file: SourceFile, maxBytes: number): { text: string } | 'tooLarge' | 'unreadable' {
  try {
    const stats = file.text === undefined ? statSync(file.path) : undefined;
    // Reading a pipe would block in a way that not even ending the thread interrupts.
    if (stats && !stats.isFile()) return 'unreadable';
    if ((stats?.size ?? Buffer.byteLength(file.text ?? '')) > maxBytes) return 'tooLarge';
  } catch {
    return 'unreadable';
  }
  const text = readSource(file);
  return text === undefined ? 'unreadable' : { text };
}
