// Times a whole search, from the shortcut to the complete list, just after many files have changed.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Editor, until } from '../test/harness/editor';
import { PickerDriver } from '../test/harness/picker-driver';
import { waitForIdleMachine } from './idle';
import { KEY_INTERVAL_MS, type Shortcut, typeAtInterval, waitForEvent } from './page-events';
import { createRandom } from './queries';
import { compareWithPeer, type Figure, median } from './report';

const CHANGED_FILES = 500;
/** This many of the changed files get the word that is searched for. */
const MATCHES = 10;
/** Each round has a word for the picker and one as long for the Search view. The Linux tree has none of them. */
const ROUNDS = [
  ['queue_dazzled', 'queue_puzzled'],
  ['map_new_leaf', 'map_old_leaf'],
  ['reset_my_link', 'renew_my_link'],
] as const;
/** A picker that has just closed may still move the focus for this long. */
const SETTLE_MS = 1500;
const FIND_TEXT: Shortcut = { key: 'g', modifiers: 3 };
const SEARCH_VIEW: Shortcut = { key: 'f', modifiers: 10 };

/** This script runs in the workbench, and records when the Search view announces the end of a search. */
const SEARCH_VIEW_RECORDER = `new MutationObserver((changes) => {
  const text = changes.flatMap(({ addedNodes }) => [...addedNodes].map((node) => node.textContent)).join();
  const count = /Search returned (\\d+) results/.exec(text)?.[1];
  if (count) window.searchEnded = { at: performance.timeOrigin + performance.now(), count: Number(count) };
}).observe(document.querySelector('.monaco-aria-container'), { subtree: true, childList: true })`;

/** `tree` must be a copy, as its files are changed. */
export async function benchAfterChanges(editor: Editor, tree: string, paths: readonly string[]): Promise<Figure> {
  const random = createRandom(3);
  const sources = paths.filter((path) => /\.[ch]$/.test(path));
  const changeFiles = (word: string): void => {
    const left = [...sources];
    for (let at = 0; at < Math.min(CHANGED_FILES, sources.length); at++) {
      const [path = ''] = left.splice(random(left.length), 1);
      appendFileSync(join(tree, path), `/* ${at < MATCHES ? word : 'changed'} */\n`);
    }
  };
  await editor.page.evaluate(SEARCH_VIEW_RECORDER);
  // The Search view has been opened before, as the picker has.
  await editor.command('workbench.action.findInFiles');
  await editor.page.locator('.search-view').waitFor();
  const [ours, peer]: [number[], number[]] = [[], []];
  for (const [ourWord, peerWord] of ROUNDS) {
    for (const [times, word, timeSearch] of [
      [ours, ourWord, timePicker],
      [peer, peerWord, timeSearchView],
    ] as const) {
      await editor.host(async ({ commands }) => {
        await commands.executeCommand('search.action.clearSearchResults');
        await commands.executeCommand('workbench.action.focusActiveEditorGroup');
      });
      await editor.page.waitForTimeout(SETTLE_MS);
      await waitForIdleMachine();
      changeFiles(word);
      times.push(await timeSearch(editor, word));
    }
  }
  const name = `Shortcut, typing and complete list, just after ${CHANGED_FILES} files changed`;
  return compareWithPeer(name, median(ours), 'Search view', median(peer), 0.5);
}

async function timePicker({ page }: Editor, word: string): Promise<number> {
  const since = Date.now();
  await typeAtInterval(page, word, KEY_INTERVAL_MS, FIND_TEXT);
  const done = await waitForEvent(page, since, ({ prompt, complete }) => prompt === word && complete === true);
  const pressed = await waitForEvent(page, since, ({ what }) => what === FIND_TEXT.key);
  const picker = new PickerDriver(page);
  checkCount(word, Number.parseInt(await picker.status(), 10));
  await page.keyboard.press('Escape');
  await picker.closed();
  return done.at - pressed.at;
}

/** Enter follows the word, which spares the Search view the delay with which it searches as you type. */
async function timeSearchView({ page }: Editor, word: string): Promise<number> {
  await page.evaluate('window.searchEnded = undefined');
  const since = Date.now();
  await typeAtInterval(page, `${word}\r`, KEY_INTERVAL_MS, SEARCH_VIEW);
  const findEnd = async (): Promise<{ at: number } | undefined> => {
    await page.waitForTimeout(400);
    return page.evaluate(`window.searchEnded?.count >= ${MATCHES} ? window.searchEnded : undefined`);
  };
  const done = await until(`${MATCHES} results for ${word} in the Search view`, findEnd, 60_000);
  return done.at - (await waitForEvent(page, since, ({ what }) => what === SEARCH_VIEW.key)).at;
}

/** A file that a symbolic link also leads to is found twice. */
function checkCount(word: string, count: number): void {
  if (!(count >= MATCHES)) throw new Error(`The picker has ${count} rows for ${word}, and should have ${MATCHES}.`);
}
