import { cruise, getAvailableTranspilers, type ICruiseResult } from 'dependency-cruiser';
import { findFolderCycles, type Import } from './folder-cycles';
import { IMPORT_RULES } from './import-rules';

interface ImportFault extends Import {
  rule: string;
  advice: string;
  /** The imports that lead from `from` to `to`, where the fault is not a single import between two files. */
  chain: string[];
}

/** Checks the imports of all files in `folders`, which are relative to `projectRoot`. */
export async function findImportFaults(projectRoot: string, folders: string[]): Promise<ImportFault[]> {
  // dependency-cruiser parses with TypeScript's JavaScript API, which version 7 lacks, and without it skips every
  // TypeScript file in silence. So package.json installs version 6 as `typescript`, and 7 as `@typescript/native`.
  if (!getAvailableTranspilers().some(({ name, available }) => name === 'typescript' && available))
    throw new Error('dependency-cruiser needs version 6 of the package "typescript". Run npm ci.');

  const { output } = await cruise(
    folders,
    {
      baseDir: projectRoot,
      validate: true,
      ruleSet: { forbidden: IMPORT_RULES },
      parser: 'tsc',
      // This option keeps type-only imports in the graph.
      tsPreCompilationDeps: true,
      doNotFollow: { path: 'node_modules' },
    },
    { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  );
  const { modules, summary } = output as ICruiseResult;

  const ruleFaults = summary.violations.map(({ rule, from, to, cycle, via }) => ({
    rule: rule.name,
    advice: IMPORT_RULES.find(({ name }) => name === rule.name)?.comment ?? '',
    from,
    to,
    chain: (cycle ?? via ?? []).map(({ name }) => name),
  }));
  const fileImports = modules.flatMap(({ source, dependencies }) =>
    dependencies
      .filter(({ dependencyTypes }) => dependencyTypes.includes('local'))
      .map(({ resolved }) => ({ from: source, to: resolved })),
  );
  const folderFaults = findFolderCycles(fileImports).map(({ from, to, example }) => ({
    rule: 'no-folder-cycle',
    advice: 'Folders must not import each other in a cycle, and neither must a folder and its parent.',
    from,
    to,
    chain: [example.from, example.to],
  }));
  return [...ruleFaults, ...folderFaults];
}
