import { isThemeNamed, type ThemeKind, type ThemeName } from '../../../shared/preview';

const PREFERRED_THEME_SETTINGS: Record<ThemeKind, string> = {
  dark: 'workbench.preferredDarkColorTheme',
  light: 'workbench.preferredLightColorTheme',
  'high-contrast': 'workbench.preferredHighContrastColorTheme',
  'high-contrast-light': 'workbench.preferredHighContrastLightColorTheme',
};

/**
 * Finds the setting that chooses the current theme. With auto-detection, that depends on the system's colour scheme,
 * which VS Code does not tell extensions. The result is therefore the likeliest setting whose theme is of the kind on
 * screen.
 */
export function findThemeSetting(
  active: ThemeKind,
  themes: readonly ThemeName[],
  readSetting: (key: string) => unknown,
): string {
  const detected = active.endsWith('light')
    ? [PREFERRED_THEME_SETTINGS.light, PREFERRED_THEME_SETTINGS.dark]
    : [PREFERRED_THEME_SETTINGS.dark, PREFERRED_THEME_SETTINGS.light];
  const usual = readSetting('window.autoDetectColorScheme') ? detected : ['workbench.colorTheme'];
  const contrast =
    readSetting('window.autoDetectHighContrast') && active.startsWith('high') ? [PREFERRED_THEME_SETTINGS[active]] : [];
  const namesThemeOfActiveKind = (key: string): boolean =>
    themes.some((theme) => theme.kind === active && isThemeNamed(theme, readSetting(key)));
  return [...usual, ...contrast].find(namesThemeOfActiveKind) ?? usual[0] ?? PREFERRED_THEME_SETTINGS[active];
}
