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

export type ScriptSettings = typeof DEFAULTS;

/** The time that a script has to load and give its settings, before its own timeout is known. */
export const LOAD_TIMEOUT_SECONDS = DEFAULTS.matchTestingTimeoutInSeconds;

/** A mistake in what a script exports or returns. The script's line that has `word` on it is the likely place. */
export class ScriptApiError extends Error {
  constructor(
    readonly word: string,
    problem: string,
  ) {
    super(`${word} ${problem}`);
  }
}

/** Validates what `getSettings()` returned, and fills in the defaults. Unknown keys are ignored. */
export function readSettings(given: unknown): ScriptSettings {
  const values = readReturnedObject('getSettings', given);
  const entries = Object.entries(DEFAULTS).map(([key, defaultValue]) => {
    const value = values[key] ?? defaultValue;
    const requirement = findUnmetRequirement(value, defaultValue);
    if (requirement) throw new ScriptApiError(key, `must be ${requirement}.`);
    return [key, value];
  });
  return Object.fromEntries(entries) as ScriptSettings;
}

/** Validates what one of a script's three exported functions returned. Returning nothing counts as returning `{}`. */
export function readReturnedObject(name: string, given: unknown): Record<string, unknown> {
  const value = given ?? {};
  if (typeof value !== 'object' || Array.isArray(value)) throw new ScriptApiError(name, 'must return an object.');
  return value as Record<string, unknown>;
}

function findUnmetRequirement(value: unknown, defaultValue: unknown): string | undefined {
  if (typeof defaultValue === 'boolean') return typeof value === 'boolean' ? undefined : 'true or false';
  if (typeof defaultValue === 'number') return typeof value === 'number' && value > 0 ? undefined : 'a number above 0';
  return Array.isArray(value) && value.every((item) => typeof item === 'string') ? undefined : 'an array of strings';
}
