import type { Span } from '../../../../shared/row';
import type { CallOptions, WorkerThread } from '../../../base/process/worker';
import { getFileIdentity, statIfExists } from '../files/disk';
import {
  findLatestJournalId,
  finishJournal,
  listPastReplaces,
  openJournal,
  removeJournal,
  startJournal,
} from '../journal/journal-folder';
import { runEditorSearch } from '../matching/editor-search';
import { computeEditsInSpans, type Rule } from '../matching/rule';
import { mergeCellWrites } from './notebook-edits';
import { diffFile, planFiles } from './plan-files';
import { restoreFiles } from './restore-files';
import { writeFiles } from './write-files';

type TextWithSpans = { text: string; spans: readonly Span[] };

/**
 * These are the functions that the worker runs. Those that run the user's regex or script write nothing, so they can be
 * ended at any time.
 */
export const jobs = {
  computeEdits: ({ rules, text, spans }: TextWithSpans & { rules: readonly Rule[] }) =>
    computeEditsInSpans(rules, text, spans),
  runEditorSearch,
  getFileIdentities: (paths: readonly string[]) => paths.map((path) => getFileIdentity(path, statIfExists(path))),
  planFiles,
  diffFile,
  mergeCellWrites,
  startJournal,
  writeFiles,
  finishJournal,
  findLatestJournalId,
  listPastReplaces,
  openJournal,
  restoreFiles,
  removeJournal,
};

export interface ReplaceWorker {
  thread: WorkerThread<typeof jobs>;
  /** This timeout is for the jobs that run the user's regex or script. */
  timeout: CallOptions['timeout'];
}
