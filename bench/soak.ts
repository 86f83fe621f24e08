// Long use and a very large tree. Both are bounded, and neither is part of a plain `npm run bench`.
import { existsSync, linkSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../scripts/tools';
import { Editor, until } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { keyTimes, quiet, startRecording } from './editor';
import { faults } from './faults';
import { type Figure, median, megabytes, ms, timed } from './report';
import { linuxTree, listFiles, typescriptTree } from './trees';

const ROUNDS = 200;
const FINDERS = [
  ['file', 'schema'],
  ['wsText', 'isFunction'],
  ['functions', 'pipe'],
  ['structural', 'isFunction()'],
] as const;

export async function* soak(): AsyncGenerator<Figure> {
  await prepareEditor();
  yield* faults();
  yield* rounds();
  const [small, large] = [await largeTree(80_000), await largeTree(800_000)];
  for (const [what, name, show] of [
    ['load', 'shortcut to whole list', ms],
    ['key', 'key to list', ms],
    ['memory', "the host's memory for the list", megabytes],
  ] as const) {
    const ratio = large[what] / small[what];
    const peer = `80,000: ${show(small[what])}`;
    yield {
      name: `800,000 files, ${name}`,
      ours: show(large[what]),
      peer,
      reached: `${ratio.toFixed(1)}×`,
      target: '≤ 12×',
      met: ratio <= 12,
    };
  }
}

/** Every other round is closed while it is still searching. */
async function* rounds(): AsyncGenerator<Figure> {
  const editor = await Editor.start(typescriptTree());
  try {
    const { page } = editor;
    const picker = new PickerDriver(page);
    const memory: { host: number; page: number }[] = [];
    for (let round = 1; round <= ROUNDS; round++) {
      const [finder, query] = FINDERS[(round >> 1) % FINDERS.length] ?? FINDERS[0];
      await editor.command(`code-telescope.fuzzy.${finder}`);
      await picker.frame();
      await page.keyboard.type(query);
      if (round % 2 === 0) await until('rows', async () => (await picker.rows()).length);
      await page.keyboard.press('Escape');
      await picker.closed();
      if (round % (ROUNDS / 4) === 0) memory.push({ host: await hostMemory(editor), page: await pageMemory(editor) });
    }
    for (const side of ['host', 'page'] as const) {
      const sizes = memory.map((each) => each[side]);
      const growth = (sizes[3] ?? 0) / (sizes[1] ?? 1);
      const name = `${ROUNDS} rounds: the ${side === 'host' ? 'host' : 'workbench'}'s heap at each quarter`;
      yield {
        name,
        ours: sizes.map(megabytes).join(', '),
        reached: `${growth.toFixed(2)}× in the second half`,
        target: '≤ 1.1×',
        met: growth <= 1.1,
      };
    }
    const left = async (): Promise<number[]> => [
      editor.processes('rg').length + editor.processes('git').length,
      await editor.host(() => (process.report.getReport() as { workers: unknown[] }).workers.length),
      await editor.host((api) => api.window.tabGroups.all.flatMap(({ tabs }) => tabs).length),
    ];
    // Idle syntax workers end after 30 s.
    await until(
      'all to end',
      async () => (await page.waitForTimeout(1000).then(left)).every((count) => count === 0),
      45_000,
    ).catch(() => {});
    const counts = await left();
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

async function largeTree(files: number): Promise<{ load: number; key: number; memory: number }> {
  const editor = await Editor.start(emptyFiles(files), {
    settings: { 'files.watcherExclude': { '**/copy*/**': true } },
  });
  try {
    await startRecording(editor);
    const picker = new PickerDriver(editor.page);
    const before = await hostMemory(editor);
    await quiet();
    const load = await timed(async () => {
      await editor.page.keyboard.press('Control+Alt+F');
      await (await picker.frame()).locator('[role=listbox][aria-busy=false]').waitFor({ timeout: 120_000 });
    });
    const memory = (await hostMemory(editor)) - before;
    return { load, memory, key: median((await keyTimes(editor)).drawn) };
  } finally {
    await editor.stop();
  }
}

/** The Linux tree's paths, over and over, as links to empty files. */
function emptyFiles(count: number): string {
  const tree = join(CACHE, `files-${count}`);
  const done = `${tree}.done`;
  if (existsSync(done)) return tree;
  const paths = listFiles(linuxTree()).filter((path) => !path.endsWith('ignore'));
  let [folder, first] = ['', ''];
  for (let index = 0; index < count; index++) {
    const path = join(tree, `copy${Math.floor(index / paths.length)}`, paths[index % paths.length] ?? '');
    if (join(path, '..') !== folder) {
      [folder, first] = [join(path, '..'), path];
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, '');
    } else if (!existsSync(path)) linkSync(first, path);
  }
  writeFileSync(done, '');
  return tree;
}

function hostMemory(editor: Editor): Promise<number> {
  return editor.host(() => {
    process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
    process.getBuiltinModule('node:vm').runInNewContext('gc')();
    return process.memoryUsage().heapUsed;
  });
}

async function pageMemory({ page }: Editor): Promise<number> {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize } = await cdp.send('Runtime.getHeapUsage');
  await cdp.detach();
  return usedSize;
}
