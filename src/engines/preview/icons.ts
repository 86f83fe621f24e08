import * as vscode from 'vscode';
import type { FileIcon, FileIcons, ThemeKind } from '../../../shared/preview';
import { getContributedUri, listContributions, readJsonOrPlist } from '../../base/extensions/contributions';
import type { Languages } from '../../base/extensions/languages';

const DEFAULT_ICON_THEME = 'vs-seti';

interface Associations {
  file?: string;
  fileNames?: Record<string, string>;
  fileExtensions?: Record<string, string>;
  languageIds?: Record<string, string>;
}

interface IconTheme extends Associations {
  fonts?: { id: string; src: { path: string }[]; size?: string }[];
  iconDefinitions?: Record<
    string,
    { iconPath?: string; fontCharacter?: string; fontColor?: string; fontId?: string; fontSize?: string }
  >;
  light?: Associations;
  highContrast?: Associations;
}

/** Lists the folders that the page may load icons from. */
export function iconThemeRoots(): vscode.Uri[] {
  return listContributions('iconThemes').map(({ root }) => root);
}

/** Loads the user's file icon theme, or VS Code's default one if this host lacks it. Returns undefined if none is chosen. */
export async function loadIcons(
  kind: ThemeKind,
  languages: Languages,
  toWebviewUrl: (uri: vscode.Uri) => string,
): Promise<FileIcons | undefined> {
  const chosen = vscode.workspace.getConfiguration('workbench').get('iconTheme');
  if (!chosen) return undefined;
  const themes = listContributions('iconThemes');
  const entry = themes.find(({ id }) => id === chosen) ?? themes.find(({ id }) => id === DEFAULT_ICON_THEME);
  if (!entry) return undefined;
  const theme: IconTheme = await readJsonOrPlist(getContributedUri(entry));
  const resolveUrl = (path: string): string => toWebviewUrl(vscode.Uri.joinPath(getContributedUri(entry), '..', path));
  const variant = kind.endsWith('light') ? theme.light : kind === 'high-contrast' ? theme.highContrast : undefined;
  const byLanguage = { ...theme.languageIds, ...variant?.languageIds };
  const mergeAssociations = (
    key: 'fileNames' | 'fileExtensions',
    ofLanguages: [string, string][],
  ): Record<string, string> =>
    Object.fromEntries([
      ...ofLanguages.flatMap(([name, language]) => (byLanguage[language] ? [[name, byLanguage[language]]] : [])),
      ...Object.entries({ ...theme[key], ...variant?.[key] }).map(([name, icon]) => [name.toLowerCase(), icon]),
    ]);

  const associations = languages.listAssociations();
  const names = mergeAssociations('fileNames', [...associations.names]);
  const extensions = mergeAssociations(
    'fileExtensions',
    [...associations.extensions].map(([ending, id]) => [ending.slice(1), id]),
  );
  const file = variant?.file ?? theme.file;
  const icons: Record<string, FileIcon> = {};
  for (const id of new Set([file ?? '', ...Object.values(names), ...Object.values(extensions)])) {
    const { iconPath, fontCharacter, fontColor, fontId, fontSize } = theme.iconDefinitions?.[id] ?? {};
    const font = theme.fonts?.find((each) => each.id === fontId) ?? theme.fonts?.[0];
    if (iconPath) icons[id] = { image: resolveUrl(iconPath) };
    else if (font && fontCharacter) {
      const char = fontCharacter.replace(/\\([\da-f]+)/gi, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));
      icons[id] = { font: font.id, char, color: fontColor, size: fontSize ?? font.size };
    }
  }
  const fonts = (theme.fonts ?? []).flatMap(({ id, src: [source] }) =>
    source ? [{ id, url: resolveUrl(source.path) }] : [],
  );
  return { fonts, icons, names, extensions, file };
}
