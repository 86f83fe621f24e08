import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import * as vscode from 'vscode';
import { expandHome } from '../../base/paths/home';
import { readSettings } from '../../base/settings/settings';
import { listWorkspaceRoots } from '../../base/workspace/roots';
import {
  FINDER_FILE_PATTERN,
  FinderFolder,
  type FinderFolderInfo,
  type ListedFinder,
  type LoadedFinder,
  markDuplicatesAsBroken,
} from './finder-folder';
import { validateShortForm } from './validate-definition';

const PROVIDED_MODULES = new Map([['vscode', vscode]]);

/**
 * An open picker polls for changes at this interval. Unlike file watchers, polling also covers folders that do not
 * exist yet, required files anywhere on the disk, settings and workspace trust. It costs nothing while no custom finder
 * is open.
 */
const POLL_INTERVAL_MS = 400;

/** Holds the custom finders of the workspace, the user and other extensions. It reads no file before its first use. */
export class CustomFinders {
  private folders = new Map<string, FinderFolder>();
  private readonly registered = new Map<string, LoadedFinder>();
  /** The messages of the errors in the last listing, which the user has already been shown. */
  private reportedMessages = new Set<string>();
  private saveListener: vscode.Disposable | undefined;

  constructor(private readonly log: vscode.LogOutputChannel) {}

  /** Lists the finders as they are on disk now, and reports each new error once. */
  list(): ListedFinder[] {
    this.saveListener ??= vscode.workspace.onDidSaveTextDocument(
      ({ fileName }) => FINDER_FILE_PATTERN.test(fileName) && this.list(),
    );
    const finders = markDuplicatesAsBroken([...this.listFromFolders(), ...this.registered.values()]);
    const errors = finders.flatMap((finder) => ('error' in finder && !finder.untrusted ? finder.error : []));
    for (const error of errors.filter(({ message }) => !this.reportedMessages.has(message))) this.reportError(error);
    this.reportedMessages = new Set(errors.map(({ message }) => message));
    return finders;
  }

  /** Returns the finder with an id. If there is none, the error names the broken files, since one may define it. */
  getById(id: string): LoadedFinder {
    const finders = this.list();
    const found = finders.find((finder): finder is LoadedFinder => 'id' in finder && finder.id === id);
    if (found) return found;
    const errors = finders.flatMap((finder) => ('error' in finder ? finder.error.message : []));
    throw new Error(`There is no finder "${id}".${errors.length > 0 ? ` Not loaded: ${errors.join(' · ')}` : ''}`);
  }

  /** Makes the next listing run the broken files again. */
  retry(): void {
    for (const folder of this.folders.values()) folder.retry();
  }

  /** Adds a finder that another extension provides. */
  register(finder: unknown): vscode.Disposable {
    const definition = validateShortForm(finder);
    const { id } = definition;
    if (this.registered.has(id)) throw new Error(`Duplicate id "${id}": a finder is already registered with it.`);
    this.registered.set(id, { id, definition });
    return new vscode.Disposable(() => this.registered.delete(id));
  }

  /** Calls `onChange` when a finder is added, removed or changed. With an id, it watches only that finder. */
  watch(onChange: () => void, id?: string): vscode.Disposable {
    const takeSnapshot = (): unknown[] => {
      const finders = this.list();
      const watched = finders.filter((finder) => id === undefined || ('id' in finder && finder.id === id));
      return (watched.length > 0 ? watched : finders).map((finder) => ('id' in finder ? finder : finder.error.message));
    };
    let snapshot = takeSnapshot();
    const timer = setInterval(() => {
      const [previous, current] = [snapshot, takeSnapshot()];
      snapshot = current;
      if (current.length !== previous.length || current.some((entry, index) => entry !== previous[index])) onChange();
    }, POLL_INTERVAL_MS);
    return new vscode.Disposable(() => clearInterval(timer));
  }

  dispose(): void {
    this.saveListener?.dispose();
  }

  /** Lists the finders of each folder once, and forgets the folders that are no longer in use. */
  private listFromFolders(): ListedFinder[] {
    const previous = this.folders;
    this.folders = new Map();
    return listFinderFolders().flatMap(({ path, ...options }) => {
      if (this.folders.has(path)) return [];
      const folder = previous.get(path) ?? new FinderFolder(path, PROVIDED_MODULES);
      this.folders.set(path, folder);
      return folder.list(options);
    });
  }

  private reportError(error: Error): void {
    this.log.error(error);
    void vscode.window.showErrorMessage(error.message, 'Show Output').then((chosen) => chosen && this.log.show());
  }
}

/** Lists the folders that may hold custom finders: one in each workspace folder, and then the user's own. */
export function listFinderFolders(): FinderFolderInfo[] {
  const trusted = vscode.workspace.isTrusted;
  const userFolder = readSettings().customFinders.folder.trim();
  return [
    ...listWorkspaceRoots().map(({ path }) => ({ path: join(path, '.vscode', 'code-telescope'), root: path, trusted })),
    ...(userFolder ? [{ path: resolve(homedir(), expandHome(userFolder)), trusted: true }] : []),
  ];
}
