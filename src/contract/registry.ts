import type { Needs } from '../base/services/services';
import type { Context, FinderDefinition, FinderEntry, Item, NoNeeds, Source } from './finder';

const declared: FinderEntry[] = [];

/** Declares a built-in finder, and with it its command. The class is instantiated each time the finder opens. */
export function Finder<N extends Needs = NoNeeds>(definition: Omit<FinderDefinition<N>, 'create'>) {
  return <T extends Item>(source: new (context: Context<NoInfer<N>>) => Source<T>): void => {
    declared.push(defineFinder({ ...definition, create: (context) => new source(context) as Source }));
  };
}

/** Makes a finder that has no command of its own, as for the results of one script. */
export function defineFinder<N extends Needs = NoNeeds>(definition: FinderDefinition<N>): FinderEntry {
  return definition as unknown as FinderEntry;
}

export function listBuiltInFinders(): readonly FinderEntry[] {
  return declared;
}

export function getFinder(id: string): FinderEntry {
  const finder = declared.find((each) => each.id === id);
  if (!finder) throw new Error(`There is no finder "${id}".`);
  return finder;
}
