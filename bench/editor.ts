// This part measures the file finder, text search and activation in a real editor on the Linux tree.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CodeTelescopeApi } from '../shared/custom-provider';
import { Editor } from '../test/harness/editor';
import { EXTENSIONS, prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { waitForIdleMachine } from './idle';
import { installRecorder, readEvents, typeAtInterval, waitForEvent } from './page-events';
import { TYPED_QUERIES } from './queries';
import { compareWithPeer, type Figure, formatMs, measureMs, median } from './report';
import { listFiles, prepareLinuxTree, runRipgrep } from './trees';

/** Each text is searched for without its last letter, and then that letter is added. */
const SEARCHES = [
  'update_rq_clock',
  'tcp_v4_connect',
  'shmem_get_folio',
  'ext4_map_blocks',
  'kvm_vcpu_kick',
  'blk_mq_free_tags',
  'xfs_trans_brelse',
  'usb_anchor_urb',
  'snd_pcm_period',
];

export async function* benchEditor(): AsyncGenerator<Figure> {
  const tree = prepareLinuxTree();
  await prepareEditor();
  const editor = await Editor.start(tree);
  try {
    await startRecording(editor);
    yield* benchFilePicker(editor, tree);
    yield* benchTextSearch(editor, tree);
  } finally {
    await editor.stop();
  }
  yield await benchActivation(tree);
}

export async function startRecording({ page }: Editor): Promise<void> {
  await waitForIdleMachine();
  await page.keyboard.press('Control+G');
  await page.locator('.quick-input-widget').waitFor();
  await page.keyboard.press('Escape');
  await installRecorder(page);
}

async function* benchFilePicker(editor: Editor, tree: string): AsyncGenerator<Figure> {
  const { page } = editor;
  await waitForIdleMachine();
  const opened = Date.now();
  await page.keyboard.press('Control+Alt+F');
  const first = await waitForEvent(page, opened, ({ top, what }) => what === 'rows' && top !== undefined);
  const pressed = await waitForEvent(page, opened, ({ what }) => /^f$/i.test(what));
  yield { name: 'Shortcut to first rows', ours: formatMs(first.at - pressed.at) };

  const { drawn, painted, echoed } = await measureKeyTimes(editor);
  yield { name: 'Key to list in the DOM, median', ours: formatMs(median(drawn)) };
  yield {
    name: 'Key to painted list, median',
    ours: formatMs(median(painted)),
    peer: `the letter itself ${formatMs(median(echoed))}`,
    target: '≤ 16 ms',
    met: median(painted) <= 16,
  };

  await page.keyboard.insertText('kernel/sched .c$');
  const colours: number[] = [];
  for (let row = 0; row < 9; row++) {
    await waitForIdleMachine();
    const since = Date.now();
    await page.keyboard.press('ArrowDown');
    const coloured = await waitForEvent(page, since, ({ what }) => what === 'colour');
    colours.push(coloured.at - (await waitForEvent(page, since, ({ what }) => what === 'ArrowDown')).at);
  }
  yield { name: 'Row to coloured preview, median', ours: formatMs(median(colours)) };
  await page.keyboard.press('Escape');

  await openLargeCustomFinder(editor, tree);
  const custom = (await measureKeyTimes(editor)).drawn;
  yield compareWithPeer('Key to list, a custom finder of 100,000 rows', median(custom), 'files', median(drawn), 1.2);
  await page.keyboard.press('Escape');
}

/** Opens a custom finder of 100,000 rows: the tree's paths, and as many copies as it takes. */
async function openLargeCustomFinder(editor: Editor, tree: string): Promise<void> {
  const paths = listFiles(tree);
  const rows = [...paths, ...paths.map((path) => `copy/${path}`)].slice(0, 100_000);
  await new PickerDriver(editor.page).closed();
  await editor.host((api, items) => {
    const telescope = api.extensions.getExtension<CodeTelescopeApi>('code-telescope.code-telescope')?.exports;
    telescope?.registerFinder({ id: 'custom.large', items: () => items });
  }, rows);
  await editor.command('code-telescope.fuzzy.custom', { finder: 'custom.large' });
}

/**
 * Types into the open picker and measures, for each key, the time until its rows were in the DOM (`drawn`), until they
 * were painted (`painted`), and until the letter itself was painted (`echoed`).
 */
export async function measureKeyTimes({ page }: Editor): Promise<Record<'drawn' | 'painted' | 'echoed', number[]>> {
  const picker = new PickerDriver(page);
  const [drawn, painted, echoed]: [number[], number[], number[]] = [[], [], []];
  for (const query of TYPED_QUERIES) {
    await picker.settled();
    await waitForIdleMachine();
    const since = Date.now();
    await typeAtInterval(page, query, 200);
    await waitForEvent(page, since, ({ prompt, complete }) => prompt === query && complete === true);
    const events = await readEvents(page, since);
    for (const [index, key] of events.filter(({ what }) => what.length === 1).entries()) {
      const answer = events.find(({ prompt, complete }) => complete && prompt === query.slice(0, index + 1));
      echoed.push(
        (events.find(({ prompt }) => prompt === query.slice(0, index + 1))?.painted ?? Number.POSITIVE_INFINITY) -
          key.at,
      );
      drawn.push((answer?.at ?? Number.POSITIVE_INFINITY) - key.at);
      painted.push((answer?.painted ?? Number.POSITIVE_INFINITY) - key.at);
    }
    await page.keyboard.press('Control+A');
    await page.keyboard.press('Backspace');
  }
  return { drawn, painted, echoed };
}

async function* benchTextSearch(editor: Editor, tree: string): AsyncGenerator<Figure> {
  const { page } = editor;
  const [ripgrepTimes, freshTimes, extendedTimes]: [number[], number[], number[]] = [[], [], []];
  const timeSearch = async (text: string, query: string): Promise<number> => {
    await waitForIdleMachine();
    const since = Date.now();
    await page.keyboard.insertText(text);
    const typed = await waitForEvent(page, since, ({ prompt }) => prompt === query);
    return (
      (await waitForEvent(page, since, ({ prompt, complete }) => prompt === query && complete === true)).at - typed.at
    );
  };
  await page.keyboard.press('Control+Alt+G');
  await new PickerDriver(page).settled('Text');
  for (const query of SEARCHES) {
    await waitForIdleMachine();
    const shorter = query.slice(0, -1);
    ripgrepTimes.push(
      await measureMs(() =>
        runRipgrep(tree, '--follow', '--smart-case', '--line-number', '--fixed-strings', shorter, '.'),
      ),
    );
    freshTimes.push(await timeSearch(shorter, shorter));
    extendedTimes.push(await timeSearch(query.slice(-1), query));
    await page.keyboard.press('Control+A');
    await page.keyboard.press('Backspace');
  }
  yield compareWithPeer('Text search, key to complete list', median(freshTimes), 'ripgrep', median(ripgrepTimes), 1.3);
  yield compareWithPeer(
    'Text search that extends a finished one',
    median(extendedTimes),
    'ripgrep',
    median(ripgrepTimes),
    0.2,
  );
  await page.keyboard.press('Escape');
}

/**
 * Reads VS Code's own figure for loading the code and calling `activate`. At start-up that figure is mostly time spent
 * waiting for the processor, so this times a copy of the extension that starts on demand, on an idle machine.
 */
async function benchActivation(tree: string): Promise<Figure> {
  const extensions = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  cpSync(EXTENSIONS, extensions, { recursive: true });
  rmSync(join(extensions, 'extensions.json'));
  const path = join(
    extensions,
    readdirSync(extensions).find((name) => name.includes('.code-telescope')) ?? '',
    'package.json',
  );
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), activationEvents: [] }));
  // The list of running extensions draws only the rows that fit.
  const editor = await Editor.start(tree, { extensions, dormant: true, viewport: { width: 800, height: 1600 } });
  try {
    const times: number[] = [];
    for (let round = 0; round < 3; round++) {
      if (round > 0) await editor.reload();
      await waitForIdleMachine();
      await editor.host(
        async (api) => void (await api.extensions.getExtension('code-telescope.code-telescope')?.activate()),
      );
      await editor.command('workbench.action.showRuntimeExtensions');
      const row = editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Code Telescope' });
      times.push(Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())?.[1]));
      await editor.command('workbench.action.closeAllEditors');
    }
    return { name: 'Activation', ours: formatMs(median(times)), target: '≤ 50 ms', met: median(times) <= 50 };
  } finally {
    await editor.stop();
    rmSync(extensions, { recursive: true });
  }
}
