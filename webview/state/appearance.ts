import { getFileName } from '../../shared/path-query';
import type { FileIcon, FileIcons, ThemeKind, ThemeName } from '../../shared/preview';
import type { Host } from '../platform/host';
import { Changes } from './emitter';

/** The user's colour theme, which VS Code names on the page's body, and their file icons. */
export class Appearance {
  readonly changes = new Changes();
  theme = activeTheme();
  private icons: FileIcons | undefined;
  private readonly fonts = new Set<string>();

  constructor(private readonly host: Host) {
    new MutationObserver(() => {
      const theme = activeTheme();
      if (theme.id === this.theme.id && theme.kind === this.theme.kind) return;
      this.theme = theme;
      this.changes.emit();
      this.refresh();
    }).observe(document.body, { attributeFilter: ['data-vscode-theme-id', 'data-vscode-theme-kind'] });
  }

  refresh(): void {
    const use = (icons: FileIcons | undefined): void => {
      for (const { id, url } of icons?.fonts ?? []) {
        if (!this.fonts.has(url)) document.fonts.add(new FontFace(`icons-${id}`, `url("${url}")`));
        this.fonts.add(url);
      }
      this.icons = icons;
      this.changes.emit();
    };
    // Without the theme's icons, rows keep the plain one.
    this.host.call('icons', { kind: this.theme.kind }).then(use, () => {});
  }

  iconOf(path: string): FileIcon | undefined {
    if (!this.icons) return undefined;
    const { icons, names, extensions, file } = this.icons;
    const name = getFileName(path).toLowerCase();
    const endings = [...name.matchAll(/\./g)].map(({ index }) => extensions[name.slice(index + 1)]);
    const id = [names[name], ...endings, file].find((each) => typeof each === 'string');
    return id === undefined ? undefined : icons[id];
  }
}

function activeTheme(): ThemeName {
  const { vscodeThemeId = '', vscodeThemeKind = 'vscode-dark' } = document.body.dataset;
  return { id: vscodeThemeId, kind: vscodeThemeKind.replace('vscode-', '') as ThemeKind };
}
