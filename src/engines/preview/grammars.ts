import type * as vscode from 'vscode';
import type { Grammars } from '../../../shared/preview';
import { getContributedUri, listContributions, readJsonOrPlist } from '../../base/extensions/contributions';
import { getBundledUri, type ShikiIndex } from './shiki';

/** A grammar that includes more than this many others is taken to embed fenced code, and is loaded without them. */
const MAX_INCLUDED_GRAMMARS = 20;

interface GrammarFile {
  scope: string;
  languages: string[];
  uri: vscode.Uri;
  injectTo?: string[];
}

/**
 * Loads a language's grammar, with the grammars that it includes and those that inject into it, except for
 * `loadedScopes`. Installed grammars take precedence over Shiki's.
 */
export async function loadGrammars(
  language: string,
  loadedScopes: readonly string[],
  extension: vscode.Uri,
  bundled: ShikiIndex,
): Promise<Grammars | undefined> {
  const files: GrammarFile[] = [
    ...listContributions('grammars')
      .map((entry) => ({
        scope: entry.scopeName,
        languages: [entry.language ?? ''],
        uri: getContributedUri(entry),
        injectTo: entry.injectTo,
      }))
      .reverse(),
    ...bundled.grammars.map(({ name, scope, aliases }) => ({
      scope,
      languages: [name, ...aliases],
      uri: getBundledUri(extension, 'grammars', name),
    })),
  ];
  const root = files.find(({ languages }) => languages.includes(language));
  if (!root) return undefined;

  const seen = new Set(loadedScopes);
  const grammars: Grammars['grammars'] = [];
  const add = async (scope: string): Promise<void> => {
    if (seen.has(scope)) return;
    seen.add(scope);
    const grammar = await readFirstAvailable(files.filter((file) => file.scope === scope));
    if (!grammar) return;
    grammars.push(grammar);
    const included = new Set([...grammar.json.matchAll(/"include":"([^"#$]+)/g)].map((found) => found[1] as string));
    if (included.size > MAX_INCLUDED_GRAMMARS) return;
    const injected = scope === root.scope ? files.filter(({ injectTo }) => injectTo?.includes(scope)) : [];
    await Promise.all([...included, ...injected.map((file) => file.scope)].map(add));
  };
  await add(root.scope);
  return { scope: root.scope, grammars };
}

async function readFirstAvailable(files: GrammarFile[]): Promise<Grammars['grammars'][number] | undefined> {
  for (const { scope, uri, injectTo } of files) {
    const data = await readJsonOrPlist(uri).catch(() => undefined);
    if (data) return { scope, json: JSON.stringify(data), injectTo };
  }
  return undefined;
}
