import * as vscode from 'vscode';

/** Whatever must share the focus with a dialog. */
export interface FocusOwner {
  /** Resolves once it will not take the focus from a dialog. */
  beforeDialog(): Promise<void>;
  afterDialog(): void;
}

const focusOwners = new Set<FocusOwner>();

export function addFocusOwner(owner: FocusOwner): vscode.Disposable {
  focusOwners.add(owner);
  return new vscode.Disposable(() => focusOwners.delete(owner));
}

/** Asks in a dialog whose default button, `verb`, goes ahead. */
export async function confirm(question: string, verb: string, detail?: string): Promise<boolean> {
  const answer = await showDialog(() => vscode.window.showWarningMessage(question, { modal: true, detail }, verb));
  return answer === verb;
}

/** Asks for a line of text. Esc ends the command that asked, with no message. */
export async function askForText(
  prompt: string,
  value = '',
  validateInput?: (text: string) => string | undefined,
): Promise<string> {
  const answer = await showDialog(() => vscode.window.showInputBox({ prompt, value, validateInput }));
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

async function showDialog<T>(show: () => Thenable<T>): Promise<T> {
  for (const owner of focusOwners) await owner.beforeDialog();
  const answer = await show();
  for (const owner of focusOwners) owner.afterDialog();
  return answer;
}
