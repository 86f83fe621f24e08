import type { CDPSession, Page } from 'playwright-core';

export type Keymap = 'linux' | 'windows' | 'mac';

const SYSTEMS: Record<Keymap, { system: string; platform: string }> = {
  linux: { system: 'X11; Linux x86_64', platform: 'Linux x86_64' },
  windows: { system: 'Windows NT 10.0; Win64; x64', platform: 'Win32' },
  mac: { system: 'Macintosh; Intel Mac OS X 10_15_7', platform: 'MacIntel' },
};

/** A key press as a browser reports it. `text` is what it types. */
export interface KeyEvent {
  key: string;
  code: string;
  keyCode: number;
  text?: string;
  ctrlKey?: boolean;
  altKey?: boolean;
  metaKey?: boolean;
  shiftKey?: boolean;
}

/** Stands in for another computer's keyboard. The browser and the extension host still run on this machine. */
export class ForeignKeyboard {
  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  static async attach(page: Page): Promise<ForeignKeyboard> {
    return new ForeignKeyboard(page, await page.context().newCDPSession(page));
  }

  /** VS Code chooses its keybindings by the browser's user agent, so this takes effect when the window next loads. */
  async setKeymap(keymap: Keymap): Promise<void> {
    const { system, platform } = SYSTEMS[keymap];
    const userAgent = (await this.page.evaluate<string>('navigator.userAgent')).replace(/\(.*?\)/, `(${system})`);
    await this.session.send('Emulation.setUserAgentOverride', { userAgent, platform });
  }

  /** VS Code asks the browser what some keys type, and picks the layout that fits. This too needs a reload. */
  async reportLayout(textsByCode: Record<string, string>): Promise<void> {
    const map = `new Map(${JSON.stringify(Object.entries(textsByCode))})`;
    await this.page.addInitScript(`if (navigator.keyboard) navigator.keyboard.getLayoutMap = async () => ${map};`);
  }

  async press(...events: KeyEvent[]): Promise<void> {
    for (const { key, code, keyCode, text, altKey, ctrlKey, metaKey, shiftKey } of events) {
      const modifiers = [altKey, ctrlKey, metaKey, shiftKey].reduce((bits, held, at) => bits | (held ? 1 << at : 0), 0);
      const event = { key, code, windowsVirtualKeyCode: keyCode, modifiers };
      await this.session.send('Input.dispatchKeyEvent', { ...event, type: text ? 'keyDown' : 'rawKeyDown', text });
      await this.session.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
    }
  }

  /** Shows an input method's unfinished text. `keyboard.insertText` then ends the composition. */
  async compose(text: string): Promise<void> {
    await this.session.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  }
}
