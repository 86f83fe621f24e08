import type { Commands } from '../../base/commands/commands';
import type { PickerControl } from '../../contract/picker-control';
import { listMenuFolders } from '../common/menu-targets';

export function fileCommands(picker: PickerControl): Commands {
  return {
    findInFolder: async (clicked, selected) =>
      picker.open('file', { paths: await listMenuFolders(clicked, selected, picker) }),
  };
}
