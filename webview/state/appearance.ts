import { getFileName } from '../../shared/path-query';
import type { FileIcon, FileIcons, ThemeKind, ThemeName } from '../../shared/preview';
import type { Host } from '../platform/host';
import type { Resources } from '../platform/resources';
import { Emitter } from './emitter';

/** The user's colour theme and file icon theme, which outlast any one picker. */
export class Appearance {
  readonly onChange = new Emitter();
  private activeTheme = readActiveTheme();
  private icons: FileIcons | undefined;

  constructor(
    private readonly host: Host,
    private readonly resources: Resources,
  ) {
    new MutationObserver(() => {
      const theme = readActiveTheme();
      if (theme.id === this.theme.id && theme.kind === this.theme.kind) return;
      this.activeTheme = theme;
      this.onChange.emit();
      this.loadFileIcons();
    }).observe(document.body, { attributeFilter: ['data-vscode-theme-id', 'data-vscode-theme-kind'] });
  }

  get theme(): ThemeName {
    return this.activeTheme;
  }

  loadFileIcons(): void {
    const setIcons = (icons: FileIcons | undefined): void => {
      for (const { id, url } of icons?.fonts ?? []) this.resources.addFont(`icons-${id}`, url);
      this.icons = icons;
      this.onChange.emit();
    };
    // If the icon theme cannot be loaded, the rows keep the generic file icon.
    this.host.call('icons', { kind: this.theme.kind }).then(setIcons, () => {});
  }

  /** Looks for an icon by the file's whole name, and then by its extensions from the longest to the shortest. */
  findFileIcon(path: string): FileIcon | undefined {
    if (!this.icons) return undefined;
    const { icons, names, extensions, file } = this.icons;
    const name = getFileName(path).toLowerCase();
    const byExtension = [...name.matchAll(/\./g)].map(({ index }) => extensions[name.slice(index + 1)]);
    const id = [names[name], ...byExtension, file].find((each) => typeof each === 'string');
    const icon = id === undefined ? undefined : icons[id];
    if (!icon || !('image' in icon)) return icon;
    const image = this.resources.resolveNow(icon.image, () => this.onChange.emit());
    return image === undefined ? undefined : { image };
  }
}

/** VS Code names the active colour theme in attributes of a webview's body. */
function readActiveTheme(): ThemeName {
  const { vscodeThemeId = '', vscodeThemeKind = 'vscode-dark' } = document.body.dataset;
  return { id: vscodeThemeId, kind: vscodeThemeKind.replace('vscode-', '') as ThemeKind };
}
