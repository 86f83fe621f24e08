import type { Span } from '../../../../shared/row';
import type { CallOptions, Thread } from '../../../base/process/worker';
import { identityOf, statOf } from './disk';
import { runEditorSearch } from './editor-search';
import { diffFile, planFiles } from './file-plan';
import {
  finishJournal,
  latestJournalId,
  listPastReplaces,
  openJournal,
  removeJournal,
  startJournal,
} from './journal-folder';
import { notebookWrite } from './notebook';
import { restoreFiles } from './restore';
import { editsWithin, type Rule } from './rule';
import { writeFiles } from './write';

type Within = { text: string; spans: readonly Span[] };

/** What the worker does. Jobs that run the user's regex or script write nothing, so they can be ended at any time. */
export const jobs = {
  edits: ({ rules, text, spans }: Within & { rules: readonly Rule[] }) => editsWithin(rules, text, spans),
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
  thread: Thread<typeof jobs>;
  /** For the jobs that run the user's regex or script. */
  timeout: CallOptions['timeout'];
}
