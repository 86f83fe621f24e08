// From the plain values of the public API to the picker's own.

import { isAbsolute, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { FinderRow } from '../../../shared/custom-provider';
import { isRecord } from '../../base/values/records';
import type { Item, Location } from '../../contract/finder';
import type { PreviewSpec } from '../../engines/preview/spec';
import { wrong } from '../../engines/user-code/errors';

export interface CustomItem extends Item {
  /** As the finder gave it. */
  row: string | FinderRow;
}

/** Makes the items of one list, with ids that differ even where rows do not. */
export function itemMaker(folder: string | undefined): (row: unknown) => CustomItem {
  const seen = new Map<string, number>();
  return (row) => {
    const given = typeof row === 'string' ? { text: row } : row;
    if (!isRecord(given) || typeof given.text !== 'string') throw wrong('A row', 'a string or { text }', row);
    const { text, path, line } = given;
    const detail = wordsOf('detail', given.detail);
    const location = path === undefined || path === null ? undefined : locationOf(given, folder);
    const name = wordsOf('id', given.id) ?? (location ? `${text}\n${path}:${line}` : text + (detail ?? ''));
    const repeats = seen.get(name) ?? 0;
    seen.set(name, repeats + 1);
    const pathAt = typeof path === 'string' ? text.indexOf(path) : -1;
    return {
      id: repeats === 0 ? name : `${name}\0${repeats}`,
      text: text.replace(/[\r\n]/g, ' '),
      detail,
      badge: wordsOf('badge', given.badge),
      icon: wordsOf('icon', given.icon),
      path: pathAt < 0 ? undefined : [pathAt, pathAt + String(path).length],
      location,
      row: row as CustomItem['row'],
    };
  };
}

export function locationOf({ path, line, column }: Record<string, unknown>, folder: string | undefined): Location {
  const uri = uriOf(path, folder);
  const index = indexOf('line', line);
  if (index === undefined) return { uri };
  const caret = new vscode.Position(index, indexOf('column', column) ?? 0);
  return { uri, range: new vscode.Range(caret, caret) };
}

export function specOf(preview: unknown, title: string, folder: string | undefined): PreviewSpec {
  const given = typeof preview === 'string' ? { text: preview } : preview;
  if (isRecord(given)) {
    const { text, diff, path, language, line } = given;
    if (typeof diff === 'string') return { kind: 'diff', title, patch: diff };
    if (typeof text === 'string') {
      const heading = typeof path === 'string' ? path : title;
      return {
        kind: 'text',
        title: heading,
        text,
        language: wordsOf('language', language),
        line: indexOf('line', line),
      };
    }
    if (path !== undefined) return { kind: 'file', ...locationOf(given, folder) };
  }
  throw wrong('A preview', 'a string, { text }, { diff } or { path }', preview);
}

function uriOf(path: unknown, folder: string | undefined): vscode.Uri {
  if (path instanceof vscode.Uri) return path;
  if (typeof path !== 'string' || path === '') throw wrong('A path', 'a string or a Uri', path);
  if (isAbsolute(path)) return vscode.Uri.file(path);
  if (path.startsWith('file://')) return vscode.Uri.parse(path);
  if (!folder) throw new Error(`The relative path "${path}" needs an open folder.`);
  return vscode.Uri.file(resolve(folder, path));
}

/** From 0, for a number counted from 1. */
function indexOf(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1) return value - 1;
  throw wrong(`A ${name}`, 'a whole number from 1', value);
}

function wordsOf(name: string, value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw wrong(`"${name}"`, 'a string', value);
}
