// Reads rules and saved searches from the settings: first those of the extensions that we are compatible with, then our
// own.

import * as vscode from 'vscode';
import { isRecord } from '../../base/values/records';
import type { SearchKind } from '../../engines/replace/formats/saved-search-schema';
import { mergeNamedRules } from '../../engines/replace/formats/selection-rules';

const SEARCH_SETTINGS: [SearchKind, string][] = [
  ['files', 'runInSearchPanel'],
  ['editor', 'findInCurrentFile'],
  ['files', 'codeTelescope.savedSearches.acrossFiles'],
  ['editor', 'codeTelescope.savedSearches.inCurrentFile'],
];

export interface NamedSearch {
  name: string;
  kind: SearchKind;
  /** The setting that holds the search, for error messages. */
  key: string;
  value: unknown;
}

export function readConfiguredRules(scope?: vscode.TextDocument): ReturnType<typeof mergeNamedRules> {
  return mergeNamedRules(
    readSetting('quickReplaceInSelection.rules', scope),
    readSetting('codeTelescope.replace.rules', scope),
  );
}

/** Lists the saved searches. Of two with the same name and kind, the one in our own setting is used. */
export function readConfiguredSearches(scope?: vscode.TextDocument): NamedSearch[] {
  const searches = SEARCH_SETTINGS.flatMap(([kind, setting]) => {
    const all = readSetting(setting, scope) ?? {};
    if (!isRecord(all)) throw new Error(`The setting ${setting} must be an object of searches by name.`);
    return Object.entries(all).map(([name, value]) => ({ name, kind, value, key: `${setting}.${name}` }));
  });
  return [...new Map(searches.map((search) => [`${search.kind} ${search.name}`, search])).values()];
}

/** Reads a setting as plain data, because VS Code returns proxies, which cannot be sent to a worker. */
function readSetting(setting: string, scope?: vscode.TextDocument): unknown {
  return (
    JSON.parse(JSON.stringify(vscode.workspace.getConfiguration(undefined, scope).get(setting) ?? null)) ?? undefined
  );
}
