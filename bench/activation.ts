// This part measures what the extension costs a window in which it is never used.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Editor } from '../test/harness/editor';
import { EXTENSIONS, prepareEditor } from '../test/harness/extensions';
import { waitForIdleMachine } from './idle';
import { type Figure, formatMs, median } from './report';
import { prepareLinuxTree } from './trees';

const WINDOWS = 4;
/** The warm-up begins once the host has been idle for a while, and has surely begun after this long. */
const WARM_UP_START_MS = 2000;
/** Linux counts a process's time in ticks of this length. */
const TICK_MS = 10;

/** These are the processor times of the host and of the programs that it ran, and its longest stall, in milliseconds. */
interface StartUp {
  host: number;
  children: number;
  stall: number;
}

/**
 * Reads VS Code's own figure for loading the code and calling `activate`. At start-up that figure is mostly time spent
 * waiting for the processor, so this times a copy of the extension that starts on demand, on an idle machine.
 */
export async function* benchActivation(): AsyncGenerator<Figure> {
  const tree = prepareLinuxTree();
  await prepareEditor();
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
    const startUps: StartUp[] = [];
    for (let round = 0; round < WINDOWS; round++) {
      if (round > 0) await editor.reload();
      await waitForIdleMachine();
      startUps.push(await measureStartUp(editor));
      await editor.command('workbench.action.showRuntimeExtensions');
      const row = editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Code Telescope' });
      times.push(Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())?.[1]));
      await editor.command('workbench.action.closeAllEditors');
    }
    yield { name: 'Activation', ours: formatMs(median(times)), target: '≤ 50 ms', met: median(times) <= 50 };
    for (const [what, name] of [
      ['host', "Activation and warm-up, the host's processor time"],
      ['children', "The same, ripgrep's processor time"],
      ['stall', 'The same, longest stall of the host'],
    ] as const) {
      const [first = 0, ...later] = startUps.map((each) => each[what]);
      yield { name, ours: `${formatMs(median(later))}, and ${formatMs(first)} in a new profile` };
    }
  } finally {
    await editor.stop();
    rmSync(extensions, { recursive: true });
  }
}

/** Activates the extension, and counts all the work until the machine is idle again. */
async function measureStartUp(editor: Editor): Promise<StartUp> {
  const pid = await editor.host(() => process.pid);
  const before = readProcessorTimes(pid);
  await editor.host(async (api) => {
    const delays = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay();
    Reflect.set(globalThis, 'startUpDelays', delays);
    delays.enable();
    // The monitor records nothing until its timer has fired once.
    await new Promise((resolve) => setTimeout(resolve, 50));
    await api.extensions.getExtension('code-telescope.code-telescope')?.activate();
  });
  await editor.page.waitForTimeout(WARM_UP_START_MS);
  await waitForIdleMachine();
  const after = readProcessorTimes(pid);
  const stall = await editor.host(() => Reflect.get(globalThis, 'startUpDelays').max / 1e6);
  return { host: after.host - before.host, children: after.children - before.children, stall };
}

function readProcessorTimes(pid: number): Omit<StartUp, 'stall'> {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  const [user = 0, system = 0, childUser = 0, childSystem = 0] = fields.slice(11, 15).map(Number);
  return { host: (user + system) * TICK_MS, children: (childUser + childSystem) * TICK_MS };
}
