// This module converts the plain values of the public API to the picker's items, locations and previews.

import { isAbsolute, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { FinderRow } from '../../../shared/custom-provider';
import { isRecord } from '../../base/values/records';
import type { Item, Location } from '../../contract/finder';
import type { PreviewSpec } from '../../engines/preview/spec';
import { createValueError } from '../../engines/user-code/errors';

export interface CustomItem extends Item {
  /** The row exactly as the finder returned it. */
  row: string | FinderRow;
}

/** Returns a function that converts the rows of one list to items, with distinct ids even for equal rows. */
export function createRowConverter(folder: string | undefined): (row: unknown) => CustomItem {
  const idCounts = new Map<string, number>();
  return (row) => {
    const fields = typeof row === 'string' ? { text: row } : row;
    if (!isRecord(fields) || typeof fields.text !== 'string')
      throw createValueError('A row', 'a string or { text }', row);
    const { text, path, line } = fields;
    const detail = parseOptionalText('detail', fields.detail);
    const location = path === undefined || path === null ? undefined : toLocation(fields, folder);
    const name = parseOptionalText('id', fields.id) ?? (location ? `${text}\n${path}:${line}` : text + (detail ?? ''));
    const repeats = idCounts.get(name) ?? 0;
    idCounts.set(name, repeats + 1);
    const pathStart = typeof path === 'string' ? text.indexOf(path) : -1;
    return {
      id: repeats === 0 ? name : `${name}\0${repeats}`,
      text: text.replace(/[\r\n]/g, ' '),
      detail,
      badge: parseOptionalText('badge', fields.badge),
      icon: parseOptionalText('icon', fields.icon),
      path: pathStart < 0 ? undefined : [pathStart, pathStart + String(path).length],
      location,
      row: row as CustomItem['row'],
    };
  };
}

export function toLocation({ path, line, column }: Record<string, unknown>, folder: string | undefined): Location {
  const uri = toUri(path, folder);
  const index = toZeroBased('line', line);
  if (index === undefined) return { uri };
  const caret = new vscode.Position(index, toZeroBased('column', column) ?? 0);
  return { uri, range: new vscode.Range(caret, caret) };
}

export function toPreviewSpec(preview: unknown, title: string, folder: string | undefined): PreviewSpec {
  const fields = typeof preview === 'string' ? { text: preview } : preview;
  if (isRecord(fields)) {
    const { text, diff, path, language, line } = fields;
    if (typeof diff === 'string') return { kind: 'diff', title, patch: diff };
    if (typeof text === 'string') {
      const heading = typeof path === 'string' ? path : title;
      return {
        kind: 'text',
        title: heading,
        text,
        language: parseOptionalText('language', language),
        line: toZeroBased('line', line),
      };
    }
    if (path !== undefined) return { kind: 'file', ...toLocation(fields, folder) };
  }
  throw createValueError('A preview', 'a string, { text }, { diff } or { path }', preview);
}

function toUri(path: unknown, folder: string | undefined): vscode.Uri {
  if (path instanceof vscode.Uri) return path;
  if (typeof path !== 'string' || path === '') throw createValueError('A path', 'a string or a Uri', path);
  if (isAbsolute(path)) return vscode.Uri.file(path);
  if (path.startsWith('file://')) return vscode.Uri.parse(path);
  if (!folder) throw new Error(`The relative path "${path}" needs an open folder.`);
  return vscode.Uri.file(resolve(folder, path));
}

/** Converts a line or column that counts from 1 to an index that counts from 0. */
function toZeroBased(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1) return value - 1;
  throw createValueError(`A ${name}`, 'a whole number from 1', value);
}

function parseOptionalText(name: string, value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw createValueError(`"${name}"`, 'a string', value);
}
