import * as vscode from 'vscode';

/** This is the id of the picker's view in the panel, and also the view type of its plain webview tab. */
export const PICKER_VIEW_ID = 'codeTelescope.picker';
/** This is the URI scheme of the picker's custom editor, which has no file behind it. */
export const PICKER_SCHEME = 'code-telescope-picker';

export function isPickerTab({ input }: vscode.Tab): boolean {
  if (input instanceof vscode.TabInputCustom) return input.uri.scheme === PICKER_SCHEME;
  return input instanceof vscode.TabInputWebview && input.viewType.endsWith(PICKER_VIEW_ID);
}
