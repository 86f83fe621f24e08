import * as vscode from 'vscode';

/** A focus owner, such as the picker, must share the keyboard focus with dialogs. */
export interface FocusOwner {
  /** Resolves once the owner will not take the focus from a dialog. */
  beforeDialog(): Promise<void>;
  afterDialog(): void;
}

const focusOwners = new Set<FocusOwner>();

export function addFocusOwner(owner: FocusOwner): vscode.Disposable {
  focusOwners.add(owner);
  return new vscode.Disposable(() => focusOwners.delete(owner));
}

/**
 * Asks a question in a modal dialog, and returns true if the user chooses the default button, whose label is `verb`.
 */
export async function confirm(question: string, verb: string, detail?: string): Promise<boolean> {
  const answer = await showDialog(() => vscode.window.showWarningMessage(question, { modal: true, detail }, verb));
  return answer === verb;
}

/** Asks for a line of text. Esc throws a `CancellationError`, which ends the calling command without a message. */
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
