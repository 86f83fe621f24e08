import type { Span } from '../../../../shared/row';
import type { CallOptions, WorkerThread } from '../../../base/process/worker';
import { identityOf, statOf } from '../files/disk';
import {
  finishJournal,
  latestJournalId,
  listPastReplaces,
  openJournal,
  removeJournal,
  startJournal,
} from '../journal/journal-folder';
import { runEditorSearch } from '../matching/editor-search';
import { computeEditsInSpans, type Rule } from '../matching/rule';
import { notebookWrite } from './notebook-edits';
import { diffFile, planFiles } from './plan-files';
import { restoreFiles } from './restore-files';
import { writeFiles } from './write-files';

type Within = { text: string; spans: readonly Span[] };

/** What the worker does. Jobs that run the user's regex or script write nothing, so they can be ended at any time. */
export const jobs = {
  edits: ({ rules, text, spans }: Within & { rules: readonly Rule[] }) => computeEditsInSpans(rules, text, spans),
  runEditorSearch,
  identities: (paths: readonly string[]) => paths.map((path) => identityOf(path, statOf(path))),
  planFiles,
  diffFile,
  notebookWrite,
  startJournal,
  writeFiles,
  finishJournal,
  latestJournalId,
  listPastReplaces,
  openJournal,
  restoreFiles,
  removeJournal,
};

export interface Worker {
  thread: WorkerThread<typeof jobs>;
  /** For the jobs that run the user's regex or script. */
  timeout: CallOptions['timeout'];
}
