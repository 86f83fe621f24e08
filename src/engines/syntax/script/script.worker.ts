import { serveJobs } from '../../../base/process/worker';
import type { SkipReason } from '../parsing/skipped-files';
import { readSourceWithLimit, type SourceFile } from '../parsing/source-file';
import { describeScriptError } from './describe-error';
import { evaluateModule, type Script } from './module-loader';
import { callExport, createFileFilter, createPredicates, type FileResult, testFile } from './predicates';
import { readSettings, type ScriptSettings } from './settings';

export interface ScriptFile extends SourceFile {
  /** The path from the file's workspace folder, with `/`. The script's globs are matched against it. */
  relativePath: string;
}

interface TestRequest {
  files: ScriptFile[];
  /** No further file is started after this long. */
  sliceMs: number;
  /** Shared memory for the index of the file under test, which the extension host can read while this thread hangs. */
  current: Int32Array;
}

/** The result for one file. `excluded` means that the script's settings leave it out, and undefined means no match. */
type Outcome = FileResult | SkipReason | 'excluded' | undefined;

let loaded: { script: Script; settings: ScriptSettings; exports: Record<string, unknown> } | undefined;
let testScriptFile: ((file: ScriptFile) => Promise<Outcome>) | undefined;
/** An error from a timer or a promise that the script left behind. */
let uncaught: { error: unknown } | undefined;

const calls = {
  load: (script: Script): Promise<ScriptSettings> =>
    runScriptCode(script, async () => {
      const exports = evaluateModule(script);
      const settings = readSettings(await callExport(exports, 'getSettings'));
      loaded = { script, settings, exports };
      return settings;
    }),

  /** Creates the script's predicates. This is separate from `load`, so that it runs under the script's own timeout. */
  prepare(): Promise<void> {
    const { script, settings, exports } = requireState(loaded);
    return runScriptCode(script, async () => {
      const predicates = await createPredicates(exports);
      const isIncluded = createFileFilter(settings);
      testScriptFile = async (file) => {
        if (!isIncluded(file.relativePath)) return 'excluded';
        const source = readSourceWithLimit(file, settings.maxFileSizeInKB * 1024);
        if (typeof source === 'string') return source;
        return runScriptCode(script, () => testFile(predicates, settings, file.path, source.text), file);
      };
    });
  },

  /** Tests the first few files: at least one, and as many as fit in `sliceMs`. */
  async test({ files, sliceMs, current }: TestRequest): Promise<Outcome[]> {
    const deadline = performance.now() + sliceMs;
    const outcomes: Outcome[] = [];
    for (const [index, file] of files.entries()) {
      Atomics.store(current, 0, index);
      outcomes.push(await requireState(testScriptFile)(file));
      if (performance.now() > deadline) break;
    }
    return outcomes;
  },
};

export type Calls = typeof calls;

// The script's own stack frame may lie under many frames of a library.
Error.stackTraceLimit = 100;
process.on('uncaughtException', (error) => {
  uncaught ??= { error };
});
serveJobs(calls);

async function runScriptCode<T>(script: Script, work: () => Promise<T>, file?: ScriptFile): Promise<T> {
  try {
    const result = await work();
    if (uncaught) throw uncaught.error;
    return result;
  } catch (error) {
    throw new Error(describeScriptError(error, script) + (file ? ` (while testing ${file.relativePath})` : ''));
  }
}

/**
 * Returns state that an earlier call has set. It is missing only if the script ended its thread and a new one started.
 */
function requireState<T>(state: T | undefined): T {
  if (!state) throw new Error('The script ended its own thread.');
  return state;
}
