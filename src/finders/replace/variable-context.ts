// Reads from VS Code what the variables of a saved search stand for.

import * as vscode from 'vscode';
import { getContributedUri, listContributions, readJsonOrPlist } from '../../base/extensions/contributions';
import { askForText } from '../../base/ui/dialogs';
import { isRecord } from '../../base/values/records';
import { listWorkspaceRoots, locateInWorkspace } from '../../base/workspace/roots';
import type { SavedSearch } from '../../engines/replace/formats/saved-search';
import type { EditorState, VariableContext } from '../../engines/replace/formats/variables';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { getSelectionSpans } from './editor-edits';

/** Asks the search's questions. The editor is read last, so that its text and selections are current. */
export async function readVariableContext(
  search: SavedSearch,
  editor: vscode.TextEditor | undefined,
  resultsFiles: readonly string[],
): Promise<VariableContext> {
  const answers: Record<string, string> = {};
  for (const question of search.questions)
    answers[question] = await askForText(`Text for ${question.split('.').at(-1)}`);
  const argsJson = JSON.stringify(search.args);
  // In a browser, reading the clipboard asks the user for permission.
  const clipboard = argsJson.includes('${CLIPBOARD}') ? await vscode.env.clipboard.readText() : undefined;
  const comments = editor && (await readCommentTokens(editor.document.languageId));
  const path = editor?.document.uri.fsPath ?? '';
  // A notebook cell or a git diff has the path of its file, under another scheme.
  const root = (editor && locateInWorkspace(vscode.Uri.file(path))?.root) ?? listWorkspaceRoots()[0];
  return {
    answers,
    clipboard,
    editor: editor && { path, text: editor.document.getText(), selections: getSelectionSpans(editor), comments },
    workspaceFolder: root?.path,
    isMultiRoot: listWorkspaceRoots().length > 1,
    resultsFiles: argsJson.includes('${resultsFiles}')
      ? [...new Set(resultsFiles.map((file) => getSearchFileUri({ path: file }).fsPath))]
      : undefined,
  };
}

async function readCommentTokens(languageId: string): Promise<EditorState['comments']> {
  const language = listContributions('languages').findLast(
    ({ id, configuration, comments }) => id === languageId && (configuration || comments),
  );
  const file = language?.configuration && getContributedUri({ ...language, path: language.configuration });
  const { comments } = (file && (await readJsonOrPlist(file).catch(() => undefined))) || language || {};
  const { lineComment, blockComment } = isRecord(comments) ? comments : {};
  const line = isRecord(lineComment) ? lineComment.comment : lineComment;
  const [blockStart, blockEnd] = Array.isArray(blockComment) ? blockComment.map(String) : [];
  return { line: typeof line === 'string' ? line : undefined, blockStart, blockEnd };
}
