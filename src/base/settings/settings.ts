import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { checkGlob } from '../globs/glob-matcher';
import { chooseLayout, type LayoutName, listStrings, mergeKeys } from './original-settings';

/** The settings under `codeTelescope.`. The manifest holds their defaults and what they mean. */
export interface Settings {
  layout: LayoutName;
  promptPosition: 'top' | 'bottom';
  preview: boolean;
  keys: Record<string, unknown>;
  maxResults: number;
  harpoon: { perBranch: boolean };
  customFinders: { folder: string; timeoutSeconds: number };
}

/** The current settings. Where the user has not set ours, those of the original Code Telescope stand in. */
export function readSettings(): Settings {
  const section = vscode.workspace.getConfiguration('codeTelescope') as vscode.WorkspaceConfiguration & Settings;
  return { ...section, layout: readLayoutSetting(), keys: mergeKeys(section.keys ?? {}, section.get('keybindings')) };
}

/** `codeTelescope.layout`, or else the original's `codeTelescope.layout.mode`, or else the manifest's default. */
export function readLayoutSetting(): LayoutName {
  const values = vscode.workspace.getConfiguration('codeTelescope').inspect<LayoutName>('layout');
  return chooseLayout([values?.workspaceValue, values?.globalValue]) ?? values?.defaultValue ?? 'float';
}

/** The globs that the original Code Telescope left out of its file finder or its text finder. */
export function readOriginalExcludes(finder: 'wsFileFinder' | 'wsTextFinder'): string[] {
  const name = `codeTelescope.${finder}.excludePatterns`;
  const globs = listStrings(vscode.workspace.getConfiguration().get(name));
  try {
    for (const glob of globs) checkGlob(glob);
  } catch (error) {
    throw new Error(`${name}: ${getErrorMessage(error)}`);
  }
  return globs;
}
