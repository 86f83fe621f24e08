import type { Span } from './row';

/** A long preview is sent in pages of this many lines. */
export const PAGE_LINES = 40;

export interface Line {
  text: string;
  /** This is the line's number in its file, counted from 1. */
  number?: number;
  /** The line is highlighted as this VS Code language. */
  language?: string;
  role?: 'target' | 'added' | 'removed' | 'hunk' | 'file' | 'note';
  /** The mark covers the match. */
  mark?: Span;
  /** In a diff, these are the words that changed. */
  changes?: Span[];
}

/**
 * This describes a text of any length. It comes with the pages of lines around `centre`, and the webview asks for other
 * pages as the user scrolls.
 */
export interface PagedLines {
  /** The key is the same for the same lines, whichever of them is the target. */
  key: string;
  count: number;
  /** The line at this index is shown in the middle of the preview. */
  centre: number;
  pages: Record<number, Line[]>;
}

export interface Heading {
  title: string;
  /** The banner is a few lines above the preview, such as a diagnostic's message. */
  banner?: string;
}

export type Preview = Heading &
  (
    | {
        kind: 'code';
        lines: PagedLines;
        /** The code is shown in this theme instead of the active one. */
        theme?: ThemeName;
      }
    | { kind: 'diff'; lines: PagedLines }
    | { kind: 'image'; src: string; size: string }
    | { kind: 'message'; text: string }
  );

export type ThemeKind = 'dark' | 'light' | 'high-contrast' | 'high-contrast-light';

export interface ThemeName {
  /** The id is the theme's value in `workbench.colorTheme`. */
  id: string;
  kind: ThemeKind;
}

/** VS Code still honours the old names of its own themes, which began with "Default". */
export function isThemeNamed({ id }: ThemeName, value: unknown): boolean {
  return value === id || value === `Default ${id}`;
}

export interface TokenRule {
  scope?: string | string[];
  settings: { foreground?: string; background?: string; fontStyle?: string };
}

export interface Theme {
  foreground?: string;
  background?: string;
  rules: TokenRule[];
}

export interface Grammars {
  /** This is the TextMate scope of the language's own grammar. */
  scope: string;
  /** These are the language's grammar and those that it needs, as JSON, except for those that the page already has. */
  grammars: { scope: string; json: string; injectTo?: string[] }[];
}

export type FileIcon = { font: string; char: string; color?: string; size?: string } | { image: string };

/** This is a file icon theme. `names` and `extensions` map lower-case file names and extensions to keys of `icons`. */
export interface FileIcons {
  fonts: { id: string; url: string }[];
  icons: Record<string, FileIcon>;
  names: Record<string, string>;
  extensions: Record<string, string>;
  file?: string;
}
