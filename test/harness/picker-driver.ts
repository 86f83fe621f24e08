import { setTimeout as pause } from 'node:timers/promises';
import type { Frame, Page } from 'playwright-core';
import { until } from './editor';

const PROMPT = "document.querySelector('input[role=combobox]')";
const LIST = "document.querySelector('[role=listbox]')";

/**
 * The picker as a user meets it. It relies on the public contract alone, and looks with plain expressions: a locator
 * loads a large script into each new frame, which would slow every opening.
 */
export class PickerDriver {
  constructor(private readonly page: Page) {}

  /** The picker's frame, if one is open. */
  find(): Promise<Frame | undefined> {
    return this.frameWhere(`!!${PROMPT}`);
  }

  frame(): Promise<Frame> {
    return until('a picker', () => this.find());
  }

  /** Waits until the picker has the focus and the complete answer to its prompt. */
  settled(title = ''): Promise<Frame> {
    const test = `document.hasFocus() && ${LIST}?.ariaBusy === 'false' && ${LIST}.ariaLabel.includes(${JSON.stringify(title)})`;
    return until('the picker to settle', () => this.frameWhere(test));
  }

  async closed(): Promise<void> {
    await until('the picker to close', async () => !(await this.find()));
  }

  /** Waits until VS Code has noticed that the page has the focus, which it looks for four times a second. */
  async focusNoticed(): Promise<void> {
    await (await this.settled()).evaluate('new Promise((resolve) => setTimeout(resolve, 300))');
  }

  /** The rows on screen, once they are complete. */
  async rows(): Promise<string[]> {
    return (await this.settled()).evaluate(
      "[...document.querySelectorAll('[role=option]')].map((row) => row.ariaLabel)",
    );
  }

  async current(): Promise<string | undefined> {
    return (await this.settled()).evaluate("document.querySelector('[role=option][aria-selected=true]')?.ariaLabel");
  }

  async prompt(): Promise<string> {
    return (await this.settled()).evaluate(`${PROMPT}.value`);
  }

  status(): Promise<string> {
    return this.textOf('[role=status]');
  }

  alert(): Promise<string> {
    return this.textOf('[role=alert]');
  }

  preview(): Promise<string> {
    return this.textOf('[role=region][aria-label=Preview]');
  }

  /** All the text of the page. */
  text(): Promise<string> {
    return this.textOf('main');
  }

  private async textOf(selector: string): Promise<string> {
    return (await this.frame()).evaluate(`document.querySelector('${selector}')?.innerText ?? ''`);
  }

  /** A webview's page is in a frame within a frame. */
  private async frameWhere(test: string): Promise<Frame | undefined> {
    for (const frame of this.page.frames().filter((each) => each.parentFrame()?.parentFrame())) {
      // A frame that is being replaced may never answer.
      if (await Promise.race([frame.evaluate(test).catch(() => false), pause(2000, false, { ref: false })]))
        return frame;
    }
    return undefined;
  }
}
