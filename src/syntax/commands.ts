import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { ask } from '../ask';
import type { Commands } from '../commands';
import { SCRIPTS_FOLDER, ScriptResults, scriptFinder } from '../finders/code/script-results';
import type { Telescope } from '../picker/telescope';
import type { Services } from '../services';
import { locate, workspaceRoots } from '../workspace/roots';
import { indexFolder } from './functions';
import { removeShards } from './functions/store';
import { SCAFFOLD } from './script/scaffold';

export function syntaxCommands({ open, stores }: Services, telescope: Telescope): Commands {
  return {
    async 'functions.rebuild'() {
      await telescope.session?.close();
      await removeShards(indexFolder(stores.folder));
      open('functions');
    },

    async 'script.new'() {
      const root = (telescope.editor && locate(telescope.editor.document.uri)?.root) ?? workspaceRoots()[0];
      if (!root) throw new Error('Open a folder to keep the script in.');
      const uriFor = (name: string): vscode.Uri =>
        vscode.Uri.joinPath(root.uri, SCRIPTS_FOLDER, `${name.trim()}.jsps.ts`);
      const name = await ask('Name of the script search', '', (text) => {
        if (!text.trim() || /[\\/:*?"<>|]/.test(text)) return 'Give a name that a file can have.';
        return existsSync(uriFor(text).fsPath) ? 'There is a script of that name.' : undefined;
      });
      await vscode.workspace.fs.writeFile(uriFor(name), Buffer.from(SCAFFOLD));
      await vscode.window.showTextDocument(uriFor(name));
    },

    'script.run'() {
      const { document } = telescope.neededEditor;
      // An untitled editor has no name to tell its language by.
      if (!document.isUntitled && !/^(java|type)script/.test(document.languageId))
        throw new Error('Open a script search first: a *.jsps.ts file.');
      open(scriptFinder(document));
    },

    'script.export'() {
      const { session } = telescope;
      if (!(session?.source instanceof ScriptResults)) throw new Error('Run a script search first.');
      return session.source.export(session);
    },
  };
}
