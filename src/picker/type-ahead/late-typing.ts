import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { applyKeys, type Key } from '../../../shared/type-ahead';

/** The times that an edit is tried while the user's typing keeps changing the document under it. */
const EDIT_ATTEMPTS = 20;
/** Keys wait this long for an action that goes on after the picker has closed, and are dropped if it takes longer. */
const ACTION_WAIT_MS = 1000;
/** No key is later than this. */
const LIFETIME_MS = 10_000;

/**
 * Types into the editor the keys that were pressed after Enter or Esc, before it had the focus. They take a round trip
 * to get there, so keys that are pressed meanwhile overtake them, and this puts the text back in order.
 */
export class LateTyping {
  /** Where the next late key belongs: before the first key that has reached the editor by itself. */
  private place: { document: vscode.TextDocument; offset: number } | undefined;
  private readonly listener = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));
  private timer: NodeJS.Timeout | undefined;
  private queue: Promise<unknown> | undefined;
  private insertions = 0;
  private hasTyped = false;
  private isOver = false;

  /** The picker has closed. An Enter's `action` that is still running may open the editor that the keys are for. */
  start(action: Promise<void> | undefined): void {
    this.timer = setTimeout(() => this.dispose(), LIFETIME_MS);
    const limit = async (): Promise<boolean> => pause(ACTION_WAIT_MS, true, { ref: false });
    this.queue = action && Promise.race([action, limit()]).then((isLate) => isLate && this.dispose());
  }

  type(keys: readonly Key[]): void {
    const text = this.getText(keys);
    if (!text) return;
    this.insertions++;
    const inserted = this.queue?.then(() => this.insert(text)) ?? this.insert(text);
    this.queue = inserted.catch(() => {}).then(() => this.insertions--);
  }

  /** Undefined unless keys are on their way to the editor. Resolves once they are there. */
  get pending(): Promise<unknown> | undefined {
    return this.insertions > 0 ? this.queue : undefined;
  }

  dispose(): void {
    this.isOver = true;
    clearTimeout(this.timer);
    this.listener.dispose();
  }

  /** An Enter before any text is an impatient second press, and a Backspace deletes only what was typed with it. */
  private getText(keys: readonly Key[]): string {
    let text = '';
    for (const key of keys) {
      if (key.type === 'action' && key.id === 'accept' && this.hasTyped) text += '\n';
      else ({ text } = applyKeys({ text, selected: false }, [key]));
      this.hasTyped ||= text !== '';
    }
    return text;
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const { place } = this;
    const [change] = contentChanges;
    if (!change || !vscode.window.visibleTextEditors.some((editor) => editor.document === document)) return;
    if (place?.document === document) {
      // The offset means nothing after an edit before it, such as a formatter's.
      if (contentChanges.some(({ rangeOffset }) => rangeOffset < place.offset)) this.place = undefined;
    } else if (contentChanges.length === 1 && change.rangeLength === 0 && change.text.length <= 2)
      this.place = { document, offset: change.rangeOffset };
  }

  private async insert(text: string): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || this.isOver) return;
    const { document } = editor;
    if (this.place?.document !== document) this.place = { document, offset: document.offsetAt(editor.selection.start) };
    const { place } = this;
    // Unlike an edit, `type` goes through extensions such as Vim, and does nothing if a terminal has the focus.
    await vscode.commands.executeCommand('type', { text });
    if (this.place !== place || editor.selections.length > 1) return;

    const { offset } = place;
    const rangeTo = (end: number): vscode.Range =>
      new vscode.Range(document.positionAt(offset), document.positionAt(Math.max(offset, end)));
    const overtaken = document.getText(rangeTo(document.offsetAt(editor.selection.end))).indexOf(text);
    if (overtaken > 0) await moveToStart(editor, rangeTo(offset + overtaken + text.length), text);
    if (this.place === place) this.place = overtaken < 0 ? undefined : { document, offset: offset + text.length };
  }
}

/** Moves the text at the end of a range to its start. VS Code refuses an edit that a keystroke has crossed. */
async function moveToStart(editor: vscode.TextEditor, range: vscode.Range, text: string): Promise<void> {
  const found = editor.document.getText(range);
  const move = (edit: vscode.TextEditorEdit): void => {
    edit.insert(range.start, text);
    const start = editor.document.positionAt(editor.document.offsetAt(range.end) - text.length);
    edit.delete(new vscode.Range(start, range.end));
  };
  for (let attempt = 0; attempt < EDIT_ATTEMPTS && editor.document.getText(range) === found; attempt++) {
    if (await editor.edit(move, { undoStopBefore: false, undoStopAfter: false }).then(undefined, () => true)) return;
  }
}
