import * as vscode from 'vscode';
import { type ActionInfo, COMMON_ACTIONS } from '../../shared/actions';
import { parseKey } from '../../shared/keys';
import type { Layout, PickerView } from '../../shared/protocol';
import { readSettings } from '../base/settings/settings';
import { listWorkspaceRoots } from '../base/workspace/roots';
import type { FinderInfo, Source } from '../contract/finder';

/** All that the page needs to know of a finder, with the user's keys for its actions. */
export function describeFinder(
  finder: FinderInfo,
  source: Source,
  history: readonly string[],
  layout: Layout,
): PickerView {
  const { live = false, multiline = false, keepOrder = false, toggles = [], fields = [] } = finder;
  const own = (source.actions ?? []).map(({ run, ...info }) => info);
  const common = COMMON_ACTIONS.filter(({ id }) => (id !== 'refine' || live) && (id !== 'newLine' || multiline));
  const hinted = common.map((action) =>
    action.id === 'accept' && finder.verb ? { ...action, hint: finder.verb } : action,
  );
  const rebind = readKeyBindings();
  return {
    title: source.title ?? finder.title,
    placeholder: source.placeholder ?? finder.placeholder ?? (live ? 'Type to search' : 'Type to filter'),
    live,
    multiline,
    keepOrder: keepOrder || live,
    groupByFile: readSettings().groupByFile,
    roots: finder.paths ? listWorkspaceRoots().map(({ path, prefix }) => ({ path, prefix })) : undefined,
    symbols: finder.symbols,
    startRow: source.startRow,
    hasExtraRows: source.extraRows !== undefined,
    briefPreview: finder.briefPreview,
    actions: [...own, ...hinted.filter(({ id }) => !own.some((action) => action.id === id))].map(rebind),
    toggles: toggles.map(rebind),
    fields: fields.map(rebind),
    hasChords: readSettings().chords,
    history,
    layout,
  };
}

/** An action takes the keys that the user gave it, and gives up those that the user gave to another. */
function readKeyBindings(): <T extends ActionInfo>(action: T) => T {
  const given = new Map<string, string[]>();
  for (const [id, written] of Object.entries(readSettings().keys)) {
    const keys = [written].flat().flatMap((key) => {
      const parsed = typeof key === 'string' ? parseKey(key) : undefined;
      if (parsed) return [parsed];
      void vscode.window.showWarningMessage(`codeTelescope.keys: ${JSON.stringify(key)} for "${id}" is not a key.`);
      return [];
    });
    given.set(id, keys);
  }
  const taken = new Set([...given.values()].flat());
  return (action) => ({ ...action, keys: given.get(action.id) ?? action.keys.filter((key) => !taken.has(key)) });
}
