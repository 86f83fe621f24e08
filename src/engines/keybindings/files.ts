// Where keybindings are written down. VS Code has no API for them.

import * as vscode from 'vscode';
import { readJsonOrPlist, readTextFile } from '../../base/extensions/contributions';
import type { Store } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { type Binding, parseKeybindings } from './bindings';
import { profileFolder } from './profile';

const FILE = 'keybindings.json';

/** VS Code's own and those of extensions, for the platform that the window is on. */
export async function defaultBindings(): Promise<Binding[]> {
  return parseKeybindings(await readTextFile(vscode.Uri.parse(`vscode://defaultsettings/${FILE}`)));
}

/** The name of an extension that binds each command. */
export function extensionNames(): Map<string, string> {
  return new Map(
    vscode.extensions.all.flatMap(({ id, packageJSON: { displayName, contributes } }) =>
      [contributes?.keybindings]
        .flat()
        .filter(isRecord)
        .map(({ command }) => [String(command), String(displayName ?? id)] as const),
    ),
  );
}

/** Where the user's file is looked for, and where its place is kept once it is known. */
interface Places {
  extension: vscode.ExtensionContext;
  stores: Stores;
}

/** The text of the user's file, or undefined if there is none within reach. */
export async function readUserFile(services: Places): Promise<string | undefined> {
  const located = locatedFile(services).read();
  const places = [
    ...(located ? [vscode.Uri.parse(located)] : []),
    await fileOnHost(services.extension),
    // A window in a browser keeps it there.
    vscode.Uri.from({ scheme: 'vscode-userdata', path: `/User/${FILE}` }),
  ];
  for (const uri of places) {
    const text = await readTextFile(uri).catch(() => undefined);
    if (text !== undefined) return text;
  }
  return undefined;
}

/**
 * Learns where the user's file is by having VS Code open it, which is the only way when it is on another machine.
 * That takes the focus for a moment, and so is done only on request.
 */
export async function locateUserFile(services: Places): Promise<void> {
  const isUserFile = (uri?: vscode.Uri): boolean => uri?.scheme !== 'vscode' && uri?.path.endsWith(`/${FILE}`) === true;
  const wasOpen = listOpenTabs().some((tab) => isUserFile(getTabUri(tab)));
  await vscode.commands.executeCommand('workbench.action.openGlobalKeybindingsFile');
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const uri = tab && getTabUri(tab);
  if (!tab || !isUserFile(uri)) throw new Error(`VS Code did not open your ${FILE}.`);
  locatedFile(services).update(() => String(uri));
  if (!wasOpen) await vscode.window.tabGroups.close(tab);
}

/** Kept for each workspace, as each has its profile. */
function locatedFile({ stores }: Places): Store<string> {
  const parse = (stored: unknown): string => (typeof stored === 'string' ? stored : '');
  return stores.workspace({ name: 'keybindings', title: `place of ${FILE}`, version: 1, parse });
}

/** Extensions' storage is in the `User` folder whatever the profile, beside the record of who uses which. */
async function fileOnHost({ globalStorageUri }: vscode.ExtensionContext): Promise<vscode.Uri> {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  const storage = await readJsonOrPlist(vscode.Uri.joinPath(globalStorageUri, '../storage.json')).catch(
    () => undefined,
  );
  const profile = profileFolder(storage, String(workspaceFile ?? workspaceFolders?.[0]?.uri));
  return vscode.Uri.joinPath(globalStorageUri, '../..', ...(profile ? ['profiles', profile] : []), FILE);
}
