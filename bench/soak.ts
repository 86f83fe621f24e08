// This part tests long use and a very large tree. Both tests are bounded, and a plain `npm run bench` runs neither.
import { existsSync, linkSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE_FOLDER } from '../scripts/tools';
import { Editor, until } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { measureKeyTimes, startRecording } from './editor';
import { injectFaults } from './faults';
import { waitForIdleMachine } from './idle';
import { type Figure, formatMegabytes, formatMs, measureMs, median } from './report';
import { listFiles, prepareLinuxTree, prepareTypescriptTree } from './trees';

const LAYOUTS = ['float', 'classic', 'ivy'];
const ROUNDS_PER_LAYOUT = 80;
const FINDERS = [
  ['file', 'schema'],
  ['wsText', 'isFunction'],
  ['functions', 'pipe'],
  ['structural', 'isFunction()'],
] as const;

export async function* benchSoak(): AsyncGenerator<Figure> {
  await prepareEditor();
  yield* injectFaults();
  yield* benchRepeatedUse();
  const baseMemory = await measureBaseMemory();
  const [small, large] = [await measureLargeTree(80_000, baseMemory), await measureLargeTree(800_000, baseMemory)];
  for (const [what, name, format] of [
    ['load', 'shortcut to whole list', formatMs],
    ['key', 'key to list', formatMs],
    ['memory', "the host's memory for the list", formatMegabytes],
  ] as const) {
    const ratio = large[what] / small[what];
    const peer = `80,000: ${format(small[what])}`;
    yield {
      name: `800,000 files, ${name}`,
      ours: format(large[what]),
      peer,
      reached: `${ratio.toFixed(1)}×`,
      target: '≤ 12×',
      met: ratio <= 12,
    };
  }
}

/** Opens and closes finders many times in each layout, all in one window, and looks for leaks. */
async function* benchRepeatedUse(): AsyncGenerator<Figure> {
  const editor = await Editor.start(prepareTypescriptTree());
  try {
    for (const layout of LAYOUTS) yield* soakLayout(editor, layout);
    const countLeftovers = async (): Promise<number[]> => [
      editor.processes('rg').length + editor.processes('git').length,
      await editor.host(() => (process.report.getReport() as { workers: unknown[] }).workers.length),
      await editor.host((api) => api.window.tabGroups.all.flatMap(({ tabs }) => tabs).length),
    ];
    // Idle syntax workers end after 30 s.
    await until(
      'all to end',
      async () => (await editor.page.waitForTimeout(1000).then(countLeftovers)).every((count) => count === 0),
      45_000,
    ).catch(() => {});
    const counts = await countLeftovers();
    yield {
      name: 'Processes, workers and tabs left',
      ours: counts.join(', '),
      target: 'none',
      met: counts.every((count) => count === 0),
    };
  } finally {
    await editor.stop();
  }
}

/** The first half of the rounds fills the caches, so the heaps should not grow in the second. */
async function* soakLayout(editor: Editor, layout: string): AsyncGenerator<Figure> {
  await editor.host(
    (api, value) => api.workspace.getConfiguration().update('codeTelescope.layout', value, true),
    layout,
  );
  const useAndMeasure = async (): Promise<Record<'host' | 'workbench', number>> => {
    await useFinders(editor, ROUNDS_PER_LAYOUT / 2);
    return { host: await measureHostMemory(editor), workbench: await measurePageMemory(editor) };
  };
  const [halfway, end] = [await useAndMeasure(), await useAndMeasure()];
  for (const side of ['host', 'workbench'] as const) {
    const growth = end[side] / halfway[side];
    yield {
      name: `\`${layout}\`, the ${side}'s heap after ${ROUNDS_PER_LAYOUT} rounds`,
      ours: formatMegabytes(end[side]),
      peer: `halfway ${formatMegabytes(halfway[side])}`,
      reached: `${growth.toFixed(2)}×`,
      target: '≤ 1.1×',
      met: growth <= 1.1,
    };
  }
}

/** Every other picker is closed while it is still searching. */
async function useFinders(editor: Editor, rounds: number): Promise<void> {
  const { keyboard } = editor.page;
  const picker = new PickerDriver(editor.page);
  for (let round = 0; round < rounds; round++) {
    const [finder, query] = FINDERS[(round >> 1) % FINDERS.length] ?? FINDERS[0];
    await editor.command(`code-telescope.fuzzy.${finder}`);
    await picker.frame();
    await keyboard.type(query);
    if (round % 2 === 1) await until('rows', async () => (await picker.rows()).length);
    await keyboard.press('Escape');
    await picker.closed();
  }
}

/** The warm-up reads a file list as soon as its window is idle, so only another window shows a host without one. */
async function measureBaseMemory(): Promise<number> {
  const editor = await Editor.start(prepareEmptyFiles(1));
  try {
    await waitForIdleMachine();
    await openWholeList(editor);
    return await measureHeapAndBuffers(editor);
  } finally {
    await editor.stop();
  }
}

async function measureLargeTree(
  files: number,
  baseMemory: number,
): Promise<{ load: number; key: number; memory: number }> {
  const editor = await Editor.start(prepareEmptyFiles(files), {
    settings: { 'files.watcherExclude': { '**/copy*/**': true } },
  });
  try {
    await startRecording(editor);
    await waitForIdleMachine();
    const load = await measureMs(() => openWholeList(editor));
    const memory = (await measureHeapAndBuffers(editor)) - baseMemory;
    return { load, memory, key: median((await measureKeyTimes(editor)).drawn) };
  } finally {
    await editor.stop();
  }
}

async function openWholeList({ page }: Editor): Promise<void> {
  await page.keyboard.press('Control+Alt+F');
  const frame = await new PickerDriver(page).frame();
  await frame.locator('[role=listbox][aria-busy=false]').waitFor({ timeout: 120_000 });
}

/** Returns a cached tree that repeats the Linux tree's paths as hard links to empty files. */
function prepareEmptyFiles(count: number): string {
  const tree = join(CACHE_FOLDER, `files-${count}`);
  const doneMarker = `${tree}.done`;
  if (existsSync(doneMarker)) return tree;
  const paths = listFiles(prepareLinuxTree()).filter((path) => !path.endsWith('ignore'));
  let [folder, first] = ['', ''];
  for (let index = 0; index < count; index++) {
    const path = join(tree, `copy${Math.floor(index / paths.length)}`, paths[index % paths.length] ?? '');
    if (join(path, '..') !== folder) {
      [folder, first] = [join(path, '..'), path];
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, '');
    } else if (!existsSync(path)) linkSync(first, path);
  }
  writeFileSync(doneMarker, '');
  return tree;
}

function measureHostMemory(editor: Editor): Promise<number> {
  return editor.host(() => {
    process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
    process.getBuiltinModule('node:vm').runInNewContext('gc')();
    return process.memoryUsage().heapUsed;
  });
}

async function measureHeapAndBuffers(editor: Editor): Promise<number> {
  return (await measureHostMemory(editor)) + (await editor.host(() => process.memoryUsage().arrayBuffers));
}

async function measurePageMemory({ page }: Editor): Promise<number> {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize } = await cdp.send('Runtime.getHeapUsage');
  await cdp.detach();
  return usedSize;
}
