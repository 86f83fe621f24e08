import { setTimeout as pause } from 'node:timers/promises';
import type { Frame, Page } from 'playwright-core';
import { until } from './editor';

const PROMPT = "document.querySelector('input[role=combobox]')";
const LIST = "document.querySelector('[role=listbox]')";

/**
 * The driver reads the picker as a user meets it, and relies only on the page's public contract. It evaluates plain
 * expressions, because a Playwright locator loads a large script into each new frame, which would slow every opening.
 */
export class PickerDriver {
  constructor(private readonly page: Page) {}

  /** Returns the picker's frame, if a picker is open. */
  find(): Promise<Frame | undefined> {
    return this.findFrameWhere(`!!${PROMPT}`);
  }

  frame(): Promise<Frame> {
    return until('a picker', () => this.find());
  }

  /** Waits until the picker has the focus and shows the complete results for its query. */
  settled(title = ''): Promise<Frame> {
    const condition = `document.hasFocus() && ${LIST}?.ariaBusy === 'false' && ${LIST}.ariaLabel.includes(${JSON.stringify(title)})`;
    return until('the picker to settle', () => this.findFrameWhere(condition));
  }

  async closed(): Promise<void> {
    await until('the picker to close', async () => !(await this.find()));
  }

  /**
   * Waits until VS Code has noticed that the page has the focus. VS Code polls a webview's focus four times a second.
   */
  async focusNoticed(): Promise<void> {
    await (await this.settled()).evaluate('new Promise((resolve) => setTimeout(resolve, 300))');
  }

  /** Returns the labels of the rows on screen, once the results are complete. */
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
    return this.readText('[role=status]');
  }

  alert(): Promise<string> {
    return this.readText('[role=alert]');
  }

  preview(): Promise<string> {
    return this.readText('[role=region][aria-label=Preview]');
  }

  /** Returns all the text of the page. */
  text(): Promise<string> {
    return this.readText('main');
  }

  private async readText(selector: string): Promise<string> {
    return (await this.frame()).evaluate(`document.querySelector('${selector}')?.innerText ?? ''`);
  }

  /** Finds the page in which `condition` is true. VS Code puts a webview's page in a frame within a frame. */
  private async findFrameWhere(condition: string): Promise<Frame | undefined> {
    for (const frame of this.page.frames().filter((each) => each.parentFrame()?.parentFrame())) {
      // A frame that is being replaced may never answer.
      if (await Promise.race([frame.evaluate(condition).catch(() => false), pause(2000, false, { ref: false })]))
        return frame;
    }
    return undefined;
  }
}
