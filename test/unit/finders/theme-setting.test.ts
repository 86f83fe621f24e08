import { expect, test } from 'vitest';
import { findThemeSetting } from '../../../src/finders/workbench/theme-setting';

const THEMES = [
  { id: 'Night', kind: 'dark' },
  { id: 'Day', kind: 'light' },
  { id: 'Stark', kind: 'high-contrast' },
];
const SETTINGS = {
  'workbench.colorTheme': 'Default Night',
  'workbench.preferredDarkColorTheme': 'Night',
  'workbench.preferredLightColorTheme': 'Day',
  'workbench.preferredHighContrastColorTheme': 'Stark',
  'window.autoDetectHighContrast': true,
};
const DETECT = { 'window.autoDetectColorScheme': true };
const CROSSED = { 'workbench.preferredDarkColorTheme': 'Day', 'workbench.preferredLightColorTheme': 'Night' };

test.each([
  ['no detection', 'dark', {}, 'colorTheme'],
  ['a theme out of reach', 'light', { 'workbench.colorTheme': 'Elsewhere' }, 'colorTheme'],
  ['a dark system', 'dark', DETECT, 'preferredDarkColorTheme'],
  ['a light system', 'light', DETECT, 'preferredLightColorTheme'],
  ['a dark theme for a light system', 'dark', { ...DETECT, ...CROSSED }, 'preferredLightColorTheme'],
  ['a high-contrast system', 'high-contrast', {}, 'preferredHighContrastColorTheme'],
  ['high contrast by choice', 'high-contrast', { 'workbench.colorTheme': 'Stark' }, 'colorTheme'],
])('the setting in force with %s', (_, kind, changes, setting) => {
  expect(findThemeSetting(kind, THEMES, (key) => ({ ...SETTINGS, ...changes })[key])).toBe(`workbench.${setting}`);
});
