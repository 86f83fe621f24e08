import * as vscode from 'vscode';
import { getFileName } from '../../../shared/path-query';
import type { Context, Item, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import type { PreviewSpec } from '../../engines/preview/spec';
import { SAMPLE_CODE } from './theme-sample';
import { findActiveTheme, listWindowThemes, type WindowTheme } from './window-themes';

type ThemeRow = Item & Omit<WindowTheme, 'label'>;

/** The file's text is copied for every row that the cursor passes, so the sample is shown in place of a longer file. */
const PREVIEW_LIMIT_CHARS = 500_000;
const UNREADABLE_BANNER = 'This theme is not on the remote host, so its colours may differ from these.';

@Finder({
  id: 'colorschemes',
  title: 'Colour Themes',
  placeholder: 'Find a theme by name or kind',
  verb: 'apply',
  empty: 'No colour themes are installed.',
})
export class ColorschemeFinder implements Source<ThemeRow> {
  constructor(private readonly context: Context) {}

  /** Lists the active theme first, and then the others by name. */
  async items(): Promise<ThemeRow[]> {
    const themes = await listWindowThemes();
    const { active } = findActiveTheme(themes);
    const rows = themes.map((entry) => {
      const { theme, label: text, isReadable } = entry;
      const mark = entry === active ? { icon: 'check', badge: 'active' } : { icon: 'symbol-color', badge: '' };
      const detail = isReadable ? theme.kind.replaceAll('-', ' ') : '';
      return { id: theme.id, text, detail, columns: [], theme, isReadable, ...mark };
    });
    return makeIdsUnique(rows.sort((a, b) => b.badge.length - a.badge.length || a.text.localeCompare(b.text)));
  }

  preview({ theme, isReadable }: ThemeRow): PreviewSpec {
    const banner = isReadable ? undefined : UNREADABLE_BANNER;
    const { document, selection } = this.context.editor ?? {};
    const text = document?.getText() ?? '';
    if (!document || document.languageId === 'plaintext' || !text.trim() || text.length > PREVIEW_LIMIT_CHARS) {
      return { kind: 'text', theme, banner, title: 'sample.ts', text: SAMPLE_CODE };
    }
    const { uri, languageId: language } = document;
    return { kind: 'text', theme, banner, title: getFileName(uri.path), text, language, line: selection?.active.line };
  }

  async accept({ theme }: ThemeRow): Promise<void> {
    const settings = vscode.workspace.getConfiguration();
    const { setting: key } = findActiveTheme(await listWindowThemes());
    const { Workspace, Global } = vscode.ConfigurationTarget;
    await settings.update(key, theme.id, settings.inspect(key)?.workspaceValue === undefined ? Global : Workspace);
  }
}
