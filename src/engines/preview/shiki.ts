// Shiki's own grammars and themes, which the build puts in `dist/shiki` for when the installed ones are out of reach.
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';

export interface ShikiIndex {
  grammars: { name: string; scope: string; aliases: string[]; fileTypes: string[] }[];
  themes: { name: string; title: string }[];
}

export function readBundled(extension: vscode.Uri): ShikiIndex {
  return JSON.parse(readFileSync(vscode.Uri.joinPath(extension, 'dist/shiki/index.json').fsPath, 'utf8')) as ShikiIndex;
}

export function bundledFile(extension: vscode.Uri, kind: keyof ShikiIndex, name: string): vscode.Uri {
  return vscode.Uri.joinPath(extension, 'dist/shiki', kind, `${name}.json`);
}
