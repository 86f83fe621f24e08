import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Commands } from '../../base/commands/commands';
import type { Stores } from '../../base/store/stores';
import { askForText } from '../../base/ui/dialogs';
import { listWorkspaceRoots, locateInWorkspace } from '../../base/workspace/roots';
import type { PickerControl } from '../../contract/picker-control';
import { getIndexFolder } from '../../engines/syntax/function-index';
import { removeShards } from '../../engines/syntax/functions/shards';
import { SCRIPT_TEMPLATE } from '../../engines/syntax/script/template';
import { createScriptResultsFinder, SCRIPTS_FOLDER, ScriptResults } from './script-results';

export function codeCommands(picker: PickerControl, stores: Stores): Commands {
  return {
    async 'functions.rebuild'() {
      await picker.current?.close();
      await removeShards(getIndexFolder(stores.folder));
      picker.open('functions');
    },

    async 'script.new'() {
      const root = (picker.editor && locateInWorkspace(picker.editor.document.uri)?.root) ?? listWorkspaceRoots()[0];
      if (!root) throw new Error('Open a folder to keep the script in.');
      const getScriptUri = (name: string): vscode.Uri =>
        vscode.Uri.joinPath(root.uri, SCRIPTS_FOLDER, `${name.trim()}.jsps.ts`);
      const name = await askForText('Name of the script search', '', (text) => {
        if (!text.trim() || /[\\/:*?"<>|]/.test(text)) return 'Give a name that a file can have.';
        return existsSync(getScriptUri(text).fsPath) ? 'There is a script of that name.' : undefined;
      });
      await vscode.workspace.fs.writeFile(getScriptUri(name), Buffer.from(SCRIPT_TEMPLATE));
      await vscode.window.showTextDocument(getScriptUri(name));
    },

    'script.run'() {
      const { document } = picker.neededEditor;
      // An untitled editor has no file name from which VS Code could tell its language.
      if (!document.isUntitled && !/^(java|type)script/.test(document.languageId))
        throw new Error('Open a script search first: a *.jsps.ts file.');
      picker.open(createScriptResultsFinder(document));
    },

    'script.export'() {
      const session = picker.current;
      if (!(session?.source instanceof ScriptResults)) throw new Error('Run a script search first.');
      return session.source.export(session);
    },
  };
}
