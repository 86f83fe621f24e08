// This module adapts a custom finder to the picker's contract.

import * as vscode from 'vscode';
import type { ActionInfo } from '../../../shared/actions';
import { getRowLabel } from '../../../shared/row';
import { readSettings } from '../../base/settings/settings';
import { openLocation } from '../../base/workspace/open-location';
import { listWorkspaceRoots, locateInWorkspace } from '../../base/workspace/roots';
import type { Action, Context, FinderEntry, FinderInfo, Picker, Request, Source } from '../../contract/finder';
import { defineFinder } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { CustomFinders } from '../../engines/user-code/custom-finders';
import { FinderError } from '../../engines/user-code/errors';
import type { LoadedFinder } from '../../engines/user-code/finder-folder';
import { convertLongForm } from '../../engines/user-code/long-form';
import { readRowBatches } from '../../engines/user-code/row-batches';
import { withTimeout } from '../../engines/user-code/timeout';
import { parseActionKeys, type ShortForm } from '../../engines/user-code/validate-definition';
import { type CustomItem, createRowConverter, toLocation, toPreviewSpec } from './convert-values';

const NEEDS = { customFinders: CustomFinders };

/** The properties of a finder that the picker reads when it opens, and that cannot change while it is open. */
interface FinderOutline extends FinderInfo {
  actions: ActionInfo[];
  hasAccept: boolean;
}

export function createFinderEntry(loaded: LoadedFinder): FinderEntry {
  const outline = getOutline(toShortForm(loaded, undefined));
  return defineFinder({
    ...outline,
    needs: NEEDS,
    create: (context) => new CustomSource(loaded, outline, context) as Source,
  });
}

/** Runs the finder's latest code, and turns any error from that code into one that names the finder's file. */
class CustomSource implements Source<CustomItem> {
  readonly actions: Action<CustomItem>[];
  readonly accept: Source<CustomItem>['accept'];
  private readonly folder: string | undefined;
  private finder: ShortForm;

  constructor(
    private loaded: LoadedFinder,
    private readonly outline: FinderOutline,
    private readonly context: Context<typeof NEEDS>,
  ) {
    const activeRoot = context.editor && locateInWorkspace(context.editor.document.uri)?.root;
    this.folder = loaded.root ?? (activeRoot ?? listWorkspaceRoots()[0])?.path;
    this.finder = toShortForm(loaded, this.folder);
    this.actions = outline.actions.map((info, index) => ({
      ...info,
      run: (items, picker) => this.runAction(index, items, picker),
    }));
    this.accept = outline.hasAccept ? (item, picker) => this.acceptItem(item, picker) : undefined;
  }

  async *items({ query, signal, note }: Request): AsyncIterable<CustomItem[]> {
    if (!this.reloadFinder(query)) return;
    const toItem = createRowConverter(this.folder);
    const seconds = getTimeoutSeconds();
    const wait = <T>(result: T) => withTimeout('Listing the rows', result, seconds, signal);
    try {
      const rows = this.finder.items({ query, signal, folder: this.folder, note: (text) => note(String(text)) });
      for await (const batch of readRowBatches(rows, wait)) yield batch.map(toItem);
    } catch (error) {
      throw this.toFinderError(error);
    }
  }

  preview(item: CustomItem, signal: AbortSignal): Promise<PreviewSpec> {
    const createSpec = async (): Promise<PreviewSpec> => {
      const preview = await this.finder.preview?.(item.row, signal);
      if (preview !== undefined && preview !== null) return toPreviewSpec(preview, item.text, this.folder);
      return item.location ? { kind: 'file', ...item.location } : { kind: 'message', text: getRowLabel(item) };
    };
    return this.runFinderCode('The preview', createSpec, signal);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.context.customFinders.watch(refresh, this.outline.id);
  }

  /** Closes the picker first, so that the finder's code sees the user's editor as the active one. */
  private async acceptItem({ row }: CustomItem, picker: Picker): Promise<void> {
    await picker.close();
    await this.runFinderCode('Accepting the row', () => this.finder.accept?.(row));
  }

  private async runAction(index: number, items: CustomItem[], picker: Picker): Promise<void> {
    const action = this.finder.actions?.[index];
    const rows = items.map(({ row }) => row);
    const say = (text: string): void => picker.say(String(text));
    const publicPicker = { close: () => picker.close(), refresh: () => picker.refresh(), say };
    await this.runFinderCode(`"${action?.title}"`, () => action?.run(rows, publicPicker));
  }

  /** Switches to the finder's code on disk. If its outline has changed, opens a new picker and returns false. */
  private reloadFinder(query: string): boolean {
    const latest = this.context.customFinders.getById(this.outline.id);
    if (latest === this.loaded) return true;
    this.loaded = latest;
    this.finder = toShortForm(latest, this.folder);
    if (JSON.stringify(getOutline(this.finder)) === JSON.stringify(this.outline)) return true;
    this.context.open(createFinderEntry(latest), { query });
    return false;
  }

  private async runFinderCode<T>(description: string, run: () => T, signal?: AbortSignal): Promise<Awaited<T>> {
    try {
      return await withTimeout(description, run(), getTimeoutSeconds(), signal);
    } catch (error) {
      throw this.toFinderError(error);
    }
  }

  private toFinderError(error: unknown): FinderError {
    return new FinderError(this.loaded.file ?? this.loaded.id, error);
  }
}

function toShortForm({ definition }: LoadedFinder, folder: string | undefined): ShortForm {
  if (!('fuzzyAdapterType' in definition)) return definition;
  return convertLongForm(definition, {
    openFile: (path) => openLocation(toLocation({ path }, folder), { keep: true }),
    showMessage: (text) => void vscode.window.showInformationMessage(text),
  });
}

function getOutline({ id, title, placeholder, empty, live, keepOrder, accept, actions }: ShortForm): FinderOutline {
  return {
    id,
    title: title ?? id.replace('custom.', ''),
    placeholder,
    empty: empty ?? 'This finder has no rows to show.',
    live: Boolean(live),
    keepOrder: Boolean(keepOrder),
    hasAccept: Boolean(accept),
    actions: (actions ?? []).map((action, index) => ({
      id: `${id}.${action.id ?? index + 1}`,
      title: action.title,
      hint: action.title.toLowerCase(),
      keys: parseActionKeys(action),
    })),
  };
}

function getTimeoutSeconds(): number {
  return readSettings().customFinders.timeoutSeconds;
}
