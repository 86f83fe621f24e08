// What the installed extensions contribute: languages, grammars and themes.

import { parse as parsePlist } from 'fast-plist';
import { parse as parseJsonc } from 'jsonc-parser';
import * as vscode from 'vscode';
import { decodeFile } from '../text/encoding';
import { isRecord } from '../values/records';

export interface Contributions {
  languages: {
    id: string;
    aliases?: string[];
    extensions?: string[];
    filenames?: string[];
    filenamePatterns?: string[];
    firstLine?: string;
    configuration?: string;
  };
  grammars: { language?: string; scopeName: string; path: string; injectTo?: string[] };
  themes: { id?: string; label?: string; uiTheme?: string; path: string };
  iconThemes: { id: string; path: string };
}

export type Contribution<Point extends keyof Contributions> = Contributions[Point] & {
  extension: vscode.Extension<unknown>;
};

export function listContributions<Point extends keyof Contributions>(point: Point): Contribution<Point>[] {
  return vscode.extensions.all.flatMap((extension) => {
    const entries: unknown = extension.packageJSON.contributes?.[point];
    return Array.isArray(entries) ? entries.filter(isRecord).map((entry) => ({ ...entry, extension })) : [];
  }) as Contribution<Point>[];
}

export function getContributedUri({
  extension,
  path,
}: {
  extension: vscode.Extension<unknown>;
  path: string;
}): vscode.Uri {
  return vscode.Uri.joinPath(extension.extensionUri, path);
}

export async function readTextFile(uri: vscode.Uri): Promise<string> {
  return decodeFile(await vscode.workspace.fs.readFile(uri)) ?? '';
}

/** A file of JSON, with comments or without, or a TextMate property list. */
export async function readJsonOrPlist(uri: vscode.Uri): Promise<Record<string, unknown>> {
  const text = await readTextFile(uri);
  const data: unknown = text.trimStart().startsWith('<') ? parsePlist(text) : parseLoosely(text);
  if (!isRecord(data)) throw new Error(`${uri.fsPath} is neither JSON nor a property list.`);
  return data;
}

/** The native parser is far faster, and most files need no other. */
function parseLoosely(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseJsonc(text);
  }
}
