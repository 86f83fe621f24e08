import type { Commands } from '../../base/commands/commands';
import type { PickerControl } from '../../contract/picker-control';
import { type Located, requireLocations } from '../../contract/rows';
import type { ResultsView } from './results-view';

export function resultsCommands(picker: PickerControl, results: ResultsView): Commands {
  picker.registerAction('sendToResults', async (items, open) => {
    const title = [open.title, open.state.query].filter(Boolean).join(': ');
    const rows = requireLocations(items);
    await open.close();
    await results.show(title, rows);
  });
  return {
    'results.next': () => results.step(1),
    'results.previous': () => results.step(-1),
    'results.clear': () => results.show('', []),
    'results.open': (row) => results.openRow(row as Located),
  };
}
