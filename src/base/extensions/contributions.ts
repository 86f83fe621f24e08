// Reads the languages, grammars and themes that the installed extensions contribute.

import { readFileSync } from 'node:fs';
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
    /** A stand-in has the `comments` of its language's configuration here, in place of that file. */
    comments?: unknown;
  };
  grammars: { language?: string; scopeName: string; path: string; injectTo?: string[] };
  themes: { id?: string; label?: string; uiTheme?: string; path: string };
  iconThemes: { id: string; path: string };
}

/** A contribution's paths are relative to its `root`. */
export type Contribution<Point extends keyof Contributions> = Contributions[Point] & { root: vscode.Uri };

/** The extension ships these stand-ins for VS Code's built-in extensions, by the id of each. */
export type StandIns = Record<string, { [Point in keyof Contributions]: Contributions[Point][] }>;

const OWN_ID = 'code-telescope.code-telescope';
let standIns: StandIns | undefined;

/** Lists every extension's entries for one contribution point, such as `languages`. A later entry overrides an earlier. */
export function listContributions<Point extends keyof Contributions>(point: Point): Contribution<Point>[] {
  const installed = vscode.extensions.all.flatMap(({ packageJSON, extensionUri: root }) => {
    const entries: unknown = packageJSON.contributes?.[point];
    return Array.isArray(entries) ? entries.filter(isRecord).map((entry) => ({ ...entry, root })) : [];
  }) as Contribution<Point>[];
  return [...listStandIns(point), ...installed];
}

/** The built-in languages, themes and icons stay on the user's own machine, so a remote host does not see them. */
function listStandIns<Point extends keyof Contributions>(point: Point): Contribution<Point>[] {
  const own = vscode.env.remoteName && vscode.extensions.getExtension(OWN_ID);
  if (!own) return [];
  const root = vscode.Uri.joinPath(own.extensionUri, 'vendor/vscode');
  standIns ??= JSON.parse(readFileSync(vscode.Uri.joinPath(root, 'contributions.json').fsPath, 'utf8')) as StandIns;
  return Object.entries(standIns).flatMap(([id, contributes]) =>
    vscode.extensions.getExtension(id) ? [] : contributes[point].map((entry) => ({ ...entry, root })),
  );
}

/** Returns the URI of the file that a contribution names. */
export function getContributedUri({ root, path }: { root: vscode.Uri; path: string }): vscode.Uri {
  return vscode.Uri.joinPath(root, path);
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
