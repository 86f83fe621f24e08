import type { Span } from './row';

/** Lines in one piece of a long preview. */
export const PAGE_LINES = 40;

export interface Line {
  text: string;
  /** The line's number in its file, from 1. */
  number?: number;
  /** The VS Code language to colour it as. */
  language?: string;
  role?: 'target' | 'added' | 'removed' | 'hunk' | 'file' | 'note';
  /** The match, or the part that changed. */
  mark?: Span;
}

/** A text of any length. It comes with the pages round `centre`, and the page asks for others as it scrolls. */
export interface PagedLines {
  /** The same for the same lines, whichever of them is the target. */
  key: string;
  count: number;
  /** The index of the line to show in the middle. */
  centre: number;
  pages: Record<number, Line[]>;
}

export interface Heading {
  title: string;
  /** A few lines above the preview, such as a diagnostic's message. */
  banner?: string;
}

export type Preview = Heading &
  (
    | { kind: 'code'; lines: PagedLines /** The theme to show it in, if not the active one. */; theme?: ThemeName }
    | { kind: 'diff'; lines: PagedLines }
    | { kind: 'image'; src: string; size: string }
    | { kind: 'message'; text: string }
  );

export type ThemeKind = 'dark' | 'light' | 'high-contrast' | 'high-contrast-light';

export interface ThemeName {
  /** The theme's value in `workbench.colorTheme`. */
  id: string;
  kind: ThemeKind;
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
  /** The scope of the language's own grammar. */
  scope: string;
  /** It and those it needs, as JSON, less those that the page already has. */
  grammars: { scope: string; json: string; injectTo?: string[] }[];
}

export type FileIcon = { font: string; char: string; color?: string; size?: string } | { image: string };

/** The file icon theme, by lower-case file name and extension. */
export interface FileIcons {
  fonts: { id: string; url: string }[];
  icons: Record<string, FileIcon>;
  names: Record<string, string>;
  extensions: Record<string, string>;
  file?: string;
}
