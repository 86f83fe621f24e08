import type * as vscode from 'vscode';
import { type Context, Empty } from '../../contract/finder';

export interface Caret {
  uri: vscode.Uri;
  position: vscode.Position;
  word: string | undefined;
}

const caretsByResumeKey = new WeakMap<Context['resumeKey'], Caret>();

/** Returns where the caret was when the finder was first opened, even if it has moved before the finder is resumed. */
export function getInitialCaret({ editor, resumeKey }: Context): Caret | undefined {
  if (editor && !caretsByResumeKey.has(resumeKey)) {
    const { document, selection } = editor;
    const word = document.getWordRangeAtPosition(selection.active);
    caretsByResumeKey.set(resumeKey, {
      uri: document.uri,
      position: selection.active,
      word: word && document.getText(word),
    });
  }
  return caretsByResumeKey.get(resumeKey);
}

export function requireCaret(context: Context): Caret {
  const caret = getInitialCaret(context);
  if (!caret) throw new Empty('Open a file and put the caret on a symbol.');
  return caret;
}
