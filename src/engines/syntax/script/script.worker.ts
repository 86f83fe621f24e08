import { serveJobs } from '../../../base/process/worker';
import type { Skip } from '../parsing/skipped-files';
import { readUpTo, type SourceFile } from '../parsing/source-file';
import { evaluate, explain, type Script } from './module-loader';
import { callExport, type Finding, fileFilter, find, testsOf } from './predicates';
import { type Settings, settingsFrom } from './settings';

export interface ScriptFile extends SourceFile {
  /** From its workspace folder, with `/`. The script's patterns are matched against this. */
  relativePath: string;
}

interface Trial {
  files: ScriptFile[];
  /** No further file is started after this long. */
  sliceMs: number;
  /** Shared memory for the index of the file under test, which the host can read while this thread hangs. */
  current: Int32Array;
}

/** `excluded` is by the script's own settings, and undefined is no match. */
type Outcome = Finding | Skip | 'excluded' | undefined;

let loaded: { script: Script; settings: Settings; exports: Record<string, unknown> } | undefined;
let examine: ((file: ScriptFile) => Promise<Outcome>) | undefined;
/** An error from a timer or a promise that the script left behind. */
let stray: { error: unknown } | undefined;

const calls = {
  load: (script: Script): Promise<Settings> =>
    blaming(script, async () => {
      const exports = evaluate(script);
      const settings = settingsFrom(await callExport(exports, 'getSettings'));
      loaded = { script, settings, exports };
      return settings;
    }),

  /** Apart from `load`, so that it runs under the script's own timeout. */
  prepare(): Promise<void> {
    const { script, settings, exports } = alive(loaded);
    return blaming(script, async () => {
      const tests = await testsOf(exports);
      const wanted = fileFilter(settings);
      examine = async (file) => {
        if (!wanted(file.relativePath)) return 'excluded';
        const source = readUpTo(file, settings.maxFileSizeInKB * 1024);
        if (typeof source === 'string') return source;
        return blaming(script, () => find(tests, settings, file.path, source.text), file);
      };
    });
  },

  /** The outcomes of the first few files: at least one, and as many as fit in the slice. */
  async test({ files, sliceMs, current }: Trial): Promise<Outcome[]> {
    const deadline = performance.now() + sliceMs;
    const outcomes: Outcome[] = [];
    for (const [at, file] of files.entries()) {
      Atomics.store(current, 0, at);
      outcomes.push(await alive(examine)(file));
      if (performance.now() > deadline) break;
    }
    return outcomes;
  },
};

export type Calls = typeof calls;

// The script's own frame may lie under many of a library's.
Error.stackTraceLimit = 100;
process.on('uncaughtException', (error) => {
  stray ??= { error };
});
serveJobs(calls);

async function blaming<T>(script: Script, work: () => Promise<T>, file?: ScriptFile): Promise<T> {
  try {
    const result = await work();
    if (stray) throw stray.error;
    return result;
  } catch (error) {
    throw new Error(explain(error, script) + (file ? ` (while testing ${file.relativePath})` : ''));
  }
}

/** State is missing only in a thread that replaced one which the script ended. */
function alive<T>(state: T | undefined): T {
  if (!state) throw new Error('The script ended its own thread.');
  return state;
}
