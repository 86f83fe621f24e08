import * as vscode from 'vscode';
import { isThemeNamed, type Theme, type ThemeKind, type ThemeName, type TokenRule } from '../../../shared/preview';
import {
  type Contribution,
  getContributedUri,
  listContributions,
  readJsonOrPlist,
} from '../../base/extensions/contributions';
import { isRecord } from '../../base/values/records';
import type { CopiedThemes } from './copied-themes';
import { getBundledUri, type ShikiIndex } from './shiki';

/** This is longer than any real chain of `include`, and only serves to end a cycle. */
const MAX_INCLUDE_DEPTH = 10;

const KIND_BY_UI_THEME: Record<string, ThemeKind> = {
  vs: 'light',
  'vs-dark': 'dark',
  'hc-black': 'high-contrast',
  'hc-light': 'high-contrast-light',
};
const FALLBACK_THEMES: Record<ThemeKind, string> = {
  dark: 'dark-plus',
  light: 'light-plus',
  'high-contrast': 'github-dark-high-contrast',
  'high-contrast-light': 'github-light-high-contrast',
};

export function getThemeName({ id, label, uiTheme }: Contribution<'themes'>): ThemeName {
  return { id: id ?? label ?? '', kind: KIND_BY_UI_THEME[uiTheme ?? ''] ?? 'dark' };
}

/**
 * Loads an installed theme. If it is broken or cannot be read, the user's copy of it is used, then Shiki's theme of the
 * same name, or else one of the same kind.
 */
export async function loadTheme(
  { id, kind }: ThemeName,
  extension: vscode.Uri,
  bundled: ShikiIndex,
  copies: CopiedThemes,
): Promise<Theme> {
  const installed = listContributions('themes').findLast((entry) => isThemeNamed(getThemeName(entry), id));
  let theme = installed && (await readTheme(getContributedUri(installed), MAX_INCLUDE_DEPTH).catch(() => undefined));
  const copy = theme?.rules.length ? undefined : copies.find(id);
  if (copy) theme = await parseTheme(copy, extension, 0);
  if (!theme?.rules.length) {
    const normalizeName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
    const namesake = bundled.themes.find(({ name, title }) =>
      [name, title].map(normalizeName).includes(normalizeName(id)),
    );
    // The preview does not wait for the user's answer, and does not depend on it.
    if (!installed && !namesake && vscode.env.remoteName && isChosen(id)) copies.offerToCopy(id).catch(() => {});
    theme = await readTheme(getBundledUri(extension, 'themes', namesake?.name ?? FALLBACK_THEMES[kind]), 0);
  }
  return { ...theme, rules: [...theme.rules, ...readCustomRules(id)] };
}

/** Tells a theme that the user works in from one that the themes finder only previews. */
function isChosen(id: string): boolean {
  const workbench = vscode.workspace.getConfiguration('workbench');
  const isDark = vscode.window.activeColorTheme.kind === vscode.ColorThemeKind.Dark;
  const preferred = isDark ? 'preferredDarkColorTheme' : 'preferredLightColorTheme';
  const followsSystem = vscode.workspace.getConfiguration('window').get('autoDetectColorScheme');
  return workbench.get(followsSystem ? preferred : 'colorTheme') === id;
}

async function readTheme(uri: vscode.Uri, depth: number): Promise<Theme> {
  return parseTheme(await readJsonOrPlist(uri), uri, depth);
}

/** Parses the content of a theme's file, and follows the files that it names to this depth. */
async function parseTheme(content: Record<string, unknown>, uri: vscode.Uri, depth: number): Promise<Theme> {
  const { include, colors, tokenColors, settings } = content;
  const readRelativeTheme = async (path: unknown): Promise<Theme | undefined> =>
    typeof path === 'string' && depth > 0 ? readTheme(vscode.Uri.joinPath(uri, '..', path), depth - 1) : undefined;
  const base = await readRelativeTheme(include);
  const ownRules = (await readRelativeTheme(tokenColors))?.rules ?? parseTokenRules(tokenColors ?? settings);
  const getColor = (key: string): string | undefined =>
    isRecord(colors) && typeof colors[key] === 'string' ? colors[key] : undefined;
  const defaults = ownRules.find(({ scope }) => !scope)?.settings;
  return {
    foreground: getColor('editor.foreground') ?? defaults?.foreground ?? base?.foreground,
    background: getColor('editor.background') ?? defaults?.background ?? base?.background,
    rules: [...(base?.rules ?? []), ...ownRules],
  };
}

/** Reads the user's `textMateRules`: first those for every theme, and then those for this theme. */
function readCustomRules(id: string): TokenRule[] {
  const all: unknown = vscode.workspace.getConfiguration('editor').get('tokenColorCustomizations');
  if (!isRecord(all)) return [];
  const scoped = Object.entries(all).flatMap(([key, value]) =>
    key.includes(`[${id}]`) && isRecord(value) ? [value] : [],
  );
  return [all, ...scoped].flatMap(({ textMateRules }) => parseTokenRules(textMateRules));
}

function parseTokenRules(value: unknown): TokenRule[] {
  return Array.isArray(value) ? value.filter((rule) => isRecord(rule) && isRecord(rule.settings)) : [];
}
