import type { Node } from '@vscode/tree-sitter-wasm';
import { insideQuotes, unescaped } from '../parsing/string-literals';
import type { Dialect } from './dialect';
import type { Span } from './query';

/**
 * A tree-sitter node without what never affects a match: comments, whitespace, quotes, separators and redundant
 * parentheses. Its span leaves out a closing semicolon. Children are converted when they are first asked for, so the
 * tree must not have been deleted by then.
 */
export interface Term extends Span {
  /** One of `name`, `number`, `string`, `template`, `prose` (text in markup or a template), `token`, or a node type. */
  kind: string;
  /** The node's role in its parent, usually a tree-sitter field. Keywords and operators without one have `token`. */
  slot: string;
  /** The value of a leaf. */
  text?: string;
  /** The source of `text`, if that may contain escapes. */
  written?: string;
  /** The span including the parentheses around the node, if it has any. */
  outer?: Span;
  /** For the `a` of `{ a }`, this is the kind of `a: a`. */
  shorthandFor?: string;
  children(): readonly Term[];
}

const NONE = (): readonly Term[] => [];

/**
 * Converts a tree-sitter tree. The values of leaves come from `source`, which may differ from the text that was parsed
 * but must have the same offsets.
 */
export function termOf(root: Node, source: string, dialect: Dialect): Term {
  function convert(node: Node, type: string, slot: string): Term {
    const span = { from: node.startIndex, to: node.endIndex };
    if (isToken(node, type)) return leaf('token', slot, span, squeeze(source.slice(span.from, span.to)));
    if (dialect.names.has(type)) return name(type, slot, span);
    if (dialect.numbers.has(type)) return leaf('number', slot, span);
    if (dialect.prose.has(type)) return leaf('prose', slot, span);
    if (dialect.strings.has(type)) return string(node, slot, span);
    if (node.childCount === 0) return leaf(type, slot, span);
    const term = branch(node, type, slot);
    const [child, second] = dialect.unwrap.has(type) ? term.children() : [];
    if (!child || second || child.kind === 'token') return term;
    return { ...child, slot, outer: source[term.from] === '(' ? { from: term.from, to: term.to } : child.outer };
  }

  function isToken(node: Node, type: string): boolean {
    return !node.isNamed && !dialect.values.has(type);
  }

  function name(type: string, slot: string, span: Span): Term {
    const { unquotedString, shorthands } = dialect;
    if (unquotedString) unquotedString.lastIndex = span.from;
    const term = leaf(unquotedString?.test(source) ? 'string' : 'name', slot, span);
    term.shorthandFor = shorthands?.[type];
    return term;
  }

  function leaf(kind: string, slot: string, { from, to }: Span, text = source.slice(from, to)): Term {
    return { kind, slot, from, to, text, children: NONE };
  }

  function branch(node: Node, type: string, slot: string): Term {
    const from = node.startIndex;
    let to = node.endIndex;
    if (source[to - 1] === ';' && dialect.drop.has(';')) to--;
    while (to > from && /\s/.test(source.charAt(to - 1))) to--;
    let known: Term[] | undefined;
    const children = (): Term[] => {
      known ??= joinProse(childrenOf(node, type));
      return known;
    };
    return { kind: dialect.kinds?.[type] ?? type, slot, from, to, children };
  }

  /** Converts a node's children. It uses a loop for inlined nodes, as a union of thousands of types nests that deep. */
  function childrenOf(parent: Node, parentType: string): Term[] {
    const terms: Term[] = [];
    const entered = [{ node: parent, type: parentType, inheritedSlot: '', children: parent.children.entries() }];
    let previousType = '';
    for (let top = entered.at(-1); top; top = entered.at(-1)) {
      const { node, type, inheritedSlot, children } = top;
      const next = children.next();
      if (next.done) entered.pop();
      const [at = 0, child] = next.value ?? [];
      if (!child) continue;
      const childType = child.type;
      const listed = (list: ReadonlySet<string>): boolean => list.has(childType) || list.has(`${type}>${childType}`);
      const isComment = child.isExtra && childType !== 'ERROR';
      if (isComment || child.startIndex === child.endIndex) continue;
      const isHole = childType === ',' && dialect.sparse.has(type) && (previousType === '[' || previousType === ',');
      previousType = childType;
      if (listed(dialect.drop) && !isHole) continue;
      const field = node.fieldNameForChild(at);
      const slot =
        dialect.slots?.[`${type}.${field ?? childType}`] ??
        field ??
        (isToken(child, childType) ? 'token' : inheritedSlot);
      if (listed(dialect.splice)) {
        entered.push({ node: child, type: childType, inheritedSlot: slot, children: child.children.entries() });
        continue;
      }
      const term = convert(child, childType, slot);
      if (term.kind === type && dialect.flat.has(type)) for (const operand of term.children()) terms.push(operand);
      else if (!listed(dialect.vanish) || term.children().length > 0) terms.push(term);
    }
    return dialect.positional.has(parentType) ? terms.map((term, at) => ({ ...term, slot: String(at) })) : terms;
  }

  /**
   * Joins each run of prose into one node with collapsed whitespace, as grammars split it at entities and line ends.
   */
  function joinProse(terms: Term[]): Term[] {
    if (!terms.some(({ kind }) => kind === 'prose')) return terms;
    const joined: Term[] = [];
    for (const term of terms) {
      const last = joined.at(-1);
      const continues = last?.kind === 'prose' && term.kind === 'prose' && !source.slice(last.to, term.from).trim();
      if (continues) last.to = term.to;
      else joined.push(term);
    }
    return joined
      .map((term) => (term.kind === 'prose' ? { ...term, text: squeeze(source.slice(term.from, term.to)) } : term))
      .filter(({ kind, text }) => kind !== 'prose' || text);
  }

  /**
   * Converts a string literal to a `string`, or to a `template` of prose and interpolations. A literal in backticks
   * with no interpolations is a `string` with a child.
   */
  function string(node: Node, slot: string, span: Span): Term {
    const literal = source.slice(span.from, span.to);
    const content = (kind: string, slot: string, { from, to }: Span): Term => {
      const written = source.slice(from, to);
      if (dialect.raw?.test(literal)) return leaf(kind, slot, { from, to });
      return { ...leaf(kind, slot, { from, to }, unescaped(written)), written };
    };
    const inside = insideQuotes(literal, span);
    const parts: Term[] = [];
    let from = inside.from;
    for (const child of literal.includes('{') ? node.namedChildren : []) {
      if (!child || !dialect.holes.has(child.type)) continue;
      parts.push(content('prose', '', { from, to: child.startIndex }), branch(child, child.type, ''));
      from = child.endIndex;
    }
    parts.push(content('prose', '', { from, to: inside.to }));
    const children = (): Term[] => parts.filter(({ text }) => text !== '');
    if (parts.length > 1) return { kind: 'template', slot, ...span, children };
    return { ...content('string', slot, inside), ...span, children: literal.startsWith('`') ? children : NONE };
  }

  return branch(root, root.type, '');
}

function squeeze(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}
