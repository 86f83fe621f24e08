// The common actions that need the host. The others never leave the page.
import * as vscode from 'vscode';
import type { ActionId } from '../../shared/actions';
import { messageOf } from '../../shared/errors';
import { count } from '../../shared/words';
import { confirm } from '../ask';
import { openLocation } from '../workspace/editors';
import { pathOf } from '../workspace/roots';
import type { Session } from './session';
import type { Item, Location } from './source';

/** Opening more editors than this at once is asked about first. */
const OPEN_WITHOUT_ASKING = 30;

type Verb = (items: Item[], session: Session) => Promise<unknown>;

const verbs: Partial<Record<ActionId, Verb>> = {
  async accept(items, session) {
    const { source } = session;
    if (!source.accept) return open(items, session, false);
    if (!(await mayOpen(items.length, 'row'))) return;
    for (const item of items) await source.accept(item, session);
    await session.close();
  },

  openBeside: (items, session) => open(items, session, true),

  async copyPaths(items, session) {
    const lines = new Set(items.map(({ location, text }) => (location ? pathOf(location.uri) : text)));
    await vscode.env.clipboard.writeText([...lines].join('\n'));
    session.say(`Copied ${count(lines.size, items[0]?.location ? 'path' : 'row')}.`);
  },

  async sendToResults(items, session) {
    const { finder, source, state, context } = session;
    const title = [source.title ?? finder.title, state.query].filter(Boolean).join(': ');
    const rows = located(items);
    await session.close();
    await context.results.show(title, rows);
  },

  async mark(items, session) {
    session.say(session.context.harpoon.add(located(items).map(({ location }) => location)));
  },

  async searchWithin(items, { context }) {
    context.open('wsText', { query: '', paths: filesOf(items) });
  },
};

export function commonAction(id: string): Verb {
  const verb = verbs[id as ActionId];
  if (!verb) throw new Error(`There is no action "${id}".`);
  return verb;
}

async function open(items: Item[], session: Session, beside: boolean): Promise<void> {
  const files = filesOf(items).length;
  if (!(await mayOpen(files, 'file'))) return;
  // An editor has one caret to give, so each file opens at its first row.
  const firsts = new Map<string, Location>();
  for (const { location } of located(items)) {
    if (!firsts.has(location.uri.toString())) firsts.set(location.uri.toString(), location);
  }
  await session.stage.close(async (command) => {
    const failures: string[] = [];
    let opened = 0;
    for (const location of firsts.values()) {
      try {
        const viewColumn = beside && opened === 0 ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
        await openLocation(location, { viewColumn, keep: files > 1, command });
        opened++;
      } catch (error) {
        failures.push(messageOf(error));
      }
    }
    // With nothing to go to, the picker stays and shows why.
    if (opened === 0) throw new Error(failures.join(' '));
    if (failures.length > 0) void vscode.window.showErrorMessage(failures.join(' '));
  });
}

async function mayOpen(amount: number, what: string): Promise<boolean> {
  return amount <= OPEN_WITHOUT_ASKING || confirm(`Open ${count(amount, what)}?`, 'Open');
}

function located(items: Item[]): (Item & { location: Location })[] {
  const rows = items.filter((item): item is Item & { location: Location } => item.location !== undefined);
  if (rows.length === 0) throw new Error('These rows are not in a file.');
  return rows;
}

function filesOf(items: Item[]): vscode.Uri[] {
  return [...new Map(located(items).map(({ location: { uri } }) => [uri.toString(), uri])).values()];
}
