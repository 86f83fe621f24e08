import * as vscode from 'vscode';
import { isThemeNamed, type ThemeKind, type ThemeName } from '../../../shared/preview';
import { listContributions, readJsonOrPlist } from '../../base/extensions/contributions';
import { isRecord } from '../../base/values/records';
import { getThemeName } from '../../engines/preview/themes';
import { findThemeSetting } from './theme-setting';

export interface WindowTheme {
  theme: ThemeName;
  label: string;
  /** This is false if the host cannot read the theme's file. Its kind is then a guess. */
  isReadable: boolean;
}

const KINDS: Record<vscode.ColorThemeKind, ThemeKind> = {
  [vscode.ColorThemeKind.Light]: 'light',
  [vscode.ColorThemeKind.Dark]: 'dark',
  [vscode.ColorThemeKind.HighContrast]: 'high-contrast',
  [vscode.ColorThemeKind.HighContrastLight]: 'high-contrast-light',
};

/** Lists the colour themes that the window can apply, which in a remote window are more than the host can see. */
export async function listWindowThemes(): Promise<WindowTheme[]> {
  const readable = listContributions('themes').map((entry) => {
    const theme = getThemeName(entry);
    return { theme, label: entry.label ?? theme.id, isReadable: true };
  });
  const choices = vscode.env.remoteName ? await readThemeChoices().catch(() => []) : [];
  if (choices.length === 0) return readable;
  return choices.map(({ id, label }) => {
    const known = readable.find(({ theme }) => isThemeNamed(theme, id));
    const kind = known?.theme.kind ?? (/light|latte|dawn|day\b/i.test(label) ? 'light' : 'dark');
    return { theme: { id, kind }, label, isReadable: known !== undefined };
  });
}

/** Returns the setting that chooses the theme on screen, and that theme if it is among `themes`. */
export function findActiveTheme(themes: readonly WindowTheme[]): { setting: string; active: WindowTheme | undefined } {
  const settings = vscode.workspace.getConfiguration();
  const activeKind = KINDS[vscode.window.activeColorTheme.kind];
  // A theme whose kind is not known may be the one on screen.
  const names = themes.map(({ theme, isReadable }) => (isReadable ? theme : { ...theme, kind: activeKind }));
  const setting = findThemeSetting(activeKind, names, (key) => settings.get(key));
  return { setting, active: themes.find(({ theme }) => isThemeNamed(theme, settings.get(setting))) };
}

/** The workbench's schema of the settings lists every theme as a value of `workbench.colorTheme`. */
async function readThemeChoices(): Promise<{ id: string; label: string }[]> {
  const { properties } = await readJsonOrPlist(vscode.Uri.parse('vscode://schemas/settings/user'));
  const setting = isRecord(properties) ? properties['workbench.colorTheme'] : undefined;
  const { enum: ids, enumItemLabels: labels } = isRecord(setting) ? setting : {};
  if (!Array.isArray(ids)) return [];
  return ids.map((id, index) => ({ id: String(id), label: String((Array.isArray(labels) && labels[index]) || id) }));
}
