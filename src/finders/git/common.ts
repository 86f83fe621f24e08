// What the git finders share.
import * as vscode from 'vscode';
import type { ActionInfo } from '../../../shared/actions';
import { formatCount, formatSize } from '../../../shared/format';
import type { Action, Context, Item, Picker, Request } from '../../contract/finder';
import { gather } from '../../engines/git/collect-results';
import { fileBehind } from '../../engines/git/diff-editor';
import { PATCH_LIMIT_BYTES, type Patch } from '../../engines/git/patches';
import { short } from '../../engines/git/run-git';
import { type NamedRepository, repositories } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';

export interface GitItem extends Item {
  repository: NamedRepository;
}

export const OPEN_DIFF: ActionInfo = {
  id: 'openDiff',
  title: 'Open in the diff editor',
  keys: ['alt+o'],
  hint: 'diff',
};

export const COPY_HASH: Action<Item & { hash: string }> = {
  id: 'copyHash',
  title: 'Copy the hash',
  keys: ['alt+c'],
  hint: 'copy hash',
  async run(items, picker) {
    await vscode.env.clipboard.writeText(items.map(({ hash }) => hash).join('\n'));
    const [only] = items;
    picker.say(
      `Copied ${only && items.length === 1 ? short(only.hash) : formatCount(items.length, 'hash', 'hashes')}.`,
    );
  },
};

/** The workspace's repositories, and that of the active file. */
export function repositoriesFor({ editor }: Context, request: Request): Promise<NamedRepository[]> {
  return repositories(request, fileBehind(editor?.document.uri)).catch(rethrowUnavailableAsEmpty);
}

/** The rows of all those repositories. */
export async function rowsOfAll<T>(
  context: Context,
  request: Request,
  rowsOf: (repository: NamedRepository) => Promise<T[]>,
): Promise<T[]> {
  return gather(await repositoriesFor(context, request), rowsOf, request);
}

/** Changes something for each row until git refuses, and lists the rows again however far that got. */
export async function changeEach<T>(
  items: Iterable<T>,
  picker: Picker,
  change: (item: T) => Promise<void>,
): Promise<void> {
  try {
    for (const item of items) await change(item);
  } finally {
    picker.refresh();
  }
}

export function patchPreview(title: string, { text, cut }: Patch): PreviewSpec {
  if (text === '') return { kind: 'message', title, text: 'There are no changes to show.' };
  const banner = cut
    ? `This diff is cut at ${formatSize(PATCH_LIMIT_BYTES)}. The diff editor shows all of it.`
    : undefined;
  return { kind: 'diff', title, banner, patch: text };
}

/** Joins the parts of a detail or a title, less the empty ones. */
export function dotted(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
