// Shortcut, eight letters, Enter, on a small project: until the file's editor has the focus.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { getFileName } from '../shared/path-query';
import { Editor, until } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { quiet } from './editor';
import { atMost, type Figure, median } from './report';
import { listFiles, typescriptTree } from './trees';
import { BEAT_MS, FIND_FILES, QUICK_OPEN, type Shortcut, typeOnBeat } from './watch';

const FILES = 400;
const LETTERS = 8;
/** New profiles for each picker. Each gives one first use, and these many later ones. */
const PROFILES = 5;
const LATER_USES = 2;

/** Notes, inside the workbench, when the shortcut went down and when each editor got the focus. */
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
    const targets = makeProject(folder);
    for (const [roundTripMs, later] of [
      [undefined, 0.9],
      [100, 1],
    ] as const) {
      const [ours, peer]: [number[][], number[][]] = [[], []];
      for (let profile = 0; profile < PROFILES; profile++) {
        const files = targets.slice(profile * (LATER_USES + 1), (profile + 1) * (LATER_USES + 1));
        peer.push(await timeInNewProfile(folder, QUICK_OPEN, files, roundTripMs));
        ours.push(await timeInNewProfile(folder, FIND_FILES, files, roundTripMs));
      }
      const figure = (name: string, pick: (times: number[]) => number[], most: number): Figure =>
        atMost(name, median(ours.flatMap(pick)), 'Quick Open', median(peer.flatMap(pick)), most);
      const where = roundTripMs ? `, with ${roundTripMs} ms more a round trip` : '';
      yield figure(`${FILES} files: shortcut, ${LETTERS} letters, Enter${where}`, (times) => times.slice(1), later);
      yield figure('The same, first use in a new profile', (times) => times.slice(0, 1), 1.1);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Copies evenly spaced files of some TypeScript packages, and returns the names that their first letters single out. */
export function makeProject(folder: string): string[] {
  const tree = typescriptTree();
  const all = listFiles(tree);
  const paths = Array.from({ length: FILES }, (_, at) => all[Math.floor((at * all.length) / FILES)] as string);
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    copyFileSync(join(tree, path), join(folder, path));
  }
  copyFileSync('README.md', join(folder, 'README.md'));
  const names = paths.map(getFileName);
  const isSingledOut = (name: string): boolean =>
    /^[a-z]+$/.test(queryFor(name)) &&
    names.filter((other) => other.toLowerCase().includes(queryFor(name))).length === 1;
  const singled = names.filter(isSingledOut);
  const wanted = PROFILES * (LATER_USES + 1);
  return Array.from({ length: wanted }, (_, at) => singled[Math.floor((at * singled.length) / wanted)] as string);
}

function queryFor(name: string): string {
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

/** Our Enter always comes on the beat. Quick Open takes whatever row is on top, so its Enter waits for the right one. */
export async function timeGesture({ page }: Editor, shortcut: Shortcut, name: string): Promise<number> {
  await quiet();
  const query = queryFor(name);
  if (shortcut === FIND_FILES) await typeOnBeat(page, `${query}\r`, BEAT_MS, shortcut);
  else {
    const enterAt = performance.now() + (LETTERS + 1) * BEAT_MS;
    const onTop = page.evaluate(`new Promise((resolve) => {
      const look = () => {
        const label = document.querySelector('.quick-input-list .monaco-list-row.focused')?.ariaLabel;
        const typed = document.querySelector('.quick-input-box input')?.value ?? '';
        if (label?.startsWith(${JSON.stringify(name)}) && typed.length >= ${LETTERS - 1}) resolve();
        else setTimeout(look, 4);
      };
      look();
    })`);
    await Promise.all([typeOnBeat(page, query, BEAT_MS, shortcut), onTop]);
    await new Promise((resolve) => setTimeout(resolve, enterAt - performance.now()));
    await page.keyboard.press('Enter');
  }
  const read = async (): Promise<number> => {
    await page.waitForTimeout(1000);
    return page.evaluate(`gesture.focused[${JSON.stringify(name)}] - gesture.pressed`);
  };
  return until(`the editor of ${name}`, read);
}
