import type * as vscode from 'vscode';
import type { Heading, ThemeName } from '../../../shared/preview';

/** What a finder wants shown. */
export type PreviewSpec = Partial<Heading> &
  (
    | { kind: 'file'; uri: vscode.Uri; range?: vscode.Range }
    | {
        kind: 'text';
        text: string;
        /** A VS Code language id. Without it, the title is taken for a file name. */
        language?: string;
        /** The line to centre and mark, from 0. */
        line?: number;
        theme?: ThemeName;
      }
    | { kind: 'diff'; patch: string /** The file that it changes, if the patch does not say. */; path?: string }
    | { kind: 'image'; bytes: Uint8Array; type: string }
    | { kind: 'message'; text: string }
  );
