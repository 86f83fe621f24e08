// This part measures the text index in a real editor, on a copy of the Linux tree.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileFinder } from '@ff-labs/fff-node';
import { runTool } from '../scripts/tools';
import { getIndexPath } from '../src/engines/text-index/index-file';
import { Editor, until } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { startRecording } from './editor';
import { waitForIdleMachine } from './idle';
import { waitForEvent } from './page-events';
import { compareWithPeer, type Figure, formatMs, measureMs, median } from './report';
import { benchAfterChanges } from './text-index-changes';
import { benchIndexSize } from './text-index-size';
import { drawRegexes, drawWords, REGEXES_WITHOUT_LITERAL } from './text-queries';
import { listFiles, prepareLinuxTree, RIPGREP_FLAGS, RIPGREP_PATH } from './trees';

const BUILD = 'code-telescope.textIndex.build';
const MAX_ROWS = 20_000;
const MAX_STALL_MS = 50;

/** Holds the times of some queries, in their order. */
interface Times {
  ours: number[];
  ripgrep: number[];
}

export async function* benchTextIndex(): AsyncGenerator<Figure> {
  await prepareEditor();
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'code-telescope-')));
  const tree = join(scratch, 'linux');
  try {
    runTool('cp', ['-a', `${prepareLinuxTree()}/.`, tree]);
    runTool('sync', []);
    const editor = await Editor.start(tree);
    try {
      yield* benchInEditor(editor, tree);
    } finally {
      await editor.stop();
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function* benchInEditor(editor: Editor, tree: string): AsyncGenerator<Figure> {
  const paths = listFiles(tree);
  const [literals, regexes] = [drawWords(tree, paths, 30, 1), drawRegexes(tree, paths, 10, 2)];
  const storage = join(editor.data, 'User/globalStorage/code-telescope.code-telescope/text-index');
  await startRecording(editor);

  const whileBuilding = await timeWhileBuilding(editor, tree, literals.slice(0, 5));
  await discardIndex(editor, storage);
  const build = await timeBuild(editor);
  const ofLiterals = await timeQueries(editor, tree, literals, false);
  const ofFrequent = await timeQueries(editor, tree, drawWords(tree, paths, 30, 1, true), false);
  const ofRegexes = await timeQueries(editor, tree, regexes, true);
  const unhelped = await timeQueries(editor, tree, REGEXES_WITHOUT_LITERAL, true);
  const fff = await timeFff(tree, literals, regexes);

  yield compareTimes('Key to complete list, median of 30 literals', ofLiterals, 0.15, fff.literals);
  yield describeSlowest(literals, ofLiterals);
  yield compareTimes('Key to complete list, 30 literals drawn by their frequency', ofFrequent, 0.15);
  yield compareTimes('Key to complete list, median of 10 regexes', ofRegexes, 0.25, fff.regexes);
  yield compareTimes('A query that the index cannot help', unhelped, 1.3);
  yield compareTimes('A query while the index is being built', whileBuilding, 1.3);
  yield compareWithPeer('Building the index', build.ms, 'one ripgrep search', median(ofLiterals.ripgrep), 15);
  yield {
    name: 'Longest stall of the host while building',
    ours: formatMs(build.stallMs),
    target: `≤ ${MAX_STALL_MS} ms`,
    met: build.stallMs <= MAX_STALL_MS,
  };
  yield* benchIndexSize(tree, paths, getIndexPath(storage, tree));
  yield await benchAfterChanges(editor, tree, paths);
}

function compareTimes(name: string, { ours, ripgrep }: Times, maxRatio: number, fffMs?: number): Figure {
  const figure = compareWithPeer(name, median(ours), 'ripgrep', median(ripgrep), maxRatio);
  return fffMs === undefined ? figure : { ...figure, peer: `${figure.peer}, fff ${formatMs(fffMs)}` };
}

function describeSlowest(queries: readonly string[], { ours, ripgrep }: Times): Figure {
  const at = ours.indexOf(Math.max(...ours));
  const [ourMs = 0, peerMs = 0] = [ours[at], ripgrep[at]];
  const reached = `${(ourMs / peerMs).toFixed(2)}×`;
  return {
    name: `The slowest of them, \`${queries[at]}\``,
    ours: formatMs(ourMs),
    peer: `ripgrep ${formatMs(peerMs)}`,
    reached,
  };
}

/** Times each query in one open picker, after bare ripgrep has been timed on all of them. */
async function timeQueries(editor: Editor, tree: string, queries: readonly string[], regex: boolean): Promise<Times> {
  const times: Times = { ours: [], ripgrep: await timeRipgrep(tree, queries, regex) };
  await openPicker(editor, regex);
  for (const query of queries) {
    await waitForIdleMachine();
    times.ours.push(await timeQuery(editor, query));
  }
  await closePicker(editor);
  return times;
}

/** Each query is typed while the picker shows the build's progress. A build that ends too soon leaves fewer times. */
async function timeWhileBuilding(editor: Editor, tree: string, queries: readonly string[]): Promise<Times> {
  const ripgrep = await timeRipgrep(tree, queries, false);
  const ours: number[] = [];
  await openPicker(editor, false);
  await waitForIdleMachine();
  const isBuilding = async (): Promise<boolean> => (await new PickerDriver(editor.page).status()).includes('Indexing');
  await editor.command(BUILD);
  await until('the progress of the build', isBuilding);
  for (const query of queries) {
    if (ours.length === 0 || (await isBuilding())) ours.push(await timeQuery(editor, query));
    // The build carries on once no search has run for a moment.
    await editor.page.waitForTimeout(600);
  }
  await closePicker(editor);
  return { ours, ripgrep: ripgrep.slice(0, ours.length) };
}

async function timeRipgrep(tree: string, queries: readonly string[], regex: boolean): Promise<number[]> {
  const args = ['--follow', '--smart-case', '--line-number', ...(regex ? [] : ['--fixed-strings'])];
  const search = (query: string): void => {
    const all = [...RIPGREP_FLAGS, ...args, '--regexp', query, '.'];
    // The lines of a word such as `define` would not fit in a string, so they are thrown away.
    const { status } = spawnSync(RIPGREP_PATH, all, { cwd: tree, stdio: 'ignore' });
    // ripgrep exits with 1 when it finds nothing.
    if (status !== 0 && status !== 1) throw new Error(`ripgrep failed on ${query}.`);
  };
  const times: number[] = [];
  await waitForIdleMachine();
  for (const query of queries) times.push(await measureMs(() => search(query)));
  return times;
}

/** Puts a whole query into the empty prompt, and empties the prompt again once the list is complete. */
async function timeQuery({ page }: Editor, query: string): Promise<number> {
  const since = Date.now();
  await page.keyboard.insertText(query);
  const done = await waitForEvent(page, since, ({ prompt, complete }) => prompt === query && complete === true);
  const typed = await waitForEvent(page, since, ({ prompt }) => prompt === query);
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Backspace');
  return done.at - typed.at;
}

async function openPicker(editor: Editor, regex: boolean): Promise<void> {
  await editor.command('code-telescope.fuzzy.wsText', { query: '', regex });
  await new PickerDriver(editor.page).settled('Text');
}

async function closePicker({ page }: Editor): Promise<void> {
  await page.keyboard.press('Escape');
  await new PickerDriver(page).closed();
}

/** Turning the index off ends its worker, so the next build starts from nothing. */
async function discardIndex(editor: Editor, storage: string): Promise<void> {
  const setEnabled = (enabled: boolean): Promise<void> =>
    editor.host(
      (api, to) => api.workspace.getConfiguration('codeTelescope').update('textIndex.enabled', to, true),
      enabled,
    );
  await setEnabled(false);
  await waitForIdleMachine();
  rmSync(storage, { recursive: true, force: true });
  await setEnabled(true);
}

/** A stall is the longest gap between the ticks of a timer in the extension host. */
async function timeBuild(editor: Editor): Promise<{ ms: number; stallMs: number }> {
  await waitForIdleMachine();
  return editor.host(async (api, command) => {
    const start = performance.now();
    let [tickedAt, stallMs] = [start, 0];
    const timer = setInterval(() => {
      stallMs = Math.max(stallMs, performance.now() - tickedAt);
      tickedAt = performance.now();
    }, 5);
    await api.commands.executeCommand(command);
    clearInterval(timer);
    return { ms: performance.now() - start, stallMs };
  }, BUILD);
}

/** Times fff as a library in this process, with its content index, for as many rows as the picker shows. */
async function timeFff(
  tree: string,
  literals: readonly string[],
  regexes: readonly string[],
): Promise<Record<'literals' | 'regexes', number>> {
  const created = FileFinder.create({ basePath: tree, disableWatch: true });
  if (!created.ok) throw new Error(created.error);
  const fff = created.value;
  try {
    await fff.waitForIndexReady(120_000);
    await waitForIdleMachine();
    const time = (query: string, mode: 'plain' | 'regex'): number => {
      const start = performance.now();
      const found = fff.grep(query, { mode, pageSize: MAX_ROWS, maxMatchesPerFile: MAX_ROWS, maxFileSize: 2 ** 30 });
      if (!found.ok) throw new Error(found.error);
      return performance.now() - start;
    };
    return {
      literals: median(literals.map((query) => time(query, 'plain'))),
      regexes: median(regexes.map((query) => time(query, 'regex'))),
    };
  } finally {
    fff.destroy();
  }
}
