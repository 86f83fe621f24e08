// The benchmarks take their timestamps inside the pages, so that Playwright's round trips stay out of the figures.
import type { Frame, Page } from 'playwright-core';
import { until } from '../test/harness/editor';

export interface Shortcut {
  key: string;
  /** This is a bit mask of the Chrome DevTools Protocol, in which Alt is 1 and Ctrl is 2. */
  modifiers: number;
}

export const QUICK_OPEN: Shortcut = { key: 'p', modifiers: 2 };
export const FIND_FILES: Shortcut = { key: 'f', modifiers: 3 };
/** This is Quick Open's key, in an editor that has the setting `replaceQuickOpen`. */
export const EVERYWHERE: Shortcut = { ...QUICK_OPEN };
export const KEY_INTERVAL_MS = 60;

export interface PageEvent {
  at: number;
  /** This is the key that was pressed, `rows` for a change to a list, or `colour` for coloured text in the preview. */
  what: string;
  prompt?: string;
  top?: string;
  complete?: boolean;
  /** This is the time by which the browser had painted the change. */
  painted?: number;
}

/**
 * This script records events in every frame. It is a string because this project's Node types do not include the DOM.
 */
const RECORDER = `(() => {
  if (window.recorded) return;
  const events = (window.recorded = []);
  const now = () => performance.timeOrigin + performance.now();
  const record = (event) => {
    events.push(event);
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => (event.painted = now());
      port2.postMessage(0);
    });
  };
  let last = '';
  let coloured = '';
  const look = () => {
    const quick = document.querySelector('.quick-input-widget');
    const prompt = (quick ?? document).querySelector(quick ? 'input[type=text]' : 'input[role=combobox]')?.value;
    const row = quick ? quick.querySelector('.monaco-list-row[data-index="0"]') : document.querySelector('#row-0');
    const top = row?.getAttribute('aria-label') ?? undefined;
    const complete = document.querySelector('#rows')?.getAttribute('aria-busy') === 'false';
    const state = [prompt, top, complete].join();
    if (state !== last) record({ at: now(), what: 'rows', prompt, top, complete });
    last = state;
    const title = document.querySelector('.sheet code [style*=color]') && document.querySelector('.preview h2').textContent;
    if (title && title !== coloured) record({ at: now(), what: 'colour', top: (coloured = title) });
  };
  const onKey = (event) => events.push({ at: performance.timeOrigin + event.timeStamp, what: event.key });
  const attach = () => {
    window.addEventListener('keydown', onKey, true);
    const watched = document.querySelector('.quick-input-widget') ?? document;
    new MutationObserver(look).observe(watched, { subtree: true, childList: true, attributes: true });
  };
  // A webview's page is written into a frame that is there already.
  const { write } = Document.prototype;
  Document.prototype.write = function (html) {
    write.call(this, html);
    attach();
  };
  attach();
})()`;

/**
 * Starts recording in every frame. Call this after a quick input has been shown, so that only the quick input's element
 * is observed in the workbench.
 */
export async function installRecorder(page: Page): Promise<void> {
  await page.addInitScript(`if (window !== top) ${RECORDER}`);
  for (const frame of page.frames()) await frame.evaluate(RECORDER);
}

export async function readEvents(page: Page, since: number): Promise<PageEvent[]> {
  const recent = `window.recorded?.filter(({ at }) => at >= ${since}) ?? []`;
  const readFrameEvents = (frame: Frame): Promise<PageEvent[]> => frame.evaluate<PageEvent[]>(recent).catch(() => []);
  return (await Promise.all(page.frames().map(readFrameEvents))).flat().sort((a, b) => a.at - b.at);
}

/** Waits for an event after `since`. It polls slowly, so as not to take the processor from what is being measured. */
export function waitForEvent(page: Page, since: number, isWanted: (event: PageEvent) => boolean): Promise<PageEvent> {
  const find = async (): Promise<PageEvent | undefined> => {
    await page.waitForTimeout(400);
    return (await readEvents(page, since)).find(isWanted);
  };
  return until('an event in the page', find).catch(async (error) => {
    throw new Error(`The last events were ${JSON.stringify((await readEvents(page, since)).slice(-4))}`, {
      cause: error,
    });
  });
}

/**
 * These are the physical keys, on a US layout, of the characters other than letters and digits that the benchmarks
 * type.
 */
const PUNCTUATION_KEYS: Record<string, { code: string; windowsVirtualKeyCode: number; modifiers?: number }> = {
  ' ': { code: 'Space', windowsVirtualKeyCode: 32 },
  '.': { code: 'Period', windowsVirtualKeyCode: 190 },
  '/': { code: 'Slash', windowsVirtualKeyCode: 191 },
  _: { code: 'Minus', windowsVirtualKeyCode: 189, modifiers: 8 },
  '\r': { code: 'Enter', windowsVirtualKeyCode: 13 },
};

/**
 * Presses keys at a fixed interval, as a person does, whether or not the page keeps up. `\r` is Enter. A `shortcut`,
 * which is Ctrl+P or Ctrl+Alt+F, comes one interval before the first key.
 */
export async function typeAtInterval(page: Page, text: string, intervalMs: number, shortcut?: Shortcut): Promise<void> {
  const cdp = await page.context().newCDPSession(page);
  const pressed: Promise<unknown>[] = [];
  const press = (key: string, eventFields: { text?: string; modifiers?: number }): void => {
    const name = key.toUpperCase();
    const physical = PUNCTUATION_KEYS[key] ?? {
      code: (/\d/.test(key) ? 'Digit' : 'Key') + name,
      windowsVirtualKeyCode: name.charCodeAt(0),
    };
    const event = { key: key === '\r' ? 'Enter' : key, ...physical, ...eventFields };
    pressed.push(cdp.send('Input.dispatchKeyEvent', { ...event, type: 'keyDown' }));
    pressed.push(cdp.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp', text: undefined }));
  };
  const start = performance.now();
  if (shortcut) press(shortcut.key, { modifiers: shortcut.modifiers });
  for (const [at, key] of [...text].entries()) {
    await new Promise((resolve) => setTimeout(resolve, Math.max(0, start + (at + 1) * intervalMs - performance.now())));
    press(key, { text: key });
  }
  await Promise.all(pressed);
  await cdp.detach();
}
