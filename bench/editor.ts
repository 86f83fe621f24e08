import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CodeTelescopeApi } from '../shared/custom-provider';
import { Editor, until } from '../test/harness/editor';
import { EXTENSIONS, prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { TYPED } from './queries';
import { atMost, type Figure, median, ms, timed } from './report';
import { linuxTree, listFiles, ripgrep } from './trees';
import { eventAfter, eventsOf, record, typeOnBeat } from './watch';

/** A literal, and one more letter of it. */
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
  const tree = linuxTree();
  await prepareEditor();
  const editor = await Editor.start(tree);
  try {
    await startRecording(editor);
    yield* perKey(editor, tree);
    yield* textSearch(editor, tree);
  } finally {
    await editor.stop();
  }
  yield await activation(tree);
}

export async function startRecording({ page }: Editor): Promise<void> {
  await quiet();
  await page.keyboard.press('Control+G');
  await page.locator('.quick-input-widget').waitFor();
  await page.keyboard.press('Escape');
  await record(page);
}

async function* perKey(editor: Editor, tree: string): AsyncGenerator<Figure> {
  const { page } = editor;
  await quiet();
  const opened = Date.now();
  await page.keyboard.press('Control+Alt+F');
  const first = await eventAfter(page, opened, ({ top, what }) => what === 'rows' && top !== undefined);
  const pressed = await eventAfter(page, opened, ({ what }) => /^f$/i.test(what));
  yield { name: 'Shortcut to first rows', ours: ms(first.at - pressed.at) };

  const { drawn, painted, echoed } = await keyTimes(editor);
  yield { name: 'Key to list in the DOM, median', ours: ms(median(drawn)) };
  yield {
    name: 'Key to painted list, median',
    ours: ms(median(painted)),
    peer: `the letter itself ${ms(median(echoed))}`,
    target: '≤ 16 ms',
    met: median(painted) <= 16,
  };

  await page.keyboard.insertText('kernel/sched .c$');
  const colours: number[] = [];
  for (let row = 0; row < 9; row++) {
    await quiet();
    const since = Date.now();
    await page.keyboard.press('ArrowDown');
    const coloured = await eventAfter(page, since, ({ what }) => what === 'colour');
    colours.push(coloured.at - (await eventAfter(page, since, ({ what }) => what === 'ArrowDown')).at);
  }
  yield { name: 'Row to coloured preview, median', ours: ms(median(colours)) };
  await page.keyboard.press('Escape');

  await openCustom(editor, tree);
  const custom = (await keyTimes(editor)).drawn;
  yield atMost('Key to list, a custom finder of 100,000 rows', median(custom), 'files', median(drawn), 1.2);
  await page.keyboard.press('Escape');
}

/** Its rows are the tree's paths, and some of them again. */
async function openCustom(editor: Editor, tree: string): Promise<void> {
  const paths = listFiles(tree);
  const rows = [...paths, ...paths.map((path) => `copy/${path}`)].slice(0, 100_000);
  await new PickerDriver(editor.page).closed();
  await editor.host((api, items) => {
    const telescope = api.extensions.getExtension<CodeTelescopeApi>('code-telescope.code-telescope')?.exports;
    telescope?.registerFinder({ id: 'custom.large', items: () => items });
  }, rows);
  await editor.command('code-telescope.fuzzy.custom', { finder: 'custom.large' });
}

/** For each key typed into the open file picker: the time until its rows were in the DOM, and until they were painted. */
export async function keyTimes({ page }: Editor): Promise<Record<'drawn' | 'painted' | 'echoed', number[]>> {
  const picker = new PickerDriver(page);
  const [drawn, painted, echoed]: [number[], number[], number[]] = [[], [], []];
  for (const query of TYPED) {
    await picker.settled();
    await quiet();
    const since = Date.now();
    await typeOnBeat(page, query, 200);
    await eventAfter(page, since, ({ prompt, complete }) => prompt === query && complete === true);
    const events = await eventsOf(page, since);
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

async function* textSearch(editor: Editor, tree: string): AsyncGenerator<Figure> {
  const { page } = editor;
  const [bare, whole, narrowed]: [number[], number[], number[]] = [[], [], []];
  const search = async (text: string, query: string): Promise<number> => {
    await quiet();
    const since = Date.now();
    await page.keyboard.insertText(text);
    const typed = await eventAfter(page, since, ({ prompt }) => prompt === query);
    return (
      (await eventAfter(page, since, ({ prompt, complete }) => prompt === query && complete === true)).at - typed.at
    );
  };
  await page.keyboard.press('Control+Alt+G');
  await new PickerDriver(page).settled('Text');
  for (const query of SEARCHES) {
    await quiet();
    const shorter = query.slice(0, -1);
    bare.push(
      await timed(() => ripgrep(tree, '--follow', '--smart-case', '--line-number', '--fixed-strings', shorter, '.')),
    );
    whole.push(await search(shorter, shorter));
    narrowed.push(await search(query.slice(-1), query));
    await page.keyboard.press('Control+A');
    await page.keyboard.press('Backspace');
  }
  yield atMost('Text search, key to complete list', median(whole), 'ripgrep', median(bare), 1.3);
  yield atMost('Text search that extends a finished one', median(narrowed), 'ripgrep', median(bare), 0.2);
  await page.keyboard.press('Escape');
}

/**
 * VS Code's own figure for loading the code and calling `activate`. At start-up it is mostly time spent waiting for the
 * processor, so a copy of the extension that starts on demand is timed on an idle machine.
 */
async function activation(tree: string): Promise<Figure> {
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
      await quiet();
      await editor.host(
        async (api) => void (await api.extensions.getExtension('code-telescope.code-telescope')?.activate()),
      );
      await editor.command('workbench.action.showRuntimeExtensions');
      const row = editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Code Telescope' });
      times.push(Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())?.[1]));
      await editor.command('workbench.action.closeAllEditors');
    }
    return { name: 'Activation', ours: ms(median(times)), target: '≤ 50 ms', met: median(times) <= 50 };
  } finally {
    await editor.stop();
    rmSync(extensions, { recursive: true });
  }
}

/** Waits until the machine is nearly idle, so that no run pays for the one before. */
export async function quiet(): Promise<void> {
  const idle = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0);
  const isQuiet = async (): Promise<boolean> => {
    const before = idle();
    await new Promise((resolve) => setTimeout(resolve, 300));
    return idle() - before > 0.85 * 300 * cpus().length;
  };
  await until('an idle machine', isQuiet, 120_000);
}
