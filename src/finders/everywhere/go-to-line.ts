import * as vscode from 'vscode';
import { formatNumber } from '../../../shared/format';
import { type Context, Empty, type Item } from '../../contract/finder';
import { defineFinder } from '../../contract/registry';

export const GO_TO_LINE = defineFinder({
  id: 'line',
  title: 'Go to Line',
  empty: 'That is not a line number.',
  verb: 'go',
  live: true,
  create: (context) => ({ items: ({ query }) => [createLineRow(query, context)] }),
});

/** Reads `12`, `12:5` or `12,5`. A negative line counts from the end, and a line beyond the file means its last. */
function createLineRow(query: string, { editor }: Context): Item {
  if (!editor) throw new Empty('Open a file to go to a line in it.');
  const { document } = editor;
  const [, line, column] = /^(-?\d+)(?:\s*[:,]\s*(\d*))?\s*$/.exec(query) ?? [];
  if (line === undefined)
    throw new Empty(`Type a line from 1 to ${formatNumber(document.lineCount)}, or line:column. The last line is -1.`);
  const index = Number(line) < 0 ? document.lineCount + Number(line) : Number(line) - 1;
  const { lineNumber, text } = document.lineAt(Math.max(0, Math.min(document.lineCount - 1, index)));
  const at = new vscode.Position(lineNumber, Math.max(0, Math.min(text.length, Number(column || 1) - 1)));
  return {
    id: `${at.line}:${at.character}`,
    text: `Line ${at.line + 1}${column ? `, column ${at.character + 1}` : ''}`,
    detail: text.trim().slice(0, 200) || undefined,
    icon: 'arrow-right',
    location: { uri: document.uri, range: new vscode.Range(at, at) },
  };
}
