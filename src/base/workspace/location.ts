import type * as vscode from 'vscode';

/** Names a file, or a range in a file. */
export interface Location {
  uri: vscode.Uri;
  range?: vscode.Range;
}
