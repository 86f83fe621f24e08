/** The text of a new `*.jsps.ts` file. It runs as it is, and needs no types from elsewhere. */
export const SCRIPT_TEMPLATE = `// A script search. Edit the tests below, then run this file with Code Telescope.
// Each exported function is called once. Node's modules and files beside this one can be imported.

export function getSettings() {
  return {
    // Globs such as 'src/**/*.ts'. With none to include, every file is searched.
    includeFilePatterns: [],
    excludeFilePatterns: ['*.jsps.ts'],
    includeNodeModules: false,
    maxFileSizeInKB: 1000,
    // By default a file is listed if it matches or any of its lines does.
    onlyTestLinesInMatchingFiles: false,
    onlyShowFilesWithMatchingLines: false,
    // The search is stopped if one file takes longer.
    matchTestingTimeoutInSeconds: 5,
  };
}

export function searchByLine() {
  return {
    // For example: a TODO with no link on its line or the next.
    doesLineMatchSearch(line: string, { nextLine }: LineContext): boolean {
      return /\\bTODO\\b/.test(line) && !/https?:/.test(line + nextLine);
    },
  };
}

export function searchByFile() {
  return {
    // For example: a file with a merge conflict left in it.
    doesFileMatchSearch(_text: string, { lines }: FileContext): boolean {
      return lines.some((line) => line.startsWith('<<<<<<< '));
    },
  };
}

interface LineContext {
  fileName: string;
  /** Absolute. */
  filePath: string;
  /** Empty at the start and the end of a file. */
  previousLine: string;
  nextLine: string;
}

interface FileContext {
  fileName: string;
  filePath: string;
  lines: string[];
}
`;
