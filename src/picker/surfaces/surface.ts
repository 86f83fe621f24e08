import type * as vscode from 'vscode';
import type { Addressed, PageHeight, ToHost } from '../../../shared/protocol';

/** Where the page is shown: in an editor, which may float, or in the bottom panel. */
export interface Surface {
  /**
   * Brings the surface up, and resolves when the page may take the focus. `onFocusSettled` is called as soon as showing
   * it will not move the focus any more. The promise gives nothing if the surface was closed meanwhile.
   */
  show(title: string, onFocusSettled: () => void): Promise<vscode.Webview | undefined>;
  /** Opens an editor and gives it the focus. A page that has the focus stays alive until then, so it loses no key. */
  openEditor(uri: vscode.Uri, options: vscode.TextDocumentShowOptions, hasPageFocus: boolean): Promise<void>;
  /** Makes room for the page, if the surface may be too low for it. */
  fitHeight?(page: PageHeight): void;
  /** Takes the surface away, and leaves the focus alone where VS Code allows that. */
  hide(): Promise<void>;
  /**
   * Takes the surface away, and gives the focus back to where it was. `editor` is the editor that was active then.
   * The page stays until `beforeRemoval` has resolved, which is called once the focus has left it.
   * `onEditorFocused` is called if a text editor has the focus before the rest is done.
   */
  dismiss(
    editor: vscode.TextEditor | undefined,
    beforeRemoval: () => Promise<void>,
    onEditorFocused: () => void,
  ): Promise<void>;
}

export interface SurfaceEvents {
  message(message: Addressed<ToHost>): void;
  /** The user closed the surface, or brought something else up in its place. */
  gone(surface: Surface): void;
}
