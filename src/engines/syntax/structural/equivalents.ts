// The include modes match code that spells the same thing differently from the pattern. These functions give the other
// spellings of a piece of code.

import { sliceAsWritten } from '../parsing/string-literals';
import type { CodeNode } from './code-nodes';
import type { LanguageRules } from './language-rules';

/** Returns the `"a"` of the computed key `["a"]`, which means the same as the key `a`, or undefined for other nodes. */
export function unwrapComputedKey(codeNode: CodeNode, { computedKey }: LanguageRules): CodeNode | undefined {
  if (codeNode.kind !== computedKey || codeNode.slot !== 'key') return undefined;
  const inner = codeNode.children().find(({ kind }) => kind === 'string' || kind === 'number');
  return inner && { ...inner, slot: 'key' };
}

/** Expands the `a` of `{ a }` to `a: a`. */
export function expandShorthand(name: CodeNode, kind: string): CodeNode {
  const children = ['key', 'value'].map((slot) => ({ ...name, slot, shorthandFor: undefined }));
  return { kind, slot: name.slot, from: name.from, to: name.to, children: () => children };
}

/**
 * Returns a node's children, adding the local name of a binding that is not renamed: `import { a }` reads as `a as a`.
 */
export function listChildrenWithLocalName(codeNode: CodeNode, { bindings }: LanguageRules): readonly CodeNode[] {
  const children = codeNode.children();
  const slots = bindings?.[codeNode.kind];
  if (!slots || children.some(({ slot }) => slot === slots.local)) return children;
  const index = children.findIndex(({ slot }) => slot === slots.original);
  const original = children[index];
  return original ? children.toSpliced(index + 1, 0, { ...original, slot: slots.local }) : children;
}

/** Returns the members of a union, with enough of the first ones grouped into one node to leave `length` members. */
export function groupFirstMembers(union: CodeNode, length: number): readonly CodeNode[] {
  const members = union.children();
  const grouped = members.slice(0, members.length - length + 1);
  const [first = union, last = union] = [grouped[0], grouped.at(-1)];
  const span = { from: (first.outer ?? first).from, to: (last.outer ?? last).to };
  return [{ kind: union.kind, slot: '', ...span, children: () => grouped }, ...members.slice(grouped.length)];
}

/** Lists a piece of a template's text as it is, and then without the whitespace at its start, its end or both. */
export function listTrimmedTexts({ text = '', written }: CodeNode): Pick<CodeNode, 'text' | 'written'>[] {
  const starts = new Set([0, text.length - text.trimStart().length]);
  const ends = new Set([text.length, text.trimEnd().length]);
  return [...starts].flatMap((from) =>
    [...ends].map((to) => ({ text: text.slice(from, to), written: written && sliceAsWritten(written, from, to) })),
  );
}
