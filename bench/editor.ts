// This part measures typing in the file finder, in a real editor on the Linux tree.
import type { CodeTelescopeApi } from '../shared/custom-provider';
import { Editor } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { waitForIdleMachine } from './idle';
import { installRecorder, readEvents, typeAtInterval, waitForEvent } from './page-events';
import { TYPED_QUERIES } from './queries';
import { compareWithPeer, type Figure, formatMs, median } from './report';
import { listFiles, prepareLinuxTree } from './trees';

export async function* benchEditor(): AsyncGenerator<Figure> {
  const tree = prepareLinuxTree();
  await prepareEditor();
  const editor = await Editor.start(tree);
  try {
    await startRecording(editor);
    yield* benchFilePicker(editor, tree);
  } finally {
    await editor.stop();
  }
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
