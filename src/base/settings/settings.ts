import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { checkGlob } from '../globs/glob-matcher';
import { chooseLayout, type LayoutName, listStrings, mergeKeys } from './original-settings';

/** Describes the settings under `codeTelescope.`. Their defaults and descriptions are in package.json. */
export interface Settings {
  layout: LayoutName;
  promptPosition: 'top' | 'bottom';
  preview: boolean;
  groupByFile: boolean;
  keys: Record<string, unknown>;
  chords: boolean;
  maxResults: number;
  textIndex: { enabled: boolean };
  editableResults: { contextLines: number };
  harpoon: { perBranch: boolean };
  customFinders: { folder: string; timeoutSeconds: number };
}

/** Reads the current settings. Where the user has not set ours, those of the original Code Telescope apply. */
export function readSettings(): Settings {
  const section = vscode.workspace.getConfiguration('codeTelescope') as vscode.WorkspaceConfiguration & Settings;
  return { ...section, layout: readLayoutSetting(), keys: mergeKeys(section.keys ?? {}, section.get('keybindings')) };
}

/**
 * Reads `codeTelescope.layout`, and falls back on the original's `codeTelescope.layout.mode` and then on the default.
 */
export function readLayoutSetting(): LayoutName {
  const values = vscode.workspace.getConfiguration('codeTelescope').inspect<LayoutName>('layout');
  return chooseLayout([values?.workspaceValue, values?.globalValue]) ?? values?.defaultValue ?? 'float';
}

/** Reads the globs that the user excluded from the original Code Telescope's file finder or text finder. */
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
