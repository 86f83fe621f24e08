// This module reads keybindings from the files that hold them, because VS Code has no API that lists them.

import * as vscode from 'vscode';
import { readJsonOrPlist, readTextFile } from '../../base/extensions/contributions';
import type { Store } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { type Keybinding, parseKeybindings } from './keybindings';
import { findProfileFolder } from './profile';

const FILE_NAME = 'keybindings.json';

/** Reads the keybindings of VS Code and of extensions, for the platform that the window runs on. */
export async function readDefaultKeybindings(): Promise<Keybinding[]> {
  return parseKeybindings(await readTextFile(vscode.Uri.parse(`vscode://defaultsettings/${FILE_NAME}`)));
}

/** Maps each command that an extension binds to the name of that extension. */
export function mapCommandsToExtensions(): Map<string, string> {
  return new Map(
    vscode.extensions.all.flatMap(({ id, packageJSON: { displayName, contributes } }) =>
      [contributes?.keybindings]
        .flat()
        .filter(isRecord)
        .map(({ command }) => [String(command), String(displayName ?? id)] as const),
    ),
  );
}

/** The extension context says where to look for the user's file, and a store keeps its URI once that is known. */
interface UserFileServices {
  extension: vscode.ExtensionContext;
  stores: Stores;
}

/** Reads the user's `keybindings.json`. Returns undefined if there is none that this host can read. */
export async function readUserKeybindingsFile(services: UserFileServices): Promise<string | undefined> {
  const storedUri = openUriStore(services).read();
  const candidates = [
    ...(storedUri ? [vscode.Uri.parse(storedUri)] : []),
    await findFileOnHost(services.extension),
    // VS Code in a browser keeps the file at this URI.
    vscode.Uri.from({ scheme: 'vscode-userdata', path: `/User/${FILE_NAME}` }),
  ];
  for (const uri of candidates) {
    const text = await readTextFile(uri).catch(() => undefined);
    if (text !== undefined) return text;
  }
  return undefined;
}

/**
 * Learns where the user's file is by having VS Code open it, which is the only way when the file is on another machine.
 * Opening it takes the focus for a moment, so this is done only on request.
 */
export async function locateUserKeybindingsFile(services: UserFileServices): Promise<void> {
  const isUserFile = (uri?: vscode.Uri): boolean =>
    uri?.scheme !== 'vscode' && uri?.path.endsWith(`/${FILE_NAME}`) === true;
  const wasOpen = listOpenTabs().some((tab) => isUserFile(getTabUri(tab)));
  await vscode.commands.executeCommand('workbench.action.openGlobalKeybindingsFile');
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const uri = tab && getTabUri(tab);
  if (!tab || !isUserFile(uri)) throw new Error(`VS Code did not open your ${FILE_NAME}.`);
  openUriStore(services).update(() => String(uri));
  if (!wasOpen) await vscode.window.tabGroups.close(tab);
}

/**
 * Opens the store of the file's URI. It is kept for each workspace, because each workspace can have its own profile.
 */
function openUriStore({ stores }: UserFileServices): Store<string> {
  const parse = (stored: unknown): string => (typeof stored === 'string' ? stored : '');
  return stores.workspace({ name: 'keybindings', title: `place of ${FILE_NAME}`, version: 1, parse });
}

/**
 * Works out where the user's file is on this host. Global storage is in the `User` folder whatever the profile, beside
 * the `storage.json` that records which workspace uses which profile.
 */
async function findFileOnHost({ globalStorageUri }: vscode.ExtensionContext): Promise<vscode.Uri> {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  const storage = await readJsonOrPlist(vscode.Uri.joinPath(globalStorageUri, '../storage.json')).catch(
    () => undefined,
  );
  const profile = findProfileFolder(storage, String(workspaceFile ?? workspaceFolders?.[0]?.uri));
  return vscode.Uri.joinPath(globalStorageUri, '../..', ...(profile ? ['profiles', profile] : []), FILE_NAME);
}
