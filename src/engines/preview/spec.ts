import type * as vscode from 'vscode';
import type { Heading, ThemeName } from '../../../shared/preview';

/** Describes what the preview should show. `Previews` reads the files and turns this into lines for the page. */
export type PreviewSpec = Partial<Heading> &
  (
    | { kind: 'file'; uri: vscode.Uri; range?: vscode.Range }
    | {
        kind: 'text';
        text: string;
        /** This is a VS Code language id. Without it, the language is detected from the title, as from a file name. */
        language?: string;
        /** This line, counted from 0, is centred and marked. */
        line?: number;
        theme?: ThemeName;
      }
    | {
        kind: 'diff';
        patch: string;
        /** This names the changed file, for a patch that has no header. */
        path?: string;
        /** The line of the patch that starts at this offset is centred. */
        offset?: number;
      }
    | { kind: 'image'; bytes: Uint8Array; type: string }
    | { kind: 'message'; text: string }
  );
