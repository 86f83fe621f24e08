// Each replace has a journal file of its own, in a folder that all windows on the workspace share. No two replaces
// append to one journal, so there is no lock. A library such as `proper-lockfile` could mark a journal as in use, but a
// window that runs an earlier release neither takes nor sees its locks, so the file's name holds that mark.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { getErrorCode } from '../../../../shared/errors';
import { retryWhileLockedSync } from '../../../base/store/locked-files';
import { stripCellName } from '../../../base/text/cell-path';
import { flushFolder } from '../files/disk';
import { createJournal, hasEntries, type Journal, type OpenJournal, readEntryPaths, readHeader } from './journal';

/** A journal is named `<time>-<window>-<process id>`, and ends in `.running` until its replace has ended. */
const JOURNAL_NAME = /^((\d+)-(\w+)-(\d+))\.(running|journal)$/;
/** Earlier releases kept one journal, and one more while a replace ran. The older of the two comes first. */
const LEGACY_JOURNAL_NAMES = ['undo.journal', 'running.journal'];

/** These limit how many of the latest journals are kept, and how large they may be together. */
const MAX_JOURNALS = 20;
const MAX_JOURNAL_BYTES = 2 ** 30;
/** Each window's last journal is kept for this long, even beyond those limits. */
const WINDOW_JOURNAL_MS = 7 * 24 * 60 * 60 * 1000;
/** A replace that has not written to its journal for this long is over, even if another process now has its id. */
const IDLE_MS = 30_000;

interface JournalFile {
  /** The id stays the same when the replace ends and the file is renamed. */
  id: string;
  path: string;
  /** When the replace began, in milliseconds since 1970. */
  time: number;
  window: string;
  size: number;
  /** Whether another process is still writing it. */
  isInUse: boolean;
}

/** A replace that can still be undone. */
export interface PastReplace {
  id: string;
  time: number;
  paths: string[];
}

/** Creates the journal of a new replace, and flushes it to the disk. */
export function startJournal({ folder, window }: { folder: string; window: string }): Journal {
  const firstCreated = fs.mkdirSync(folder, { recursive: true });
  // The order of the journals must hold even if the clock is set back.
  const time = Math.max(Date.now(), (listJournals(folder)[0]?.time ?? 0) + 1);
  const journal = createJournal(join(folder, `${time}-${window}-${process.pid}.running`));
  flushFolder(folder);
  for (let created = folder; firstCreated && created.startsWith(firstCreated); created = join(created, '..')) {
    flushFolder(join(created, '..'));
  }
  return journal;
}

/** Ends a replace, and returns the id that undoes it. A journal that is not to be kept, or is empty, is removed. */
export function finishJournal({ journal, keep }: { journal: Journal; keep: boolean }): string | undefined {
  const folder = join(journal.path, '..');
  const id = listJournals(folder).find(({ path }) => path === journal.path)?.id;
  if (id === undefined || !keep || !hasEntries(journal.path)) {
    removeJournal(journal);
    return undefined;
  }
  try {
    retryWhileLockedSync(() => fs.renameSync(journal.path, join(folder, `${id}.journal`)));
    removeOldJournals(folder);
  } catch {
    // The files have changed by now, and the journal undoes them under either name. The next replace removes old
    // journals.
  }
  return id;
}

/** Returns the id of the latest replace of any window that can still be undone. */
export function findLatestJournalId(folder: string): string | undefined {
  return listJournals(folder).find(({ path }) => hasEntries(path))?.id;
}

/**
 * Opens the journal of a replace. Returns undefined if the replace has been undone, or its journal is no longer kept.
 */
export function openJournal({ folder, id }: { folder: string; id: string }): OpenJournal | undefined {
  const file = listJournals(folder).find((each) => each.id === id);
  if (file?.isInUse) throw new Error('That replace is still running in another window. Undo it when it has ended.');
  return file && readHeader(file.path);
}

/** Lists the replaces of all windows that can still be undone, the latest first. */
export function listPastReplaces(folder: string): PastReplace[] {
  return listJournals(folder)
    .filter(({ isInUse }) => !isInUse)
    .map(({ id, time, path }) => ({ id, time, paths: [...new Set(readEntryPaths(path).map(stripCellName))] }))
    .filter(({ paths }) => paths.length > 0);
}

export function removeJournal({ path }: Pick<Journal, 'path'>): void {
  retryWhileLockedSync(() => fs.rmSync(path, { force: true }));
}

/** Lists the journals in a folder, the latest first. */
function listJournals(folder: string): JournalFile[] {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  const journals: JournalFile[] = [];
  let legacyJournalTime = 0;
  for (const name of [...LEGACY_JOURNAL_NAMES, ...names.filter((each) => JOURNAL_NAME.test(each))]) {
    const path = join(folder, name);
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) continue;
    const [, id, time, window = '', pid, state] = JOURNAL_NAME.exec(name) ?? [];
    if (id === undefined) legacyJournalTime = Math.max(legacyJournalTime + 1, Math.floor(stats.mtimeMs));
    journals.push({
      id: id ?? name,
      path,
      time: id === undefined ? legacyJournalTime : Number(time),
      window,
      size: stats.size,
      isInUse: state === 'running' && Date.now() - stats.mtimeMs < IDLE_MS && isAnotherLiveProcess(Number(pid)),
    });
  }
  return journals.sort((a, b) => b.time - a.time);
}

function isAnotherLiveProcess(pid: number): boolean {
  try {
    // Signal 0 is not sent: it only asks whether the process exists.
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return getErrorCode(error) === 'EPERM';
  }
}

/** Removes the journals beyond the limits. Many replaces in one window do not cost another window its last journal. */
function removeOldJournals(folder: string): void {
  const seenWindows = new Set<string>();
  let bytes = 0;
  for (const [position, journal] of listJournals(folder).entries()) {
    bytes += journal.size;
    const isWithinLimits = position < MAX_JOURNALS && bytes <= MAX_JOURNAL_BYTES;
    const isLastOfWindow = !seenWindows.has(journal.window) && Date.now() - journal.time < WINDOW_JOURNAL_MS;
    seenWindows.add(journal.window);
    if (!isWithinLimits && !isLastOfWindow && !journal.isInUse) removeJournal(journal);
  }
}
