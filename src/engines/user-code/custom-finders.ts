import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import * as vscode from 'vscode';
import { expandHome } from '../../base/paths/home';
import { readSettings } from '../../base/settings/settings';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import { type Custom, FINDER_FILE, type Home, Shelf, type Working, withoutDuplicates } from './finder-folder';
import { shortForm } from './validate-definition';

/**
 * How often an open picker looks for changes. Unlike watchers, looking also covers folders that do not exist yet,
 * helpers anywhere on the disk, settings and trust, and it costs nothing while no custom finder is open.
 */
const LOOK_MS = 400;

/** The custom finders of the workspace, the user and other extensions. No file is read before the first use. */
export class CustomFinders {
  private readonly shelf = new Shelf(new Map([['vscode', vscode]]));
  private readonly registered = new Map<string, Working>();
  /** The faults of the last listing, which the user has been told of. */
  private told = new Set<string>();
  private saves: vscode.Disposable | undefined;

  constructor(private readonly log: vscode.LogOutputChannel) {}

  /** As they are on disk now. A new fault is reported, once. */
  list(): Custom[] {
    this.saves ??= vscode.workspace.onDidSaveTextDocument(({ fileName }) => FINDER_FILE.test(fileName) && this.list());
    const customs = withoutDuplicates([...this.shelf.list(homes()), ...this.registered.values()]);
    const faults = customs.flatMap((custom) => ('fault' in custom && !custom.untrusted ? custom.fault : []));
    for (const fault of faults.filter(({ message }) => !this.told.has(message))) this.report(fault);
    this.told = new Set(faults.map(({ message }) => message));
    return customs;
  }

  /** Throws if there is none, naming the broken files, since it may be one of them. */
  named(id: string): Working {
    const customs = this.list();
    const found = customs.find((custom): custom is Working => 'id' in custom && custom.id === id);
    if (found) return found;
    const faults = customs.flatMap((custom) => ('fault' in custom ? custom.fault.message : []));
    throw new Error(`There is no finder "${id}".${faults.length > 0 ? ` Not loaded: ${faults.join(' · ')}` : ''}`);
  }

  retry(): void {
    this.shelf.retry();
  }

  register(finder: unknown): vscode.Disposable {
    const definition = shortForm(finder);
    const { id } = definition;
    if (this.registered.has(id)) throw new Error(`Duplicate id "${id}": a finder is already registered with it.`);
    this.registered.set(id, { id, definition });
    return new vscode.Disposable(() => this.registered.delete(id));
  }

  /** Calls `changed` when any finder, or the one with this id, has come, gone or changed. */
  watch(changed: () => void, id?: string): vscode.Disposable {
    const look = (): unknown[] => {
      const customs = this.list();
      const watched = customs.filter((custom) => id === undefined || ('id' in custom && custom.id === id));
      return (watched.length > 0 ? watched : customs).map((custom) => ('id' in custom ? custom : custom.fault.message));
    };
    let seen = look();
    const timer = setInterval(() => {
      const [before, now] = [seen, look()];
      seen = now;
      if (now.length !== before.length || now.some((each, at) => each !== before[at])) changed();
    }, LOOK_MS);
    return new vscode.Disposable(() => clearInterval(timer));
  }

  dispose(): void {
    this.saves?.dispose();
  }

  private report(fault: Error): void {
    this.log.error(fault);
    void vscode.window.showErrorMessage(fault.message, 'Show Output').then((chosen) => chosen && this.log.show());
  }
}

/** Those of the workspace folders, then the user's. */
export function homes(): Home[] {
  const trusted = vscode.workspace.isTrusted;
  const own = readSettings().customFinders.folder.trim();
  return [
    ...listWorkspaceRoots().map(({ path }) => ({ path: join(path, '.vscode', 'code-telescope'), root: path, trusted })),
    ...(own ? [{ path: resolve(homedir(), expandHome(own)), trusted: true }] : []),
  ];
}
