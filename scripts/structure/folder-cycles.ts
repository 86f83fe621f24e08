// dependency-cruiser's own rule for folders follows an import only to the innermost folder of its target, so it misses
// a cycle such as a/one -> b/one with b/two -> a/two. This check compares sibling folders at every depth.

export interface Import {
  from: string;
  to: string;
}

/** An import between two sibling folders, with one import between their files as an example. */
interface FolderImport extends Import {
  example: Import;
}

/** Returns each import between folders that is part of a cycle. The files directly in `folder` count as `folder/*`. */
export function findFolderCycles(fileImports: readonly Import[]): FolderImport[] {
  const graph = new Map<string, Map<string, FolderImport>>();
  for (const example of fileImports) {
    const { from, to } = liftToSiblingFolders(example);
    if (from !== to) graph.set(from, (graph.get(from) ?? new Map()).set(to, { from, to, example }));
  }
  const canReach = (start: string, goal: string): boolean => {
    // Iterating over a set also visits the entries that are added on the way.
    const reached = new Set([start]);
    for (const folder of reached) for (const next of graph.get(folder)?.keys() ?? []) reached.add(next);
    return reached.has(goal);
  };
  return [...graph.values()].flatMap((imports) => [...imports.values()]).filter(({ from, to }) => canReach(to, from));
}

/** Replaces each file by the folder that holds it just below the point where the two paths part. */
function liftToSiblingFolders({ from, to }: Import): Import {
  const splitFolders = (file: string): string[] => [...file.split('/').slice(0, -1), '*'];
  const [fromParts, toParts] = [splitFolders(from), splitFolders(to)];
  const depth = fromParts.findIndex((part, index) => part !== toParts[index]) + 1;
  return { from: fromParts.slice(0, depth).join('/'), to: toParts.slice(0, depth).join('/') };
}
