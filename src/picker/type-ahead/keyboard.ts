import * as vscode from 'vscode';
import { findBoundAction } from '../../../shared/key-press';
import { joinLines } from '../../../shared/prompt';
import type { PickerView } from '../../../shared/protocol';
import type { Key, PromptText } from '../../../shared/type-ahead';
import { isRecord } from '../../base/values/records';
import { EarlyTyping } from './early-typing';
import type { Catching } from './hand-over';
import { type InputBox, showInputBox } from './input-box';
import type { KeyGuard } from './key-guard';

/** What the input box shows when it appears. */
export type BoxContent = () => { title: string; prompt: PromptText | undefined };

/** The workbench's side of the keyboard: it catches keys with the guard, the input box or the editor, in order. */
export class Keyboard {
  private wanted: Catching = { guard: 'none', box: 'hide' };
  /** While this is set, the focus is about to move, so the guard takes every key and the box waits. */
  private hold: object | undefined;
  private box: InputBox | undefined;
  private early: EarlyTyping | undefined;
  private focusListener: vscode.Disposable | undefined;
  private restoring: Promise<void> = Promise.resolve();
  /** The keys that wait behind a paste, whose text is still being read from the clipboard. */
  private pasting: Promise<void> | undefined;

  constructor(
    private readonly guard: KeyGuard,
    private readonly boxContent: BoxContent,
    private readonly onKey: (key: Key) => void,
  ) {}

  /** Takes the argument of a guard keybinding: an action's id, a `key` that edits the prompt, or a `shortcut`. */
  press(argument: unknown, view: PickerView | undefined): void {
    if (!isRecord(argument)) this.deliver({ type: 'action', id: String(argument) });
    else if (argument.shortcut !== undefined) {
      const id = view && findBoundAction(view, String(argument.shortcut));
      if (id) this.deliver({ type: 'action', id });
    } else if (argument.key === 'backspace') this.deliverExact({ type: 'backspace' });
    else if (argument.key === 'paste') this.paste();
    else {
      const text = this.guard.reader.read(String(argument.key));
      if (text) this.deliver({ type: 'text', text });
    }
  }

  catchKeys(how: Catching): void {
    this.wanted = how;
    void this.update();
  }

  /** Has the guard take every key, until the returned function is called. */
  holdAllKeys(): () => void {
    const hold = {};
    this.hold = hold;
    // A box that is up stays. Without it, an editor that is still loading would take the focus and lose keys.
    void this.update();
    return () => {
      if (this.hold !== hold) return;
      this.hold = undefined;
      // A shortcut that is still waiting needs its watch.
      void this.update().then(() => {
        if (this.hold || this.wanted.guard === 'all') return;
        this.stopFollowingFocus();
        this.stopWatchingEditor();
      });
    };
  }

  /**
   * Watches the editor for keys that beat the guard, and resolves once it is as it was. The focus must stay there until
   * then, because auto-save and format on save act when it leaves. Call this after `holdAllKeys`.
   */
  watchEditor(editor: vscode.TextEditor): Promise<void> {
    this.stopFollowingFocus();
    const early = this.startWatching(editor);
    this.restoring = this.restoring.then(async () => {
      await this.guard.set('all');
      await early.takeBack(true).catch(() => {});
    });
    return this.restoring;
  }

  /** Watches whichever editor gets the focus, for a shortcut that has to wait until a file has opened. */
  watchNextEditor(): void {
    const watch = (editor: vscode.TextEditor | undefined): void => void (editor && this.startWatching(editor));
    this.focusListener ??= vscode.window.onDidChangeActiveTextEditor(watch);
    watch(vscode.window.activeTextEditor);
  }

  /** Leaves what has been typed in the watched editor where it is. */
  forgetEditor(): void {
    this.stopFollowingFocus();
    this.early?.dispose();
    this.early = undefined;
  }

  /** Resolves once no early typing is left in the editor. */
  editorRestored(): Promise<void> {
    return this.restoring;
  }

  dispose(): void {
    this.forgetEditor();
    this.hideBox();
  }

  private startWatching(editor: vscode.TextEditor): EarlyTyping {
    // A finder that follows another at once finds the editor still being watched.
    if (this.early?.editor !== editor) this.stopWatchingEditor();
    this.early ??= new EarlyTyping(editor, (key) => this.deliverExact(key));
    return this.early;
  }

  private stopFollowingFocus(): void {
    this.focusListener?.dispose();
    this.focusListener = undefined;
  }

  private stopWatchingEditor(): void {
    const { early } = this;
    if (!early) return;
    this.early = undefined;
    this.restoring = this.restoring
      .then(() => early.takeBack(false))
      .catch(() => {})
      .finally(() => early.dispose());
  }

  private update(): Promise<void> {
    const { wanted, hold } = this;
    if (wanted.box === 'hide') this.hideBox();
    else if (wanted.box === 'show' && !this.box && !hold && wanted.guard !== 'all') {
      const { title, prompt = { text: '', selected: false } } = this.boxContent();
      this.box = showInputBox(title, prompt, (key) => this.deliverExact(key));
    }
    return this.guard.set(hold ? 'all' : wanted.guard);
  }

  private hideBox(): void {
    this.box?.close();
    this.box = undefined;
  }

  private paste(): void {
    const copied = Promise.resolve(vscode.env.clipboard.readText()).catch(() => '');
    this.deliverLater(async () => ({ type: 'text', text: joinLines(await copied) }));
  }

  /** Delivers a key that needs no knowledge of the layout, such as one that a text box has read. */
  private deliverExact(key: Key): void {
    this.guard.reader.note(key);
    this.deliver(key);
  }

  private deliver(key: Key): void {
    if (this.pasting) this.deliverLater(async () => key);
    else this.onKey(key);
  }

  private deliverLater(read: () => Promise<Key>): void {
    const delivered = Promise.resolve(this.pasting).then(async () => {
      const key = await read();
      if (this.pasting === delivered) this.pasting = undefined;
      this.onKey(key);
    });
    this.pasting = delivered;
  }
}
