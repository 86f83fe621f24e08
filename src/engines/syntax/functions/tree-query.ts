import treeSitter, { type Node, type Query, type QueryMatch } from '@vscode/tree-sitter-wasm';
import type { LanguageId } from '../languages';
import { FUNCTION_RULES, NOT_WRAPPER, WRAPPER_METHOD } from '../languages/functions';
import { applyGrammarWorkarounds } from '../languages/grammar-workarounds';
import { getParser, withSyntaxTree } from '../parsing/parser';
import type { DefinitionAtOffset, NamedSpan } from './definition';

/** Computed keys and owners can be any expression, so names are cut to this many characters. */
const MAX_NAME_LENGTH = 200;
/** Only this many of the innermost containers are named. */
const MAX_CONTAINER_DEPTH = 8;

const SCOPE_KINDS = ['function', 'expression', 'container'];
/** The `A<T>::` of a C++ name. After an unknown macro the grammar takes the return type for a part of the name too. */
const QUALIFIER = /^(?:(?!operator\b)\w+\s+(?=\w))?((?:\w*(?:<[^(]*?>)?\s*::\s*)*)/;

/** A function or a container. */
interface Scope {
  kind: string;
  name: string;
  owner: string;
  /** The offset of the scope's name. `start` and `end` are the offsets of the whole scope. */
  offset: number;
  start: number;
  end: number;
}

type NestedScope = Scope & Pick<DefinitionAtOffset, 'container'>;

const queries = new Map<LanguageId, Query>();

/** Finds the functions in a text with its language's tree-sitter query, in the order of the text. */
export async function queryFunctions(dist: string, language: LanguageId, text: string): Promise<DefinitionAtOffset[]> {
  const scopes = await queryScopes(dist, language, text);
  return scopes
    .filter(({ kind }) => kind !== 'container')
    .map(({ name, container, offset }) => ({ name, container, offset }));
}

/** Finds the functions and their containers in a text, by where they start. */
export async function queryNamedSpans(dist: string, language: LanguageId, text: string): Promise<NamedSpan[]> {
  const separator = FUNCTION_RULES[language]?.separator ?? '.';
  const scopes = await queryScopes(dist, language, text);
  return scopes.map(({ name, container, start, end }) => ({
    name: container ? container + separator + name : name,
    start,
    end,
  }));
}

async function queryScopes(dist: string, language: LanguageId, text: string): Promise<NestedScope[]> {
  const rules = FUNCTION_RULES[language];
  const parser = await getParser(dist, language);
  if (!rules || !parser.language) return [];
  const query = queries.get(language) ?? new treeSitter.Query(parser.language, rules.query);
  queries.set(language, query);
  const source = applyGrammarWorkarounds(language, text);
  const scopes = withSyntaxTree(parser, source, (root) =>
    query.matches(root).flatMap((match) => readScope(match, text) ?? []),
  );
  return addContainerNames(scopes, rules.separator ?? '.');
}

function readScope({ captures }: QueryMatch, text: string): Scope | undefined {
  const findCapture = (role: string): Node | undefined => captures.find(({ name }) => name === role)?.node;
  const value = findCapture('value');
  if (value && !isFunction(value)) return undefined;
  const whole = captures.find(({ name }) => SCOPE_KINDS.includes(name));
  const qualified = findCapture('qualified');
  const first = qualified ?? findCapture('name');
  if (!whole || !first) return undefined;

  const last = captures.findLast(({ name }) => name === 'name')?.node ?? first;
  const written = text.slice(first.startIndex, last.endIndex);
  const qualifier = qualified && QUALIFIER.exec(written);
  const offset = first.startIndex + (qualifier?.[0].length ?? 0);
  const name = qualified ? readCppName(text, offset, last.endIndex) : written;
  return {
    kind: whole.name,
    name: whole.name === 'container' ? normalizeTypeName(name) : normalizeName(name),
    owner: normalizeTypeName(findCapture('owner')?.text ?? qualifier?.[1]?.replace(/::\s*$/, '') ?? ''),
    offset,
    start: whole.node.startIndex,
    end: findCapture('rest') ? text.length : whole.node.endIndex,
  };
}

/** Reads a C++ name, with the arguments of a macro like `TEST(List, Grows)` and without a conversion's parameters. */
function readCppName(text: string, start: number, end: number): string {
  const macro = /^[A-Z][A-Z\d_]+\(\s*\w+,\s*\w+\s*\)/.exec(text.slice(start, start + MAX_NAME_LENGTH));
  return macro?.[0] ?? text.slice(start, end).replace(/(?<!operator\s*)\(.*/s, '');
}

/** Tells whether a JavaScript expression is a function, looking through parentheses, casts and wrappers like `memo`. */
function isFunction(node: Node | null | undefined): boolean {
  switch (node?.type) {
    case 'arrow_function':
    case 'function_expression':
    case 'generator_function':
      return true;
    case 'parenthesized_expression':
    case 'as_expression':
    case 'satisfies_expression':
      return isFunction(node.namedChildren.find((child) => !child?.isExtra));
    case 'assignment_expression':
      return isFunction(node.childForFieldName('right'));
    case 'call_expression': {
      const callee = node.childForFieldName('function');
      const method = callee?.childForFieldName('property')?.text;
      if (method === 'bind') return isFunction(callee?.childForFieldName('object'));
      const wraps = method ? WRAPPER_METHOD.test(method) : isWrapper(callee);
      return wraps && (node.childForFieldName('arguments')?.namedChildren.some(isFunction) ?? false);
    }
    default:
      return false;
  }
}

function isWrapper(callee: Node | null): boolean {
  return callee?.type === 'identifier' ? !NOT_WRAPPER.test(callee.text) : callee?.type === 'call_expression';
}

/** Puts a name on one line, and removes the quotes of a key or the colon of a symbol. */
function normalizeName(name: string): string {
  return name
    .slice(0, MAX_NAME_LENGTH)
    .replace(/^(['"`])(.+)\1$|^:(?=\w)/, '$2')
    .replace(/\s+/g, ' ');
}

/** Reduces `*List[T]`, `&'a List<T>` and `List.prototype` to `List`, and `this` or `exports` to the empty string. */
function normalizeTypeName(name: string): string {
  return normalizeName(name)
    .replace(/^[*&]+(?:'\w+ )?(?:mut )?|(?<=\w)(?:<.*?>+(?=::|$)|\[[\w, ]*\]$)|\.prototype$/g, '')
    .replace(/^(?:this|self|(?:module\.)?exports|module)(?:\.|$)/, '');
}

/** Returns the scopes that have a name, each with the names of the scopes around it. */
function addContainerNames(scopes: Scope[], separator: string): NestedScope[] {
  scopes.sort((a, b) => a.start - b.start || b.end - a.end || a.offset - b.offset || b.owner.length - a.owner.length);
  const found: NestedScope[] = [];
  const open: Scope[] = [];
  for (const scope of scopes) {
    while ((open.at(-1)?.end ?? Infinity) <= scope.start) open.pop();
    const outer = open.at(-1);
    const matchedTwice = outer?.start === scope.start && outer.end === scope.end;
    const namedTwice = scope.kind === 'expression' && outer?.kind === 'function' && outer.name === scope.name;
    if (matchedTwice || namedTwice) continue;
    if (scope.name) {
      const names = [...open.slice(-MAX_CONTAINER_DEPTH).flatMap(({ owner, name }) => [owner, name]), scope.owner];
      found.push({ ...scope, container: names.filter(Boolean).join(separator) });
    }
    open.push(scope);
  }
  return found;
}
