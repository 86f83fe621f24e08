import {
  canHostAnswer,
  isLeavingKey,
  type Key,
  splitAtLeavingKey,
  type TypeAheadToHost,
  type TypeAheadToPage,
} from '../../shared/type-ahead';

/** The picker, as the hand-over sees it. */
export interface KeyTarget {
  /** Shows the prompt as it will be after these keys, in place of what an earlier call showed. */
  previewKeys(keys: readonly Key[]): void;
  /** Carries out these keys for good, in place of any preview. */
  applyKeys(keys: readonly Key[]): void;
}

/**
 * The page's half of the hand-over; the host's is src/picker/type-ahead/hand-over.ts. While `waiting`, the page only
 * previews keys, because the host may hold earlier ones. While `leaving`, after Enter or Esc, keys do not go to the
 * prompt. In every state the host gets a copy of each key, and it alone decides whether the key is for something else.
 */
export class TypeAhead {
  state: 'waiting' | 'ready' | 'leaving' = 'waiting';
  private listening = false;
  /** The keys that the host caught before the page had the focus. They come before the page's own. */
  private hostKeys: readonly Key[] = [];
  private ownKeys: Key[] = [];

  constructor(
    private round: number,
    private readonly target: KeyTarget,
    private readonly post: (message: TypeAheadToHost) => void,
  ) {}

  /** Whether Enter or Esc has been pressed, so that keys must not change the prompt. */
  get isLeaving(): boolean {
    return this.state === 'leaving' || [...this.hostKeys, ...this.ownKeys].some(isLeavingKey);
  }

  /** Call this once the page has the focus: no key can reach the workbench after that. */
  listen(): void {
    if (!this.listening) this.post({ type: 'listening', round: this.round });
    this.listening = true;
  }

  /** Takes keys that were pressed in the page. `apply` stands in for `applyKeys` where a text box has made the edit. */
  press(keys: readonly Key[], apply = (): void => this.apply(keys)): void {
    this.listen();
    for (const key of keys) this.post({ type: 'key', key });
    if (this.state === 'ready') apply();
    if (this.state !== 'waiting') return;
    this.ownKeys = this.ownKeys.concat(keys);
    this.preview();
  }

  receive(message: TypeAheadToPage): void {
    switch (message.type) {
      case 'heldKeys':
        this.hostKeys = message.keys;
        this.preview();
        break;
      case 'handOver':
        this.hostKeys = message.keys;
        this.takeOver();
        break;
      case 'nextRound':
        this.round = message.round;
        this.state = 'waiting';
        this.listening = false;
        this.forgetKeys();
        this.preview();
        if (!message.takeFocus) this.listen();
        break;
      case 'lateKey':
        this.press([message.key]);
        break;
      default:
        message satisfies never;
    }
  }

  private takeOver(): void {
    const keys = [...this.hostKeys, ...this.ownKeys];
    // The host has the same keys by now, and comes to the same conclusion.
    if (canHostAnswer(keys)) {
      this.preview();
      this.state = 'leaving';
      return;
    }
    this.forgetKeys();
    this.state = 'ready';
    this.post({ type: 'tookOver', round: this.round });
    this.apply(keys);
  }

  private apply(keys: readonly Key[]): void {
    const leaving = keys.findIndex(isLeavingKey);
    if (leaving >= 0) this.state = 'leaving';
    this.target.applyKeys(leaving < 0 ? keys : keys.slice(0, leaving + 1));
  }

  private preview(): void {
    this.target.previewKeys(splitAtLeavingKey([...this.hostKeys, ...this.ownKeys]).before);
  }

  private forgetKeys(): void {
    this.hostKeys = [];
    this.ownKeys = [];
  }
}
