import * as vscode from 'vscode';
import { getFileName } from '../../../shared/path-query';
import type { ThemeKind, ThemeName } from '../../../shared/preview';
import { listContributions } from '../../base/extensions/contributions';
import type { Context, Item, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import type { PreviewSpec } from '../../engines/preview/spec';
import { getThemeName } from '../../engines/preview/themes';
import { SAMPLE_CODE } from './theme-sample';
import { findThemeSetting, isThemeNamed } from './theme-setting';

type ThemeRow = Item & { theme: ThemeName };

/** The file's text is copied for every row that the cursor passes, so the sample is shown in place of a longer file. */
const PREVIEW_LIMIT_CHARS = 500_000;
const KINDS: Record<vscode.ColorThemeKind, ThemeKind> = {
  [vscode.ColorThemeKind.Light]: 'light',
  [vscode.ColorThemeKind.Dark]: 'dark',
  [vscode.ColorThemeKind.HighContrast]: 'high-contrast',
  [vscode.ColorThemeKind.HighContrastLight]: 'high-contrast-light',
};

@Finder({
  id: 'colorschemes',
  title: 'Colour Themes',
  placeholder: 'Find a theme by name or kind',
  verb: 'apply',
  empty: 'No colour themes are installed on this host.',
})
export class ColorschemeFinder implements Source<ThemeRow> {
  constructor(private readonly context: Context) {}

  /** Lists the active theme first, and then the others by name. */
  items(): ThemeRow[] {
    const active = vscode.workspace.getConfiguration().get(findActiveThemeSetting());
    const rows = listContributions('themes').map((entry) => {
      const theme = getThemeName(entry);
      const text = entry.label ?? theme.id;
      const mark = isThemeNamed(theme, active)
        ? { icon: 'check', badge: 'active' }
        : { icon: 'symbol-color', badge: '' };
      return { id: theme.id, text, detail: theme.kind.replaceAll('-', ' '), columns: [], theme, ...mark };
    });
    return makeIdsUnique(rows.sort((a, b) => b.badge.length - a.badge.length || a.text.localeCompare(b.text)));
  }

  preview({ theme }: ThemeRow): PreviewSpec {
    const { document, selection } = this.context.editor ?? {};
    const text = document?.getText() ?? '';
    if (!document || document.languageId === 'plaintext' || !text.trim() || text.length > PREVIEW_LIMIT_CHARS) {
      return { kind: 'text', theme, title: 'sample.ts', text: SAMPLE_CODE };
    }
    const { uri, languageId: language } = document;
    return { kind: 'text', theme, title: getFileName(uri.path), text, language, line: selection?.active.line };
  }

  async accept({ theme }: ThemeRow): Promise<void> {
    const settings = vscode.workspace.getConfiguration();
    const key = findActiveThemeSetting();
    const { Workspace, Global } = vscode.ConfigurationTarget;
    await settings.update(key, theme.id, settings.inspect(key)?.workspaceValue === undefined ? Global : Workspace);
  }
}

function findActiveThemeSetting(): string {
  const settings = vscode.workspace.getConfiguration();
  const themes = listContributions('themes').map(getThemeName);
  return findThemeSetting(KINDS[vscode.window.activeColorTheme.kind], themes, (key) => settings.get(key));
}
