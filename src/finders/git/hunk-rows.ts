// This module lists the hunks of a repository at their lines in the editor, and builds their rows.
import { readFile } from 'node:fs/promises';
import type * as vscode from 'vscode';
import { computeDigest } from '../../base/text/digest';
import { decodeFile } from '../../base/text/encoding';
import { createExcerpt } from '../../base/text/positions';
import { listOpenDocuments } from '../../base/workspace/editors';
import { getFileEncoding } from '../../base/workspace/encodings';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Item, Request } from '../../contract/finder';
import { createHitRow, type Located } from '../../contract/rows';
import { fileUri } from '../../engines/git/diff-editor';
import { groupByPath, type Hunk } from '../../engines/git/hunks/hunk';
import { decodeHunk, type HunkMatch, type HunkText } from '../../engines/git/hunks/hunk-text';
import { readHunks } from '../../engines/git/hunks/read-hunks';
import { compareTexts, type LineEdit, listLineEdits, mapLine } from '../../engines/git/line-map';
import { findHeaderValue } from '../../engines/git/parse-diff';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import { joinWithDots } from './rows';
import { getStatusIcon } from './status-rows';

/** A hunk with all that its row needs, whatever the query. Its id stays the same when it is staged or unstaged. */
export interface ListedHunk extends Item {
  repository: NamedRepository;
  hunk: Hunk;
  content: HunkText;
  uri: vscode.Uri;
  displayPath: string;
  /** Follows a line of the hunk's new version to the editor. */
  toEditorLine(line: number): number;
}

export type HunkRow = Located & { listed: ListedHunk; shownText?: string };

const DESCRIPTIONS: Partial<Record<Hunk['kind'], string>> = {
  lines: '',
  binary: 'binary or large file',
  link: 'symbolic link',
  type: 'type changed',
};

/** Lists the hunks by path, and in each file from the top. The `text` of each says what kind of change it is. */
export async function listHunks(repository: NamedRepository, request: Request): Promise<ListedHunk[]> {
  const unsaved = new Map(listOpenDocuments().flatMap((each) => (each.isDirty ? [[String(each.uri), each]] : [])));
  const files: ListedHunk[][] = [];
  for (const [path, hunks] of groupByPath(await readHunks(repository, request))) {
    const uri = fileUri(repository, path);
    const displayPath = toDisplayPath(uri);
    const document = unsaved.get(String(uri));
    const unsavedEdits = document ? await findUnsavedEdits(repository, document, request.signal) : [];
    const unstagedEdits = listLineEdits(
      hunks.flatMap(({ staged, kind, parts }) => (!staged && kind === 'lines' ? parts : [])),
    );
    const listed = hunks.map((hunk): ListedHunk => {
      const content = decodeHunk(hunk, () => getFileEncoding(uri));
      const identity = hunk.kind === 'lines' ? computeDigest(hunk.parts[0]?.lines.join('\n') ?? '') : hunk.kind;
      return {
        id: `${displayPath} ${identity === 'untracked' ? 'added' : identity}`,
        text: describeKind(repository, hunk),
        repository,
        hunk,
        content,
        uri,
        displayPath,
        toEditorLine: (line) => mapLine(unsavedEdits, hunk.staged ? mapLine(unstagedEdits, line).start : line).start,
      };
    });
    const getFirstLine = ({ content, toEditorLine }: ListedHunk): number =>
      content.changedLines[0] ? toEditorLine(content.changedLines[0].line) : -1;
    files.push(listed.sort((a, b) => getFirstLine(a) - getFirstLine(b) || a.text.localeCompare(b.text)));
  }
  return files.flat();
}

/** A row shows one changed line of its hunk, or else says what kind of change the hunk is. */
export function createHunkRow(listed: ListedHunk, { shown, span }: HunkMatch): HunkRow {
  const { id, text: description, hunk, content, uri, displayPath } = listed;
  const text = shown ? shown.text : description;
  const indent = text.search(/\S|$/);
  const [from, to] = span ?? [indent, indent];
  const line = shown ? listed.toEditorLine(shown.line) : 0;
  // The columns of a removed line say nothing about the line that is there now.
  const [startColumn = 0, endColumn = 0] = shown?.sign === '+' ? [from, to] : [];
  const row = createHitRow(uri, displayPath, {
    start: { line, column: startColumn },
    end: { line, column: endColumn },
    ...createExcerpt(text, from, to),
  });
  const removed = content.changedLines.filter(({ sign }) => sign === '-').length;
  const added = content.changedLines.length - removed;
  const marks = row.marks?.filter(({ span: [start, end] }) => start < end) ?? [];
  if (shown?.sign === '-' && row.place) marks.push({ span: [row.place.end, row.text.length], style: 'removed' });
  return {
    ...row,
    id,
    marks,
    place: row.place && { ...row.place, isMessage: !shown },
    detail: joinWithDots(shown && description, hunk.staged && 'staged'),
    badge: [added && `+${added}`, removed && `−${removed}`].filter(Boolean).join(' '),
    ...getStatusIcon({ kind: hunk.kind, staged: hunk.staged, unstaged: !hunk.staged }),
    listed,
    shownText: shown?.text,
  };
}

function describeKind(repository: NamedRepository, { kind, oldPath, file }: Hunk): string {
  if (kind === 'renamed' && oldPath) return `renamed from ${toDisplayPath(fileUri(repository, oldPath))}`;
  if (kind !== 'mode' || !file) return DESCRIPTIONS[kind] ?? kind;
  return findHeaderValue(file, 'new mode') === '100755' ? 'made executable' : 'no longer executable';
}

/** Returns the edits from the file on disk to the text in its editor. */
async function findUnsavedEdits(
  repository: NamedRepository,
  document: vscode.TextDocument,
  signal: AbortSignal,
): Promise<LineEdit[]> {
  const bytes = await readFile(document.uri.fsPath).catch(() => undefined);
  const saved = bytes && decodeFile(bytes, document.encoding);
  return saved === undefined ? [] : compareTexts(repository, [saved, document.getText()], signal);
}
