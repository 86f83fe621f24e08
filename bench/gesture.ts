// This part times a whole gesture on a small project: the shortcut, eight letters and Enter, until the file's editor
// has the focus.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { getFileName } from '../shared/path-query';
import { Editor, until } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { waitForIdleMachine } from './idle';
import { EVERYWHERE, FIND_FILES, KEY_INTERVAL_MS, QUICK_OPEN, type Shortcut, typeAtInterval } from './page-events';
import { compareWithPeer, type Figure, formatMs, measureMs, median } from './report';
import { listFiles, prepareLinuxTree, prepareTypescriptTree } from './trees';

const FILES = 400;
const LETTERS = 8;
/** Each picker is timed in this many new profiles. A profile gives one first use and `LATER_USES` later ones. */
const PROFILES = 5;
const LATER_USES = 2;
/** Everywhere and the file finder each get this many turns, after one that is not counted. */
const TURNS = 7;

/** This script runs in the workbench, and records when the shortcut was pressed and when each editor got the focus. */
const RECORDER = `{
  window.gesture = { focused: {} };
  const now = () => performance.now();
  addEventListener('keydown', (event) => event.ctrlKey && (gesture.pressed = event.timeStamp), true);
  addEventListener('focusin', ({ target }) => {
    gesture.focused[target.closest('.monaco-editor')?.dataset.uri?.split('/').at(-1)] ??= now();
  }, true);
}`;

