import * as vscode from 'vscode';
import type { SeenKey } from '../../../shared/guarded-keys';
import { applyKeys, type Key } from '../../../shared/type-ahead';
import type { Store } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';
import { readDefaultKeybindings } from '../../engines/keybindings/keybinding-files';
import { type KeyTexts, Layout } from './layout';
import { hasNonUsKeys } from './shortcuts';

/** What has been learnt is written this long after the last new key, so that typing never waits for the disk. */
const SAVE_DELAY_MS = 2000;
const NOTICE_MS = 5000;

/** Turns the keys that the guard catches into text. A keybinding knows only which key was pressed. */
export class KeyReader {
  private readonly store: Store<KeyTexts>;
  private loaded: Layout | undefined;
  /** The keys that were caught for this prompt. Those of the guard have their names, so they can be read again. */
  private caught: { key: Key; name?: string }[] = [];
  private wasUnsure: boolean | undefined;
  private saveTimer: NodeJS.Timeout | undefined;

  constructor(
    stores: Stores,
    private readonly onUnsure: (isUnsure: boolean) => void,
  ) {
    this.store = stores.global({ name: 'keyboard', title: 'keyboard layout', version: 1, parse: parseTexts });
  }

  /** Finds out whether the layout is US before any key has been seen. */
  async askVsCode(): Promise<void> {
    if (hasNonUsKeys(await readDefaultKeybindings().catch(() => []))) this.layout.ruleOutUs();
    this.reportIfUnsure();
  }

  startPrompt(): void {
    this.caught = [];
  }

  /** Returns what a guarded key types. If that is not known, it tells the user and returns an empty text. */
  read(name: string): string {
    const text = this.readOrWarn(name);
    this.caught.push({ key: { type: 'text', text }, name });
    return text;
  }

  /** Takes note of a key that did not have to be read, such as one that reached an editor or the input box. */
  note(key: Key): void {
    this.caught.push({ key });
    if (key.type === 'text' && this.layout.isUnsure) this.layout.learnAlphabet(key.text);
  }

  /** Learns from a key in the page. The first of them may show that the guard has misread the keys just before it. */
  learn(seen: SeenKey, isFirst: boolean): { from: string; to: string } | undefined {
    const { layout } = this;
    const before = JSON.stringify(layout.texts);
    layout.learn(seen);
    this.reportIfUnsure();
    if (JSON.stringify(layout.texts) !== before) {
      clearTimeout(this.saveTimer);
      this.saveTimer = setTimeout(() => this.save(), SAVE_DELAY_MS);
    }
    if (!isFirst) return undefined;
    const caught = this.caught.splice(0);
    const from = joinKeys(caught.map(({ key }) => key));
    const to = joinKeys(caught.map(({ key, name }) => (name ? { type: 'text', text: this.readOrWarn(name) } : key)));
    return from === to ? undefined : { from, to };
  }

  dispose(): void {
    if (this.saveTimer) this.save();
  }

  private get layout(): Layout {
    this.loaded ??= new Layout(this.store.read());
    return this.loaded;
  }

  private readOrWarn(name: string): string {
    const text = this.layout.read(name);
    const notice = 'Code Telescope left out a key that came too early to be read on this keyboard layout.';
    if (text === undefined) vscode.window.setStatusBarMessage(notice, NOTICE_MS);
    return text ?? '';
  }

  private reportIfUnsure(): void {
    const { isUnsure } = this.layout;
    if (isUnsure !== this.wasUnsure) this.onUnsure(isUnsure);
    this.wasUnsure = isUnsure;
  }

  private save(): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    this.store.tryUpdate(() => ({ ...this.layout.texts }));
  }
}

function joinKeys(keys: readonly Key[]): string {
  return applyKeys({ text: '', selected: false }, keys).text;
}

function parseTexts(stored: unknown): KeyTexts {
  const entries = Object.entries(isRecord(stored) ? stored : {});
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}
