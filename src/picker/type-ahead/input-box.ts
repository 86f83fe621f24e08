import * as vscode from 'vscode';
import { decodeLineBreaks, encodeLineBreaks } from '../../../shared/prompt';
import { type Key, keysOfEdit, type PromptText } from '../../../shared/type-ahead';

/**
 * Invisible word joiners before the text. The box may lack keys that were caught just before it showed, and it reports
 * a Backspace only if there is something to delete.
 */
const PADDING = '\u2060'.repeat(32);

export interface InputBox {
  close(): void;
}

/**
 * Shows VS Code's own input box in place of a prompt that is still loading. It appears at once, and unlike the guard it
 * knows the user's keyboard layout and input method. It hides by itself when the page takes the focus.
 */
export function showInputBox(title: string, prompt: PromptText, onKey: (key: Key) => void): InputBox {
  const box = vscode.window.createInputBox();
  let last: PromptText = { text: PADDING + prompt.text, selected: prompt.selected };
  box.prompt = title;
  box.value = encodeLineBreaks(last.text);
  box.valueSelection = [prompt.selected ? PADDING.length : box.value.length, box.value.length];
  box.onDidChangeValue((value) => {
    const text = decodeLineBreaks(value);
    if (text === last.text) return;
    const skipped = last.selected && text.startsWith(PADDING) ? PADDING.length : 0;
    const keys = keysOfEdit({ ...last, text: last.text.slice(skipped) }, text.slice(skipped));
    last = { text, selected: false };
    for (const key of keys) onKey(key.type === 'text' ? { ...key, text: key.text.replaceAll('\u2060', '') } : key);
  });
  box.onDidAccept(() => onKey({ type: 'action', id: 'accept' }));
  box.show();
  return {
    close() {
      box.hide();
      // A box that is disposed of drops the keys that are still on their way, and they come before this answer.
      const dispose = (): void => box.dispose();
      vscode.commands.executeCommand('setContext', 'codeTelescope.inputBoxClosed', true).then(dispose, dispose);
    },
  };
}
