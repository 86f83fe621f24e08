// A custom finder as the picker takes it.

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
import { Fault, inTime } from '../../engines/user-code/errors';
import type { Working } from '../../engines/user-code/finder-folder';
import { fromLongForm } from '../../engines/user-code/long-form';
import { slicesOf } from '../../engines/user-code/row-batches';
import { keysOf, type ShortForm } from '../../engines/user-code/validate-definition';
import { type CustomItem, itemMaker, locationOf, specOf } from './convert-values';

const NEEDS = { customFinders: CustomFinders };

/** All that the picker is told of a finder when it opens, and cannot be told later. */
interface Outline extends FinderInfo {
  actions: ActionInfo[];
  accepts: boolean;
}

export function entryOf(custom: Working): FinderEntry {
  const outline = outlineOf(shortFormOf(custom, undefined));
  return defineFinder({
    ...outline,
    needs: NEEDS,
    create: (context) => new CustomSource(custom, outline, context) as Source,
  });
}

/** Runs the finder's latest code, and turns whatever goes wrong in it into an error that names its file. */
class CustomSource implements Source<CustomItem> {
  readonly actions: Action<CustomItem>[];
  readonly accept: Source<CustomItem>['accept'];
  private readonly folder: string | undefined;
  private finder: ShortForm;

  constructor(
    private custom: Working,
    private readonly outline: Outline,
    private readonly context: Context<typeof NEEDS>,
  ) {
    const active = context.editor && locateInWorkspace(context.editor.document.uri)?.root;
    this.folder = custom.root ?? (active ?? listWorkspaceRoots()[0])?.path;
    this.finder = shortFormOf(custom, this.folder);
    this.actions = outline.actions.map((info, at) => ({
      ...info,
      run: (items, picker) => this.act(at, items, picker),
    }));
    this.accept = outline.accepts ? (item, picker) => this.select(item, picker) : undefined;
  }

  async *items({ query, signal, note }: Request): AsyncIterable<CustomItem[]> {
    if (!this.catchUp(query)) return;
    const itemOf = itemMaker(this.folder);
    const seconds = timeoutSeconds();
    const wait = <T>(answer: T) => inTime('Listing the rows', answer, seconds, signal);
    try {
      const rows = this.finder.items({ query, signal, folder: this.folder, note: (text) => note(String(text)) });
      for await (const slice of slicesOf(rows, wait)) yield slice.map(itemOf);
    } catch (error) {
      throw this.fault(error);
    }
  }

  preview(item: CustomItem, signal: AbortSignal): Promise<PreviewSpec> {
    const spec = async (): Promise<PreviewSpec> => {
      const given = await this.finder.preview?.(item.row, signal);
      if (given !== undefined && given !== null) return specOf(given, item.text, this.folder);
      return item.location ? { kind: 'file', ...item.location } : { kind: 'message', text: getRowLabel(item) };
    };
    return this.guard('The preview', spec, signal);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.context.customFinders.watch(refresh, this.outline.id);
  }

  /** The picker closes first, so that the finder's code meets the user's editor as the active one. */
  private async select({ row }: CustomItem, picker: Picker): Promise<void> {
    await picker.close();
    await this.guard('Accepting the row', () => this.finder.accept?.(row));
  }

  private async act(at: number, items: CustomItem[], picker: Picker): Promise<void> {
    const action = this.finder.actions?.[at];
    const rows = items.map(({ row }) => row);
    const say = (text: string): void => picker.say(String(text));
    const exposed = { close: () => picker.close(), refresh: () => picker.refresh(), say };
    await this.guard(`"${action?.title}"`, () => action?.run(rows, exposed));
  }

  /** Takes up the code that is on disk now. False if that needed a new picker, which then has opened. */
  private catchUp(query: string): boolean {
    const latest = this.context.customFinders.named(this.outline.id);
    if (latest === this.custom) return true;
    this.custom = latest;
    this.finder = shortFormOf(latest, this.folder);
    if (JSON.stringify(outlineOf(this.finder)) === JSON.stringify(this.outline)) return true;
    this.context.open(entryOf(latest), { query });
    return false;
  }

  private async guard<T>(what: string, run: () => T, signal?: AbortSignal): Promise<Awaited<T>> {
    try {
      return await inTime(what, run(), timeoutSeconds(), signal);
    } catch (error) {
      throw this.fault(error);
    }
  }

  private fault(error: unknown): Fault {
    return new Fault(this.custom.file ?? this.custom.id, error);
  }
}

function shortFormOf({ definition }: Working, folder: string | undefined): ShortForm {
  if (!('fuzzyAdapterType' in definition)) return definition;
  return fromLongForm(definition, {
    openFile: (path) => openLocation(locationOf({ path }, folder), { keep: true }),
    showMessage: (text) => void vscode.window.showInformationMessage(text),
  });
}

function outlineOf({ id, title, placeholder, empty, live, keepOrder, accept, actions }: ShortForm): Outline {
  return {
    id,
    title: title ?? id.replace('custom.', ''),
    placeholder,
    empty: empty ?? 'This finder has no rows to show.',
    live: Boolean(live),
    keepOrder: Boolean(keepOrder),
    accepts: Boolean(accept),
    actions: (actions ?? []).map((action, at) => ({
      id: `${id}.${action.id ?? at + 1}`,
      title: action.title,
      hint: action.title.toLowerCase(),
      keys: keysOf(action),
    })),
  };
}

function timeoutSeconds(): number {
  return readSettings().customFinders.timeoutSeconds;
}
