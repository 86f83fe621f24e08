import { existsSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { isJupyterPath } from '../../base/text/notebook';
import type { TextQuery } from '../search/query';
import type { Narrowed } from '../search/search-index';
import type { FileContent, UnreadFile } from './file-reader';
import { FileTable, KIND, type Stamp } from './file-table';
import { readIndexFile, writeIndexFile } from './index-file';
import { findRequiredText } from './required-text';
import { compileSignatureTest } from './signature-test';

/** A file system's clock ticks at least this often. FAT's ticks every two seconds, and some others' every second. */
const FINE_TICK_MS = 50;
const COARSE_TICK_MS = 2050;
/** A batch is read in some tens of milliseconds, which is how long a build takes to give way to a search. */
const BATCH_FILES = 200;
const BATCH_BYTES = 2 * 2 ** 20;
/** The files that are read once a folder's signatures take this much get none. */
const MAX_SIGNATURES_BYTES = 2 ** 30;
/** Naming a file to ripgrep costs more than letting it find the file, so a search of more than this share walks. */
const MAX_NAMED_SHARE = 0.5;
/** This many files are always worth naming. */
const FEW_FILES = 500;
/** The index is saved when this share of its files has been read since. Fewer are quick to read again. */
const SHARE_WORTH_SAVING = 0.02;
const NO_STAMP: Stamp = { size: -1, mtimeMs: 0, ctimeMs: 0, ino: 0 };

export interface SiftRequest {
  query: TextQuery;
  /** Only these files are sifted, and any of them that the last sweep did not list is kept. */
  named?: readonly string[];
  /** Tells whether ripgrep reads the folder as UTF-8. */
  isUtf8: boolean;
  /** Tells whether the encoding survey wants every file that is not ASCII. */
  suspectsUtf8: boolean;
}

/** Holds what a sweep found. */
interface Listing {
  sweep: number;
  /** This stands for the options of the scan that listed the files. */
  scan: string;
  ids: number[];
  bytes: number;
  /** Tells whether a file's name is not Unicode, so that it cannot be given to ripgrep. */
  hasBadName: boolean;
}

/**
 * Holds the index of one folder, in the worker. A sweep lists the folder's files and compares their stamps. A file whose
 * stamp has changed loses its signature at once, so it is searched until it has been read again.
 */
export class FolderIndex {
  private readonly table: FileTable;
  private readonly prefix: string;
  private listing: Listing | undefined;
  private nextListing: Listing | undefined;
  /** Gives, by a file's id, the last sweep that listed it. */
  private readonly listedBy: number[];
  /** Gives, for each unread file, the time from which it may be read. */
  private readonly unread = new Map<number, number>();
  private unsavedCount = 0;
  private sweepCount = 0;

  constructor(
    folder: string,
    private readonly indexPath: string,
  ) {
    this.prefix = folder.endsWith(sep) ? folder : folder + sep;
    const parts = readIndexFile(indexPath);
    this.table = parts ? FileTable.deserialize(parts) : new FileTable();
    this.listedBy = new Array(this.table.count).fill(0);
  }

  beginSweep(scan: string): void {
    this.nextListing = { sweep: ++this.sweepCount, scan, ids: [], bytes: 0, hasBadName: false };
  }

  /** Adds some of the folder's files to the sweep. */
  checkFiles(paths: readonly string[]): void {
    const { table } = this;
    const listing = this.requireSweep();
    for (const path of paths) {
      const id = table.find(path) ?? table.add(path);
      const stamp = this.readStamp(path);
      listing.ids.push(id);
      listing.bytes += stamp?.size ?? 0;
      listing.hasBadName ||= path.includes('\ufffd');
      this.listedBy[id] = listing.sweep;
      if (!stamp || !table.hasStamp(id, stamp)) {
        table.setStamp(id, stamp ?? NO_STAMP);
        this.unread.delete(id);
      }
      // A second write in the same tick of the file system's clock would leave the stamp as it is. So a file is read
      // only once that tick is surely over. The wait is on our own clock, as a file server's may differ from it.
      if (stamp && table.getKind(id) === KIND.unread && !this.unread.has(id))
        this.unread.set(id, performance.now() + guessTickMs(stamp));
    }
  }

  endSweep(): { files: number; bytes: number } {
    this.listing = this.requireSweep();
    this.nextListing = undefined;
    // In the order of their ids, the files' signatures are read from memory in one direction.
    this.listing.ids.sort((a, b) => a - b);
    return { files: this.listing.ids.length, bytes: this.listing.bytes };
  }

  /** Tells whether the last sweep saw each of these files as it is now. */
  hasSeen(paths: readonly string[]): boolean {
    return paths.every((path) => {
      const id = this.findListed(path);
      const stamp = this.readStamp(path);
      return id !== undefined && stamp !== undefined && this.table.hasStamp(id, stamp);
    });
  }

  /** Hands out a batch of files to read, and counts those that are left. It is empty if all are too new to read. */
  takeUnread(): { files: UnreadFile[]; left: number } {
    const { table, unread } = this;
    const now = performance.now();
    const files: UnreadFile[] = [];
    let bytes = 0;
    for (const [id, readableAt] of unread) {
      if (readableAt > now) continue;
      const stamp = table.getStamp(id);
      files.push({ path: table.getPath(id), stamp });
      unread.delete(id);
      bytes += stamp.size;
      if (files.length === BATCH_FILES || bytes >= BATCH_BYTES) break;
    }
    return { files, left: unread.size };
  }

  /** Takes in what was read of a batch, except for the files that a sweep has found changed in the meantime. */
  addContents(files: readonly UnreadFile[], contents: readonly FileContent[]): void {
    const { table } = this;
    for (const [at, { path, stamp }] of files.entries()) {
      const [id, content] = [table.find(path), contents[at]];
      if (id === undefined || !content || content.kind === KIND.unread || !table.hasStamp(id, stamp)) continue;
      table.setContent(id, content.kind, table.signatureBytes < MAX_SIGNATURES_BYTES ? content.signature : undefined);
      this.unsavedCount++;
    }
  }

  /** Tells whether a query is likely to rule out enough files. It needs no sweep, as it goes by what is stored. */
  isWorthSifting({ query, isUtf8 }: SiftRequest): boolean {
    const { table } = this;
    const test = compileSignatureTest(findRequiredText(query), isUtf8);
    if (!test || table.count === 0) return false;
    const ids = this.listing?.ids ?? Array.from({ length: table.count }, (_, id) => id);
    return isWorthNaming(
      ids.filter((id) => table.getKind(id) !== KIND.binary && table.mayMatch(id, test)),
      ids,
    );
  }

  /** Narrows a search by what the last sweep found. Returns undefined if a search of the whole folder is the better way. */
  sift(scan: string, { query, named, isUtf8, suspectsUtf8 }: SiftRequest): Narrowed | undefined {
    const { table, listing } = this;
    if (!listing) throw new Error('The text index has lost its list of files.');
    const test = compileSignatureTest(findRequiredText(query), isUtf8);
    if (!test || listing.scan !== scan || listing.hasBadName) return undefined;
    const [kept, suspects]: [number[], number[]] = [[], []];
    for (const id of listing.ids) {
      const kind = table.getKind(id);
      if (!named && kind !== KIND.binary && table.mayMatch(id, test)) kept.push(id);
      if (kind !== KIND.ascii && (kind !== KIND.utf8 || suspectsUtf8)) suspects.push(id);
    }
    if (!isWorthNaming(kept, listing.ids)) return undefined;
    const toPaths = (ids: number[]): string[] => ids.map((id) => table.getPath(id));
    const mayMatch = (path: string): boolean => {
      const id = this.findListed(path);
      return id === undefined || table.mayMatch(id, test);
    };
    const suspectPaths = toPaths(suspects);
    return {
      files: named?.filter(mayMatch) ?? toPaths(kept),
      fileCount: listing.ids.length,
      notebooks: suspectPaths.filter(isJupyterPath),
      suspects: isWorthNaming(suspects, listing.ids) ? suspectPaths : undefined,
    };
  }

  /** Saves the index if enough has changed, or with `always` if anything has. Files that no sweep listed are left out. */
  save(always: boolean): void {
    const { table, listedBy } = this;
    if (this.unsavedCount <= (always ? 0 : table.count * SHARE_WORTH_SAVING) && existsSync(this.indexPath)) return;
    if (!this.listing) return;
    const ids: number[] = [];
    for (let id = 0; id < table.count; id++) {
      if (listedBy[id]) ids.push(id);
      else table.setContent(id, KIND.unread);
    }
    table.compact();
    writeIndexFile(this.indexPath, table.serialize(ids));
    this.unsavedCount = 0;
  }

  /** A worker that died in the middle of a sweep is replaced by one that has missed some of the files. */
  private requireSweep(): Listing {
    if (!this.nextListing) throw new Error('The text index has lost a part of its list of files.');
    return this.nextListing;
  }

  private findListed(path: string): number | undefined {
    const id = this.table.find(path);
    return id !== undefined && this.listing && (this.listedBy[id] ?? 0) >= this.listing.sweep ? id : undefined;
  }

  private readStamp(path: string): Stamp | undefined {
    try {
      return statSync(this.prefix + path, { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }
}

function isWorthNaming(some: readonly number[], all: readonly number[]): boolean {
  return some.length <= Math.max(FEW_FILES, all.length * MAX_NAMED_SHARE);
}

/** Times in whole seconds show a coarse clock. An archive sets `mtimeMs` to one too, but long before `ctimeMs`. */
function guessTickMs({ mtimeMs, ctimeMs }: Stamp): number {
  const isCoarse = mtimeMs % 1000 === 0 && (ctimeMs % 1000 === 0 || ctimeMs < mtimeMs + COARSE_TICK_MS);
  return isCoarse ? COARSE_TICK_MS : FINE_TICK_MS;
}
