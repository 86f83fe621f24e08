import { serveJobs } from '../../../base/process/worker';
import type { Skip } from '../parsing/skipped-files';
import { readUpTo, type SourceFile } from '../parsing/source-file';
import { evaluate, explain, type Script } from './module-loader';
import { callExport, type Finding, fileFilter, find, testsOf } from './predicates';
import { type Settings, settingsFrom } from './settings';

export interface ScriptFile extends SourceFile {
  /** The path from the file's workspace folder, with `/`. The script's globs are matched against it. */
  relativePath: string;
}

interface Trial {
  files: ScriptFile[];
  /** No further file is started after this long. */
  sliceMs: number;
  /** Shared memory for the index of the file under test, which the extension host can read while this thread hangs. */
  current: Int32Array;
}

/** The result for one file. `excluded` means that the script's settings leave it out, and undefined means no match. */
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

  /** Creates the script's predicates. This is separate from `load`, so that it runs under the script's own timeout. */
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

  /** Tests the first few files: at least one, and as many as fit in `sliceMs`. */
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

// The script's own stack frame may lie under many frames of a library.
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

/**
 * Returns state that an earlier call has set. It is missing only if the script ended its thread and a new one started.
 */
function alive<T>(state: T | undefined): T {
  if (!state) throw new Error('The script ended its own thread.');
  return state;
}
