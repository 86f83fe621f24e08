// Translates the settings of the original Code Telescope extension, which has the same `codeTelescope.` prefix.
import { ACTIONS, type ActionId } from '../../../shared/actions';
import { parseKey } from '../../../shared/keys';

const LAYOUTS = ['float', 'classic', 'ivy'] as const;
export type LayoutName = (typeof LAYOUTS)[number];

/** Maps each name in the original's `codeTelescope.keybindings` to our action. */
const ACTION_BY_ORIGINAL_NAME = {
  moveDown: 'down',
  moveUp: 'up',
  confirm: 'accept',
  close: 'close',
  scrollUp: 'previewUp',
  scrollDown: 'previewDown',
  scrollLeft: 'previewLeft',
  scrollRight: 'previewRight',
} as const satisfies Record<string, ActionId>;

/**
 * Picks the layout from the values that the user gave `codeTelescope.layout`, listed from the narrowest scope to the
 * widest. Our setting is a string. The original's is `codeTelescope.layout.mode`, which VS Code reports as an object
 * under the same name. Ours wins, in whichever scope it is set.
 */
export function chooseLayout(values: readonly unknown[]): LayoutName | undefined {
  const modes = values.map((value) => readProperty(value, 'mode'));
  return [...values, ...modes].find((value): value is LayoutName => LAYOUTS.some((layout) => layout === value));
}

/**
 * Adds the original's `keybindings` to our `keys`, for the actions and keys that ours leave alone. The Up and Down
 * arrows keep moving the cursor, unless the user gave them to another action.
 */
export function mergeKeys(ours: Record<string, unknown>, originalKeybindings: unknown): Record<string, unknown> {
  const original = Object.entries(ACTION_BY_ORIGINAL_NAME).flatMap(([name, id]) => {
    const written = readProperty(originalKeybindings, name);
    const keys = listStrings(written).filter((key) => !includesKey(Object.values(ours), key));
    return id in ours || keys.length === 0 ? [] : [{ id, keys }];
  });
  const given = [...Object.values(ours), ...original.map(({ keys }) => keys)];
  const merged = original.map(({ id, keys }) => {
    const arrows = ACTIONS[id].keys.filter((key) => (key === 'up' || key === 'down') && !includesKey(given, key));
    return [id, [...arrows, ...keys]];
  });
  return { ...Object.fromEntries(merged), ...ours };
}

/** Reads a setting that should be one string or a list of strings. It trims them and drops the blank ones. */
export function listStrings(value: unknown): string[] {
  return [value].flat().flatMap((each) => (typeof each === 'string' && each.trim()) || []);
}

function includesKey(bindings: readonly unknown[], key: string): boolean {
  const parsed = parseKey(key);
  return parsed !== undefined && bindings.flatMap(listStrings).some((other) => parseKey(other) === parsed);
}

function readProperty(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}
