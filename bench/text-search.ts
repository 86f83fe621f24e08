// This part measures text search without the text index, in a real editor on the Linux tree.
import type { Page } from 'playwright-core';
import { Editor } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { startRecording } from './editor';
import { waitForIdleMachine } from './idle';
import { waitForEvent } from './page-events';
import { compareWithPeer, type Figure, formatMs, measureMs, median } from './report';
import { prepareLinuxTree, runRipgrep } from './trees';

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

/** Each of these has more matches than the 20,000 rows that a search shows. */
const COMMON_WORDS = ['return', 'struct', 'static', 'include', 'unsigned'];

export async function* benchTextSearch(): AsyncGenerator<Figure> {
  const tree = prepareLinuxTree();
  await prepareEditor();
  const editor = await Editor.start(tree, { settings: { 'codeTelescope.textIndex.enabled': false } });
  try {
    await startRecording(editor);
    await editor.page.keyboard.press('Control+Alt+G');
    await new PickerDriver(editor.page).settled('Text');
    yield* benchRareTexts(editor.page, tree);
    yield* benchCommonWords(editor.page);
  } finally {
    await editor.stop();
  }
}

async function* benchRareTexts(page: Page, tree: string): AsyncGenerator<Figure> {
  const [ripgrepTimes, freshTimes, extendedTimes]: [number[], number[], number[]] = [[], [], []];
  for (const query of SEARCHES) {
    await waitForIdleMachine();
    const shorter = query.slice(0, -1);
    ripgrepTimes.push(
      await measureMs(() =>
        runRipgrep(tree, '--follow', '--smart-case', '--line-number', '--fixed-strings', shorter, '.'),
      ),
    );
    freshTimes.push((await timeSearch(page, shorter, shorter)).complete);
    extendedTimes.push((await timeSearch(page, query.slice(-1), query)).complete);
    await clearPrompt(page);
  }
  const ripgrep = median(ripgrepTimes);
  yield compareWithPeer('Without the index, key to complete list', median(freshTimes), 'ripgrep', ripgrep, 1.3);
  yield compareWithPeer('A key that extends a finished search', median(extendedTimes), 'ripgrep', ripgrep, 0.2);
}

async function* benchCommonWords(page: Page): AsyncGenerator<Figure> {
  const times: SearchTimes[] = [];
  for (const word of COMMON_WORDS) {
    times.push(await timeSearch(page, word, word));
    const status = await new PickerDriver(page).status();
    if (!/20,?000/.test(status)) throw new Error(`"${word}" should fill the list, but the status is "${status}".`);
    await clearPrompt(page);
  }
  yield { name: '20,000 rows, key to first rows', ours: formatMs(median(times.map(({ first }) => first))) };
  yield { name: '20,000 rows, key to complete list', ours: formatMs(median(times.map(({ complete }) => complete))) };
}

/** These are the times from the prompt's change until the list had rows, and until it was complete. */
interface SearchTimes {
  first: number;
  complete: number;
}

/** Types `text`, which makes the prompt `query`. */
async function timeSearch(page: Page, text: string, query: string): Promise<SearchTimes> {
  await waitForIdleMachine();
  const since = Date.now();
  await page.keyboard.insertText(text);
  const done = await waitForEvent(page, since, ({ prompt, complete }) => prompt === query && complete === true);
  const typed = await waitForEvent(page, since, ({ prompt }) => prompt === query);
  const first = await waitForEvent(page, since, ({ prompt, top }) => prompt === query && top !== undefined);
  return { first: first.at - typed.at, complete: done.at - typed.at };
}

async function clearPrompt(page: Page): Promise<void> {
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Backspace');
}
