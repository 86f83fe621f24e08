import type { TextPosition } from '../../../base/text/positions';

/** A function or method, at the place where its name starts. */
export interface Definition extends TextPosition {
  name: string;
  /** The classes, modules and functions round it, outermost first, as in `Shop.Cart`; empty at the top level. */
  container: string;
}

/** A definition at an offset in its text. */
export interface Found {
  name: string;
  container: string;
  at: number;
}

/** One string for a file's definitions, which is cheap to post, keep and store. Names hold no tabs. */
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
  // Reading the digits in place spares two strings a function, which is a good part of reopening an index.
  const integer = (): number => {
    let value = 0;
    for (let code = packed.charCodeAt(at++); code >= 48; code = packed.charCodeAt(at++)) value = value * 10 + code - 48;
    return value;
  };
  while (at < packed.length) definitions.push({ name: text(), container: text(), line: integer(), column: integer() });
  return definitions;
}
