import * as vscode from 'vscode';
import type { Commands } from '../../base/commands/commands';
import type { CopiedThemes } from '../../engines/preview/copied-themes';
import { findActiveTheme, listWindowThemes } from './window-themes';

export function themeCommands(copiedThemes: CopiedThemes): Commands {
  return {
    async copyThemeColors() {
      const { setting, active } = findActiveTheme(await listWindowThemes());
      if (!active) throw new Error(`The setting ${setting} names no installed theme.`);
      await copiedThemes.copyActive(active.theme.id);
      void vscode.window.showInformationMessage(`Previews will use the colours of "${active.label}".`);
    },
  };
}
