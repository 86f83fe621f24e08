// This part measures finding a file of the Linux tree in a window that has just opened.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { packPaths } from '../shared/path-list';
import { getFileName } from '../shared/path-query';
import { FileListCache } from '../src/engines/search/file-list-cache';
import { FolderFiles } from '../src/engines/search/folder-files';
import { Ripgrep } from '../src/engines/search/ripgrep';
import { Editor } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { startRecording } from './editor';
import { waitForIdleMachine } from './idle';
import { FIND_FILES, KEY_INTERVAL_MS, QUICK_OPEN, type Shortcut, typeAtInterval, waitForEvent } from './page-events';
import { compareWithPeer, type Figure, formatMegabytes, measureMs, median } from './report';
import { createScanOptions, listFiles, prepareLinuxTree, runRipgrep } from './trees';

/** Each pair is a query and the file that both pickers rank first for it. */
const WANTED = [
  ['tcp_ipv4', 'net/ipv4/tcp_ipv4.c'],
  ['page_alloc', 'mm/page_alloc.c'],
  ['i915_gem.c', 'drivers/gpu/drm/i915/i915_gem.c'],
  ['sched/fair', 'kernel/sched/fair.c'],
  ['eventpoll.c', 'fs/eventpoll.c'],
] as const;

export async function* benchOpening(): AsyncGenerator<Figure> {
  const tree = prepareLinuxTree();
  await prepareEditor();
  const [peer, ours] = [await timeWindows(tree, QUICK_OPEN), await timeWindows(tree, FIND_FILES)];
  const name = 'Linux: shortcut to wanted row with the whole query typed';
  yield compareWithPeer(`${name}, in a window just opened`, median(ours.first), 'Quick Open', median(peer.first), 0.5);
  yield compareWithPeer('The same, later in that window', median(ours.later), 'Quick Open', median(peer.later), 0.5);
  yield await timeKeptList(tree);
  const packed = deflateRawSync(packPaths(listFiles(tree)), { level: 1 });
  yield { name: 'Linux: the file list, as it is sent to a page that lacks it', ours: formatMegabytes(packed.length) };
}

/** Times each query in a newly loaded window. The first window is also the first of a new profile. */
async function timeWindows(tree: string, shortcut: Shortcut): Promise<Record<'first' | 'later', number[]>> {
  const editor = await Editor.start(tree);
  const [first, later]: [number[], number[]] = [[], []];
  try {
    for (const [at, wanted] of WANTED.entries()) {
      if (at > 0) await editor.reload();
      await startRecording(editor);
      first.push(await timeWantedRow(editor, shortcut, wanted));
      later.push(await timeWantedRow(editor, shortcut, WANTED[(at + 1) % WANTED.length] ?? wanted));
    }
  } finally {
    await editor.stop();
  }
  return { first, later };
}

async function timeWantedRow(
  { page }: Editor,
  shortcut: Shortcut,
  [query, path]: readonly [string, string],
): Promise<number> {
  await waitForIdleMachine();
  const since = Date.now();
  await typeAtInterval(page, query, KEY_INTERVAL_MS, shortcut);
  const isWanted = (top = ''): boolean =>
    top === path || top.startsWith(`${getFileName(path)} ${path.slice(0, path.lastIndexOf('/'))}`);
  const shown = await waitForEvent(page, since, ({ prompt, top }) => prompt === query && isWanted(top));
  const pressed = await waitForEvent(page, since, ({ what }) => what === shortcut.key);
  await page.keyboard.press('Escape');
  return shown.at - pressed.at;
}

async function timeKeptList(tree: string): Promise<Figure> {
  const storage = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  const kept = new FileListCache(storage);
  await kept.write('linux', listFiles(tree));
  const [ours, peer]: [number[], number[]] = [[], []];
  for (let round = 0; round < 5; round++) {
    await waitForIdleMachine();
    peer.push(await measureMs(() => runRipgrep(tree, '--files')));
    const keeper = { read: () => kept.read('linux'), write: () => {} };
    ours.push(
      await measureMs(() =>
        new FolderFiles(createScanOptions(tree), new Ripgrep(resolve('dist')), keeper).stream({}).next(),
      ),
    );
  }
  rmSync(storage, { recursive: true });
  return compareWithPeer(
    'Linux: the host has the whole list, in a later window',
    median(ours),
    'rg --files',
    median(peer),
    0.5,
  );
}
