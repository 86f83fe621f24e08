import type { TextPosition } from '../../../base/text/positions';

/** A function or method, at the place where its name starts. */
export interface Definition extends TextPosition {
  name: string;
  /** The classes, modules and functions around it, outermost first, as in `Shop.Cart`. It is empty at the top level. */
  container: string;
}

/** A definition whose position is still an offset in the text. */
export interface DefinitionAtOffset {
  name: string;
  container: string;
  offset: number;
}

/** A function or a container, by its whole name as in `Shop.Cart.total`, and the offsets of all its text. */
export interface NamedSpan {
  name: string;
  start: number;
  end: number;
}

/** Packs a file's definitions into one string, which is cheap to send, keep and store. Names contain no tabs. */
export function packDefinitions(definitions: readonly Definition[]): string {
  return definitions.map(({ name, container, line, column }) => `${name}\t${container}\t${line}\t${column}`).join('\t');
}

export function unpackDefinitions(packed: string): Definition[] {
  const definitions: Definition[] = [];
  let offset = 0;
  const readText = (): string => {
    const from = offset;
    offset = packed.indexOf('\t', from) + 1 || packed.length + 1;
    return packed.slice(from, offset - 1);
  };
  // Reading the digits in place saves two strings for each function, a good part of the cost of reopening an index.
  const readInteger = (): number => {
    let value = 0;
    for (let code = packed.charCodeAt(offset++); code >= 48; code = packed.charCodeAt(offset++))
      value = value * 10 + code - 48;
    return value;
  };
  while (offset < packed.length)
    definitions.push({ name: readText(), container: readText(), line: readInteger(), column: readInteger() });
  return definitions;
}
