import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { getErrorMessage } from '../../shared/errors';
import type { Addressed, SessionToHost, ToPage } from '../../shared/protocol';
import type { OpenCommand } from '../base/workspace/open-location';
import type { OpenEditor } from '../contract/picker-control';
import { type FinderSetup, Session, type SessionOwner } from './session';
import type { Surface } from './surfaces/surface';
import type { HandOver } from './type-ahead/hand-over';
import type { Keyboard } from './type-ahead/keyboard';

/** A page stops trying to take the focus after this long. */
const PAGE_FOCUS_LIMIT_MS = 10_000;
/** A page that is about to be removed has this long to pass on its last keys. */
const PAGE_KEYS_LIMIT_MS = 2000;

/** What an opening needs from the picker that outlives it. */
export interface OpeningParts extends Pick<SessionOwner, 'previews' | 'log' | 'commonActions'> {
  handOver: Omit<HandOver<never>, 'open'>;
  keyboard: Keyboard;
  /** The session is over, because the picker is closing or shows another finder. */
  ended(session: Session): void;
  /** The focus is about to go to an editor. */
  closing(): void;
  /** The editor has the focus again. `action` is an Enter's action that is still running. */
  closed(action: Promise<void> | undefined): void;
}

/** One finder on screen: brings its surface up, carries its messages, and takes it away again. */
export class Opening {
  readonly session: Session;
  private webview: vscode.Webview | undefined;
  /** The messages that wait for the page, in order. */
  private outbox: ToPage[] | undefined = [];
  private closing: Promise<void> | undefined;
  private readonly focusWaiters: (() => void)[] = [];
  private isOver = false;

  constructor(
    readonly id: number,
    setup: FinderSetup,
    readonly surface: Surface,
    private readonly parts: OpeningParts,
  ) {
    this.session = new Session(setup, {
      previews: parts.previews,
      log: parts.log,
      commonActions: parts.commonActions,
      post: (message) => this.post(message),
      asset: (uri) => String(this.webview?.asWebviewUri(uri)),
      close: (openEditor) => this.close(openEditor),
      answerFound: () => this.isOver || parts.handOver.answerFound(),
      actionEnded: () => this.stayOpen(),
    });
  }

  get isClosing(): boolean {
    return this.closing !== undefined;
  }

  /** `lateKeys` resolves once what was typed after the last picker is in the editor, which needs the focus for that. */
  async show(round: number, lateKeys: Promise<unknown> | undefined): Promise<void> {
    const { handOver, keyboard } = this.parts;
    const editor = vscode.window.activeTextEditor;
    this.postOpen(round);
    const releaseKeys = keyboard.holdAllKeys();
    if (lateKeys) await lateKeys;
    await (editor && handOver.focus !== 'page' ? keyboard.watchEditor(editor) : keyboard.editorRestored());
    if (this.closing || this.isOver) releaseKeys();
    // An Enter may have been answered by now, and then nothing needs to be shown.
    if (this.closing) await this.closing.catch(() => {});
    if (this.isOver) return;
    try {
      const shown = this.surface.show(this.session.view.title, releaseKeys);
      // Messages to the workbench leave on a timer, and must not wait for a finder that keeps the host busy.
      setTimeout(() => this.session.start());
      this.webview = await shown;
    } catch (error) {
      void vscode.window.showErrorMessage(getErrorMessage(error));
    }
    releaseKeys();
    if (!this.webview) return void (this.closing ?? this.close()).catch(() => {});
    // A page that heard of its finder now would take the focus from the editor that is opening.
    await this.closing?.catch(() => {});
    const waiting = this.outbox ?? [];
    this.outbox = undefined;
    for (const message of waiting) this.post(message);
  }

  /** Brings a page that has loaded again up to date. An Enter that the old page was holding is lost with it. */
  showAgain(round: number): void {
    const { session } = this;
    this.postOpen(round);
    session.restart();
    if (!session.leaving) this.stayOpen();
  }

  post(message: ToPage): void {
    if (this.isOver) return;
    if (this.outbox) this.outbox.push(message);
    else void this.webview?.postMessage({ ...message, session: this.id } satisfies Addressed<ToPage>);
  }

