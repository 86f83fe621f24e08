import { basename } from 'node:path';
import { parseCellPath, stripCellName } from '../../../base/text/cell-path';
import { computeDigest } from '../../../base/text/digest';
import { replaceLoneCr } from '../../../base/text/line-ends';
import { isJupyterPath } from '../../../base/text/notebook';
import { type Hit, LineCursor } from '../../../base/text/positions';
import { applyEdits, dropNoOpEdits, type Edit } from '../edits/edit';
import { normalizeToLf } from '../edits/line-endings';
import { formatUnifiedDiff } from '../edits/unified-diff';
import { decodeContent, encodeEdited, type FileContent } from '../files/content';
import { checkWritable, getFileIdentity, readFile, statIfExists } from '../files/disk';
import { checkDocumentEdits, checkEncodingIsKnown, checkNoMatchIsHidden } from '../files/encoding-checks';
import { type Skip, SkipError, skipAsChanged, skipForError } from '../files/skip';
import { computeEdits, createRuleFilter, type Rule } from '../matching/rule';
import { compareWithRipgrep, type Dispute, dropOverlappingEdits } from './disputes';
import { mapForTimeSlice } from './time-slice';

/** A row shows at most this many characters of new text. */
const ROW_TEXT_LENGTH = 240;

export interface FileSource {
  /**
   * A file's absolute path, a cell's path from `buildCellPath`, or the name by which `Editors` knows a document that
   * has no file.
   */
  path: string;
  /**
   * The path from the workspace folder, with `/`. Globs are matched against it and diffs show it. The default is the
   * file's name.
   */
  relative?: string;
  /** The encoding, as `buildConfiguredEncoding` writes it. A byte-order mark overrules it. */
  encoding?: string;
  /** The editor's text, if the file is open. A cell always has its text. */
  text?: string;
}

/** A file to plan. */
export interface PlanSource extends FileSource {
  /** All the matches that ripgrep reported in this file. Only those that JavaScript finds too are replaced. */
  ripgrepMatches?: readonly Pick<Hit, 'start' | 'end'>[];
  /** Whether `ripgrepMatches` holds only some matches, so that one that only JavaScript finds is no dispute. */
  isSubset?: boolean;
  /** Whether the settings mark the file as read-only, whatever its permissions. */
  isReadOnly?: boolean;
  /**
   * The edits to make instead of running the rules, in any order, and the digest of the text that a parser computed
   * them for.
   */
  given?: { edits: readonly Edit[]; digest: string };
}

/** A change is one replacement, which the picker shows as one row. */
export interface Change {
  /** The id is unique in the plan, and is the same for the same place whatever the new text is. */
  id: string;
  hit: Hit;
  /** The new text, cut short if it is long. */
  text: string;
}

export interface FilePlan extends FileSource {
  /** How many changes and disputes there are. The lists hold those that fit under the plan's cap on rows. */
  counts: { changes: number; disputes: number };
  changes: Change[];
  disputes: Dispute[];
  /**
   * The digest of the text that was planned. A file whose text has another digest by the time of the write is skipped.
   */
  digest: string;
  /** The identity is the same for all paths to one file or cell, so that a linked file is changed only once. */
  identity: string;
  /** The edits are absent if the rules are to be run again when the file is written. */
  edits?: Edit[];
}

interface PlanRequest {
  rules: readonly Rule[];
  sources: readonly PlanSource[];
  /** How many more rows are wanted, and how many more bytes of edits that no row shows are worth keeping. */
  budget: { rows: number; bytes: number };
}

/**
 * Returns a result for each leading source that fits in one time slice. The result is undefined where nothing matches.
 */
export function planFiles({ rules, sources, budget }: PlanRequest): (FilePlan | Skip | undefined)[] {
  const rulesFor = createRuleFilter(rules);
  return mapForTimeSlice(sources, (source) => {
    const fileRules = rulesFor(getRelativePath(source));
    const plan = fileRules.length > 0 || source.given ? planFile(source, fileRules, budget) : undefined;
    if (plan && 'counts' in plan) spendBudget(budget, plan);
    return plan;
  });
}

/** An edit takes about this many bytes of memory, apart from its text. */
const EDIT_BYTES = 80;

export function spendBudget(budget: PlanRequest['budget'], { changes, disputes, edits = [] }: FilePlan): void {
  budget.rows -= changes.length + disputes.length;
  budget.bytes -= edits.reduce((sum, edit) => sum + EDIT_BYTES + edit.text.length, 0);
}

