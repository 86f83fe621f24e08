import * as vscode from 'vscode';
import type { Layout } from '../../shared/protocol';
import { readSettings } from '../base/settings/settings';
import type { Store } from '../base/store/store';
import type { Stores } from '../base/store/stores';
import { isRecord } from '../base/values/records';

/** Queries kept for each finder. */
const HISTORY_LENGTH = 100;
const DEFAULT_SPLIT = 0.48;

/** What the picker keeps between openings: each finder's queries, and how the user arranged the panes. */
export class Memory {
  private readonly queries: Store<Record<string, string[]>>;
  private readonly divider: Store<number>;
  /** The preview toggle holds until the window closes, or until its setting changes. */
  private toggled: { from: boolean; to: boolean } | undefined;

  constructor(stores: Stores) {
    this.queries = stores.workspace({ name: 'history', title: 'query history', version: 1, parse: parseQueries });
    this.divider = stores.global({ name: 'layout', title: 'layout', version: 1, parse: parseSplit });
  }

  history(finder: string): string[] {
    return this.queries.read()[finder] ?? [];
  }

  keepQuery(finder: string, query: string): void {
    if (!query.trim()) return;
    this.queries.tryUpdate((all) => {
      const others = (all[finder] ?? []).filter((earlier) => earlier !== query);
      return { ...all, [finder]: [query, ...others].slice(0, HISTORY_LENGTH) };
    });
  }

  layout(): Layout {
    const { promptPosition, preview } = readSettings();
    const tabSize = vscode.workspace.getConfiguration('editor').get('tabSize');
    return {
      prompt: promptPosition,
      preview: this.toggled?.from === preview ? this.toggled.to : preview,
      split: this.divider.read(),
      tabSize: typeof tabSize === 'number' ? tabSize : 4,
    };
  }

  keepLayout({ preview, split }: Pick<Layout, 'preview' | 'split'>): void {
    this.toggled = { from: readSettings().preview, to: preview };
    this.divider.tryUpdate(() => split);
  }
}

function parseQueries(stored: unknown): Record<string, string[]> {
  const texts = (list: unknown): string[] =>
    Array.isArray(list) ? list.filter((each) => typeof each === 'string') : [];
  return Object.fromEntries(Object.entries(isRecord(stored) ? stored : {}).map(([id, list]) => [id, texts(list)]));
}

function parseSplit(stored: unknown): number {
  return typeof stored === 'number' && stored > 0 && stored < 1 ? stored : DEFAULT_SPLIT;
}
