import type * as vscode from 'vscode';
import { type Context, Empty } from '../../contract/finder';

export interface Caret {
  uri: vscode.Uri;
  position: vscode.Position;
  word: string | undefined;
}

const origins = new WeakMap<Context['resumeKey'], Caret>();

/** Where the caret was when the finder was opened, however far it has moved by the time it is resumed. */
export function caretOf({ editor, resumeKey }: Context): Caret | undefined {
  if (editor && !origins.has(resumeKey)) {
    const { document, selection } = editor;
    const word = document.getWordRangeAtPosition(selection.active);
    origins.set(resumeKey, { uri: document.uri, position: selection.active, word: word && document.getText(word) });
  }
  return origins.get(resumeKey);
}

export function needCaret(context: Context): Caret {
  const caret = caretOf(context);
  if (!caret) throw new Empty('Open a file and put the caret on a symbol.');
  return caret;
}