export function toChangeId(path: string, { start }: Edit): string {
  return `${start}:${path}`;
}

export function getChangePath(id: string): string {
  return id.slice(id.indexOf(':') + 1);
}

export function diffFile({ file, edits }: { file: FileSource & { digest: string }; edits: readonly Edit[] }): string {
  const { text } = loadFile(file);
  if (computeDigest(text) !== file.digest) throw new Error(`${getRelativePath(file)} has changed since the search.`);
  return formatUnifiedDiff(getRelativePath(file), text, edits);
}

function planFile(
  source: PlanSource,
  rules: readonly Rule[],
  budget: PlanRequest['budget'],
): FilePlan | Skip | undefined {
  const { ripgrepMatches, isSubset, given, isReadOnly, ...file } = source;
  let loaded: LoadedFile;
  try {
    loaded = loadFile(file);
  } catch (error) {
    return skipForError(file.path, error);
  }
  const { text, stats, content } = loaded;
  const cell = parseCellPath(file.path);
  // The parsers that give edits read a lone CR as an LF.
  if (given && given.digest !== computeDigest(replaceLoneCr(text))) return skipAsChanged(file.path, 'search');
  const reviewed = given
    ? dropOverlappingEdits(given.edits, text)
    : compareWithRipgrep(computeEdits(rules, text), ripgrepMatches, text);
  const disputes = reviewed.disputes.filter(({ reason }) => !isSubset || reason !== 'only JavaScript');
  const edits = dropNoOpEdits(reviewed.agreed, text);
  try {
    if (edits.length + disputes.length === 0) {
      if (content)
        checkNoMatchIsHidden(
          content,
          rules.map(({ find }) => find),
        );
      return undefined;
    }
    if (isReadOnly) throw new SkipError('read-only', 'is read-only by the setting files.readonlyInclude');
    checkEdits(file, loaded, edits);
  } catch (error) {
    return skipForError(file.path, error);
  }
  const changes = toChanges(file.path, text, edits.slice(0, budget.rows));
  // Edits that a row shows must be kept, because a script may return something else next time. Edits that running the
  // rules again would not reproduce must be kept too.
  const keep = changes.length > 0 || given !== undefined || reviewed.disputes.length > 0 || budget.bytes > 0;
  return {
    ...file,
    counts: { changes: edits.length, disputes: disputes.length },
    changes,
    disputes: disputes.slice(0, budget.rows - changes.length),
    digest: computeDigest(text),
    identity: getFileIdentity(stripCellName(file.path), stats) + (cell ? ` cell ${cell.index}` : ''),
    edits: keep || cell ? edits : undefined,
  };
}

/** Throws a `SkipError` with the reason why a file cannot take these edits, if there is one. */
function checkEdits(
  { path, encoding = 'utf8' }: FileSource,
  { text, stats, content }: LoadedFile,
  edits: readonly Edit[],
): void {
  // A notebook is planned cell by cell, so the path of a whole notebook means that it could not be parsed.
  if (isJupyterPath(path)) throw new SkipError('failed', 'is not a valid notebook');
  if (stats) checkWritable(stripCellName(path), stats);
  if (content) {
    checkEncodingIsKnown(content, edits);
    encodeEdited(content, edits);
    return;
  }
  checkDocumentEdits(path, text, encoding, edits);
  // VS Code's editor gives every line the same ending, so it would accept edits of the endings and change nothing.
  if (edits.length > 0 && !parseCellPath(path) && normalizeToLf(applyEdits(text, edits)) === normalizeToLf(text))
    throw new SkipError('failed', 'is open, and its line ends can be changed only while it is closed');
}

interface LoadedFile {
  text: string;
  stats: ReturnType<typeof statIfExists>;
  /** The content is absent for an open document. */
  content?: FileContent;
}

function loadFile({ path, encoding, text }: FileSource): LoadedFile {
  if (text !== undefined) return { text, stats: statIfExists(stripCellName(path)) };
  const { bytes, stats } = readFile(path);
  const content = decodeContent(bytes, encoding);
  return { text: content.text, stats, content };
}

function getRelativePath({ path, relative }: FileSource): string {
  return relative ?? basename(path);
}

function toChanges(path: string, text: string, edits: readonly Edit[]): Change[] {
  const lines = new LineCursor(text);
  return edits.map((edit) => ({
    id: toChangeId(path, edit),
    hit: lines.createHit(edit.start, edit.end),
    text: edit.text.length > ROW_TEXT_LENGTH ? `${edit.text.slice(0, ROW_TEXT_LENGTH)}…` : edit.text,
  }));
}
