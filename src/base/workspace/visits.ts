import * as vscode from 'vscode';
import type { Store } from '../store/store';
import type { Stores } from '../store/stores';
import { getActiveUri } from './editors';
import { addVisit, computeFrecency, parseVisits, type Visit } from './frecency';

/** Which files the user has been in. VS Code's own history has no API. */
export class Visits {
  private readonly store: Store<Visit[]>;
  private readonly listeners: vscode.Disposable[];
  private last = activeFile();

  constructor(stores: Stores) {
    this.store = stores.workspace({ name: 'visits', title: 'list of recent files', version: 1, parse: parseVisits });
    const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
    this.listeners = [onDidChangeTabs(() => this.look()), onDidChangeTabGroups(() => this.look())];
    // The file that the window opened with counts too, but its write has no place in activation.
    const first = this.last;
    if (first) setImmediate(() => this.record(first));
  }

  /** Most recent first. */
  listRecent(): Visit[] {
    return this.store.read();
  }

  /** From 0 to 1, by URI. */
  computeBoosts(): Map<string, number> {
    return computeFrecency(this.store.read(), Date.now());
  }

  forget(uris: readonly string[]): void {
    this.store.update((visits) => visits.filter(({ uri }) => !uris.includes(uri)));
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  /** Coming back from a tab that is no file, such as the picker's, is no visit. */
  private look(): void {
    const file = activeFile();
    if (!file || file === this.last) return;
    this.last = file;
    this.record(file);
  }

  private record(file: string): void {
    this.store.tryUpdate((visits) => addVisit(visits, file, Date.now()));
  }
}

function activeFile(): string | undefined {
  const uri = getActiveUri();
  return uri?.scheme === 'file' ? uri.toString() : undefined;
}
