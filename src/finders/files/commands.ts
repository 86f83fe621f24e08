import { joinLines } from '../../../shared/prompt';
import type { Commands } from '../../base/commands/commands';
import type { PickerControl } from '../../contract/picker-control';
import { splitInlineGlobs } from '../../engines/search/globs';
import { listMenuFolders } from '../common/menu-targets';

export function fileCommands(picker: PickerControl): Commands {
  picker.registerAction('queryFiles', (_, { query }) =>
    picker.open('file', { query: joinLines(splitInlineGlobs(query).text) }),
  );
  return {
    findInFolder: async (clicked, selected) =>
      picker.open('file', { paths: await listMenuFolders(clicked, selected, picker) }),
  };
}
