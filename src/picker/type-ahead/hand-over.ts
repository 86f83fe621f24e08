import {
  canHostAnswer,
  isLeavingKey,
  type Key,
  splitAtLeavingKey,
  type TypeAheadToHost,
  type TypeAheadToPage,
} from '../../../shared/type-ahead';

/** Who a key belongs to. docs/architecture.md draws the ways between these states. */
export type State =
  /** No picker is open. A key belongs to the editor. */
  | 'closed'
  /** The page is not listening yet. The host holds keys for the prompt. */
  | 'loading'
  /** The held keys are on their way to the page. An Enter that crosses them is still the host's to answer. */
  | 'handingOver'
  /** The page takes keys by itself. */
  | 'open'
  /** The page or the host is finding the row for an Enter. The host holds later keys, and later shortcuts too. */
  | 'answering'
  /** An Enter's action is running. Later keys go to the editor, the next finder or the prompt, as it turns out. */
  | 'acting'
  /** The focus is going to an editor. The host holds later keys and shortcuts until it is there. */
  | 'closing';

/** How the workbench catches keys for the host. */
export interface Catching {
  /** Which keys the guard takes: all, those that no text editor would get, those that no text box would get, or none. */
  guard: 'all' | 'outsideEditors' | 'unfocused' | 'none';
  /** The input box that stands in for the prompt. While the picker closes, one that is up stays up. */
  box: 'show' | 'keep' | 'hide';
}

/** All that the state machine does to the world. A `Request` is whatever says which finder to open. */
export interface Effects<Request> {
  /** Opens a finder in place of any that is open, and tells the page to start this round. */
  show(request: Request, round: number): void;
  /** Tells a page that has loaded again what it was showing, and to start this round. */
  showAgain(round: number): void;
  catchKeys(how: Catching): void;
  post(message: TypeAheadToPage): void;
  /** The keys for the prompt so far, so that their rows can be ready before the page is. */
  expect(keys: readonly Key[]): void;
  /** Applies the keys to the prompt, and runs the action on the row that they lead to. */
  answer(keys: readonly Key[], action: string): void;
  /** Closes the picker, as Esc does. */
  cancel(): void;
  typeInEditor(keys: readonly Key[]): void;
}

type Held<Request> = Key | { type: 'shortcut'; request: Request };

/**
 * The host's half of the hand-over: it decides where each key goes between a shortcut and the editor getting the focus
 * back. Keys reach it in the order in which they were pressed, because the workbench sends all of its messages and the
 * page's down one line. The one exception is when the focus leaves the page, whose last keys may still be on their way to
 * the workbench. The page's half is webview/state/type-ahead.ts.
 */
export class HandOver<Request> {
  state: State = 'closed';
  /** `coming` lasts until the page first takes the focus. */
  focus: 'coming' | 'page' | 'elsewhere' = 'elsewhere';
  private round = 0;
  private isPageBlank = false;
  /** The keys for the prompt that the page has not applied yet. */
  keys: Key[] = [];
  /** What came after an Enter or an Esc whose outcome is still open. */
  private held: Held<Request>[] = [];
  /** Where in `held` the closing page's last keys belong, if keys that the workbench caught have overtaken them. */
  private pageKeysEnd: number | undefined;
  private onPageKeysTaken: (() => void) | undefined;

  constructor(private readonly effects: Effects<Request>) {}

  /** Whether a finder that is asked for now has to wait until an editor has opened. */
  get holdsShortcuts(): boolean {
    return this.state === 'answering' || this.state === 'closing';
  }

  /** A shortcut, a command or an action asks for a finder. */
  open(request: Request): void {
    if (this.holdsShortcuts) {
      this.held.push({ type: 'shortcut', request });
      this.catchKeys();
      return;
    }
    this.keys = [];
    if (this.focus !== 'page') this.focus = 'coming';
    this.state = 'loading';
    this.effects.show(request, ++this.round);
    this.catchKeys();
    this.replayHeld();
  }

  /** A default shortcut has been pressed. The keys before it were not for its finder, even after a slow Enter. */
  shortcutPressed(): void {
    if (this.state === 'acting') this.held = [];
  }

  /** The guard, the input box or the editor has caught a key. */
  press(key: Key): void {
    if (this.state === 'closing' && this.focus === 'page') this.pageKeysEnd ??= this.held.length;
    // The page sends back a copy of a late key, as of any other.
    if (this.state === 'handingOver' || this.state === 'open') this.effects.post({ type: 'lateKey', key });
    else this.take(key);
  }

  /** Resolves once the page has lost the focus or has answered a `sendKeys`, as it does after its last key. */
  waitForPageKeys(): Promise<void> {
    return new Promise((resolve) => {
      this.onPageKeysTaken = resolve;
    });
  }

