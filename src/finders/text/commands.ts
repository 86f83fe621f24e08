import type { Commands } from '../../base/commands/commands';
import { withProgress } from '../../base/ui/progress';
import type { PickerControl } from '../../contract/picker-control';
import { listFilesOf } from '../../contract/rows';
import { asLiteralQuery } from '../../engines/search/globs';
import type { WorkspaceTextIndex } from '../../engines/text-index/workspace-text-index';
import { listMenuFolders, listMenuTargets } from '../common/menu-targets';

export function textCommands(picker: PickerControl, textIndex: WorkspaceTextIndex): Commands {
  picker.registerAction('searchWithin', (items) => picker.open('wsText', { query: '', paths: listFilesOf(items) }));
  picker.registerAction('queryText', (_, { query }) => picker.open('wsText', { query }));
  return {
    'textIndex.build': () =>
      withProgress('Indexing the text of the workspace', (signal, onProgress) =>
        textIndex.buildAll(signal, onProgress),
      ),
    searchWord() {
      const { document, selection } = picker.neededEditor;
      const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active) : selection;
      if (!range) throw new Error('There is no word at the caret.');
      const query = asLiteralQuery(document.getText(range).replace(/\r\n/g, '\n'));
      picker.open('wsText', { query, word: selection.isEmpty });
    },
    searchInFile: (clicked, selected) => picker.open('wsText', { paths: listMenuTargets(clicked, selected, picker) }),
    searchInFolder: async (clicked, selected) =>
      picker.open('wsText', { paths: await listMenuFolders(clicked, selected, picker) }),
  };
}