  receive(message: SessionToHost): void {
    if (message.type !== 'answer') this.session.receive(message);
    if (message.type !== 'answer' || this.closing) return;
    this.session.state = message.state;
    this.session.answer(message.keys, message.action, this.parts.keyboard.editorRestored());
  }

  /** A page that is still loading would take the focus from a dialog, whose keys then stop working. */
  async waitForPageFocus(): Promise<void> {
    if (this.parts.handOver.focus !== 'coming' || this.isOver) return;
    const focused = new Promise<void>((resolve) => this.focusWaiters.push(resolve));
    await Promise.race([focused, pause(PAGE_FOCUS_LIMIT_MS, undefined, { ref: false })]);
  }

  focusChanged(): void {
    for (const resolve of this.focusWaiters.splice(0)) resolve();
  }

  /** A dialog does not always give the focus back to a webview. */
  takeFocusBack(): void {
    this.parts.handOver.receive({ type: 'focus', focused: true });
    // The action that asked may be about to close the picker.
    setImmediate(() => this.closing ?? this.post({ type: 'takeFocus' }));
  }

  surfaceGone(surface: Surface): void {
    if (surface === this.surface && !this.closing) void this.close(async () => {});
  }

  async close(openEditor?: OpenEditor): Promise<void> {
    if (this.isOver && !this.closing) return void (await openEditor?.(undefined));
    if (!this.closing) {
      let settle: (left: Promise<void>) => void = () => {};
      // This is set before anything is done, as each step may call back into this opening.
      this.closing = new Promise((resolve) => {
        settle = resolve;
      });
      settle(this.leave(openEditor));
    }
    await this.closing;
  }

  end(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.focusChanged();
    this.session.dispose();
    this.parts.ended(this.session);
  }

  /** The focus moves before the page goes, so that each key lands in one or the other. */
  private async leave(openEditor: OpenEditor | undefined): Promise<void> {
    const { session, surface } = this;
    const { handOver, keyboard, closing, closed } = this.parts;
    const hasMovedOn = session.isBusy && handOver.focus === 'elsewhere';
    const hasPageFocus = handOver.focus === 'page';
    closing();
    handOver.closeStarted();
    await keyboard.editorRestored();
    const open: OpenCommand = async (uri, options) => {
      // The editor under a floating picker has the focus until the one beside it has loaded.
      const releaseKeys = options.viewColumn === vscode.ViewColumn.Beside ? keyboard.holdAllKeys() : undefined;
      await surface.openEditor(uri, options, hasPageFocus).finally(releaseKeys);
    };
    try {
      await openEditor?.(open);
    } catch (error) {
      this.stayAfter(error);
    }

    this.end();
    let hasReported = false;
    const reportFocus = (): void => {
      if (!hasReported) closed(openEditor ? undefined : session.leaving);
      hasReported = true;
    };
    const goesBack = !openEditor && !hasMovedOn;
    const beforeRemoval = (): Promise<void> => this.waitForPageKeys();
    if (!goesBack) await beforeRemoval();
    const gone = goesBack ? surface.dismiss(session.context.editor, beforeRemoval, reportFocus) : surface.hide();
    if (!goesBack) reportFocus();
    await gone.catch((error) => this.parts.log.error(error));
    reportFocus();
  }

  /** A key needs a few tasks of the browser to get from the page to the workbench, and is lost if the page goes first. */
  private async waitForPageKeys(): Promise<void> {
    const { handOver } = this.parts;
    if (handOver.focus !== 'page') return;
    const taken = handOver.waitForPageKeys();
    const asked = this.webview?.postMessage({ type: 'sendKeys', session: this.id } satisfies Addressed<ToPage>);
    const answered = Promise.resolve(asked).then((isDelivered) => (isDelivered ? taken : undefined));
    await Promise.race([taken, answered.catch(() => {}), pause(PAGE_KEYS_LIMIT_MS, undefined, { ref: false })]);
  }

  private stayOpen(): void {
    if (!this.isOver && !this.closing) this.parts.handOver.stayOpen();
  }

  private stayAfter(error: unknown): never {
    this.closing = undefined;
    // An Enter's action reports its own end, after it has told the page of the error.
    if (!this.session.leaving) this.stayOpen();
    throw error;
  }

  private postOpen(round: number): void {
    const { view, state, selected } = this.session;
    this.post({ type: 'open', view, state, selected, round });
  }
}
