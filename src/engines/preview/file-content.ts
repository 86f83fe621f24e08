import { readFile, stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { getErrorCode } from '../../../shared/errors';
import { formatSize } from '../../../shared/format';
import { detectFormat, readFileHead, type TextFormat } from '../../base/text/encoding';
import { findDocument } from '../../base/workspace/editors';
import { getFileEncoding } from '../../base/workspace/encodings';

const MB = 1024 * 1024;
export const TEXT_LIMIT_BYTES = 256 * MB;
const IMAGE_LIMIT_BYTES = 16 * MB;

const IMAGE_TYPES: Record<string, string> = {
  png: 'png',
  jpg: 'jpeg',
  jpeg: 'jpeg',
  gif: 'gif',
  webp: 'webp',
  avif: 'avif',
  bmp: 'bmp',
  ico: 'x-icon',
  svg: 'svg+xml',
};
export const UTF8: TextFormat = { encoding: 'utf8', bom: 0 };

/**
 * This is a file's content, or a message that says why it cannot be shown. Text is read only when `bytes` is called,
 * because the caller may already hold the same `version`.
 */
export type FileContent =
  | { kind: 'text'; version: string; format: TextFormat; language?: string; bytes(): Promise<Uint8Array> }
  | { kind: 'image'; bytes: Uint8Array; type: string }
  | { kind: 'message'; text: string };

function getImageMimeType(path: string): string | undefined {
  const type = IMAGE_TYPES[path.slice(path.lastIndexOf('.') + 1).toLowerCase()];
  return typeof type === 'string' ? `image/${type}` : undefined;
}

/**
 * Reads a file from its editor if it has unsaved changes or is not on disk, and otherwise from disk. With `asText`, an
 * SVG file is read as code instead of as an image.
 */
export async function readFileContent(uri: vscode.Uri, asText: boolean, signal: AbortSignal): Promise<FileContent> {
  const type = asText && uri.path.endsWith('.svg') ? undefined : getImageMimeType(uri.path);
  const document = uri.scheme === 'file' ? findDocument(uri) : await vscode.workspace.openTextDocument(uri);
  if (document && !type && (document.isDirty || uri.scheme !== 'file')) {
    const bytes = async (): Promise<Uint8Array> => Buffer.from(document.getText());
    return { kind: 'text', version: `v${document.version}`, format: UTF8, language: document.languageId, bytes };
  }
  try {
    const stats = await stat(uri.fsPath);
    const { size } = stats;
    if (!stats.isFile()) return { kind: 'message', text: stats.isDirectory() ? 'A folder.' : 'Not a regular file.' };
    if (size === 0) return { kind: 'message', text: 'An empty file.' };
    const bytes = (): Promise<Uint8Array> => readFile(uri.fsPath, { signal });
    if (type)
      return size > IMAGE_LIMIT_BYTES
        ? describeTooLarge(size, IMAGE_LIMIT_BYTES)
        : { kind: 'image', bytes: await bytes(), type };
    const format = detectFormat(readFileHead(uri.fsPath), getFileEncoding(uri));
    if (!format) return { kind: 'message', text: `A binary file of ${formatSize(size)}.` };
    if (size > TEXT_LIMIT_BYTES) return describeTooLarge(size, TEXT_LIMIT_BYTES);
    return {
      kind: 'text',
      version: `${stats.mtimeMs}/${size}/${format.encoding}`,
      format,
      language: document?.languageId,
      bytes,
    };
  } catch (error) {
    if (getErrorCode(error) === 'ENOENT') return { kind: 'message', text: 'This file no longer exists.' };
    throw error;
  }
}

function describeTooLarge(size: number, limit: number): FileContent {
  return {
    kind: 'message',
    text: `At ${formatSize(size)}, this file is over the preview's limit of ${formatSize(limit)}.`,
  };
}