  receive(message: TypeAheadToHost): void {
    switch (message.type) {
      case 'key':
        if (this.pageKeysEnd === undefined) this.take(message.key);
        else this.held.splice(this.pageKeysEnd++, 0, message.key);
        break;
      case 'focus': {
        const wasComing = this.focus === 'coming';
        if (this.state === 'closed' || (wasComing && !message.focused)) break;
        this.focus = message.focused ? 'page' : 'elsewhere';
        // A slow action must not keep the guard on while the user works elsewhere.
        if (wasComing && this.isLeaving()) this.catchKeys();
        if (message.focused) this.pageKeysEnd = undefined;
        else this.endPageKeys();
        break;
      }
      case 'keysSent':
        this.endPageKeys();
        break;
      case 'listening':
        if (message.round !== this.round || this.state !== 'loading') break;
        this.state = 'handingOver';
        this.effects.post({ type: 'handOver', keys: [...this.keys] });
        this.catchKeys();
        break;
      case 'tookOver': {
        if (message.round !== this.round || this.state !== 'handingOver') break;
        const { action, after } = splitAtLeavingKey(this.keys.splice(0));
        this.state = action === undefined ? 'open' : 'answering';
        for (const key of after) this.take(key);
        break;
      }
      default:
        message satisfies never;
    }
  }

  /** The page has loaded again, as when its tab is dragged to another window. */
  pageReloaded(): void {
    // A page that is told of its finder takes the focus, which must not happen while an editor opens.
    this.isPageBlank = this.state === 'closing';
    if (this.state === 'closed' || this.isPageBlank) return;
    this.focus = 'coming';
    const isLeaving = this.isLeaving();
    if (!isLeaving) this.startRound();
    this.effects.showAgain(this.round);
    if (!isLeaving && this.keys.length > 0) this.showKeys();
  }

  /** The row for an Enter is known, and its action is about to run. */
  answerFound(): void {
    if (this.state === 'answering') this.state = 'acting';
  }

  /** An Enter's action has ended, or has failed, and the picker is still there. */
  stayOpen(): void {
    if (!this.isLeaving()) return;
    this.endPageKeys();
    this.startRound();
    if (this.isPageBlank) this.pageReloaded();
    else this.effects.post({ type: 'nextRound', round: this.round, takeFocus: this.focus === 'coming' });
    this.replayHeld();
  }

  /** The picker starts to close, for whatever reason. */
  closeStarted(): void {
    if (this.state === 'closed') return;
    this.state = 'closing';
    this.keys = [];
    this.catchKeys();
  }

  /** The picker is gone, and the editor has the focus. */
  closeEnded(): void {
    if (this.state !== 'closing') return;
    this.endPageKeys();
    this.state = 'closed';
    this.isPageBlank = false;
    this.focus = 'elsewhere';
    const next = this.held.findIndex(({ type }) => type === 'shortcut');
    const keys = this.held.splice(0, next < 0 ? this.held.length : next) as Key[];
    this.effects.typeInEditor(keys);
    this.catchKeys();
    this.replayHeld();
  }

  /** Sets the guard and the box as the state needs them. A shortcut turns the guard on before the host hears of it. */
  catchKeys(): void {
    const { state, focus } = this;
    const needsBox = focus === 'coming' && state !== 'handingOver' && state !== 'open';
    const box = state === 'closing' ? 'keep' : needsBox ? 'show' : 'hide';
    let guard: Catching['guard'] = needsBox || (state === 'loading' && focus === 'page') ? 'unfocused' : 'none';
    // VS Code notices only on a timer that a text box has lost the focus, but knows at once if an editor has it.
    if (state === 'closing') guard = 'outsideEditors';
    this.effects.catchKeys({ guard: this.hasHeldShortcut() ? 'all' : guard, box });
  }

  private take(key: Key): void {
    switch (this.state) {
      case 'closed':
        this.effects.typeInEditor([key]);
        break;
      case 'loading':
      case 'handingOver':
        this.takeForPrompt(key);
        break;
      case 'open':
        if (isLeavingKey(key)) this.state = 'answering';
        if (isEscape(key)) this.effects.cancel();
        break;
      case 'answering':
      case 'acting':
        if (isEscape(key) && !this.hasHeldShortcut()) {
          // What was typed since the Enter was meant for a file that will not open now.
          this.held = [];
          this.effects.cancel();
        } else this.held.push(key);
        break;
      case 'closing':
        this.held.push(key);
        break;
      default:
        this.state satisfies never;
    }
  }

  private takeForPrompt(key: Key): void {
    this.keys.push(key);
    this.showKeys();
    if (!canHostAnswer(this.keys)) return;
    const { before, action = 'close' } = splitAtLeavingKey(this.keys.splice(0));
    this.state = 'answering';
    this.effects.answer(before, action);
  }

  private endPageKeys(): void {
    this.pageKeysEnd = undefined;
    this.onPageKeysTaken?.();
  }

  private showKeys(): void {
    // Once the page is listening, the keys are its own, and it shows them itself.
    if (this.state === 'loading') this.effects.post({ type: 'heldKeys', keys: [...this.keys] });
    this.effects.expect(this.keys);
  }

  private startRound(): void {
    this.state = 'loading';
    this.round++;
    this.catchKeys();
  }

  private replayHeld(): void {
    const held = this.held.splice(0);
    for (const each of held) {
      if (each.type === 'shortcut') this.open(each.request);
      else this.take(each);
    }
    if (held.length > 0) this.catchKeys();
  }

  private isLeaving(): boolean {
    return this.state === 'answering' || this.state === 'acting' || this.state === 'closing';
  }

  private hasHeldShortcut(): boolean {
    return this.held.some(({ type }) => type === 'shortcut');
  }
}

function isEscape(key: Key): boolean {
  return key.type === 'action' && key.id === 'close';
}