export async function* benchGesture(): AsyncGenerator<Figure> {
  await prepareEditor();
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  try {
    const targets = writeProject(folder);
    for (const [roundTripMs, maxLaterRatio] of [
      [undefined, 0.9],
      [100, 1],
    ] as const) {
      const [ours, peer]: [number[][], number[][]] = [[], []];
      for (let profile = 0; profile < PROFILES; profile++) {
        const files = targets.slice(profile * (LATER_USES + 1), (profile + 1) * (LATER_USES + 1));
        peer.push(await timeInNewProfile(folder, QUICK_OPEN, files, roundTripMs));
        ours.push(await timeInNewProfile(folder, FIND_FILES, files, roundTripMs));
      }
      const createFigure = (name: string, pick: (times: number[]) => number[], maxRatio: number): Figure =>
        compareWithPeer(name, median(ours.flatMap(pick)), 'Quick Open', median(peer.flatMap(pick)), maxRatio);
      const where = roundTripMs ? `, with ${roundTripMs} ms more a round trip` : '';
      yield createFigure(
        `${FILES} files: shortcut, ${LETTERS} letters, Enter${where}`,
        (times) => times.slice(1),
        maxLaterRatio,
      );
      yield createFigure('The same, first use in a new profile', (times) => times.slice(0, 1), 1.1);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Times the same gesture in Everywhere and in the file finder, in turns, and then a function's row in Everywhere. */
export async function* benchEverywhere(): AsyncGenerator<Figure> {
  await prepareEditor();
  const tree = prepareLinuxTree();
  const names = chooseNames(listFiles(tree), 2 * (TURNS + 1));
  const editor = await Editor.start(tree, { settings: { 'codeTelescope.replaceQuickOpen': true } });
  try {
    await editor.page.evaluate(RECORDER);
    const times: number[][] = [[], []];
    for (const [turn, name] of names.entries()) {
      times[turn % 2]?.push(await timeGesture(editor, turn % 2 === 0 ? EVERYWHERE : FIND_FILES, name));
    }
    const [ours = 0, peer = 0] = times.map((each) => median(each.slice(1)));
    yield compareWithPeer(`Linux, in Everywhere: shortcut, ${LETTERS} letters, Enter`, ours, 'Find Files', peer, 1.1);

    const picker = new PickerDriver(editor.page);
    for (const name of [
      'Linux, in Everywhere: a function among all, building their index',
      'The same, from the index',
    ]) {
      await waitForIdleMachine();
      const isComplete = async (): Promise<boolean> => {
        await editor.page.waitForTimeout(100);
        return (await picker.frame()).evaluate("document.querySelector('#rows').ariaBusy === 'false'");
      };
      const time = await measureMs(async () => {
        await editor.command('code-telescope.fuzzy.everywhere', { query: 'try_to_wake_up' });
        await until('all functions', isComplete, 180_000);
      });
      if (!(await picker.rows()).some((row) => row.startsWith('try_to_wake_up '))) throw new Error('It is not listed.');
      await editor.page.keyboard.press('Escape');
      yield { name, ours: formatMs(time) };
    }
  } finally {
    await editor.stop();
  }
}

/** Copies evenly spaced files of some TypeScript packages, and returns the names to look for. */
function writeProject(folder: string): string[] {
  const tree = prepareTypescriptTree();
  const all = listFiles(tree);
  const paths = Array.from({ length: FILES }, (_, at) => all[Math.floor((at * all.length) / FILES)] as string);
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    copyFileSync(join(tree, path), join(folder, path));
  }
  copyFileSync('README.md', join(folder, 'README.md'));
  return chooseNames(paths, PROFILES * (LATER_USES + 1));
}

/** Chooses evenly spaced file names whose first letters are in no other file's name. */
function chooseNames(paths: readonly string[], wanted: number): string[] {
  const names = paths.map(getFileName);
  const allNames = names.join('/').toLowerCase();
  const hasUniqueQuery = (name: string): boolean => {
    const query = createQuery(name);
    return /^[a-z]+$/.test(query) && allNames.indexOf(query) === allNames.lastIndexOf(query);
  };
  const step = Math.ceil(names.length / 2000);
  const uniqueNames = names.filter((name, at) => at % step === 0 && hasUniqueQuery(name));
  return Array.from(
    { length: wanted },
    (_, at) => uniqueNames[Math.floor((at * uniqueNames.length) / wanted)] as string,
  );
}

function createQuery(name: string): string {
  return name.slice(0, LETTERS).toLowerCase();
}

async function timeInNewProfile(
  folder: string,
  shortcut: Shortcut,
  names: readonly string[],
  roundTripMs: number | undefined,
): Promise<number[]> {
  const editor = await Editor.start(folder, { roundTripMs });
  try {
    await editor.host(
      (api, path) => api.window.showTextDocument(api.Uri.file(path)).then(() => {}),
      `${folder}/README.md`,
    );
    await editor.page.evaluate(RECORDER);
    const times: number[] = [];
    for (const name of names) times.push(await timeGesture(editor, shortcut, name));
    return times;
  } finally {
    await editor.stop();
  }
}

/**
 * For our picker, Enter follows the last letter at the usual interval. Quick Open accepts whichever row is on top, so
 * its Enter also waits for the wanted row.
 */
async function timeGesture({ page }: Editor, shortcut: Shortcut, name: string): Promise<number> {
  await waitForIdleMachine();
  const query = createQuery(name);
  if (shortcut !== QUICK_OPEN) await typeAtInterval(page, `${query}\r`, KEY_INTERVAL_MS, shortcut);
  else {
    const enterAt = performance.now() + (LETTERS + 1) * KEY_INTERVAL_MS;
    const wantedRowOnTop = page.evaluate(`new Promise((resolve) => {
      const look = () => {
        const label = document.querySelector('.quick-input-list .monaco-list-row.focused')?.ariaLabel;
        const typed = document.querySelector('.quick-input-box input')?.value ?? '';
        if (label?.startsWith(${JSON.stringify(name)}) && typed.length >= ${LETTERS - 1}) resolve();
        else setTimeout(look, 4);
      };
      look();
    })`);
    await Promise.all([typeAtInterval(page, query, KEY_INTERVAL_MS, shortcut), wantedRowOnTop]);
    await new Promise((resolve) => setTimeout(resolve, enterAt - performance.now()));
    await page.keyboard.press('Enter');
  }
  const readElapsedMs = async (): Promise<number> => {
    await page.waitForTimeout(1000);
    return page.evaluate(`gesture.focused[${JSON.stringify(name)}] - gesture.pressed`);
  };
  return until(`the editor of ${name}`, readElapsedMs);
}
