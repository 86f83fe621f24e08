import * as vscode from 'vscode';
import type { Store } from '../store/store';
import type { Stores } from '../store/stores';
import { getActiveUri } from './editors';
import { addVisit, computeFrecency, parseVisits, type Visit } from './frecency';

/** Records which files the user has visited, because VS Code has no API for its own history. */
export class Visits {
  private readonly store: Store<Visit[]>;
  private readonly listeners: vscode.Disposable[];
  private lastFile = getActiveFile();

  constructor(stores: Stores) {
    this.store = stores.workspace({ name: 'visits', title: 'list of recent files', version: 1, parse: parseVisits });
    const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
    this.listeners = [
      onDidChangeTabs(() => this.recordActiveFile()),
      onDidChangeTabGroups(() => this.recordActiveFile()),
    ];
    // The file that the window opened with counts too, but the write is put off so that it does not slow activation.
    const first = this.lastFile;
    if (first) setImmediate(() => this.recordVisit(first));
  }

  /** Lists the visits, with the most recent first. */
  listRecent(): Visit[] {
    return this.store.read();
  }

  /** Scores each visited file's URI from 0 to 1 by frecency. The file that the user was in before `current` gets 1. */
  computeBoosts(current?: vscode.Uri): Map<string, number> {
    const visits = this.store.read();
    const previous = visits.find(({ uri }) => uri !== current?.toString());
    return computeFrecency(visits, Date.now(), previous);
  }

  forget(uris: readonly string[]): void {
    this.store.update((visits) => visits.filter(({ uri }) => !uris.includes(uri)));
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  /** Returning to a file from a tab that is not a file, such as the picker's, does not count as a visit. */
  private recordActiveFile(): void {
    const file = getActiveFile();
    if (!file || file === this.lastFile) return;
    this.lastFile = file;
    this.recordVisit(file);
  }

  private recordVisit(file: string): void {
    this.store.tryUpdate((visits) => addVisit(visits, file, Date.now()));
  }
}

function getActiveFile(): string | undefined {
  const uri = getActiveUri();
  return uri?.scheme === 'file' ? uri.toString() : undefined;
}
