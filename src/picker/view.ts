// What a picker starts from: the finder's declaration, the command's arguments and the user's settings.
import * as vscode from 'vscode';
import { type ActionInfo, COMMON_ACTIONS } from '../../shared/actions';
import { parseKey } from '../../shared/keys';
import type { Layout, Options, PickerView } from '../../shared/protocol';
import { settings } from '../settings';
import { workspaceRoots } from '../workspace/roots';
import type { Args, FinderInfo, Source } from './source';

export function viewOf(finder: FinderInfo, source: Source, history: readonly string[], layout: Layout): PickerView {
  const { live = false, multiline = false, keepOrder = false, toggles = [], fields = [] } = finder;
  const own = (source.actions ?? []).map(({ run, ...info }) => info);
  const common = COMMON_ACTIONS.filter(({ id }) => (id !== 'refine' || live) && (id !== 'newLine' || multiline));
  const hinted = common.map((action) =>
    action.id === 'accept' && finder.verb ? { ...action, hint: finder.verb } : action,
  );
  const rebind = rebinder();
  return {
    title: source.title ?? finder.title,
    placeholder: finder.placeholder ?? (live ? 'Type to search' : 'Type to filter'),
    live,
    multiline,
    keepOrder: keepOrder || live,
    roots: finder.paths ? workspaceRoots().map(({ path, prefix }) => ({ path, prefix })) : undefined,
    symbols: finder.symbols,
    actions: [...own, ...hinted.filter(({ id }) => !own.some((action) => action.id === id))].map(rebind),
    toggles: toggles.map(rebind),
    fields: fields.map(rebind),
    history,
    layout,
  };
}

/** An action takes the keys that the user gave it, and gives up those that the user gave to another. */
function rebinder(): <T extends ActionInfo>(action: T) => T {
  const given = new Map<string, string[]>();
  for (const [id, written] of Object.entries(settings().keys)) {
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

/** The finder's toggles and fields, each set by the argument of its name or else to its default. */
export function optionsOf({ toggles = [], fields = [], defaults = {} }: FinderInfo, args: Args): Options {
  const options: Record<string, Options[string]> = {};
  for (const { id, choices } of toggles) {
    const value = args[id] ?? defaults[id] ?? choices?.[0] ?? false;
    const allowed: readonly (string | boolean)[] = choices ?? [true, false];
    options[id] = allowed.find((choice) => choice === value);
    if (options[id] !== undefined) continue;
    throw wrong(id, value, `one of ${allowed.map((choice) => JSON.stringify(choice)).join(', ')}`);
  }
  for (const { id } of fields) {
    const value = args[id] ?? defaults[id];
    options[id] = textArgument(id, Array.isArray(value) ? value.join(', ') : value);
  }
  return options;
}

export function textArgument(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  throw wrong(name, value, 'a string');
}

function wrong(name: string, value: unknown, wanted: string): Error {
  return new Error(`The argument "${name}" must be ${wanted}, not ${JSON.stringify(value)}.`);
}
