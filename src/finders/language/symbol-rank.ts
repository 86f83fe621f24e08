// This module decides which workspace symbols a query means, and in what order.
import { type QualifiedName, readQualifiedName } from '../../../shared/qualified-name';

export interface NamedSymbol {
  name: string;
  containerName?: string;
}

export interface RankedSymbol<T> {
  symbol: T;
  /** This is the part of the query that stands for the symbol's name. */
  typedName: string;
}

/** These grades say how well a name fits what was typed for it. Lower is better. */
const FIT = { whole: 0, start: 1, inside: 2, other: 3 };

/**
 * Finds the symbols for a query, best first and without duplicates. Few language servers understand `Invoice.total` or
 * `total Invoice`, so `search` is also called with the name alone, and its results that lie in such a container are
 * added.
 */
export async function findSymbols<T extends NamedSymbol>(
  query: string,
  search: (query: string) => PromiseLike<readonly T[]>,
  getSymbolId: (symbol: T) => string,
): Promise<RankedSymbol<T>[]> {
  const searchAsTyped = async () =>
    (await search(query)).map((symbol) => {
      const fit = gradeFit(symbol.name, query);
      // A name that holds all of the query beats a name in a container, and any other name comes after those.
      return { symbol, typedName: query, rank: fit === FIT.other ? Number.MAX_SAFE_INTEGER : fit - FIT.other };
    });
  const searchQualified = async (reading: QualifiedName) =>
    (await search(reading.name)).flatMap((symbol) => {
      const rank = rankQualified(symbol, reading);
      return rank === undefined ? [] : [{ symbol, typedName: reading.name, rank }];
    });
  const results = await Promise.all([searchAsTyped(), ...readQualifiedName(query).map(searchQualified)]);
  const best = new Map<string, RankedSymbol<T>>();
  for (const { symbol, typedName } of results.flat().sort((a, b) => a.rank - b.rank)) {
    const id = getSymbolId(symbol);
    if (!best.has(id)) best.set(id, { symbol, typedName });
  }
  return [...best.values()];
}

/**
 * Ranks a symbol against a qualified name. Returns undefined if the symbol is not in such a container. Some language
 * servers give the container as a part of the name.
 */
function rankQualified({ name, containerName }: NamedSymbol, typed: QualifiedName): number | undefined {
  const path = stripParameters(name).split(/\.|::/);
  const ownName = path.pop() ?? name;
  const containers = [containerName, ...path].join(' ').split(/[^\p{L}\p{N}_$]+/u);
  const fits = typed.containers.map((word) => Math.min(...containers.map((container) => gradeFit(container, word))));
  const worst = Math.max(...fits);
  return worst === FIT.other ? undefined : gradeFit(ownName, typed.name) * FIT.other + worst;
}

function gradeFit(name: string, typed: string): number {
  const at = indexOfIgnoringCase(name, typed);
  if (at !== 0) return at > 0 ? FIT.inside : FIT.other;
  return stripParameters(name).length === typed.length ? FIT.whole : FIT.start;
}

/** Turns `area(int)` into `area`. Go's `(*Shape).area` keeps its receiver. */
function stripParameters(name: string): string {
  return name.replace(/(?<=.)\(.*/, '');
}

export function indexOfIgnoringCase(name: string, typed: string): number {
  return name.toLowerCase().indexOf(typed.toLowerCase());
}
