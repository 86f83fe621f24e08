import * as vscode from 'vscode';
import type { Theme, ThemeKind, ThemeName, TokenRule } from '../../../shared/preview';
import {
  type Contribution,
  getContributedUri,
  listContributions,
  readJsonOrPlist,
} from '../../base/extensions/contributions';
import { isRecord } from '../../base/values/records';
import { bundledFile, type ShikiIndex } from './shiki';

/** Longer than any real chain of `include`, so that a cycle ends. */
const INCLUDE_DEPTH = 10;

const KINDS: Record<string, ThemeKind> = {
  vs: 'light',
  'vs-dark': 'dark',
  'hc-black': 'high-contrast',
  'hc-light': 'high-contrast-light',
};
const STAND_INS: Record<ThemeKind, string> = {
  dark: 'dark-plus',
  light: 'light-plus',
  'high-contrast': 'github-dark-high-contrast',
  'high-contrast-light': 'github-light-high-contrast',
};

export function nameOfTheme({ id, label, uiTheme }: Contribution<'themes'>): ThemeName {
  return { id: id ?? label ?? '', kind: KINDS[uiTheme ?? ''] ?? 'dark' };
}

/** The installed theme. If it is broken or out of reach, Shiki's of the same name, or else one of the same kind. */
export async function loadTheme({ id, kind }: ThemeName, extension: vscode.Uri, bundled: ShikiIndex): Promise<Theme> {
  const installed = listContributions('themes').find((entry) => nameOfTheme(entry).id === id);
  let theme = installed && (await readTheme(getContributedUri(installed), INCLUDE_DEPTH).catch(() => undefined));
  if (!theme?.rules.length) {
    const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
    const namesake = bundled.themes.find(({ name, title }) => [name, title].map(plain).includes(plain(id)));
    theme = await readTheme(bundledFile(extension, 'themes', namesake?.name ?? STAND_INS[kind]), 0);
  }
  return { ...theme, rules: [...theme.rules, ...customRules(id)] };
}

async function readTheme(uri: vscode.Uri, depth: number): Promise<Theme> {
  const { include, colors, tokenColors, settings } = await readJsonOrPlist(uri);
  const beside = async (path: unknown): Promise<Theme | undefined> =>
    typeof path === 'string' && depth > 0 ? readTheme(vscode.Uri.joinPath(uri, '..', path), depth - 1) : undefined;
  const base = await beside(include);
  const own = (await beside(tokenColors))?.rules ?? rulesOf(tokenColors ?? settings);
  const colour = (key: string): string | undefined =>
    isRecord(colors) && typeof colors[key] === 'string' ? colors[key] : undefined;
  const plain = own.find(({ scope }) => !scope)?.settings;
  return {
    foreground: colour('editor.foreground') ?? plain?.foreground ?? base?.foreground,
    background: colour('editor.background') ?? plain?.background ?? base?.background,
    rules: [...(base?.rules ?? []), ...own],
  };
}

/** The user's `textMateRules`: those for every theme, then those for this one. */
function customRules(id: string): TokenRule[] {
  const all: unknown = vscode.workspace.getConfiguration('editor').get('tokenColorCustomizations');
  if (!isRecord(all)) return [];
  const scoped = Object.entries(all).flatMap(([key, value]) =>
    key.includes(`[${id}]`) && isRecord(value) ? [value] : [],
  );
  return [all, ...scoped].flatMap(({ textMateRules }) => rulesOf(textMateRules));
}

function rulesOf(value: unknown): TokenRule[] {
  return Array.isArray(value) ? value.filter((rule) => isRecord(rule) && isRecord(rule.settings)) : [];
}
