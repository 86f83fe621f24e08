import type { TextPosition } from '../../../base/text/positions';

/** A function or method, at the place where its name starts. */
export interface Definition extends TextPosition {
  name: string;
  /** The classes, modules and functions around it, outermost first, as in `Shop.Cart`. It is empty at the top level. */
  container: string;
}

/** A definition whose position is still an offset in the text. */
export interface Found {
  name: string;
  container: string;
  at: number;
}

/** Packs a file's definitions into one string, which is cheap to send, keep and store. Names contain no tabs. */
export function pack(definitions: readonly Definition[]): string {
  return definitions.map(({ name, container, line, column }) => `${name}\t${container}\t${line}\t${column}`).join('\t');
}

export function unpack(packed: string): Definition[] {
  const definitions: Definition[] = [];
  let at = 0;
  const text = (): string => {
    const from = at;
    at = packed.indexOf('\t', from) + 1 || packed.length + 1;
    return packed.slice(from, at - 1);
  };
  // Reading the digits in place saves two strings for each function, a good part of the cost of reopening an index.
  const integer = (): number => {
    let value = 0;
    for (let code = packed.charCodeAt(at++); code >= 48; code = packed.charCodeAt(at++)) value = value * 10 + code - 48;
    return value;
  };
  while (at < packed.length) definitions.push({ name: text(), container: text(), line: integer(), column: integer() });
  return definitions;
}
