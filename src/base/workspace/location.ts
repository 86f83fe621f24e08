import type * as vscode from 'vscode';

/** A file, or a place in one. */
export interface Location {
  uri: vscode.Uri;
  range?: vscode.Range;
}
