import type { Node } from '@vscode/tree-sitter-wasm';
import type { Span } from '../parsing/span';
import { findStringContent, unescapeString } from '../parsing/string-literals';
import type { LanguageRules } from './language-rules';

/**
 * A tree-sitter node without what never affects a match: comments, whitespace, quotes, separators and redundant
 * parentheses. Its span leaves out a closing semicolon. Children are converted when they are first asked for, so the
 * tree must not have been deleted by then.
 */
export interface CodeNode extends Span {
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
  children(): readonly CodeNode[];
}

const NO_CHILDREN = (): readonly CodeNode[] => [];

/**
 * Converts a tree-sitter tree. The values of leaves come from `source`, which may differ from the text that was parsed
 * but must have the same offsets.
 */
export function convertTree(root: Node, source: string, rules: LanguageRules): CodeNode {
  function convert(node: Node, type: string, slot: string): CodeNode {
    const span = { from: node.startIndex, to: node.endIndex };
    if (isToken(node, type))
      return createLeaf('token', slot, span, collapseWhitespace(source.slice(span.from, span.to)));
    if (rules.names.has(type)) return convertName(type, slot, span);
    if (rules.numbers.has(type)) return createLeaf('number', slot, span);
    if (rules.prose.has(type)) return createLeaf('prose', slot, span);
    if (rules.strings.has(type)) return convertString(node, slot, span);
    if (node.childCount === 0) return createLeaf(type, slot, span);
    const codeNode = convertBranch(node, type, slot);
    const [child, second] = rules.unwrapped.has(type) ? codeNode.children() : [];
    if (!child || second || child.kind === 'token') return codeNode;
    return {
      ...child,
      slot,
      outer: source[codeNode.from] === '(' ? { from: codeNode.from, to: codeNode.to } : child.outer,
    };
  }

  function isToken(node: Node, type: string): boolean {
    return !node.isNamed && !rules.keywordValues.has(type);
  }

  function convertName(type: string, slot: string, span: Span): CodeNode {
    const { unquotedString, shorthands } = rules;
    if (unquotedString) unquotedString.lastIndex = span.from;
    const codeNode = createLeaf(unquotedString?.test(source) ? 'string' : 'name', slot, span);
    codeNode.shorthandFor = shorthands?.[type];
    return codeNode;
  }

  function createLeaf(kind: string, slot: string, { from, to }: Span, text = source.slice(from, to)): CodeNode {
    return { kind, slot, from, to, text, children: NO_CHILDREN };
  }

  function convertBranch(node: Node, type: string, slot: string): CodeNode {
    const from = node.startIndex;
    let to = node.endIndex;
    if (source[to - 1] === ';' && rules.ignored.has(';')) to--;
    while (to > from && /\s/.test(source.charAt(to - 1))) to--;
    let converted: CodeNode[] | undefined;
    const children = (): CodeNode[] => {
      converted ??= joinProse(convertChildren(node, type));
      return converted;
    };
    return { kind: rules.kinds?.[type] ?? type, slot, from, to, children };
  }

  /** Converts a node's children. It uses a loop for inlined nodes, as a union of thousands of types nests that deep. */
  function convertChildren(parent: Node, parentType: string): CodeNode[] {
    const codeNodes: CodeNode[] = [];
    const entered = [{ node: parent, type: parentType, inheritedSlot: '', children: parent.children.entries() }];
    let previousType = '';
    for (let top = entered.at(-1); top; top = entered.at(-1)) {
      const { node, type, inheritedSlot, children } = top;
      const next = children.next();
      if (next.done) entered.pop();
      const [index = 0, child] = next.value ?? [];
      if (!child) continue;
      const childType = child.type;
      const isListedIn = (list: ReadonlySet<string>): boolean =>
        list.has(childType) || list.has(`${type}>${childType}`);
      const isComment = child.isExtra && childType !== 'ERROR';
      if (isComment || child.startIndex === child.endIndex) continue;
      const isHole = childType === ',' && rules.sparseLists.has(type) && (previousType === '[' || previousType === ',');
      previousType = childType;
      if (isListedIn(rules.ignored) && !isHole) continue;
      const field = node.fieldNameForChild(index);
      const slot =
        rules.slots?.[`${type}.${field ?? childType}`] ??
        field ??
        (isToken(child, childType) ? 'token' : inheritedSlot);
      if (isListedIn(rules.inlined)) {
        entered.push({ node: child, type: childType, inheritedSlot: slot, children: child.children.entries() });
        continue;
      }
      const codeNode = convert(child, childType, slot);
      if (codeNode.kind === type && rules.flattened.has(type))
        for (const operand of codeNode.children()) codeNodes.push(operand);
      else if (!isListedIn(rules.ignoredWhenEmpty) || codeNode.children().length > 0) codeNodes.push(codeNode);
    }
    return rules.positional.has(parentType)
      ? codeNodes.map((codeNode, index) => ({ ...codeNode, slot: String(index) }))
      : codeNodes;
  }

  /**
   * Joins each run of prose into one node with collapsed whitespace, as grammars split it at entities and line ends.
   */
  function joinProse(codeNodes: CodeNode[]): CodeNode[] {
    if (!codeNodes.some(({ kind }) => kind === 'prose')) return codeNodes;
    const joined: CodeNode[] = [];
    for (const codeNode of codeNodes) {
      const last = joined.at(-1);
      const continues =
        last?.kind === 'prose' && codeNode.kind === 'prose' && !source.slice(last.to, codeNode.from).trim();
      if (continues) last.to = codeNode.to;
      else joined.push(codeNode);
    }
    return joined
      .map((codeNode) =>
        codeNode.kind === 'prose'
          ? { ...codeNode, text: collapseWhitespace(source.slice(codeNode.from, codeNode.to)) }
          : codeNode,
      )
      .filter(({ kind, text }) => kind !== 'prose' || text);
  }

  /**
   * Converts a string literal to a `string`, or to a `template` of prose and interpolations. A literal in backticks
   * with no interpolations is a `string` with a child.
   */
  function convertString(node: Node, slot: string, span: Span): CodeNode {
    const literal = source.slice(span.from, span.to);
    const createContent = (kind: string, slot: string, { from, to }: Span): CodeNode => {
      const written = source.slice(from, to);
      if (rules.rawStringStart?.test(literal)) return createLeaf(kind, slot, { from, to });
      return { ...createLeaf(kind, slot, { from, to }, unescapeString(written)), written };
    };
    const inside = findStringContent(literal, span);
    const parts: CodeNode[] = [];
    let from = inside.from;
    for (const child of literal.includes('{') ? node.namedChildren : []) {
      if (!child || !rules.interpolations.has(child.type)) continue;
      parts.push(createContent('prose', '', { from, to: child.startIndex }), convertBranch(child, child.type, ''));
      from = child.endIndex;
    }
    parts.push(createContent('prose', '', { from, to: inside.to }));
    const children = (): CodeNode[] => parts.filter(({ text }) => text !== '');
    if (parts.length > 1) return { kind: 'template', slot, ...span, children };
    return {
      ...createContent('string', slot, inside),
      ...span,
      children: literal.startsWith('`') ? children : NO_CHILDREN,
    };
  }

  return convertBranch(root, root.type, '');
}

function collapseWhitespace(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

/** Returns the deepest node that has the same text as this one, such as the `x` in a list of one `x`. */
export function findInnermostNode(codeNode: CodeNode): CodeNode {
  const [child, second] = codeNode.children();
  const same = child && !second && child.kind !== 'token' && child.from === codeNode.from && child.to === codeNode.to;
  return same ? findInnermostNode(child) : codeNode;
}
