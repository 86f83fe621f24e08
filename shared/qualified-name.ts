// People name a symbol together with its container: `Invoice.total`, `Invoice::total` or `total Invoice`.

export interface QualifiedName {
  name: string;
  /** The containers are the classes, modules and functions that enclose the symbol, outermost first. */
  containers: string[];
}

const WORD = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_$]*$/u;
const SEPARATOR = /\.|::|#|->|\\|:/;

/**
 * Lists the ways to read a query as a name with its containers, the likelier first. The list is empty if the query is
 * not a qualified name.
 */
export function readQualifiedName(query: string): QualifiedName[] {
  const terms = query.trim().split(/ +/);
  const words = terms.length > 1 ? terms : (terms[0] ?? '').replace(/\(\)$/, '').split(SEPARATOR);
  if (words.length < 2 || !words.every((word) => WORD.test(word))) return [];
  const nameLast = { name: words.at(-1) ?? '', containers: words.slice(0, -1) };
  return terms.length > 1 ? [{ name: words[0] ?? '', containers: words.slice(1) }, nameLast] : [nameLast];
}

/**
 * Builds a query in fzf's syntax for rows that read `name container`. The result matches every row that `query`
 * matches, and ranks first the symbol that a qualified name refers to.
 */
export function buildSymbolFilter(query: string): string {
  const readings = readQualifiedName(query);
  const [reading] = readings;
  if (!reading) return query;
  const rowStarts = readings.map(({ name, containers }) => `^${[name, containers[0]].join('\\ ')}`);
  // A name may have a dot in it, and so may the path in a row. The first alternative that matches gives the score.
  const asTyped = readings.length === 1 ? [query.trim()] : [];
  const groups = [[...rowStarts, ...asTyped, reading.name], ...reading.containers.map((word) => [word, ...asTyped])];
  return groups.map((alternatives) => alternatives.join(' | ')).join(' ');
}
