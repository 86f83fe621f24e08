// The include modes match code that spells the same thing differently from the pattern. These functions give the other
// spellings of a piece of code.

import { sliceAsWritten } from '../parsing/string-literals';
import type { Dialect } from './dialect';
import type { Term } from './terms';

/** Returns the `"a"` of the computed key `["a"]`, which means the same as the key `a`, or undefined for other nodes. */
export function literalInKey(term: Term, { computedKey }: Dialect): Term | undefined {
  if (term.kind !== computedKey || term.slot !== 'key') return undefined;
  const inner = term.children().find(({ kind }) => kind === 'string' || kind === 'number');
  return inner && { ...inner, slot: 'key' };
}

/** Expands the `a` of `{ a }` to `a: a`. */
export function longhand(name: Term, kind: string): Term {
  const children = ['key', 'value'].map((slot) => ({ ...name, slot, shorthandFor: undefined }));
  return { kind, slot: name.slot, from: name.from, to: name.to, children: () => children };
}

/**
 * Returns a node's children, adding the local name of a binding that is not renamed: `import { a }` reads as `a as a`.
 */
export function childrenWithLocalName(term: Term, { bindings }: Dialect): readonly Term[] {
  const children = term.children();
  const slots = bindings?.[term.kind];
  if (!slots || children.some(({ slot }) => slot === slots.local)) return children;
  const at = children.findIndex(({ slot }) => slot === slots.original);
  const original = children[at];
  return original ? children.toSpliced(at + 1, 0, { ...original, slot: slots.local }) : children;
}

/** Returns the members of a union, with enough of the first ones grouped into one node to leave `length` members. */
export function groupFirstMembers(union: Term, length: number): readonly Term[] {
  const members = union.children();
  const grouped = members.slice(0, members.length - length + 1);
  const [first = union, last = union] = [grouped[0], grouped.at(-1)];
  const span = { from: (first.outer ?? first).from, to: (last.outer ?? last).to };
  return [{ kind: union.kind, slot: '', ...span, children: () => grouped }, ...members.slice(grouped.length)];
}

/** Lists a piece of a template's text as it is, and then without the whitespace at its start, its end or both. */
export function trimmings({ text = '', written }: Term): Pick<Term, 'text' | 'written'>[] {
  const starts = new Set([0, text.length - text.trimStart().length]);
  const ends = new Set([text.length, text.trimEnd().length]);
  return [...starts].flatMap((from) =>
    [...ends].map((to) => ({ text: text.slice(from, to), written: written && sliceAsWritten(written, from, to) })),
  );
}
