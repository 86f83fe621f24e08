import { basename } from 'node:path';
import { parseCellPath, stripCellName } from '../../../base/text/cell-path';
import { computeDigest } from '../../../base/text/digest';
import { replaceLoneCr } from '../../../base/text/line-ends';
import { isJupyterPath } from '../../../base/text/notebook';
import { type Hit, LineCursor, type TextPosition } from '../../../base/text/positions';
import { applyEdits, type Edit, withoutIdle } from '../edits/edit';
import { asLf, endingsOf, withEndings } from '../edits/line-endings';
import { unifiedDiff } from '../edits/unified-diff';
import { type Content, contentOf, rewrite } from '../files/content';
import { checkWritable, identityOf, readFile, statOf } from '../files/disk';
import { checkDocumentEdits, checkEncodingIsKnown, checkNothingIsHidden } from '../files/encoding-checks';
import { changedSince, Refusal, type Skip, skipOf } from '../files/skip';
import { computeEdits, type Rule, rulesByPath } from '../matching/rule';
import { mapSlice } from './time-slice';

/** Characters of new text that a row shows. */
const ROW_TEXT_LENGTH = 240;

export interface File {
  /** Absolute. For a document with no file, any name that `Editors` knows it by. For a cell, its `cellPath`. */
  path: string;
  /** From the workspace folder, with `/`. Globs are matched against it and diffs name it; by default the file's name. */
  relative?: string;
  /** As `configuredEncoding` writes it. A byte-order mark overrules it. */
  encoding?: string;
  /** The editor's text, if the file is open. A cell always has its text. */
  text?: string;
}

/** A file to plan. */
export interface PlanSource extends File {
  /** All the matches that ripgrep reported in this file. Only those that JavaScript finds too are replaced. */
  reported?: readonly Pick<Hit, 'start' | 'end'>[];
  /** `reported` is a choice among the matches, so one that only JavaScript finds is no dispute. */
  partly?: boolean;
  /** The settings mark the file as read-only, whatever its permissions. */
  isReadOnly?: boolean;
  /** Edits to make in place of the rules', in any order, and the `digestOf` their text as `readSource` gives it. */
  given?: { edits: readonly Edit[]; digest: string };
}

/** One row of a plan. */
export interface Change {
  /** Unique in the plan, and the same for the same place whatever the new text. */
  id: string;
  hit: Hit;
  /** The new text, cut short if it is long. */
  text: string;
}

/** A match that is left alone: one engine found it and the other did not, or it overlaps an earlier given edit. */
export interface Dispute {
  hit: Hit;
  reason: 'only ripgrep' | 'only JavaScript' | 'overlap';
}

export interface FilePlan extends File {
  /** How many changes and disputes there are. The lists hold those that fit under the plan's cap on rows. */
  counts: { changes: number; disputes: number };
  changes: Change[];
  disputes: Dispute[];
  /** The rest is the engine's own. */
  digest: string;
  identity: string;
  /** Absent if the rules are to be run again when the file is written. */
  edits?: Edit[];
}

export interface PlanRequest {
  rules: readonly Rule[];
  sources: readonly PlanSource[];
  /** How many more rows are wanted, and how many more bytes of edits that no row shows are worth keeping. */
  room: { rows: number; bytes: number };
}

/** One answer for each source that there was time for; undefined where nothing matches. */
export function planFiles({ rules, sources, room }: PlanRequest): (FilePlan | Skip | undefined)[] {
  const rulesFor = rulesByPath(rules);
  return mapSlice(sources, (source) => {
    const own = rulesFor(nameOf(source));
    const plan = own.length > 0 || source.given ? planFile(source, own, room) : undefined;
    if (plan && 'counts' in plan) useRoom(room, plan);
    return plan;
  });
}

/** Bytes that an edit takes in memory, beside its text. */
const EDIT_BYTES = 80;

export function useRoom(room: PlanRequest['room'], { changes, disputes, edits = [] }: FilePlan): void {
  room.rows -= changes.length + disputes.length;
  room.bytes -= edits.reduce((sum, edit) => sum + EDIT_BYTES + edit.text.length, 0);
}

export function changeId(path: string, { start }: Edit): string {
  return `${start}:${path}`;
}

export function pathOfChange(id: string): string {
  return id.slice(id.indexOf(':') + 1);
}

export function diffFile({ file, edits }: { file: File & { digest: string }; edits: readonly Edit[] }): string {
  const { text } = load(file);
  if (computeDigest(text) !== file.digest) throw new Error(`${nameOf(file)} has changed since the search.`);
  return unifiedDiff(nameOf(file), text, edits);
}

