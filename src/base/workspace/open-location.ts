import * as vscode from 'vscode';
import { getTabUri, isDeleted, listOpenTabs } from './editors';
import type { Location } from './location';
import { parseCellUri, resolveCellUri } from './notebooks';
import { toDisplayPath } from './roots';
import { preferOpenUri } from './same-file';

/** Opens a file, with the same arguments and effect as VS Code's `vscode.open` command. */
export type OpenCommand = (uri: vscode.Uri, options: vscode.TextDocumentShowOptions) => Promise<void>;

export const openInEditor: OpenCommand = async (uri, options) => {
  await vscode.commands.executeCommand('vscode.open', uri, options);
};

export interface OpenOptions {
  command?: OpenCommand;
  viewColumn?: vscode.ViewColumn;
  /** Opens the file in a tab of its own, which the next file does not replace. */
  keep?: boolean;
  /** Opens the file in VS Code's preview tab, which the next file replaces. */
  glance?: boolean;
}

/** Opens a file in whichever editor suits it, or a notebook at a cell, with the caret at the start of the range. */
export async function openLocation({ uri, range }: Location, options: OpenOptions = {}): Promise<void> {
  const cell = parseCellUri(uri);
  if (await isDeleted(cell?.notebook ?? uri)) throw new Error(`${toDisplayPath(uri)} no longer exists.`);
  const asPreview = vscode.workspace.getConfiguration('workbench.editor').get('enablePreviewFromQuickOpen') === true;
  const open = listOpenTabs().flatMap((tab) => getTabUri(tab) ?? []);
  const file = await preferOpenUri(cell?.notebook ?? uri, open);
  await (options.command ?? openInEditor)(cell ? await resolveCellUri(file, cell.index) : file, {
    viewColumn: options.viewColumn,
    preview: !options.keep && (asPreview || options.glance === true),
    selection: range && new vscode.Range(range.start, range.start),
  });
}
