// Rules and saved searches from the settings: those of the extensions that we are compatible with, then our own.

import * as vscode from 'vscode';
import { isRecord } from '../../base/values/records';
import type { SearchKind } from '../../engines/replace/formats/saved-search-schema';
import { namedRules } from '../../engines/replace/formats/selection-rules';

const SEARCH_SETTINGS: [SearchKind, string][] = [
  ['files', 'runInSearchPanel'],
  ['editor', 'findInCurrentFile'],
  ['files', 'codeTelescope.savedSearches.acrossFiles'],
  ['editor', 'codeTelescope.savedSearches.inCurrentFile'],
];

export interface NamedSearch {
  name: string;
  kind: SearchKind;
  /** Where it is saved, for errors. */
  key: string;
  value: unknown;
}

export function configuredRules(scope?: vscode.TextDocument): ReturnType<typeof namedRules> {
  return namedRules(read('quickReplaceInSelection.rules', scope), read('codeTelescope.replace.rules', scope));
}

/** Of two with one name and kind, ours counts. */
export function configuredSearches(scope?: vscode.TextDocument): NamedSearch[] {
  const searches = SEARCH_SETTINGS.flatMap(([kind, setting]) => {
    const all = read(setting, scope) ?? {};
    if (!isRecord(all)) throw new Error(`The setting ${setting} must be an object of searches by name.`);
    return Object.entries(all).map(([name, value]) => ({ name, kind, value, key: `${setting}.${name}` }));
  });
  return [...new Map(searches.map((search) => [`${search.kind} ${search.name}`, search])).values()];
}

/** As plain data: VS Code hands out proxies, which cannot be sent to a worker. */
function read(setting: string, scope?: vscode.TextDocument): unknown {
  return (
    JSON.parse(JSON.stringify(vscode.workspace.getConfiguration(undefined, scope).get(setting) ?? null)) ?? undefined
  );
}
