import * as vscode from 'vscode';

const dialogs = new vscode.EventEmitter<void>();

/** Fires when the user has answered one of these questions. */
export const onDidCloseDialog = dialogs.event;

/** Asks in a dialog whose default button, `verb`, goes ahead. */
export async function confirm(question: string, verb: string, detail?: string): Promise<boolean> {
  const answer = await vscode.window.showWarningMessage(question, { modal: true, detail }, verb);
  dialogs.fire();
  return answer === verb;
}

/** Asks for a line of text. Esc ends the command that asked, with no message. */
export async function askForText(
  prompt: string,
  value = '',
  validateInput?: (text: string) => string | undefined,
): Promise<string> {
  const answer = await vscode.window.showInputBox({ prompt, value, validateInput });
  dialogs.fire();
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}
