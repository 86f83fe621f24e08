// These tests have an editor of their own. In one that has shown a webview, the window's new address would give webviews
// a new service worker, which can wait for half a minute behind the old one.
import { beforeAll, describe, expect, test } from 'vitest';
import { startCrossOriginProxy } from '../harness/cross-origin';
import { soon, useEditor } from './support';

const FILES = { 'alpha.ts': 'const alpha = 1;\n' };
const user = useEditor(FILES);

describe('with webviews on another origin, as on the desktop', () => {
  beforeAll(async () => {
    const proxy = await startCrossOriginProxy(user.page.url());
    await user.editor.reload(proxy.url);
    return () => proxy.stop();
  }, 120_000);

  test('both workers load: rows are matched, and the preview is coloured', async () => {
    expect(await user.find('file', { query: 'alpha' })).toEqual(['alpha.ts']);
    const frame = await user.picker.frame();
    expect(await frame.evaluate('origin')).not.toBe(await user.page.evaluate('origin'));
    const countColours = () =>
      frame.evaluate(() => {
        const spans = [...document.querySelectorAll('[aria-label=Preview] span')];
        const words = spans.filter((span) => /^\s*(const|alpha|1)\s*$/.test(span.textContent));
        return new Set(words.map((span) => getComputedStyle(span).color)).size;
      });
    await soon(countColours, 30_000).toBeGreaterThan(2);
    await user.escape();
  });

  test('the page takes the keyboard from the editor, and gives it back', async () => {
    await user.open('alpha.ts');
    await user.editorFocused();
    await user.press('Control+Alt+F');
    await user.picker.settled('Files');
    await user.type('alpha');
    await soon(() => user.picker.prompt()).toBe('alpha');
    await user.press('Escape', 'x');
    await soon(user.text).toBe(`x${FILES['alpha.ts']}`);
  });
});
