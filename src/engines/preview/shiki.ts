// The build puts Shiki's own grammars and themes in `dist/shiki`. They are used when the installed ones cannot be read,
// as on a remote host.
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';

export interface ShikiIndex {
  grammars: { name: string; scope: string; aliases: string[]; fileTypes: string[] }[];
  themes: { name: string; title: string }[];
}

export function readShikiIndex(extension: vscode.Uri): ShikiIndex {
  return JSON.parse(readFileSync(vscode.Uri.joinPath(extension, 'dist/shiki/index.json').fsPath, 'utf8')) as ShikiIndex;
}

export function getBundledUri(extension: vscode.Uri, kind: keyof ShikiIndex, name: string): vscode.Uri {
  return vscode.Uri.joinPath(extension, 'dist/shiki', kind, `${name}.json`);
}
