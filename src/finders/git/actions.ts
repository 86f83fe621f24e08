// This module holds the actions that several git finders offer.
import * as vscode from 'vscode';
import type { ActionInfo } from '../../../shared/actions';
import { formatCount } from '../../../shared/format';
import type { Action, Item, Picker } from '../../contract/finder';
import { shortenHash } from '../../engines/git/run-git';

export const OPEN_DIFF: ActionInfo = {
  id: 'openDiff',
  title: 'Open in the diff editor',
  keys: ['alt+o'],
  hint: 'diff',
};

export const STAGE_KEY = { id: 'stage', keys: ['alt+s'], hint: 'stage' };
export const UNSTAGE_KEY = { id: 'unstage', keys: ['alt+r'], hint: 'unstage' };

export const COPY_HASH: Action<Item & { hash: string }> = {
  id: 'copyHash',
  title: 'Copy the hash',
  keys: ['alt+c'],
  hint: 'copy hash',
  async run(items, picker) {
    await vscode.env.clipboard.writeText(items.map(({ hash }) => hash).join('\n'));
    const [first] = items;
    picker.say(
      `Copied ${first && items.length === 1 ? shortenHash(first.hash) : formatCount(items.length, 'hash', 'hashes')}.`,
    );
  },
};

/** Applies a change to each item until git refuses one, and then refreshes the picker, also after a refusal. */
export async function changeEachAndRefresh<T>(
  items: Iterable<T>,
  picker: Pick<Picker, 'refresh'>,
  change: (item: T) => Promise<void>,
): Promise<void> {
  try {
    for (const item of items) await change(item);
  } finally {
    picker.refresh();
  }
}
