const DEFAULTS = {
  /** If this list is empty, every file is included. */
  includeFilePatterns: [] as string[],
  excludeFilePatterns: [] as string[],
  includeNodeModules: false,
  maxFileSizeInKB: 1000,
  onlyTestLinesInMatchingFiles: false,
  onlyShowFilesWithMatchingLines: false,
  /** The time allowed for each file. */
  matchTestingTimeoutInSeconds: 5,
};

export type Settings = typeof DEFAULTS;

/** The time that a script has to load and give its settings, before its own timeout is known. */
export const LOAD_SECONDS = DEFAULTS.matchTestingTimeoutInSeconds;

/** A mistake in what a script exports or returns. The script's line that has `word` on it is the likely place. */
export class ContractError extends Error {
  constructor(
    readonly word: string,
    problem: string,
  ) {
    super(`${word} ${problem}`);
  }
}

/** Validates what `getSettings()` returned, and fills in the defaults. Unknown keys are ignored. */
export function settingsFrom(given: unknown): Settings {
  const values = objectFrom('getSettings', given);
  const entries = Object.entries(DEFAULTS).map(([key, usual]) => {
    const value = values[key] ?? usual;
    const wanted = unmet(value, usual);
    if (wanted) throw new ContractError(key, `must be ${wanted}.`);
    return [key, value];
  });
  return Object.fromEntries(entries) as Settings;
}

/** Validates what one of a script's three exported functions returned. Returning nothing counts as returning `{}`. */
export function objectFrom(name: string, given: unknown): Record<string, unknown> {
  const value = given ?? {};
  if (typeof value !== 'object' || Array.isArray(value)) throw new ContractError(name, 'must return an object.');
  return value as Record<string, unknown>;
}

function unmet(value: unknown, usual: unknown): string | undefined {
  if (typeof usual === 'boolean') return typeof value === 'boolean' ? undefined : 'true or false';
  if (typeof usual === 'number') return typeof value === 'number' && value > 0 ? undefined : 'a number above 0';
  return Array.isArray(value) && value.every((item) => typeof item === 'string') ? undefined : 'an array of strings';
}
