// This part measures the function index against ctags, and structural search against ast-grep.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installDebianPackages, which } from '../scripts/tools';
import { indexFunctions } from '../src/engines/syntax/function-index';
import { Syntax } from '../src/engines/syntax/service';
import { Editor, until } from '../test/harness/editor';
import { prepareEditor } from '../test/harness/extensions';
import { PickerDriver } from '../test/harness/picker-driver';
import { waitForIdleMachine } from './idle';
import { compareWithPeer, type Figure, formatMegabytes, formatMs, measureMs, median } from './report';
import { findFilesContaining, listFiles, prepareLinuxTree, prepareTypescriptTree } from './trees';

const FOLDERS = ['kernel', 'mm', 'fs', 'net'];
const ROUNDS = 3;
/** These functions range from one that is called in few files to one that is called in many. */
const CALLED_NAMES = ['isFunction', 'hasProperty', 'flatMap'];
const signal = new AbortController().signal;

export async function* benchSyntax(): AsyncGenerator<Figure> {
  yield* benchFunctionIndex(prepareLinuxTree());
  yield* benchStructuralSearch(prepareTypescriptTree());
  yield* benchWholeTreeIndex(prepareLinuxTree());
}

async function* benchFunctionIndex(tree: string): AsyncGenerator<Figure> {
  if (!which('ctags') && !installDebianPackages('universal-ctags')) throw new Error('Install Universal Ctags.');
  const files = listFiles(tree)
    .filter((path) => FOLDERS.includes(path.split('/')[0] ?? ''))
    .map((label) => ({ label, path: join(tree, label) }));
  const [peer, built, reopened, first]: [number[], number[], number[], number[]] = [[], [], [], []];
  const found = new Set<string>();
  let tags = '';
  for (let round = 0; round < ROUNDS; round++) {
    const args = [
      '-R',
      '--languages=C,C++',
      '--kinds-C=f',
      '--kinds-C++=f',
      '-x',
      '--_xformat=%F %N',
      '--sort=no',
      ...FOLDERS,
    ];
    peer.push(
      await measureMs(() => (tags = execFileSync('ctags', args, { cwd: tree, encoding: 'utf8', maxBuffer: 1 << 30 }))),
    );
    const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
    for (const times of [built, reopened]) {
      const syntax = new Syntax(resolve('dist'));
      const batches = [];
      const start = performance.now();
      for await (const batch of indexFunctions(syntax, files, { folder, signal })) {
        if (times === built && first.length === round && batch.files.length > 0) first.push(performance.now() - start);
        batches.push(...batch.files);
      }
      times.push(performance.now() - start);
      syntax.dispose();
      for (const { file, functions } of batches) for (const { name } of functions) found.add(`${file.label} ${name}`);
    }
    rmSync(folder, { recursive: true });
  }
  const tagged = tags.trim().split('\n');
  const recall = tagged.filter((tag) => found.has(tag)).length / tagged.length;
  yield {
    name: 'Function index, first rows',
    ours: formatMs(median(first)),
    target: '≤ 1000 ms',
    met: median(first) <= 1000,
  };
  yield {
    name: 'Function index, by file and name',
    ours: `${(recall * 100).toFixed(1)}%`,
    peer: `of ctags' ${tagged.length}`,
    target: '≥ 98%',
    met: recall >= 0.98,
  };
  yield compareWithPeer('Function index, whole build', median(built), 'ctags', median(peer), 5);
  yield compareWithPeer('Function index, reopened', median(reopened), 'the build', median(built), 0.1);
}

async function* benchStructuralSearch(tree: string): AsyncGenerator<Figure> {
  const platform = readdirSync('node_modules/@ast-grep').find((name) => name.startsWith('cli-')) ?? 'cli';
  const astGrep = resolve('node_modules/@ast-grep', platform, 'ast-grep');
  for (const name of CALLED_NAMES) {
    const [peer, cold, warm]: [number[], number[], number[]] = [[], [], []];
    const counts = { ours: 0, peer: 0 };
    const query = { pattern: `${name}()`, mode: 'include', caseSensitive: true } as const;
    for (let round = 0; round < 5; round++) {
      const args = ['run', '--lang=ts', `--pattern=${name}($$$)`, '--json=stream', '.'];
      peer.push(
        await measureMs(
          () =>
            (counts.peer =
              execFileSync(astGrep, args, { cwd: tree, maxBuffer: 1 << 30 })
                .toString()
                .split('\n').length - 1),
        ),
      );
      const syntax = new Syntax(resolve('dist'));
      const search = async (): Promise<void> => {
        counts.ours = 0;
        for await (const { output = [] } of syntax.runOnFiles(
          'structural',
          findFilesContaining(tree, name),
          (files) => ({ ...query, files }),
          signal,
        )) {
          for (const { matches } of output) counts.ours += matches.length;
        }
      };
      cold.push(await measureMs(search));
      warm.push(await measureMs(search));
      syntax.dispose();
    }
    const title = `Structural \`${name}()\`, ${counts.ours} matches`;
    yield compareWithPeer(title, median(warm), `ast-grep (${counts.peer})`, median(peer), 2);
    yield compareWithPeer('The same, starting the workers', median(cold), 'ast-grep', median(peer), 2);
  }
}

/** Indexes the whole tree in a real editor, with every row sent to the picker. */
async function* benchWholeTreeIndex(tree: string): AsyncGenerator<Figure> {
  await prepareEditor();
  const editor = await Editor.start(tree);
  try {
    await waitForIdleMachine();
    const picker = new PickerDriver(editor.page);
    await editor.host(() => {
      const watch = { peak: 0, stall: 0, last: Date.now() };
      Object.assign(globalThis, { watch });
      setInterval(() => {
        watch.peak = Math.max(watch.peak, process.memoryUsage.rss());
        watch.stall = Math.max(watch.stall, Date.now() - watch.last - 20);
        watch.last = Date.now();
      }, 20);
    });
    const start = performance.now();
    await editor.command('code-telescope.fuzzy.functions');
    const list = (await picker.frame()).locator('[role=listbox][aria-busy=false]');
    await until('the index', () => editor.page.waitForTimeout(500).then(() => list.count()), 600_000);
    const seconds = ((performance.now() - start) / 1000).toFixed(0);
    const { peak, stall } = await editor.host(
      () => Reflect.get(globalThis, 'watch') as { peak: number; stall: number },
    );
    const rows = (await picker.status()).split(' ')[0];
    yield {
      name: `Whole Linux index (${rows} functions, ${seconds} s), host memory`,
      ours: formatMegabytes(peak),
      target: '< 1000 MB',
      met: peak < 1e9,
    };
    yield { name: 'The same, longest stall of the host', ours: formatMs(stall), target: '≤ 250 ms', met: stall <= 250 };
  } finally {
    await editor.stop();
  }
}
