import * as vscode from 'vscode';
import { ask } from '../ask';
import type { Telescope } from '../picker/telescope';
import { contributed, fileOf, readData } from '../preview/contributions';
import { withProgress } from '../progress';
import { asLiteralQuery } from '../search/globs';
import type { Scope } from '../search/scope';
import { collect } from '../search/streams';
import { TextSearch } from '../search/text-search';
import { uriOf } from '../search/work-file';
import type { Services } from '../services';
import { isRecord } from '../store/store';
import { locate, workspaceRoots } from '../workspace/roots';
import { editEditor, rangeOf, selectionsOf } from './editors';
import {
  parseSavedSearch,
  resolveEditorSearch,
  resolveFilesSearch,
  type SavedSearch,
  type Step,
} from './formats/saved';
import type { Command, SearchKind } from './formats/saved-schema';
import type { Context, EditorState } from './formats/variables';
import { planFinder } from './plan-finder';
import { tellReplaced } from './selection';
import { filesToReplace, textQuery } from './sources';

/** Runs a saved search, from a keybinding's arguments or from the setting at `key`. It is checked before anything runs. */
export async function runSavedSearch(
  saved: { kind: SearchKind; value: unknown; key?: string },
  services: Services,
  telescope: Pick<Telescope, 'editor'>,
): Promise<void> {
  const search = parseSavedSearch(saved.kind, saved.value, { trusted: vscode.workspace.isTrusted, key: saved.key });
  const commanded = search.preCommands.length + search.postCommands.length > 0;
  // Settings can come from the workspace, and a command can run anything.
  if (commanded && saved.key && !vscode.workspace.isTrusted)
    throw new Error(`${saved.key} runs commands, which needs a trusted workspace.`);
  await runAll(search.preCommands);
  const { editor } = telescope;
  const answers: Record<string, string> = {};
  for (const question of search.questions) answers[question] = await ask(`Text for ${question.split('.').at(-1)}`);
  const context: Context = {
    answers,
    editor: editor && (await stateOf(editor)),
    workspaceFolder: ((editor && locate(editor.document.uri)?.root) ?? workspaceRoots()[0])?.path,
    // In a browser, reading it asks for leave.
    clipboard: JSON.stringify(search.args).includes('${CLIPBOARD}') ? await vscode.env.clipboard.readText() : undefined,
    resultsFiles: services.results.lastSearched.map((path) => locate(uriOf({ path }))?.path ?? path),
  };
  if (saved.kind === 'files') await acrossFiles(search, context, services);
  else await inEditor(search, context, editor, services);
  await runAll(search.postCommands);
}

async function inEditor(
  search: SavedSearch,
  context: Context,
  editor: Telescope['editor'],
  { engine }: Services,
): Promise<void> {
  const { spans, patterns, rules } = resolveEditorSearch(search, context);
  if (!editor) return;
  if (rules) {
    tellReplaced(
      await editEditor(editor, (text) =>
        withProgress('Replacing', (signal) => engine.edits(rules, text, spans, signal)),
      ),
    );
    return;
  }
  const { document } = editor;
  const matches = await withProgress('Searching', (signal) =>
    engine.matches(patterns, document.getText(), spans, signal),
  );
  const ranges = matches.map(([start, end]) => rangeOf(document, start, end));
  if (!ranges[0]) {
    void vscode.window.showInformationMessage('The search has no matches in this file.');
    return;
  }
  editor.selections = ranges.map(({ start, end }) => new vscode.Selection(start, end));
  editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

async function acrossFiles(search: SavedSearch, context: Context, { ripgrep, files, open }: Services): Promise<void> {
  const { steps, rule, replaceAll } = resolveFilesSearch(search, context);
  const texts = new TextSearch(ripgrep, files);
  const last = steps.at(-1) as Step;
  let paths: vscode.Uri[] | undefined;
  for (const step of steps.slice(0, -1)) {
    const scope = scopeOf(step, paths);
    const matched = await withProgress('Searching', (signal) =>
      collect(texts.files(textQuery(step.query), scope, { signal })),
    );
    paths = matched.map(uriOf);
  }

  const query = textQuery(last.query);
  const scope = scopeOf(last, paths);
  if (!rule) {
    const { text, ...toggles } = query;
    open('wsText', { ...toggles, ...scope, query: asLiteralQuery(text), ...fieldsOf(last) });
    return;
  }
  const title = search.args.title ?? 'Saved search';
  open(planFinder(title, (listener) => ({ rules: [rule], files: filesToReplace(texts, query, scope, listener) })));
  if (replaceAll) await vscode.commands.executeCommand('code-telescope.replace.apply');
}

function scopeOf({ include, exclude, onlyOpenEditors, useExcludes }: Step, paths: vscode.Uri[] | undefined): Scope {
  return { hidden: true, ignored: !useExcludes, openOnly: onlyOpenEditors, globs: { include, exclude }, paths };
}

/** A field with nothing in it stays hidden. */
function fieldsOf({ include, exclude }: Step): Record<string, string[] | undefined> {
  return { include: include.length > 0 ? include : undefined, exclude: exclude.length > 0 ? exclude : undefined };
}

async function runAll(commands: readonly Command[]): Promise<void> {
  for (const { command, args } of commands)
    await vscode.commands.executeCommand(command, ...(args === undefined ? [] : [args]));
}

async function stateOf(editor: vscode.TextEditor): Promise<EditorState> {
  const { document } = editor;
  const language = contributed('languages').findLast(
    ({ id, configuration }) => id === document.languageId && configuration,
  );
  const file = language?.configuration && fileOf({ ...language, path: language.configuration });
  const { comments } = (file && (await readData(file).catch(() => undefined))) || {};
  const { lineComment, blockComment } = isRecord(comments) ? comments : {};
  const line = isRecord(lineComment) ? lineComment.comment : lineComment;
  const [blockStart, blockEnd] = Array.isArray(blockComment) ? blockComment.map(String) : [];
  return {
    path: document.uri.fsPath,
    text: document.getText(),
    selections: selectionsOf(editor),
    comments: { line: typeof line === 'string' ? line : undefined, blockStart, blockEnd },
  };
}
