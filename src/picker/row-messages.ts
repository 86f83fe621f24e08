// The forms in which rows and path lists are sent to the page.
import { deflateRawSync } from 'node:zlib';
import { packPaths } from '../../shared/path-list';
import type { PathListName } from '../../shared/protocol';
import type { Row } from '../../shared/row';
import type { Item } from '../contract/finder';
import type { PathList } from '../engines/search/path-list';

/** From this size on, deflating a batch costs less than carrying it. */
const DEFLATE_FROM_CHARS = 50_000;
/** A list of more paths than this is sent only if the page asks for it, as it may have it from an earlier opening. */
const INLINE_PATHS = 3000;

export function isShort({ paths }: PathList): boolean {
  return paths.length <= INLINE_PATHS;
}

export function nameList(list: PathList): PathListName {
  return { id: list.id, packed: isShort(list) ? packPaths(list.paths) : undefined };
}

export function encodeBatch(batch: readonly Item[]): string | Uint8Array {
  const json = JSON.stringify(batch.map(toRow));
  return json.length < DEFLATE_FROM_CHARS ? json : deflate(json);
}

/** The result is a copy, as VS Code sends a plain Uint8Array as bytes and a Buffer as JSON. */
export function deflate(text: string): Uint8Array {
  return new Uint8Array(deflateRawSync(text, { level: 1 }));
}

/** Only what a row shows leaves the host. */
export function toRow(item: Item): Row {
  const { id, text, detail, badge, icon, color, path, place, marks, columns, depth, boost, pinned, done } = item;
  return { id, text, detail, badge, icon, color, path, place, marks, columns, depth, boost, pinned, done };
}
