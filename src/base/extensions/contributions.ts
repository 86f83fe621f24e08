// Reads the languages, grammars and themes that the installed extensions contribute.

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

/** Lists every installed extension's entries for one contribution point, such as `languages`. */
export function listContributions<Point extends keyof Contributions>(point: Point): Contribution<Point>[] {
  return vscode.extensions.all.flatMap((extension) => {
    const entries: unknown = extension.packageJSON.contributes?.[point];
    return Array.isArray(entries) ? entries.filter(isRecord).map((entry) => ({ ...entry, extension })) : [];
  }) as Contribution<Point>[];
}

/** Returns the URI of the file that a contribution names, whose path is relative to its extension. */
export function getContributedUri({
  extension,
  path,
}: {
  extension: vscode.Extension<unknown>;
  path: string;
}): vscode.Uri {
  return vscode.Uri.joinPath(extension.extensionUri, path);
}

/** Reads a file's text. A binary file gives an empty string. */
export async function readTextFile(uri: vscode.Uri): Promise<string> {
  return decodeFile(await vscode.workspace.fs.readFile(uri)) ?? '';
}

/** Reads a file that holds JSON, with or without comments, or a TextMate property list. */
export async function readJsonOrPlist(uri: vscode.Uri): Promise<Record<string, unknown>> {
  const text = await readTextFile(uri);
  const data: unknown = text.trimStart().startsWith('<') ? parsePlist(text) : parseJsonWithComments(text);
  if (!isRecord(data)) throw new Error(`${uri.fsPath} is neither JSON nor a property list.`);
  return data;
}

/** Tries `JSON.parse` first, because it is far faster than the JSONC parser and most files have no comments. */
function parseJsonWithComments(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseJsonc(text);
  }
}
