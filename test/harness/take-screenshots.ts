// `npm run screenshots` draws the icon and the README's picture. `npm run screenshots tour` captures every finder
// instead of that picture.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import manifest from '../../package.json';
import { launchBrowser } from './browser';
import { Editor, until } from './editor';
import { prepareEditor } from './extensions';
import { PickerDriver } from './picker-driver';

const THEMES = { dark: 'Default Dark Modern', light: 'Default Light Modern', contrast: 'Default High Contrast' };
const WINDOW_SIZES = [
  { width: 1024, height: 768 },
  { width: 1400, height: 850 },
  { width: 2200, height: 1200 },
];
const QUERIES: Record<string, string> = {
  wsText: 'refresh',
  wsSymbols: 'Feed',
  structural: 'this.$$.refresh()',
  file: 'picker',
  everywhere: 'refresh',
};

await drawIcon();
await prepareEditor();
const editor = await Editor.start(resolve('.'), { settings: { 'typescript.tsserver.useSyntaxServer': 'never' } });
const { page } = editor;
const picker = new PickerDriver(page);
try {
  await editor.command('workbench.action.closeSidebar');
  await (process.argv[2] === 'tour' ? captureEveryFinder() : captureReadmePicture());
} finally {
  await editor.stop();
}

async function drawIcon(): Promise<void> {
  const browser = await launchBrowser();
  const canvas = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await canvas.setContent(`<body style="margin: 0">${readFileSync('media/icon.svg', 'utf8')}`);
  await canvas.screenshot({ path: 'media/icon.png', omitBackground: true });
  await browser.close();
}

async function captureReadmePicture(): Promise<void> {
  await page.setViewportSize({ width: 1760, height: 760 });
  await editor.command('code-telescope.fuzzy.wsText', {
    query: 'throwIfAborted -- *.ts !scripts',
  });
  const frame = await picker.settled();
  await page.keyboard.press('ArrowDown');
  await until('the second row', async () =>
    (await picker.preview()).includes((await picker.current())?.split(':')[0] ?? '?'),
  );
  await frame.locator('.target [style*=color]').first().waitFor();
  await page.screenshot({ path: 'media/screenshot.png' });
}

/** Captures each finder in every theme and layout, in windows of three sizes. */
async function captureEveryFinder(): Promise<void> {
  const updateSetting = (key: string, value: string): Promise<void> =>
    editor.host((api, [name = '', to]) => api.workspace.getConfiguration().update(name, to, true), [key, value]);
  const finders = manifest.contributes.commands.flatMap(({ command }) => /\.fuzzy\.(\w+)/.exec(command)?.[1] ?? []);
  await editor.host(async (api, path) => {
    const { document } = await api.window.showTextDocument(api.Uri.file(path));
    const at = document.positionAt(document.getText().indexOf('refresh(): void'));
    await api.window.showTextDocument(document, { selection: new api.Range(at, at) });
    await api.commands.executeCommand('code-telescope.harpoon.addFile');
    api.debug.addBreakpoints([new api.SourceBreakpoint(new api.Location(document.uri, at), true, 'this.ended')]);
  }, resolve('src/picker/session.ts'));

  for (const [theme, name] of Object.entries(THEMES)) {
    await updateSetting('workbench.colorTheme', name);
    for (const layout of ['float', 'classic', 'ivy']) {
      await updateSetting('codeTelescope.layout', layout);
      for (const finder of finders) {
        await editor.command(`code-telescope.fuzzy.${finder}`, { query: QUERIES[finder] ?? '' });
        await until('the finder', async () => (await picker.prompt()) === (QUERIES[finder] ?? ''));
        for (const size of WINDOW_SIZES) {
          await page.setViewportSize(size);
          // The page gives no signal when a preview is fully highlighted, so this waits for a fixed time.
          await page.waitForTimeout(500);
          await page.screenshot({ path: `test-results/tour/${theme}-${layout}-${size.width}-${finder}.png` });
        }
        await page.keyboard.press('Escape');
        await picker.closed();
      }
    }
  }
}
