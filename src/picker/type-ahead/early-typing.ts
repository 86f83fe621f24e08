import * as vscode from 'vscode';
import type { Key } from '../../../shared/type-ahead';
import { type Change, TypedEdits } from './typed-edits';

/** The times that taking the typing out is tried while others keep changing the document. */
const EDIT_ATTEMPTS = 5;

interface Edit {
  changes: readonly Change[];
  reason: vscode.TextDocumentChangeReason | undefined;
  byKeyboard: boolean;
}

/**
 * Takes back the keys that reached the editor after a shortcut. For one round trip the guard lets through all keys after
 * a user's own keybinding, and digits and signs after a default one. It never covers AltGr or an input method.
 */
export class EarlyTyping {
  private readonly edits: TypedEdits;
  private readonly listeners: vscode.Disposable;
  private readonly before: { text: string; selections: readonly vscode.Selection[]; saved: boolean };
  /** The document's events that have not been read yet. */
  private unread: Edit[] = [];
  private isTakingBack = false;
  /** Undo takes back at least one edit a step, so it never needs more steps than this. */
  private editCount = 0;

  constructor(
    readonly editor: vscode.TextEditor,
    private readonly onKey: (key: Key) => void,
  ) {
    const { document, selections } = editor;
    this.before = { text: document.getText(), selections, saved: !isUnsaved(document) };
    const carets = selections.map(({ end }) => document.offsetAt(end));
    this.edits = new TypedEdits(this.before.text, carets);
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document: changed, contentChanges: changes, reason }) => {
        if (changed === document && changes.length > 0) this.unread.push({ changes, reason, byKeyboard: false });
      }),
      // The selection event that follows an edit names its cause.
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        const last = this.unread.at(-1);
        if (textEditor.document !== document || !last) return;
        last.byKeyboard ||= kind === vscode.TextEditorSelectionChangeKind.Keyboard;
        if (!this.isTakingBack && !this.needsClipboard()) this.read();
      }),
    );
  }

  /**
   * Removes the typing and restores the selections. Only Undo can also restore the saved state, and it acts on whatever
   * has the focus, so it is used only while that is still the editor.
   */
  async takeBack(editorHasFocus: boolean): Promise<void> {
    const { editor, edits, before } = this;
    if (this.needsClipboard()) edits.clipboard = await vscode.env.clipboard.readText().then(undefined, () => '');
    this.read();
    if (edits.regions.length === 0) return;
    this.isTakingBack = true;
    try {
      if (editorHasFocus && before.saved && vscode.window.activeTextEditor === editor) await this.undoTyping();
      for (let attempt = 0; attempt < EDIT_ATTEMPTS && edits.regions.length > 0; attempt++) await this.editTypingOut();
    } finally {
      this.isTakingBack = false;
    }
    if (editor.document.getText() === before.text) editor.selections = before.selections;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** A saved document's undo stack has a stop at the save, so this cannot undo more than the early typing. */
  private async undoTyping(): Promise<void> {
    const { edits } = this;
    for (let steps = this.editCount; steps > 0 && !edits.hasForeignEdits && edits.regions.length > 0; steps--) {
      await vscode.commands.executeCommand('undo');
      const undoneAt = this.unread.findIndex(({ reason }) => reason === vscode.TextDocumentChangeReason.Undo);
      if (undoneAt > 0) {
        // Someone else's edit came first, and that is what has been undone.
        await vscode.commands.executeCommand('redo');
        this.unread = this.unread.filter(({ reason }) => reason === undefined);
      } else if (undoneAt === 0) edits.addUndo(this.unread.shift()?.changes ?? []);
      this.read();
      if (undoneAt !== 0) return;
    }
  }

  /** VS Code refuses the edit if another has crossed it. */
  private async editTypingOut(): Promise<void> {
    const { document } = this.editor;
    const edit = new vscode.WorkspaceEdit();
    for (const { start, end, original } of this.edits.regions)
      edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), original);
    if (await vscode.workspace.applyEdit(edit)) this.edits.forget(this.unread.shift()?.changes ?? []);
    this.read();
  }

  /** The clipboard is read only if it must be, as a browser may ask the user for permission. */
  private needsClipboard(): boolean {
    const { edits, unread } = this;
    return (
      edits.clipboard === undefined && unread.some(({ changes, byKeyboard }) => edits.couldBePaste(changes, byKeyboard))
    );
  }

  private read(): void {
    for (const { changes, byKeyboard } of this.unread.splice(0)) {
      this.editCount++;
      for (const key of this.edits.add(changes, byKeyboard)) this.onKey(key);
    }
  }
}

/** A notebook cell is unsaved if its notebook is. */
function isUnsaved(document: vscode.TextDocument): boolean {
  const holdsCell = (notebook: vscode.NotebookDocument): boolean =>
    notebook.getCells().some((cell) => cell.document === document);
  return (
    document.isDirty ||
    document.isUntitled ||
    vscode.workspace.notebookDocuments.some((notebook) => notebook.isDirty && holdsCell(notebook))
  );
}