function planFile(source: PlanSource, rules: readonly Rule[], room: PlanRequest['room']): FilePlan | Skip | undefined {
  const { reported, partly, given, isReadOnly, ...file } = source;
  let loaded: Loaded;
  try {
    loaded = load(file);
  } catch (error) {
    return skipOf(file.path, error);
  }
  const { text, stats, content } = loaded;
  const cell = parseCellPath(file.path);
  // The parsers that give edits read a lone CR as an LF.
  if (given && given.digest !== computeDigest(replaceLoneCr(text))) return changedSince(file.path, 'search');
  const verdict = given ? untangle(given.edits, text) : compare(computeEdits(rules, text), reported, text);
  const disputes = verdict.disputes.filter(({ reason }) => !partly || reason !== 'only JavaScript');
  const edits = withoutIdle(verdict.agreed, text);
  try {
    if (edits.length + disputes.length === 0) {
      if (content)
        checkNothingIsHidden(
          content,
          rules.map(({ find }) => find),
        );
      return undefined;
    }
    if (isReadOnly) throw new Refusal('read-only', 'is read-only by the setting files.readonlyInclude');
    checkEdits(file, loaded, edits);
  } catch (error) {
    return skipOf(file.path, error);
  }
  const changes = changesOf(file.path, text, edits.slice(0, room.rows));
  // What a row shows must be kept, as a script may answer differently next time; so must what rules cannot redo.
  const keep = changes.length > 0 || given !== undefined || verdict.disputes.length > 0 || room.bytes > 0;
  return {
    ...file,
    counts: { changes: edits.length, disputes: disputes.length },
    changes,
    disputes: disputes.slice(0, room.rows - changes.length),
    digest: computeDigest(text),
    identity: identityOf(stripCellName(file.path), stats) + (cell ? ` cell ${cell.index}` : ''),
    edits: keep || cell ? edits : undefined,
  };
}

/** Throws the reason why a file cannot take these edits, if there is one. */
function checkEdits({ path, encoding = 'utf8' }: File, { text, stats, content }: Loaded, edits: readonly Edit[]): void {
  // A notebook comes as its cells, unless it could not be parsed.
  if (isJupyterPath(path)) throw new Refusal('failed', 'is not a valid notebook');
  if (stats) checkWritable(stripCellName(path), stats);
  if (content) {
    checkEncodingIsKnown(content, edits);
    rewrite(content, edits);
    return;
  }
  checkDocumentEdits(path, text, encoding, edits);
  // An editor gives every line the same ending, so it would take such edits and change nothing.
  if (edits.length > 0 && !parseCellPath(path) && asLf(applyEdits(text, edits)) === asLf(text))
    throw new Refusal('failed', 'is open, and its line ends can be changed only while it is closed');
}

interface Loaded {
  text: string;
  stats: ReturnType<typeof statOf>;
  /** Absent for an open document. */
  content?: Content;
}

function load({ path, encoding, text }: File): Loaded {
  if (text !== undefined) return { text, stats: statOf(stripCellName(path)) };
  const { bytes, stats } = readFile(path);
  const content = contentOf(bytes, encoding);
  return { text: content.text, stats, content };
}

function nameOf({ path, relative }: File): string {
  return relative ?? basename(path);
}

function changesOf(path: string, text: string, edits: readonly Edit[]): Change[] {
  const lines = new LineCursor(text);
  return edits.map((edit) => ({
    id: changeId(path, edit),
    hit: lines.createHit(edit.start, edit.end),
    text: edit.text.length > ROW_TEXT_LENGTH ? `${edit.text.slice(0, ROW_TEXT_LENGTH)}…` : edit.text,
  }));
}

interface Verdict {
  agreed: Edit[];
  disputes: Dispute[];
}

/** Keeps the edits whose match starts and ends where one of ripgrep's does. */
function compare(edits: Edit[], reported: PlanSource['reported'], text: string): Verdict {
  if (!reported) return { agreed: edits, disputes: [] };
  const lines = new LineCursor(text);
  const keyOf = (start: TextPosition, end: TextPosition): string =>
    `${start.line}:${start.column}:${end.line}:${end.column}`;
  const unmatched = new Map(reported.map((match) => [keyOf(match.start, match.end), match]));
  const verdict: Verdict = { agreed: [], disputes: [] };
  for (const edit of edits) {
    if (unmatched.delete(keyOf(lines.positionAt(edit.start), lines.positionAt(edit.end)))) verdict.agreed.push(edit);
    else verdict.disputes.push({ hit: lines.createHit(edit.start, edit.end), reason: 'only JavaScript' });
  }
  if (unmatched.size === 0) return verdict;
  const lineStarts = [0, ...Array.from(replaceLoneCr(text).matchAll(/\n/g), ({ index }) => index + 1)];
  const offsetOf = ({ line, column }: TextPosition): number => (lineStarts[line] ?? text.length) + column;
  for (const { start, end } of unmatched.values()) {
    verdict.disputes.push({ hit: lines.createHit(offsetOf(start), offsetOf(end)), reason: 'only ripgrep' });
  }
  return verdict;
}

/** Puts given edits in order. Of two that overlap, the one that starts first, or else the longer, is kept. */
function untangle(edits: readonly Edit[], text: string): Verdict {
  const lines = new LineCursor(text);
  const endingAt = endingsOf(text);
  const verdict: Verdict = { agreed: [], disputes: [] };
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = verdict.agreed.at(-1);
    const overlaps = last && (edit.start < last.end || edit.start === last.start);
    if (overlaps) verdict.disputes.push({ hit: lines.createHit(edit.start, edit.end), reason: 'overlap' });
    else verdict.agreed.push(withEndings(edit, text, endingAt));
  }
  return verdict;
}
