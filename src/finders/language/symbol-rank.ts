// Which workspace symbols a query means, and in what order.
import { type QualifiedName, readQualifiedName } from '../../../shared/qualified-name';

export interface NamedSymbol {
  name: string;
  containerName?: string;
}

export interface RankedSymbol<T> {
  symbol: T;
  /** The part of the query that is the symbol's name. */
  typedName: string;
}

/** How well a text fits what was typed for it. Lower is better. */
const FIT = { whole: 0, start: 1, inside: 2, other: 3 };

/**
 * The symbols for a query, best first and each once. Few language servers understand `Invoice.total` or `total Invoice`, so `ask` is
 * also called with the name alone, and those of its answers that are in such a container are added.
 */
export async function findSymbols<T extends NamedSymbol>(
  query: string,
  ask: (query: string) => PromiseLike<readonly T[]>,
  idOf: (symbol: T) => string,
): Promise<RankedSymbol<T>[]> {
  const asTyped = async () =>
    (await ask(query)).map((symbol) => {
      const fit = fitOf(symbol.name, query);
      // A name that holds all of the query beats a name in a container, and any other name comes after those.
      return { symbol, typedName: query, rank: fit === FIT.other ? Number.MAX_SAFE_INTEGER : fit - FIT.other };
    });
  const asQualified = async (reading: QualifiedName) =>
    (await ask(reading.name)).flatMap((symbol) => {
      const rank = qualifiedRank(symbol, reading);
      return rank === undefined ? [] : [{ symbol, typedName: reading.name, rank }];
    });
  const answers = await Promise.all([asTyped(), ...readQualifiedName(query).map(asQualified)]);
  const best = new Map<string, RankedSymbol<T>>();
  for (const { symbol, typedName } of answers.flat().sort((a, b) => a.rank - b.rank)) {
    const id = idOf(symbol);
    if (!best.has(id)) best.set(id, { symbol, typedName });
  }
  return [...best.values()];
}

/** Undefined if the symbol is in no such container. Some servers give the container as a part of the name. */
function qualifiedRank({ name, containerName }: NamedSymbol, typed: QualifiedName): number | undefined {
  const path = withoutParameters(name).split(/\.|::/);
  const ownName = path.pop() ?? name;
  const containers = [containerName, ...path].join(' ').split(/[^\p{L}\p{N}_$]+/u);
  const fits = typed.containers.map((word) => Math.min(...containers.map((container) => fitOf(container, word))));
  const worst = Math.max(...fits);
  return worst === FIT.other ? undefined : fitOf(ownName, typed.name) * FIT.other + worst;
}

function fitOf(name: string, typed: string): number {
  const at = offsetIn(name, typed);
  if (at !== 0) return at > 0 ? FIT.inside : FIT.other;
  return withoutParameters(name).length === typed.length ? FIT.whole : FIT.start;
}

/** `area` for `area(int)`. Go's `(*Shape).area` keeps its receiver. */
function withoutParameters(name: string): string {
  return name.replace(/(?<=.)\(.*/, '');
}

export function offsetIn(name: string, typed: string): number {
  return name.toLowerCase().indexOf(typed.toLowerCase());
}
