import * as vscode from 'vscode';

/**
 * Gives the focus to an editor if it is a plain tab, and otherwise to whatever the active group shows. Returns whether
 * it was a plain tab.
 */
export async function focusEditor(editor: vscode.TextEditor | undefined): Promise<boolean> {
  const group = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn === editor?.viewColumn);
  const uri = editor?.document.uri.toString();
  const tab = group?.tabs.find(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri);
  if (editor && tab)
    await vscode.window.showTextDocument(editor.document, { viewColumn: editor.viewColumn, preview: tab.isPreview });
  else await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  return tab !== undefined;
}

/** How long to wait for VS Code to say which editor is active, when it may have none to name. */
const ACTIVATION_WAIT_MS = 300;

/** Resolves once a text editor is active. VS Code reports that some time after the tab in front of it has closed. */
export function waitForActiveEditor(): Promise<void> {
  if (vscode.window.activeTextEditor) return Promise.resolve();
  return new Promise((resolve) => {
    const done = (): void => {
      listener.dispose();
      clearTimeout(timer);
      resolve();
    };
    const listener = vscode.window.onDidChangeActiveTextEditor((editor) => editor && done());
    const timer = setTimeout(done, ACTIVATION_WAIT_MS);
  });
}
