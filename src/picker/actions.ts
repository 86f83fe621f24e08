import * as vscode from 'vscode';
import type { ActionId } from '../../shared/actions';
import { getErrorMessage } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { confirm } from '../base/ui/dialogs';
import { openLocation } from '../base/workspace/open-location';
import { toDisplayPath } from '../base/workspace/roots';
import type { Item, Location } from '../contract/finder';
import type { CommonAction, OpenPicker } from '../contract/picker-control';
import { listFilesOf, requireLocations } from '../contract/rows';

/** Opening more editors than this at once is asked about first. */
const OPEN_WITHOUT_ASKING = 30;

/** The actions that the picker has by itself. Finder families register the others. */
export const OWN_ACTIONS: Partial<Record<ActionId, CommonAction>> = {
  async accept(items, picker) {
    const { source } = picker;
    if (!source.accept) return openRows(items, picker, false);
    if (!(await confirmIfMany(items.length, 'row'))) return;
    for (const item of items) await source.accept(item, picker);
    await picker.close();
  },

  openBeside: (items, picker) => openRows(items, picker, true),

  async copyPaths(items, picker) {
    const lines = new Set(items.map(({ location, text }) => (location ? toDisplayPath(location.uri) : text)));
    await vscode.env.clipboard.writeText([...lines].join('\n'));
    picker.say(`Copied ${formatCount(lines.size, items[0]?.location ? 'path' : 'row')}.`);
  },
};

async function openRows(items: Item[], picker: OpenPicker, beside: boolean): Promise<void> {
  const files = listFilesOf(items).length;
  if (!(await confirmIfMany(files, 'file'))) return;
  // An editor has one caret to give, so each file opens at its first row.
  const firsts = new Map<string, Location>();
  for (const { location } of requireLocations(items)) {
    if (!firsts.has(location.uri.toString())) firsts.set(location.uri.toString(), location);
  }
  await picker.closeInto(async (command) => {
    const failures: string[] = [];
    let opened = 0;
    for (const location of firsts.values()) {
      try {
        const viewColumn = beside && opened === 0 ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
        await openLocation(location, { viewColumn, keep: files > 1, command });
        opened++;
      } catch (error) {
        failures.push(getErrorMessage(error));
      }
    }
    // With nothing to go to, the picker stays and shows why.
    if (opened === 0) throw new Error(failures.join(' '));
    if (failures.length > 0) void vscode.window.showErrorMessage(failures.join(' '));
  });
}

async function confirmIfMany(amount: number, what: string): Promise<boolean> {
  return amount <= OPEN_WITHOUT_ASKING || confirm(`Open ${formatCount(amount, what)}?`, 'Open');
}
